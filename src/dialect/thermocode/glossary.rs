//! The commands in words.

use crate::dialect::Term;

const COMMANDS: &[(&str, &str)] = &[
    ("A", "download a font"),
    ("B", "bar code"),
    ("CC", "pause"),
    ("CR", "resume"),
    ("CINIT", "erase the file store"),
    ("CINEW", "erase the file store and the settings"),
    ("CIPROG", "restart for new firmware"),
    ("DA", "delete fonts"),
    ("DE", "delete global variables"),
    ("DF", "delete formats"),
    ("DH", "delete files"),
    ("DV", "delete graphics"),
    ("DX", "delete settings"),
    ("DZ", "clear errors"),
    ("E", "variable of a format"),
    ("F", "start a format"),
    ("GE", "global variable"),
    ("GP", "print"),
    ("GQ", "quantity for the selected format"),
    ("GV", "download a global graphic"),
    ("H", "download a file"),
    ("I", "update a variable"),
    ("K", "end the format"),
    ("L", "line or box"),
    ("P", "print parameter"),
    ("Q", "quantity"),
    ("S", "select a format"),
    ("T", "text"),
    ("UE", "update a variable"),
    ("UV", "update a graphic"),
    ("V", "download a format's graphic"),
    ("W", "place a graphic"),
    ("X", "system variable"),
    ("Y", "line sent to the host after each print"),
    ("Z", "request"),
];

pub fn terms() -> Vec<Term> {
    Term::all("\x1b0", COMMANDS).collect()
}
