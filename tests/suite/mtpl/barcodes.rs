//! The types, headers and data of the bar code add-on.

use labelconv::Severity;

use super::{LINE, add_on, found, mtpl};
use crate::support::{Sample, codes};

pub fn symbol(header: &str, data: &str) -> Sample {
    add_on(&format!("     <SUB>{header}<EM><DC4>{data}<DC4>")).size("120x30mm")
}

/// A type, its data, its name, and what a scanner returns. The decoder reads those from `SCANNED` on.
pub const TYPES: &[(char, &str, &str, &str)] = &[
    ('A', ":507:", "matrix25", "507"),
    ('J', ":507:", "matrix25", "507"),
    ('B', ":507;", "industrial25", "507"),
    ('D', ":5-7:", "code11", "5-7"),
    ('M', ":5074;", "msi", "5074"),
    ('G', "t50-74*", "codabar", "A50-74C"),
    ('C', ":5074219;", "itf", "05074219"),
    ('F', "*K-9*", "code39", "K-9"),
    ('H', ":9638:5074:", "ean8", "96385074"),
    ('I', ":9638:5074:", "ean8", "96385074"),
    ('K', ":5901234:123457:", "ean13", "5901234123457"),
    ('L', ":5901234:123457:", "ean13", "5901234123457"),
    ('N', ":036000:291452:", "upca", "036000291452"),
    ('O', ":036000:291452:", "upca", "036000291452"),
    ('P', ":04252614:", "upce", "04252614"),
    ('Q', ":04252614:", "upce", "04252614"),
    ('S', "a>0b>Mc>d", "code128", "a>b\rc$"),
    ('S', ">57788>6x", "code128", "7788x"),
    ('T', "1088AB", "code128", "1088AB"),
];
const SCANNED: usize = 6;

#[test]
fn every_type_scans_as_its_data() {
    for (index, &(letter, data, name, scanned)) in TYPES.iter().enumerate() {
        let sample = symbol(&format!("${letter}3;110"), data);
        let field = sample.fields().remove(0);
        assert_eq!((field.symbology, field.data.as_deref()), (Some(name), Some(scanned)), "{letter}");
        assert_eq!(found(&sample), [""; 0], "{letter}");
        if index >= SCANNED {
            let read = sample.picture().scan(None).unwrap_or_default();
            assert_eq!(read.trim_start_matches('0'), scanned.trim_start_matches('0'), "{letter}");
        }
    }
}

#[test]
fn widths_follow_the_tables() {
    let width = |header: &str, data: &str| symbol(header, data).fields()[0].width_mm;
    for (feature, millimetres) in [(' ', [0.53, 0.74, 1.16, 1.38]), ('$', [0.32, 0.53, 0.74, 0.95])] {
        for (digit, module) in millimetres.into_iter().enumerate() {
            assert!((width(&format!("{feature}S1;{digit}33"), "A") / 46.0 - module).abs() < 0.006);
        }
    }
    // Three characters of Code 39 have 20 narrow and 9 wide elements.
    for (digit, ratio) in [2.0, 2.5, 3.0, 3.5].into_iter().enumerate() {
        assert!((width(&format!(" F1;00{digit}"), "*1*") / (20.0 + 9.0 * ratio) - 0.53).abs() < 0.006);
    }
    for (header, magnification) in [(" L1;330", 1.95), (" L1;001", 1.6), ("$L1;000", 1.3), ("$L1;001", 0.95)] {
        assert!((width(header, ":5901234:123457:") / 95.0 / 0.33 - magnification).abs() < 0.03, "{header}");
    }
}

#[test]
fn a_short_header_keeps_the_rest_and_a_faulty_one_changes_nothing() {
    let size = |headers: &str| {
        let field = symbol(&format!("$F4;112<EM><SUB>{headers}"), "*1*").fields().remove(0);
        [field.width_mm, field.height_mm / LINE].map(|number| (number * 10.0).round() / 10.0)
    };
    assert_eq!(
        ["$F", "$F0", "F9", " ", "$F91", "$F2;114", "$Z2"].map(size),
        [[24.9, 4.0], [24.9, 0.5], [24.9, 9.0], [34.8, 4.0], [24.9, 4.0], [24.9, 4.0], [24.9, 4.0]]
    );
    assert_eq!(add_on("<DC4>:42:<DC4>").fields()[0].symbology, Some("matrix25"));
}

#[test]
fn the_feature_gives_a_caption_but_the_letter_decides_for_ean() {
    let has_caption = |header: &str, data| {
        let sample = add_on(&format!("<ESC>PSC1<ESC>\\<SUB>{header}<EM><DC4>{data}<DC4>")).size("70x15mm");
        sample.picture().inked([0.0, 2.0 * LINE + 0.5, 69.0, LINE]) > 0.0
    };
    assert_eq!([" F2", "\"F2", "$F2", "&F2"].map(|header| has_caption(header, "*AB*")), [false, true, false, true]);
    assert_eq!([" H2", "\"I2"].map(|header| has_caption(header, ":9638:5074:")), [true, false]);
}

#[test]
fn an_add_on_follows_its_symbol_without_its_check_digit() {
    for (tail, name, digits) in [("307:", "addon2", "07"), ("152495:", "addon5", "52495")] {
        let sample = symbol("$K3;000", &format!(":5901234:123457:{tail}"));
        let fields = sample.fields();
        assert_eq!((fields[1].symbology, fields[1].data.as_deref()), (Some(name), Some(digits)));
        assert!((fields[1].x_mm - fields[0].x_mm - 104.0 * 25.4 / 60.0).abs() < 0.02);
        assert_eq!(found(&sample), [""; 0]);
    }
}

#[test]
fn postnet_skips_letters_follows_tabs_and_swallows_its_end() {
    let sample = mtpl("§31u§1 p55101-4307 4x<HT>902107<CR>A");
    assert_eq!(sample.contents(), ["A|5510143074|902107"]);
    let fields = sample.fields();
    assert!((fields[2].x_mm - 76.2).abs() < 0.01 && fields[0].x_mm > 110.0 && fields[1].height_mm < 3.2);
}

#[test]
fn the_printable_stand_ins_work_like_their_controls() {
    let want = symbol(" F3;001", "*UP*").fields();
    for introducer in ["§", "<0x9B>"] {
        assert_eq!(add_on(&"     §26 s F3;001§25 s§20 s*UP*§20 s".replace('§', introducer)).fields(), want);
    }
}

#[test]
fn codes_with_no_published_pattern_stay_in_mtpl_and_are_refused_elsewhere() {
    for (header, data, name) in [
        ("&E3;112", ":507:", "bcd-matrix"),
        (" R2;000", "F09AD", "delta-distance"),
        (" B2;000", "<507=", "2of5-variant"),
    ] {
        let sample = symbol(header, data);
        assert_eq!(sample.fields()[0].symbology, Some(name));
        assert!(sample.convert("mtpl").spelt().contains(&format!("\x1a{header}\x19\x14{data}\x14")));
        assert_eq!(sample.convert("mtpl").fields(), sample.fields());
        assert_eq!(codes(&sample.try_convert("zpl").1, Severity::Error), ["no-counterpart"]);
        assert!(!sample.with(|options| options.rotate = "90".parse().ok()).try_convert("mtpl").1.is_success());
    }
}

#[test]
fn the_values_from_95_to_99_are_digits_in_subset_c() {
    let sample = add_on("<SUB> S3<EM>   <DC4>>512>1>2>3>4>534<DC4>");
    assert_eq!(sample.picture().scan(sample.fields().last()).as_deref(), Some("12959697989934"));
}
