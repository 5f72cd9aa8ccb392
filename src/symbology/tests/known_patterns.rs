//! Bars as the zint encoder draws them, above all for the symbologies that no decoder at hand reads.

use crate::symbology::Symbology::*;
use crate::symbology::{Code, Pattern, Symbology, encode};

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
];

fn spell(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Modules(widths) => widths.iter().map(u8::to_string).collect(),
        Pattern::TwoWidth(wide) => wide.iter().map(|wide| if *wide { 'W' } else { 'n' }).collect(),
        Pattern::Postal(tall) => tall.iter().map(|tall| if *tall { '|' } else { '.' }).collect(),
        Pattern::Matrix(_) => panic!("not a linear code"),
    }
}

#[test]
fn bars_match_a_second_encoder() {
    for &(symbology, check, data, bars) in KNOWN {
        let symbol = encode(&Code { check, ..Code::new(symbology) }, data).unwrap();
        assert_eq!(spell(&symbol.pattern), bars, "{symbology:?} {data:?}");
    }
}
