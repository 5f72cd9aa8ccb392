//! The modes that decide how characters look, and which of them rule out others.

use super::ast::Styling;
use crate::font::Family;
use crate::form::{Look, Scores, Script};
use crate::model::Length;

/// In half points.
pub const SIZES: [u16; 15] = [16, 20, 21, 24, 28, 32, 36, 40, 42, 44, 48, 52, 56, 60, 64];
const PLAIN_SIZE: u16 = 21;
const SANS_TYPEFACES: [u8; 6] = [1, 5, 6, 9, 10, 21];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pitch {
    #[default]
    Pica,
    Elite,
    Micro,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub pitch: Pitch,
    pub condensed: bool,
    pub proportional: bool,
    pub wide: bool,
    pub wide_line: bool,
    pub tall: bool,
    pub bold: bool,
    pub double_strike: bool,
    pub italic: bool,
    pub script: Script,
    pub scores: Scores,
    pub letter_quality: bool,
    pub typeface: u8,
    pub gap: u8,
    /// The advance that `ESC c` gives every character.
    pub motion: Option<Length>,
    /// The size of a scalable font in half points, and its pitch or one that only another language has.
    pub size: Option<u16>,
    pub scaled_pitch: Option<Length>,
}

impl Style {
    pub fn apply(&mut self, styling: Styling) {
        use Styling::{Condensed, Gap, Master, Proportional, Scalable, Tall, Wide, WideLine};
        match styling {
            Condensed(true) | WideLine(true) | Gap(_) | Wide(_) | Tall(_) if self.size.is_some() => return,
            Master(_) | Styling::Pitch(_) | Proportional(_) => {
                self.proportional &= self.size.is_none();
                (self.size, self.scaled_pitch, self.motion) = (None, None, None);
            }
            Condensed(_) | WideLine(_) | Gap(_) | Wide(_) | Scalable { .. } => self.motion = None,
            _ => {}
        }
        match styling {
            Styling::Pitch(12) => self.pitch = Pitch::Elite,
            Styling::Pitch(15) => self.pitch = Pitch::Micro,
            Styling::Pitch(_) => self.pitch = Pitch::Pica,
            Condensed(on) => self.condensed = on,
            Proportional(on) => (self.proportional, self.condensed) = (on, self.condensed && !on),
            Wide(on) => (self.wide, self.wide_line) = (on, self.wide_line && on),
            WideLine(on) => self.wide_line = on,
            Tall(on) => self.tall = on,
            Styling::Bold(on) => self.bold = on,
            Styling::DoubleStrike(on) => self.double_strike = on,
            Styling::Italic(on) => self.italic = on,
            Styling::Subscript(is_below) => self.script = if is_below { Script::Sub } else { Script::Super },
            Styling::NoScript => self.script = Script::None,
            Styling::Score { place: 1, kind } => self.scores.under = kind & 3,
            Styling::Score { place: 2, kind } => self.scores.through = kind & 3,
            Styling::Score { kind, .. } => self.scores.over = kind & 3,
            Master(bits) => self.set_master(bits),
            Styling::LetterQuality(on) => self.letter_quality = on,
            Styling::Typeface(typeface) => self.typeface = typeface,
            Styling::Outline(_) => {}
            Gap(gap) => self.gap = gap,
            Styling::Motion(advance) => (self.motion, self.gap) = (Some(Length::INCH / 360 * advance), 0),
            Scalable { pitch, half_points } => self.set_scalable(pitch, half_points),
        }
    }

    /// Takes as its own what another language has changed from `before` to `now`, so that Epson's commands build on it.
    pub fn adopt(&mut self, before: &Look, now: &Look) {
        if now.pitch != before.pitch {
            self.pitch = if now.pitch == Length::INCH / 12 { Pitch::Elite } else { Pitch::Pica };
            (self.condensed, self.wide, self.wide_line) = (false, false, false);
            (self.motion, self.scaled_pitch) = (None, None);
            self.scaled_pitch = (now.pitch != self.column()).then_some(now.pitch);
        }
        if now.bold != before.bold {
            (self.bold, self.double_strike) = (now.bold, false);
        }
        if now.proportional != before.proportional {
            self.proportional = now.proportional.is_some();
        }
        (self.italic, self.scores) = (now.italic, now.scores);
    }

