use super::{assert_dots, label, shown};
use crate::support::job;

#[test]
fn the_size_is_in_inches_millimetres_or_dots() {
    for (size, want) in [
        ("3,1.5", (76.2, 38.1)),
        ("50 mm, 25.5mm", (50.0, 25.5)),
        ("400 dot,80 dot", (50.0, 10.0)),
        ("60,40 mm", (60.0, 40.0)),
    ] {
        let printed = job("tspl", format!("SIZE {size}\nCLS\nBAR 0,0,8,8\nPRINT 1\n"))
            .with(|options| options.size = None)
            .labels();
        assert_eq!((printed[0].width_mm, printed[0].height_mm), want, "{size}");
    }
}

#[test]
fn fonts_have_their_cells_times_their_scales() {
    for (font, [width, height]) in [
        ("1", [8, 12]),
        ("2", [12, 20]),
        ("3", [16, 24]),
        ("4", [24, 32]),
        ("5", [32, 48]),
        ("6", [14, 19]),
        ("7", [21, 27]),
        ("8", [14, 25]),
    ] {
        assert_dots(
            &label(format!("TEXT 40,16,\"{font}\",0,2,3,\"LOT\"")).fields()[0],
            [40, 16, width * 6, height * 3],
        );
    }
}

#[test]
fn scalable_fonts_are_sized_in_points() {
    let field =
        |font: &str, across: u32| label(format!("TEXT 0,0,\"{font}\",0,{across},18,\"Plums\"")).fields().remove(0);
    assert_eq!(field("0", 18).height_mm, 6.35);
    assert!((field("0", 36).width_mm / field("0", 18).width_mm - 2.0).abs() < 0.01);
    assert_eq!(field("ROMAN.TTF", 1).width_mm, field("0", 18).width_mm);
}

#[test]
fn text_turns_clockwise_about_its_anchor() {
    for (style, want) in [
        ("90,1,1", [176, 200, 24, 64]),
        ("180,1,1", [136, 176, 64, 24]),
        ("270,1,1", [200, 136, 24, 64]),
        ("0,1,1,2", [168, 200, 64, 24]),
        ("0,1,1,3", [136, 200, 64, 24]),
    ] {
        assert_dots(&label(format!("TEXT 200,200,\"3\",{style},\"PEAR\"")).fields()[0], want);
    }
}

#[test]
fn the_reference_the_shift_and_the_direction_move_fields() {
    assert_dots(&label("REFERENCE 16,8\nSHIFT 4,-2\nBAR 10,10,40,20").fields()[0], [30, 16, 40, 20]);
    assert_dots(&label("DIRECTION 0\nBAR 10,10,40,20").fields()[0], [750, 450, 40, 20]);
    assert_dots(&label("DIRECTION 1,1\nBAR 10,10,40,20").fields()[0], [750, 10, 40, 20]);
}

#[test]
fn a_block_wraps_aligns_and_drops_what_does_not_fit() {
    let fields = label(r#"BLOCK 8,8,120,70,"2",0,1,1,4,3,"ripe red plums\[R]\[L]ok\[L]lost""#).fields();
    assert_eq!(
        fields.iter().map(|field| field.text.as_deref().unwrap()).collect::<Vec<_>>(),
        ["ripe red", "plums", "ok"]
    );
    assert_dots(&fields[1], [68, 32, 60, 20]);
    let words =
        |fit: u8| label(format!(r#"BLOCK 8,8,200,60,"0",0,20,20,0,1,{fit},"one two three four""#)).contents().remove(0);
    assert!(!words(0).contains("four") && words(1).contains("four"));
}

#[test]
fn code_pages_decide_what_bytes_print() {
    let cases: [(&str, &[u8], &str); 7] = [
        ("850", b"caf\x82", "café"),
        ("1252", b"\x80 5", "€ 5"),
        ("1251", b"\xc6", "Ж"),
        ("8859-2", b"\xa3", "Ł"),
        ("UTF-8", "Łódź".as_bytes(), "Łódź"),
        ("GER", b"Gr}~e", "Grüße"),
        ("936", b"\xc0\xe6", "梨"),
    ];
    for (page, bytes, want) in cases {
        assert_eq!(
            label([format!("CODEPAGE {page}\nTEXT 0,0,\"0\",0,9,9,\"").as_bytes(), bytes, b"\""].concat()).contents(),
            [want]
        );
    }
}

#[test]
fn an_asian_font_has_its_own_code_page_and_two_widths() {
    let fields = label(b"TEXT 0,0,\"TSS24.BF2\",0,1,1,\"\xc0\xe6 7\"").fields();
    assert_eq!(fields[0].text.as_deref(), Some("梨 7"));
    assert_dots(&fields[0], [0, 0, 48, 24]);
}

#[test]
fn constant_expressions_are_worked_out() {
    let cases = [
        (r#""5\["] nail"+CHR$(33)"#, "5\" nail!"),
        ("STR$(2+3*(7-1)/4)", "6.5"),
        (r#"LEFT$("orchard",2)+MID$("orchard",3,2)+RIGHT$("orchard",1)"#, "orchd"),
        (r#"STR$(LEN(TRIM$("  ab ")) + VAL("40") - ABS(-1) + INSTR("pear","a"))"#, "44"),
        (r#"FORMAT$(7.5,"000.00")"#, "007.50"),
    ];
    cases.into_iter().for_each(|(expression, want)| assert_eq!(shown(expression), want));
    assert_dots(&label("left = 24\nBAR LEFT+8,left*2,10,10").fields()[0], [32, 48, 10, 10]);
}

#[test]
fn the_buffer_is_kept_until_it_is_cleared() {
    let text = |word: &str| format!("TEXT 0,0,\"1\",0,1,1,\"{word}\"\rPRINT 1\r");
    let sample = job("tspl", format!("CLS\r{}{}CLS\r{}", text("a"), text("b"), text("c")));
    assert_eq!(sample.contents(), ["a", "a|b", "c"]);
}

#[test]
fn a_job_is_detected_however_it_was_saved() {
    let text = "<xpml><page></xpml>SIZE 2,1\r\nCLS\r\nTEXT 8,8,\"3\",0,1,1,\"Käse\"\r\nPRINT 1\r\n<xpml></page></xpml>";
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let readable = text.replace("\r\n", "<CR><LF>\n");
    for saved in [text.as_bytes(), &utf16, readable.as_bytes()] {
        let sample = job("tspl", saved).with(|options| options.from = None);
        assert_eq!((sample.contents(), sample.findings()), (vec!["Käse".to_owned()], vec![]));
    }
}
