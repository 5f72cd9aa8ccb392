//! The name and the parameters of each command.

use super::ast::{Cut, Ending, ImageFile, Switch};
use super::{BOCA, LANGUAGE};
use crate::model::{Effect, Turn};

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Az, Bs, Bx, Cb, Ctr, Df, Dtm, F, G, Hw, Hx, Id, Ld, Lo, Lt, Pa, Pc, Pdf, Pf, Pl, Qr, Qrv, Rc, Re, Rtf, Rtj, Sd, Sf,
    Sp, Tc, Tf, Trd, Tre, Tt, Ttf, Va, Vx, X,
    HexGraphic, FontFile, Serial, EndSerial, Bars, Data, Return, Escape, ClearFiles, SoftFontFile, Omitted, Close,
    Turn(Turn), Print(Ending), Switch(Switch), Other(&'static Other),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: &'static str,
    pub least: i64,
    pub most: i64,
    pub is_optional: bool,
}

const fn needed(name: &'static str, least: i64, most: i64) -> Parameter {
    Parameter { name, least, most, is_optional: false }
}

const fn optional(name: &'static str, least: i64, most: i64) -> Parameter {
    Parameter { name, least, most, is_optional: true }
}

const FARTHEST: i64 = 65_535;
const MOST_BYTES: i64 = u32::MAX as i64;
const PLACE: &[Parameter] = &[needed("the row", 0, FARTHEST), needed("the column", 0, FARTHEST)];
const LENGTH: &[Parameter] = &[needed("the length", 0, FARTHEST)];
const WIDTH: &[Parameter] = &[needed("the width", 0, FARTHEST)];
const NUMBER: Parameter = needed("the number", 0, FARTHEST);
const TRUE_TYPE: &[Parameter] = &[NUMBER, needed("the size in points", 1, 999)];
const TILDE: Parameter = optional("the tilde flag", 0, 1);
pub const BAR_HEIGHT: Parameter = optional("the height", 1, FARTHEST / 8);

pub const PRINT: Key = Key::Print(Ending { cut: Cut::Yes, holds: false });
pub const PRINT_UNCUT: Key = Key::Print(Ending { cut: Cut::No, holds: false });

#[rustfmt::skip]
const COMMANDS: &[(&str, Key, &[Parameter])] = &[
    ("RC", Key::Rc, PLACE),
    ("F", Key::F, &[needed("the font", 0, FARTHEST)]),
    ("HW", Key::Hw, &[needed("the height", 1, 255), needed("the width", 1, 255)]),
    ("NR", Key::Turn(Turn::None), &[]),
    ("RR", Key::Turn(Turn::Right), &[]),
    ("RU", Key::Turn(Turn::Half), &[]),
    ("RL", Key::Turn(Turn::Left), &[]),
    ("p", PRINT, &[]),
    ("q", PRINT_UNCUT, &[]),
    ("z", Key::Print(Ending { cut: Cut::AndEject, holds: false }), &[]),
    ("h", Key::Print(Ending { cut: Cut::Yes, holds: true }), &[]),
    ("r", Key::Print(Ending { cut: Cut::No, holds: true }), &[]),
    ("SP", Key::Sp, PLACE),
    ("SF", Key::Sf, &[NUMBER]),
    ("RTF", Key::Rtf, TRUE_TYPE),
    ("TTF", Key::Ttf, TRUE_TYPE),
    ("BS", Key::Bs, &[needed("the width", 1, 9999), needed("the height", 1, 9999)]),
    ("SD", Key::Sd, &[needed("the divisor", 1, 255)]),
    ("EI", Key::Switch(Switch::Invert(true)), &[]),
    ("DI", Key::Switch(Switch::Invert(false)), &[]),
    ("ES", Key::Switch(Switch::Shade(true)), &[]),
    ("DS", Key::Switch(Switch::Shade(false)), &[]),
    ("PAF", Key::Switch(Switch::ShadeGlyphs(true)), &[]),
    ("PAB", Key::Switch(Switch::ShadeGlyphs(false)), &[]),
    ("PA", Key::Pa, &[needed("the pattern", 0, 25)]),
    ("OWE", Key::Switch(Switch::Overwrite(true)), &[]),
    ("OWD", Key::Switch(Switch::Overwrite(false)), &[]),
    ("CTR", Key::Ctr, WIDTH),
    ("RTJ", Key::Rtj, WIDTH),
    ("TRE", Key::Tre, &[]),
    ("TRD", Key::Trd, &[]),
    ("TT", Key::Tt, &[NUMBER]),
    ("VA", Key::Va, &[NUMBER]),
    ("LT", Key::Lt, &[needed("the thickness", 1, FARTHEST)]),
    ("BX", Key::Bx, &[needed("the height", 0, FARTHEST), needed("the width", 0, FARTHEST)]),
    ("HX", Key::Hx, LENGTH),
    ("VX", Key::Vx, LENGTH),
    ("X", Key::X, &[needed("the width of a bar", 1, 9)]),
    ("BI", Key::Switch(Switch::Caption), &[]),
    ("QR", Key::Qr, &[optional("the size", 3, 16), TILDE, optional("the mode", 0, 2), optional("the level", 0, 3)]),
    ("QRV", Key::Qrv, &[needed("the version", 1, 40)]),
    ("PDF", Key::Pdf, &[optional("the columns", 0, 30), optional("the rows", 0, 10), optional("the level", 0, 8),
        optional("the truncation flag", 0, 1), optional("the mode", 0, 1), TILDE]),
    ("DTM", Key::Dtm, &[TILDE, optional("the mode", 0, 3), optional("the format", 0, 29)]),
    ("AZ", Key::Az, &[TILDE, optional("the level", 5, 95)]),
    ("G", Key::G, &[optional("the count of bytes", 0, MOST_BYTES)]),
    ("g", Key::HexGraphic, &[optional("the count of digits", 0, MOST_BYTES)]),
    ("pcx", Key::Switch(Switch::File(ImageFile::Pcx)), &[]),
    ("bmp", Key::Switch(Switch::File(ImageFile::Bmp)), &[]),
    ("ttf", Key::FontFile, &[needed("the count of bytes", 0, MOST_BYTES)]),
    ("LD", Key::Ld, &[NUMBER]),
    ("LO", Key::Lo, &[NUMBER]),
    ("ID", Key::Id, &[NUMBER]),
    ("DF", Key::Df, &[needed("what to delete", 0, FARTHEST)]),
    ("PF", Key::Pf, &[]),
    ("TF", Key::Tf, &[]),
    ("CB", Key::Cb, &[]),
    ("RE", Key::Re, &[needed("the count", 0, 999_999)]),
    ("PC", Key::Pc, &[]),
    ("TC", Key::Tc, &[needed("the count", 0, 9_999_999)]),
    ("PL", Key::Pl, &[needed("the length", 1, FARTHEST)]),
    ("t", Key::Serial, &[]),
    ("n", Key::EndSerial, &[]),
];

