//! The commands in words.

use crate::dialect::{Function, Term};

const CONTROLS: &[(&str, &str)] = &[
    ("\x08", "backspace"),
    ("\x0b", "vertical tab"),
    ("\x0c", "form feed"),
    ("\x0e", "resume special printing"),
    ("\x0f", "pause special printing"),
];

const ESCAPES: &[(&str, &str)] = &[
    ("D", "down a line"),
    ("E", "start of the next line"),
    ("H", "tab stop here"),
    ("J", "vertical tab stop here"),
    ("K", "down half a line"),
    ("L", "up half a line"),
    ("M", "up a line"),
    ("P", "start graphics"),
    ("\\", "end graphics"),
    ("c", "reset"),
];

const FUNCTIONS: &[Function] = &[
    ("`", "move across to", &["the position (decipoints)"]),
    ("a", "move right", &["the distance (decipoints)"]),
    ("j", "move left", &["the distance (decipoints)"]),
    ("d", "move down to", &["the position (decipoints)"]),
    ("e", "move down", &["the distance (decipoints)"]),
    ("k", "move up", &["the distance (decipoints)"]),
    ("f", "move to", &["the vertical position (decipoints)", "the horizontal position (decipoints)"]),
    (
        "r",
        "form size",
        &[
            "the length (decipoints)",
            "the top margin (decipoints)",
            "the bottom margin (decipoints)",
            "the top reference",
            "the left reference",
        ],
    ),
    ("s", "left and right margins", &["the left margin (decipoints)", "the right margin (decipoints)"]),
    ("u", "set tab stops", &["the stop (decipoints)"]),
    ("v", "set vertical tab stops", &["the stop (decipoints)"]),
    ("g", "clear tab stops", &["the stops to clear"]),
    ("m", "font and style", &["the rendition"]),
    (" G", "line and character spacing", &["the line spacing (decipoints)", "the character spacing (decipoints)"]),
    ("x", "national character set", &["the set"]),
    ("t", "special printing, such as bar codes", &["the mode"]),
    ("|", "oversized text", &["the mode"]),
    (" B", "size of large text", &["the height (per cent)", "the width (per cent)"]),
    (
        "}",
        "bar code settings",
        &[
            "the style",
            "the height (twelfths of an inch)",
            "the caption",
            "the narrow bar",
            "the wide bar",
            "the narrow space",
            "the wide space",
            "the gap between characters",
            "the rotation",
            "the print density",
            "the check digit",
            "the caption font",
            "the height (24ths of an inch)",
        ],
    ),
    ("q", "density of graphics", &["the density"]),
    ("h", "set modes", &["the mode"]),
    ("l", "reset modes", &["the mode"]),
    (">h", "set Genicom modes", &["the mode"]),
    (">l", "reset Genicom modes", &["the mode"]),
    ("p", "paper path", &["the path"]),
    (" {", "paper shear", &["the selection", "the cut"]),
    (" ~", "switch the emulation", &["the emulation", "the reset flag"]),
];

pub fn terms() -> Vec<Term> {
    let straps = Term::new("\x1b]6;4;", "set straps").closed_by("\x1b\\");
    Term::all("", CONTROLS)
        .chain([straps])
        .chain(Term::all("\x1b", ESCAPES))
        .chain(Term::sequences(FUNCTIONS))
        .collect()
}
