//! The 18 bar code styles, and how each spells its data.

use super::DECIPOINT;
use crate::form::{CODABAR_ENDS, Look};
use crate::lower::BarGrid;
use crate::model::{Align, Barcode, Caption, Length, Size, Turn, Wording};
use crate::symbology::{self, Code, Symbology};

pub const STYLES: [(u32, Symbology); 18] = [
    (0, Symbology::Itf),
    // The lengths that the manual gives for the frames of styles 1 and 3 say which is which.
    (1, Symbology::Industrial25),
    (2, Symbology::Matrix25),
    (3, Symbology::Iata25),
    (4, Symbology::Code39),
    (5, Symbology::Ean8),
    (6, Symbology::Ean13),
    (7, Symbology::Code11),
    (FIRST_CODABAR, Symbology::Codabar),
    (10, Symbology::Codabar),
    (11, Symbology::Codabar),
    (12, Symbology::Codabar),
    (13, Symbology::UpcA),
    (14, Symbology::UpcE),
    (15, Symbology::Code93),
    (16, Symbology::Code128),
    (19, Symbology::Msi),
    (50, Symbology::Postnet),
];
const FIRST_CODABAR: u32 = 9;

/// Widths are given in halves of these dots, and rounded down to whole ones.
pub const GRID: BarGrid = BarGrid {
    dot: Size::new(Length::INCH.over(60), Length::INCH.over(72)),
    height_step: Length::INCH.over(12),
    heights: 1..=120,
    lead: Size::new(DECIPOINT.times(180), DECIPOINT.times(150)),
};
pub const WIDEST_ELEMENT: u32 = 120;

/// POSTNET has one size: bars of one dot, with gaps of two.
pub const POSTNET_GRID: BarGrid = BarGrid { height_step: Length::INCH.over(8), heights: 1..=1, ..GRID };
pub const POSTNET_GAP: u32 = 2;

pub fn caption(look: Look, wording: Wording) -> Caption {
    Caption { font: look.font(), gap: Length::INCH / 10, above: false, align: Align::Middle, wording }
}

/// The first seven parameters of `CSI }` for this symbol.
pub fn parameters(style: u32, barcode: &Barcode, turn: Turn) -> String {
    let halves = |width: Length| 2 * width.in_units(GRID.dot.turned(turn).width);
    let narrow = halves(barcode.module);
    let wide = if barcode.code.symbology.has_wide_bars() { halves(barcode.wide) } else { 3 * narrow };
    let wide = wide.min(2 * i64::from(WIDEST_ELEMENT));
    let height = GRID.height(barcode.height).in_units(GRID.height_step);
    format!("{style};{height};{};{narrow};{wide};{narrow};{wide}", u8::from(barcode.caption.is_some()))
}

/// Why a symbol comes out in a form that does not scan.
pub enum Flaw {
    Data(String),
    Check(String),
}

/// The data as the encoder takes it, from what the host sends.
pub fn read(style: u32, symbology: Symbology, sent: &str) -> Result<String, Flaw> {
    let data = match symbology {
        _ if !sent.is_ascii() => return Err(Flaw::Data("the printer's bar codes hold only ASCII".into())),
        Symbology::Codabar => with_ends(style, sent),
        Symbology::Postnet => sent.replace('-', ""),
        Symbology::UpcE => symbology::upce_compressed(sent)
            .ok_or_else(|| Flaw::Data("UPC-E takes ten digits, with zeros that it can leave out".into()))?,
        Symbology::Code93 => without_checks(sent)?,
        _ => sent.to_owned(),
    };
    let symbol = symbology::encode(&Code::new(symbology), &data).map_err(|error| Flaw::Data(error.to_string()))?;
    match symbol.wrong_check {
        Some(right) if symbology == Symbology::Postnet => {
            Err(Flaw::Check(format!("its check digit should be {right}")))
        }
        _ => Ok(data),
    }
}

/// The printer adds the start and stop characters of its style where the host sends none.
fn with_ends(style: u32, sent: &str) -> String {
    let own = CODABAR_ENDS.get(style.saturating_sub(FIRST_CODABAR) as usize).map_or('A', |&(own, _)| own);
    let upper = sent.to_ascii_uppercase();
    let start = CODABAR_ENDS.iter().find_map(|&(name, _)| Some((name, upper.strip_prefix(name)?)));
    let (start, rest) = start.unwrap_or((own, &upper));
    let stop = CODABAR_ENDS.iter().find_map(|&(name, other)| Some((rest.strip_suffix([name, other])?, name)));
    let (body, stop) = stop.unwrap_or((rest, own));
    format!("{start}{body}{stop}")
}

fn without_checks(sent: &str) -> Result<String, Flaw> {
    let (data, given) = sent.split_at_checked(sent.len().saturating_sub(2)).unwrap_or_default();
    let rule = "Code 93 data must end in its two check characters";
    match symbology::code93_checks(data).filter(|_| !data.is_empty()) {
        Some(checks) if checks == given => Ok(data.to_owned()),
        Some(checks) => Err(Flaw::Check(format!("{rule}, here `{checks}`"))),
        None => Err(Flaw::Check(rule.into())),
    }
}

/// What the host must send for this symbol, if the printer can be made to print it.
pub fn spell(code: &Code, data: &str) -> Option<String> {
    let symbol = symbology::encode(code, data).ok().filter(|_| !code.check && !code.has_two_checks())?;
    let is_sound = symbol.wrong_check.is_none();
    // Control characters could be taken for commands, and nothing spells a function character.
    let is_plain = data.chars().all(|character| (' '..='~').contains(&character));
    match code.symbology {
        _ if !is_plain => None,
        Symbology::Code93 => Some(format!("{data}{}", symbology::code93_checks(data)?)),
        Symbology::UpcE => {
            let ten = symbology::upce_expanded(data)?.strip_prefix('0')?.get(..10)?.to_owned();
            let is_same = symbology::upce_compressed(&ten).as_deref() == symbol.scanned.get(1..7);
            (is_same && is_sound).then_some(ten)
        }
        // The manual's list of characters lacks these two.
        Symbology::Codabar if data.contains(['-', '$']) => None,
        Symbology::Postnet if !is_sound => None,
        _ => Some(symbol.scanned),
    }
}
