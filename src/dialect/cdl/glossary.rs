//! The commands in words.

use super::Variant;
use crate::dialect::Term;

/// After SOH.
const IMMEDIATE: &[(&str, &str)] = &[
    ("#", "reset"),
    ("A", "status request, as letters"),
    ("B", "pause, on or off"),
    ("C", "cancel the batch"),
    ("D", "ignore immediate commands"),
    ("E", "request for the labels left"),
    ("F", "status request, as a byte"),
];

/// After STX.
const SYSTEM: &[(&str, &str)] = &[
    ("a", "replies to the host"),
    ("c", "length of a continuous form"),
    ("E", "quantity for the last format"),
    ("e", "gap sensor"),
    ("F", "feed one label"),
    ("f", "stop position"),
    ("G", "print the last format"),
    ("I", "download an image"),
    ("J", "pause after each label"),
    ("L", "start a format"),
    ("m", "measure in millimetres"),
    ("n", "measure in inches"),
    ("O", "start of print"),
    ("o", "cut"),
    ("P", "dump what is received"),
    ("Q", "erase every drive"),
    ("q", "erase a drive"),
    ("r", "reflective sensor"),
    ("S", "feed speed"),
    ("T", "test pattern"),
    ("U", "new data for a field of the last format"),
    ("V", "cutter and sensor switches"),
    ("v", "version request"),
    ("X", "default drive"),
    ("Z", "configuration label"),
];

const DPL_SYSTEM: &[(&str, &str)] = &[
    ("A", "set the clock"),
    ("i", "download a TrueType font"),
    ("K", "extended setting"),
    ("Kc", "configure the printer"),
    ("KEN", "character escapes off"),
    ("KEY", "character escapes on"),
    ("M", "longest travel to find a label"),
    ("UT", "new data for a field, trimmed"),
    ("W", "list stored files"),
    ("x", "delete a file"),
    ("y", "symbol set"),
    ("z", "pack a drive"),
];

/// Inside a format.
const FORMAT: &[(&str, &str)] = &[
    ("1", "record, upright"),
    ("2", "record, turned by 90 degrees"),
    ("3", "record, turned by 180 degrees"),
    ("4", "record, turned by 270 degrees"),
    ("1X11000", "line or box"),
    ("1Y11000", "stored image"),
    (":", "cut interval, in four digits"),
    ("A", "how overlapping fields mix"),
    ("C", "column offset"),
    ("c", "cut interval"),
    ("D", "dot size"),
    ("E", "end the format and print"),
    ("G", "copy the last field to a register"),
    ("H", "heat"),
    ("m", "measure in millimetres"),
    ("n", "measure in inches"),
    ("P", "print speed"),
    ("p", "back feed speed"),
    ("Q", "quantity"),
    ("R", "row offset"),
    ("r", "recall a saved format"),
    ("S", "feed speed"),
    ("s", "end the format and save it"),
    ("T", "line terminator"),
    ("X", "end the format without printing"),
    ("+", "count the last field up"),
    ("-", "count the last field down"),
    (">", "count the last field up, in letters and digits"),
    ("<", "count the last field down, in letters and digits"),
];

const DPL_FORMAT: &[(&str, &str)] = &[
    ("1W1c", "Data Matrix record"),
    ("1W1d", "QR Code record"),
    ("1W1f", "Aztec record"),
    ("B", "bar code magnification"),
    ("F", "font attribute"),
    ("J", "justification"),
    ("M", "mirror, on or off"),
    ("t", "date offset"),
    ("U", "mark the last field as replaceable"),
    ("y", "symbol set"),
    ("z", "zero without a slash"),
    ("^", "labels for each count"),
    ("(", "count the last field up, in hexadecimal"),
    (")", "count the last field down, in hexadecimal"),
];

pub fn terms(variant: Variant) -> Vec<Term> {
    let common = Term::all("\x01", IMMEDIATE).chain(Term::all("\x02", SYSTEM)).chain(Term::all("", FORMAT));
    let dpl_only = Term::all("\x02", DPL_SYSTEM).chain(Term::all("", DPL_FORMAT));
    common.chain(dpl_only.filter(|_| variant == Variant::Dpl)).collect()
}