/// A command that leaves no mark.
#[derive(Debug, PartialEq, Eq)]
pub struct Other {
    /// With its number, if that is part of the name.
    pub name: &'static str,
    parameters: &'static [Parameter],
    pub what: &'static str,
    pub effect: Effect,
    pub language: &'static str,
}

const fn other(name: &'static str, what: &'static str) -> Other {
    Other { name, parameters: &[], what, effect: Effect::Unseen, language: LANGUAGE }
}

const fn boca(name: &'static str, what: &'static str) -> Other {
    Other { language: BOCA, ..other(name, what) }
}

const REQUEST: &str = "the status request";
const STATUS_MODE: &str = "the status mode";

pub const OTHERS: &[Other] = &[
    other("S1", REQUEST),
    other("S2", REQUEST),
    other("S7", REQUEST),
    boca("S9", REQUEST),
    other("S3", STATUS_MODE),
    other("S5", STATUS_MODE),
    other("S6", STATUS_MODE),
    other("S8", STATUS_MODE),
    other("s3", STATUS_MODE),
    other("s5", STATUS_MODE),
    other("s6", STATUS_MODE),
    other("s8", STATUS_MODE),
    other("cs", STATUS_MODE),
    other("PT", "the parking of tickets"),
    other("pt", "the parking of tickets"),
    other("dpt", "the parking of tickets"),
    other("PP", "the purge mode"),
    Other { effect: Effect::Visible, ..other("DM", "the diagnostic mode") },
    other("ta", "the reply to a test ticket"),
    other("dta", "the reply to a test ticket"),
    other("td", "the setting of the test button"),
    other("te", "the setting of the test button"),
    other("xe", "the expanded character mode"),
    other("xd", "the expanded character mode"),
    other("pf", "the default memory"),
    other("tf", "the default memory"),
    Other { parameters: &[needed("the intensity", -5, 5)], ..other("lve", "the print intensity") },
    Other { parameters: LENGTH, ..other("pl", "the permanent printing length") },
    Other { parameters: LENGTH, ..other("tl", "the permanent ticket length") },
    other("dpl", "the measuring of tickets"),
    Other { effect: Effect::Visible, ..boca("rte", "the stored orientation") },
    boca("rtd", "the stored orientation"),
    boca("P1", "the paper path"),
    boca("P2", "the paper path"),
    boca("YC", "the cutter setting"),
    boca("YNC", "the cutter setting"),
    boca("FGL", "the driver mode"),
    boca("DA", "the opening of the cash drawer"),
    boca("DB", "the opening of the cash drawer"),
];

/// The command that the text between the angle brackets starts with, and the length of its name.
pub fn find(inside: &[u8]) -> Option<(Key, &'static [Parameter], usize)> {
    let letters = inside.get(..inside.iter().take_while(|byte| byte.is_ascii_alphabetic()).count())?;
    if let Some(&(name, key, parameters)) = COMMANDS.iter().find(|(name, ..)| name.as_bytes() == letters) {
        return Some((key, parameters, name.len()));
    }
    let other = OTHERS.iter().find(|other| [letters, inside].contains(&other.name.as_bytes()))?;
    Some((Key::Other(other), other.parameters, other.name.len()))
}