    fn set_master(&mut self, bits: u8) {
        let [elite, proportional, condensed, bold, double_strike, wide, italic, underlined] =
            std::array::from_fn(|bit| bits >> bit & 1 == 1);
        let pitch = if elite { Pitch::Elite } else { Pitch::Pica };
        *self = Style { pitch, proportional, condensed, bold, double_strike, wide, italic, wide_line: false, ..*self };
        self.scores.under = underlined.into();
    }

    /// The parameter of `ESC !` that sets these modes.
    pub fn master(&self) -> u8 {
        let Style { proportional, condensed, bold, double_strike, wide, italic, .. } = *self;
        let bits = [self.pitch == Pitch::Elite, proportional, condensed, bold, double_strike, wide, italic];
        bits.into_iter().rev().fold(0, |byte, bit| byte << 1 | u8::from(bit))
    }

    fn set_scalable(&mut self, pitch: u8, half_points: u16) {
        match pitch {
            1 => self.proportional = true,
            5.. => (self.proportional, self.scaled_pitch) = (false, Some(Length::INCH / 360 * pitch)),
            _ => {}
        }
        let wanted = if half_points == 0 { self.size.unwrap_or(PLAIN_SIZE) } else { half_points };
        self.size = SIZES.into_iter().min_by_key(|size| size.abs_diff(wanted));
        (self.condensed, self.wide, self.wide_line, self.tall, self.gap) = (false, false, false, false, 0);
    }

    /// Whether characters are printed with 16 of 24 pins.
    pub fn is_small(&self) -> bool {
        self.script != Script::None || self.pitch == Pitch::Micro
    }

    pub fn is_wide(&self) -> bool {
        self.wide || self.wide_line
    }

    pub fn is_tall(&self) -> bool {
        self.tall && self.script == Script::None && !self.condensed
    }

    pub fn is_proportional(&self) -> bool {
        self.proportional && self.motion.is_none()
    }

    /// How much larger than the plain font a scalable one is.
    pub fn scale(&self) -> f64 {
        f64::from(self.size.unwrap_or(PLAIN_SIZE)) / f64::from(PLAIN_SIZE)
    }

    /// The unit of `ESC \` and `ESC SP`.
    pub fn step(&self) -> Length {
        Length::INCH / if self.letter_quality || self.proportional || self.size.is_some() { 180 } else { 120 }
    }

    /// The width of a character before it is doubled, in which tab stops are counted.
    pub fn column(&self) -> Length {
        let in_120ths = match (self.pitch, self.condensed) {
            _ if self.proportional => 12,
            (Pitch::Pica, false) => 12,
            (Pitch::Elite, false) => 10,
            (Pitch::Micro, _) => 8,
            (Pitch::Pica, true) => 7,
            (Pitch::Elite, true) => 6,
        };
        self.scaled_pitch.filter(|_| !self.proportional).unwrap_or(Length::INCH / 120 * in_120ths)
    }

    /// Taller characters keep the baseline, and grow upwards.
    pub fn look(&self) -> Look {
        let family = if SANS_TYPEFACES.contains(&self.typeface) { Family::Sans } else { Family::Serif };
        let plain = Look::default();
        let is_micro = self.pitch == Pitch::Micro && !self.proportional && self.size.is_none();
        let look = Look {
            pitch: self.column().scaled(if self.proportional { self.scale() } else { 1.0 }),
            gap: self.step() * self.gap,
            cap: if is_micro { Length::MM * 23 / 10 } else { plain.cap },
            proportional: self.is_proportional().then_some(family),
            bold: self.bold || self.double_strike,
            italic: self.italic,
            script: self.script,
            scores: self.scores,
            ..plain
        };
        let look =
            look.magnified(if self.is_wide() { 2.0 } else { 1.0 }, if self.is_tall() { 2.0 } else { self.scale() });
        let gap = self.motion.map_or(look.gap, |advance| advance - look.pitch);
        Look { gap, drop: plain.ascent - look.ascent, ..look }
    }
}
