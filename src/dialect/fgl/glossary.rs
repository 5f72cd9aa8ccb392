//! The commands in words.

use super::commands::{self, OTHERS};
use super::linear::KINDS;
use super::{BOCA, Variant};
use crate::dialect::Term;

const CONTROLS: &[(&str, &str)] = &[
    ("\x0c", "print and cut"),
    ("\x1d", "print without a cut"),
    ("\x1b", "start or end a download"),
    ("\x1bc", "delete every download"),
];

const COMMANDS: &[(&str, &str)] = &[
    ("RC", "move to a row and a column"),
    ("F", "font"),
    ("HW", "magnification of text"),
    ("NR", "no rotation"),
    ("RR", "rotate right"),
    ("RU", "rotate upside down"),
    ("RL", "rotate left"),
    ("p", "print and cut"),
    ("q", "print without a cut"),
    ("z", "print, cut and eject"),
    ("h", "print, cut and hold the image"),
    ("r", "print without a cut and hold the image"),
    ("SP", "where logos start"),
    ("SF", "soft font"),
    ("BS", "size of a character's box"),
    ("SD", "scale text down"),
    ("EI", "inverted print on"),
    ("DI", "inverted print off"),
    ("ES", "shading on"),
    ("DS", "shading off"),
    ("PAF", "shade the characters"),
    ("PAB", "shade their background"),
    ("PA", "shading pattern"),
    ("LT", "line thickness"),
    ("BX", "box"),
    ("HX", "horizontal line"),
    ("VX", "vertical line"),
    ("X", "width of a narrow bar"),
    ("BI", "caption for the next bar code"),
    ("G", "graphics, as bytes"),
    ("g", "graphics, in hexadecimal"),
    ("pcx", "PCX file follows"),
    ("LD", "place a downloaded logo"),
    ("LO", "place a factory logo"),
    ("ID", "number of the next file"),
    ("DF", "delete files"),
    ("PF", "keep downloads for good"),
    ("TF", "keep downloads until switched off"),
    ("CB", "clear the image"),
    ("RE", "repeat the ticket"),
    ("PC", "print the ticket count"),
    ("TC", "set the ticket count"),
    ("PL", "printing length"),
];

const FGL_COMMANDS: &[(&str, &str)] = &[
    ("RTF", "resident TrueType font"),
    ("TTF", "downloaded TrueType font"),
    ("OWE", "overwriting on"),
    ("OWD", "overwriting off"),
    ("CTR", "centred text"),
    ("RTJ", "right-justified text"),
    ("TRE", "translation table on"),
    ("TRD", "translation table off"),
    ("TT", "translation table"),
    ("VA", "print a value of the printer's"),
    ("QR", "QR Code"),
    ("QRV", "version of QR Codes"),
    ("PDF", "PDF417"),
    ("DTM", "Data Matrix"),
    ("AZ", "Aztec"),
    ("bmp", "BMP file follows"),
    ("ttf", "download a TrueType font"),
    ("t", "start of data for the serial port"),
    ("n", "end of data for the serial port"),
];

pub fn terms(variant: Variant) -> Vec<Term> {
    let is_fgl = variant == Variant::Fgl;
    let own = Term::all("<", COMMANDS).chain(Term::all("<", FGL_COMMANDS).filter(|_| is_fgl));
    let others = OTHERS.iter().filter(|other| is_fgl || other.language != BOCA);
    let others = others.map(|other| Term::new(format!("<{}", other.name), other.what));
    own.chain(bar_codes()).chain(others).map(closed).chain(Term::all("", CONTROLS)).collect()
}

fn closed(term: Term) -> Term {
    match commands::find(term.start.get(1..).unwrap_or_default()) {
        Some((_, [], _)) => Term { start: [&term.start, &b">"[..]].concat(), ..term },
        _ => term.closed_by(">"),
    }
}

fn bar_codes() -> Vec<Term> {
    let mut terms = Vec::new();
    for kinds in KINDS.chunk_by(|one, next| one.letter == next.letter) {
        let Some(kind) = kinds.first() else { continue };
        let title = kinds.iter().map(|kind| kind.symbology.title()).collect::<Vec<_>>().join(" or ");
        let ratios = [("", ""), ("X", " at 3 to 1")].into_iter().take(1 + usize::from(kind.has_ratio));
        for (ratio, at) in ratios {
            for letter in [kind.letter, kind.letter.to_ascii_lowercase()].map(char::from) {
                terms.push(Term::new(format!("<{letter}{ratio}P"), &format!("{title}{at}, as a picket fence")));
                terms.push(Term::new(format!("<{letter}{ratio}L"), &format!("{title}{at}, as a ladder")));
            }
        }
    }
    terms
}
