//! What a printer with 9 or 24 pins can do without ESC/P2.

use super::pins::{Density, Pins};
use super::style::{Pitch, Style};
use super::{LANGUAGE, charsets};
use crate::form::{self, Script};
use crate::lower::{Profile, ResidentFont};
use crate::model::{Font, Length, Size};

/// The name of each font and of its superscript, which serves as a smaller size; its pitch; whether it is condensed.
const FONTS: [(&str, &str, Pitch, bool); 5] = [
    ("10 cpi", "10 cpi small", Pitch::Pica, false),
    ("12 cpi", "12 cpi small", Pitch::Elite, false),
    ("15 cpi", "15 cpi small", Pitch::Micro, false),
    ("17 cpi", "17 cpi small", Pitch::Pica, true),
    ("20 cpi", "20 cpi small", Pitch::Elite, true),
];

/// Unless another is asked for, the finest at which each head prints a band in one pass.
pub fn graphics_dot(asked: Option<Size>, pins: Option<u8>) -> Size {
    let pins = pins.map(Pins::of).or(asked.map(Pins::for_dot)).unwrap_or(Pins::TwentyFour);
    Density::nearest(pins, asked.map_or(Length::INCH / pins.pick(120, 180), |dot| dot.width)).dot(pins)
}

pub fn profile(dot: Size) -> Profile {
    let pins = Pins::for_dot(dot);
    let step = Size::new(dot.width.max(Length::INCH / pins.pick(120, 180)), dot.height);
    let mut profile = form::profile(LANGUAGE, "ESC/P", dot, step);
    let styles = plain_styles().filter(|(_, style)| pins == Pins::TwentyFour || style.pitch != Pitch::Micro);
    let faces = [(false, false), (true, false), (false, true), (true, true)];
    let fonts = styles.flat_map(|(id, style)| faces.map(|(bold, italic)| font(id, Style { bold, italic, ..style })));
    profile.text.fonts = fonts.collect();
    profile
}

fn plain_styles() -> impl Iterator<Item = (&'static str, Style)> {
    FONTS.into_iter().flat_map(|(id, small, pitch, condensed)| {
        let style = Style { pitch, condensed, ..Style::default() };
        [(id, style), (small, Style { script: Script::Super, ..style })]
    })
}

fn font(id: &'static str, style: Style) -> ResidentFont {
    let prints: fn(char) -> bool = if style.italic || style.script != Script::None {
        |character| charsets::spelling(character).is_some_and(|(_, byte)| !matches!(byte, 0xB0..=0xDF | 0xF0..))
    } else {
        |character| charsets::spelling(character).is_some()
    };
    style.look().resident(id, (2, if (Style { tall: true, ..style }).is_tall() { 2 } else { 1 }), prints)
}

/// The modes that print a font of this profile. Only 10 cpi can be emphasized, so other bold is struck twice.
pub fn style_of(font: &Font) -> Style {
    let Some(resident) = &font.resident else { return Style::default() };
    let plain = plain_styles().find(|(id, _)| *id == resident.id).map(|(_, style)| style).unwrap_or_default();
    let emphasizes = plain.pitch == Pitch::Pica && !plain.condensed;
    Style {
        bold: font.face.bold && emphasizes,
        double_strike: font.face.bold && !emphasizes,
        italic: font.face.italic,
        wide: resident.across > 1,
        tall: resident.down > 1,
        ..plain
    }
}
