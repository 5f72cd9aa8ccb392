//! One job in several of the dot-matrix printer's languages, and telling them apart. `§` stands for CSI.

use crate::support::{Sample, job};

fn starting_in(dialect: &str, text: &str) -> Sample {
    job(dialect, format!("<ESC>[0m{}", text.replace('§', "<ESC>["))).size("150x100mm")
}

/// Each field of the first form with its left, top and width in 1/120 inch.
fn boxes(sample: &Sample) -> Vec<(String, [i64; 3])> {
    let units = |mm: f64| (mm / 25.4 * 120.0).round() as i64;
    let fields = sample.fields().into_iter();
    fields.filter_map(|it| Some((it.text.or(it.data)?, [it.x_mm, it.y_mm, it.width_mm].map(units)))).collect()
}

fn widths(sample: &Sample) -> Vec<i64> {
    boxes(sample).into_iter().map(|(_, [.., width])| width).collect()
}

/// A language, its number, and its own way to the place one inch from the left.
const LANGUAGES: [(&str, u8, &str); 3] = [("ansi", 0, "§720`"), ("mtpl", 1, "§11`"), ("escp", 22, "<ESC>$<0x3C><NUL>")];

#[test]
fn each_language_switches_to_each_on_the_same_form() {
    for (first, back, first_move) in LANGUAGES {
        for (second, number, second_move) in LANGUAGES {
            let text = format!("{first_move}A\n§{number} ~{second_move}B\n§{back};0 ~{first_move}C");
            let want = [("A", 0), ("B", 20), ("C", 40)].map(|(text, top)| (text.to_owned(), [120, top, 12]));
            assert_eq!(boxes(&starting_in(first, &text)), want, "{first} to {second}");
        }
    }
}

#[test]
fn pitch_and_margins_stay_unless_a_reset_is_asked_for() {
    let settings = [("ansi", "§;60 G§360s"), ("mtpl", "§6s§5w"), ("escp", "<ESC>l<ENQ><ESC>M")];
    for (first, setting) in settings {
        for (second, number, _) in LANGUAGES {
            let after =
                |resets| boxes(&starting_in(first, &format!("{setting}\n§{number};{resets} ~\nAB"))).remove(0).1;
            assert_eq!([after(0), after(1)], [[60, 40, 20], [0, 40, 24]], "{first} to {second}");
        }
    }
}

#[test]
fn the_command_set_gives_epson_its_pins_unless_the_user_does() {
    let top = |sample: &Sample| boxes(sample)[0].1[1];
    let (fx, lq) = (starting_in("mtpl", "§?5~<ESC>J<0xB4>A"), starting_in("mtpl", "§?6~<ESC>J<0xB4>A"));
    assert_eq!([top(&fx), top(&lq)], [100, 120]);
    assert_eq!(top(&fx.with(|options| options.pins = "24".parse().ok())), 120);
    assert_eq!(starting_in("mtpl", "§?6~<ESC>R<STX>[§?6~[§?1~[").contents(), ["ÄÄ["]);
}

#[test]
fn the_same_bytes_follow_the_running_language() {
    // `ESC H` ends Epson's double strike, and sets a tab in MTPL alone.
    let tab = |set: &str| boxes(&starting_in("mtpl", &format!("{set}   <ESC>H\n<HT>A")))[0].1[0];
    assert_eq!([tab("§?5~"), tab("§?5~§?1~")], [96, 36]);
}

#[test]
fn mtpl_and_epson_styles_add_up() {
    assert_eq!(
        widths(&starting_in("escp", "§5wAB\n<ESC>EAB\n<ESC>FAB\n<ESC>PAB\n<ESC>M§6wAB\n<ESC>@AB")),
        [20, 20, 20, 24, 16, 24]
    );
    let underlined = starting_in("mtpl", "§?5~§4m<ESC>4A").fields();
    assert_eq!(underlined.iter().map(|field| field.kind).collect::<Vec<_>>(), ["text", "shape"]);
}

#[test]
fn epson_builds_on_the_pitch_that_mtpl_has_set() {
    let text = "§5w<ESC>W1AB<ESC>W0\n<SI>AB<DC2>\nAB\n§6w<SO>AB\nAB\n<ESC>!<NUL>AB";
    assert_eq!(widths(&starting_in("escp", text)), [40, 12, 20, 32, 16, 24]);
    assert_eq!(boxes(&starting_in("escp", "§5w<ESC>l<ACK>A"))[0].1[0], 60);
    // A second `ESC P` leaves the underline, and `ESC - 0` ends it.
    let kinds = |text| starting_in("escp", text).fields().iter().map(|field| field.kind).collect::<Vec<_>>();
    assert_eq!(kinds("§4m<ESC>P A"), ["text", "shape"]);
    assert_eq!(kinds("§4m<ESC>-0A"), ["text"]);
}

