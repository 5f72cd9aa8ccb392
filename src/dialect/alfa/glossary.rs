//! The commands in words.

use super::keys::{COMMANDS, Key};
use crate::dialect::Term;

const ESCAPES: &[(&str, &str)] = &[
    ("T", "text"),
    ("B", "bar code"),
    ("I", "filled area"),
    ("G", "graphic"),
    ("L", "place a logo"),
    (".", "dot code"),
    (":", "two-dimensional code"),
    ("K", "store a logo"),
    ("X", "delete a logo"),
    ("D", "store a format"),
    ("E", "delete a format"),
    ("J", "replay a format"),
    ("j", "replay a format several times"),
    ("R", "repeat the label"),
    ("r", "repeat the label, in four digits"),
    ("m", "speed"),
    ("S", "speed, in two digits"),
    ("h", "heat"),
    ("b", "size of the input buffer"),
    ("ca", "make a font cache"),
    ("Z", "unit of positions"),
    ("ZB", "place text by its baseline"),
    ("ZT", "place text by its top"),
    ("V", "rotation"),
    ("F", "bitmap font"),
    ("Y", "scalable font"),
    ("U", "tab width"),
    ("W", "gaps between lines and characters"),
    ("M", "magnification"),
    ("N", "widths of bars"),
    ("A", "form length"),
    ("o", "duplicate the image further down"),
    ("C", "cut position"),
    ("z", "inline commands, on or off"),
    ("fd", "define a variable"),
    ("v", "set a variable"),
    ("fu", "count the variables on"),
    ("fx", "clear the variables"),
    ("ft", "read the clock"),
    ("fs", "set the clock"),
    ("i", "base image, on or off"),
    ("O", "forward feed"),
];

const CONTROLS: &[(&str, &str)] = &[
    ("\x0b", "end the format"),
    ("\x0c", "print"),
    ("\x18", "erase logos and formats"),
    ("\x02", "bar code captions on"),
    ("\x03", "bar code captions off"),
    ("\x12", "continuous paper"),
    ("\x14", "labels with gaps"),
    ("\x1c", "cutter on"),
    ("\x1d", "cutter off"),
    ("\x0e", "freeze the image"),
    ("\x10", "restore the frozen image"),
    ("\x19", "clear the image"),
];

pub fn terms() -> Vec<Term> {
    let others = COMMANDS.iter().filter_map(|&(start, key, _)| match key {
        Key::Other(other) => Some(Term::new(start, other.what)),
        _ => None,
    });
    Term::all("\x1b", ESCAPES).chain(Term::all("", CONTROLS)).chain(others).collect()
}
