//! What is told from the job itself: its language, and its printer's pins.

use super::{bytes, escp, places, warnings, with_pins};
use crate::support::job;

/// A feed of 108 units, which is 180 or 216 360ths of an inch.
const FEED: &str = "~J{108}A\r";

#[test]
fn a_later_command_shows_the_pins() {
    for (sign, y) in
        [("~*{39 0 0}", 216), ("~+{60}", 216), ("~(U{1 0 10}", 216), ("~*{5 0 0}", 180), ("~^{0 0 0}", 180)]
    {
        let job = escp(&format!("{FEED}{sign}"));
        assert_eq!((places(&job), warnings(&job)), (vec![(0, y)], vec![]), "{sign}");
    }
}

#[test]
fn a_guess_is_reported_once_and_only_if_it_moves_the_print() {
    let guessed = escp(&format!("~E{FEED}~J{{1}}"));
    assert_eq!((places(&guessed), warnings(&guessed)), (vec![(0, 180)], vec!["assumed".to_owned()]));
    assert_eq!(places(&escp(&format!("{FEED}~3{{30}}"))), [(0, 216)]);
    assert_eq!(warnings(&escp("~@~0~EA\r\nB")), [""; 0]);
    // Data is no command.
    assert_eq!(places(&escp(&format!("{FEED}~K{{3 0 27 43 1}}")))[0], (0, 180));
}

#[test]
fn the_shape_of_a_definition_suggests_the_pins() {
    assert_eq!(escp("~&{0}AA{139 88 0 88 0 88 0 88 0 88 0 88}ok").contents(), ["ok"]);
    assert_eq!(escp("~&{0}AA{1 2 1 88 88 88 88 88 88}ok").contents(), ["ok"]);
}

#[test]
fn the_option_overrides_the_job() {
    let job = with_pins(9, &format!("{FEED}~+{{60}}"));
    assert_eq!((places(&job), warnings(&job)), (vec![(0, 180)], vec!["out-of-range".to_owned()]));
}

#[test]
fn the_language_is_told_by_content() {
    let detected = |text: &str| job("escp", bytes(text)).with(|options| options.from = None).lint().dialect;
    for text in ["~@Total\r\n", "~EBold~F\r\n", "~L{2 0 255 255}~J{24}\r", "~x1~W1Sale\r\n", "Page\r\n{12}"] {
        assert_eq!(detected(text).map(|dialect| dialect.name()), Some("escp"), "{text}");
    }
    for text in
        ["~0Fjar\r\n~0K\r\n~0Sjar\r\n", "~ZM~F5W~T00100006Box{4 12}", "~[720`Total\r\n{12}", "^XA^FDx^FS^XZ{12}"]
    {
        assert_ne!(detected(text).map(|dialect| dialect.name()), Some("escp"), "{text}");
    }
}