#[test]
fn bar_codes_take_their_controls_from_epson_only_while_they_are_on() {
    let text = "<SI>ab<DC2>\n§?11~<ESC>PSC1<ESC>\\<ESC>M<ESC>Pcd   <SUB> F2<EM><DC4>*E5*<DC4>\n\n\n\
                <DLE>3<EM><SI>XL<SI>§?10~\n\n<SO>ef<DC4>gh\n<SI>ij";
    for sample in [starting_in("escp", text), starting_in("mtpl", &format!("§?5~{text}"))] {
        assert_eq!(sample.contents(), ["ab|cd|XL|ef|gh|ij|E5"]);
        assert_eq!(widths(&sample)[..6], [14, 24, 72, 48, 24, 14]);
        assert_eq!(sample.picture().scan(sample.fields().last()).as_deref(), Some("E5"));
    }
}

#[test]
fn an_unsecured_bar_code_takes_epsons_text_down_with_it() {
    for alignment in ["", "<ESC>a<ETX>"] {
        let text = format!("<ESC>Q<0x32>{alignment}Lot §?11~§26 s S3§25 s§20 s77§20 s§?10~ ok\nEnd");
        let placed: Vec<_> =
            boxes(&starting_in("escp", &text)).into_iter().map(|(text, [_, top, _])| format!("{text} {top}")).collect();
        assert_eq!(placed, ["Lot 60", "ok 60", "End 80", "77 12"], "{alignment}");
    }
}

#[test]
fn an_ansi_symbol_that_is_open_ends_at_a_switch() {
    assert_eq!(boxes(&starting_in("ansi", "§4;6}§3t*Q1*§1 ~§9;1fA"))[1].1[1], 0);
}

#[test]
fn a_job_is_told_by_what_only_its_language_has() {
    let cases = [
        ("mtpl", "§5wInvoice\n"),
        ("mtpl", "§24t§3;5fInvoice\n<FF>"),
        ("mtpl", "§11h§721;721f§1mA§0m§1441;721fB<FF>"),
        ("mtpl", "§?11~<ESC>PSC1<ESC>\\<SUB> F3<EM><DC4>*1*<DC4>§?10~\n<FF>"),
        ("mtpl", "<ESC>%8<STX><NUL>ab\n"),
        ("mtpl", "§?6~<ESC>@<ESC>EA<ESC>F\n<FF>"),
        ("ansi", "§720;720fA§4;9}§3t*1*§0t\n<FF>"),
        ("ansi", "§720;720fA§1mB\n<FF>"),
        ("escp", "<ESC>@<ESC>EA<ESC>F\n<FF>"),
        ("escp", "<ESC>@§?11~<SUB> F3<EM><DC4>*1*<DC4><SUB> F3<EM><DC4>*2*<DC4>§?10~\n<FF>"),
        ("escp", "<ESC>x1<ESC>M<ESC>W1<ESC>EA<ESC>F<ESC>W0§?11~<SUB> F3<EM><DC4>*1*<DC4>§?10~\n<FF>"),
        ("escp", "<ESC>EA§?11~<ESC>PSC1<ESC>\\<SUB> F3<EM><DC4>*1*<DC4>§?10~\n<FF>"),
        ("escp", "§24t<ESC>x1<SI>A<DC2>§?11~<SUB> F3<EM><DC4>*1*<DC4><DC4>*2*<DC4>§?10~\n<FF>"),
        ("mtpl", "<ESC>(KA<ESC>H§?11~<SUB> F3<EM><DC4>*1*<DC4>§?10~\n<FF>"),
        ("mtpl", "§?1~<ESC>EA§?11~<SUB> F3<EM><DC4>*1*<DC4>§?10~\n<FF>"),
    ];
    for (dialect, text) in cases {
        let report = job(dialect, text.replace('§', "<ESC>[")).with(|options| options.from = None).lint();
        assert_eq!(report.dialect.map(|found| found.name()), Some(dialect), "{text}");
    }
    for dialect in ["ansi", "mtpl", "escp"] {
        let written = job("zpl", "^XA^FO40,40^A0N,30^FDPear^FS^FO40,90^BY4^B3N,N,70,N^FD1^FS^XZ").convert(dialect);
        assert_eq!(written.with(|options| options.from = None).lint().dialect.map(|found| found.name()), Some(dialect));
    }
}
