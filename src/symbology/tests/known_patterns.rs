//! Bars as the zint encoder draws them, above all for the symbologies that no decoder at hand reads.

use crate::symbology::Symbology::*;
use crate::symbology::{Code, Options, Pattern, Symbology, encode};

/// Symbology, optional check, data and bars.
const KNOWN: &[(Symbology, bool, &str, &str)] = &[
    (Msi, false, "0123456789", "WnnWnWnWnWnWnWnWWnnWnWWnnWnWnWWnWnnWWnnWnWnWWnnWWnnWWnWnnWnWWnWnWnWnnWnWnWWnnWnWWnnWn"),
    (Msi, true, "80523", "WnWnnWnWnWnWnWnWnWnWWnnWWnnWnWWnnWnWnWWnWnnWWnnWnWnWn"),
    (Postnet, false, "01234", "|||......||..|.|..||..|..|||...|"),
    (Postnet, false, "123456789", "|...||..|.|..||..|..|.|.|..||..|...||..|.|.|...|.|.|"),
    (Postnet, false, "98765432101", "||.|..|..|.|...|.||...|.|..|..|..||...|.|...||||......||.|..||"),
    (AddOn2, false, "12", "1122221112122"),
    (AddOn2, false, "05", "1123211111321"),
    (AddOn2, false, "34", "1121141111132"),
    (AddOn2, false, "99", "1122113112113"),
    (AddOn5, false, "52495", "1121321112122112311113112111231"),
    (AddOn5, false, "90000", "1123112111123113211111123113211"),
    (AddOn5, false, "01678", "1123211111222114111111312111213"),
    (Code39, true, "A-1", "nWnnWnWnnnWnnnnWnnWnnWnnnnWnWnWnnWnnnnWnnnnWWnnnWnnWnnWnWnn"),
    (Code39Extended, false, "a$\0", "nWnnWnWnnnnWnnnWnWnnWnnnnWnnWnnWnWnnnWnnnnnnWWnnWnnnnWnWnWnnWWnnnnnnWnnWnnWnWnn"),
    (Code93, false, "Ab$1", "1111412111131222112112123211111112131122121311121111411"),
    (Code128, false, "Ab123456", "2112141113231214211131411122321311233311212141212331112"),
    (Ean13, false, "400638133393", "11132111123111414113121122211111141114111411311214112221111"),
    (Ean8, false, "9638507", "1113112111414111213111111231321113121132111"),
    (UpcA, false, "03600029145", "11132111411111432113211321111111212231122221113212312122111"),
    (UpcE, false, "1123457", "111222122121141113213211312111111"),
    (Itf, true, "1234", "nnnnnWnnWnWnnWnWWWnnnnWnnWnnWnnWWnWnn"),
    (Codabar, true, "C37859D", "nnnWnWWnWWnnnnnnnWnnWnnnnWWnnnnnWnnnnWnnWnnWnnnnnnWWnnnnnnnWWWn"),
    (
        Code11,
        true,
        "0123456789-",
        "nnWWnnnnnnWnWnnnWnnWnnWnWWnnnnnnWnWnWnWnnnnWWnnnnnnWWnWnnWnnWnnnnnnnWnnnnnnnWnnnWWn",
    ),
    (Industrial25, true, "47", "WnWnnnnnnnWnnnWnnnnnnnWnWnWnnnWnnnnnWnnnW"),
    (Iata25, false, "47", "nnnnnnnnWnnnWnnnnnnnWnWnWnn"),
    (Matrix25, false, "470", "WnnnnnnnWnWnnnnWWnnnWWnnWnnnn"),
    (Plessey, false, "1F7", "WnWnnWWnWnnWnWnWWnWnWnWnWnWnWnnWnWnWnWnWWnnWWnnWWWnWnnWnW"),
    (Telepen, false, "Az~", "nnnnnnnnnnWWnnWnWnWWWWnnnnnnnnnnnWnnnnnnnnnWWnnnWnWWWWnnnnnnnnn"),
    (Planet, false, "40123456789", "||.||...||||||..||.|.||..||.||.|.|.||..||.|||..||.|.|.|||||..|"),
    (Fim, false, "C", "11131313111"),
    (DataBar, false, "0950110153000", "414147f97b5c8db17e0cedcd"),
    (DataBarLimited, false, "0950110153000", "5867b512ae948b64e74"),
    (DataBarStacked, false, "0950110153000", "414147f97b5c8 0cb6a85484a8 a36c5f833b734"),
    (DataBarStackedOmni, false, "0950110153008", "414147017b5c8 0ebea8aa84a 055555555554 0e53a004c48c b1ac5ff73b734"),
];

fn spell(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Modules(widths) => widths.iter().map(u8::to_string).collect(),
        Pattern::TwoWidth(wide) => wide.iter().map(|wide| if *wide { 'W' } else { 'n' }).collect(),
        Pattern::Postal(tall) => tall.iter().map(|tall| if *tall { '|' } else { '.' }).collect(),
        Pattern::Stacked(rows) => rows.iter().map(|row| hexadecimal(&row.cells)).collect::<Vec<_>>().join(" "),
        Pattern::Matrix(_) | Pattern::Hexagons(_) => panic!("not a linear code"),
    }
}

/// Four modules to a digit, without the blanks at the end.
fn hexadecimal(cells: &[bool]) -> String {
    let digit = |four: &[bool]| four.iter().zip([8, 4, 2, 1]).map(|(dark, bit)| u8::from(*dark) * bit).sum::<u8>();
    cells.chunks(4).map(|four| format!("{:x}", digit(four))).collect::<String>().trim_end_matches('0').to_owned()
}

#[test]
fn bars_match_a_second_encoder() {
    for &(symbology, check, data, bars) in KNOWN {
        let symbol = encode(&Code { check, ..Code::new(symbology) }, data).unwrap();
        assert_eq!(spell(&symbol.pattern), bars, "{symbology:?} {data:?}");
    }
}

/// The second row is indented, mirrored and left as it is, in that order.
#[test]
fn rows_of_databar_expanded_match_a_second_encoder() {
    let cases = [
        (
            4,
            "01995011015300063103001750",
            "51872ff0b38850b18bc0edf2f4 0e78d00a4c77af4e742a120d 0555555555555555555555554 05dfca0529ec 2a2031f85613e8",
        ),
        (
            4,
            "0109501101530003101234",
            "5843aff0b87650368bf0e68134 07bc500a4789afc9740a197ec 0555555555555555555555554 02016a1c2f3392814ee88 b9fe95e3d0cc687e31171",
        ),
        (2, "101", "4b042ff0a202d 04fbd00a5dfd 055555555555 0829e855283d b7d6178057c2e8"),
    ];
    for (segments, data, bars) in cases {
        let code = super::with_options(DataBarExpanded, Options { columns: Some(segments), ..Options::default() });
        assert_eq!(spell(&encode(&code, data).unwrap().pattern), bars, "{data}");
    }
}
