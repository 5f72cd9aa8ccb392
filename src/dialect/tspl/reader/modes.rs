//! The set-up commands.

use super::own_setting;
use super::scene::Scene;
use crate::diagnostic::Code;
use crate::dialect::Setup;
use crate::dialect::tspl::ast::{self, Measure, Mode, Unit};
use crate::dialect::tspl::code_pages::CodePage;
use crate::dialect::tspl::{DARKEST, MOST_DOTS};
use crate::model::{Action, Effect, Length, Point, Setting, Step};
use crate::source::{Encoding, Span};

/// In inches a second, and in inches.
const FASTEST: f64 = 30.0;
const WIDEST: f64 = 9.0;

#[derive(Clone, Default, PartialEq)]
pub struct Modes {
    pub width: Option<Length>,
    pub height: Option<Length>,
    pub upside_down: bool,
    pub mirrored: bool,
    reference: Point,
    shift: Point,
    page: Option<CodePage>,
}

impl Modes {
    pub fn origin(&self) -> Point {
        self.reference + self.shift
    }
}

impl Scene<'_> {
    pub fn set_mode(&mut self, mode: &Mode<'_>) -> Option<()> {
        match mode {
            Mode::Size { width, height } => {
                // A unit after the length alone is meant for both.
                let unit = match (width.unit, height) {
                    (Unit::Inch, Some(height)) if self.number(&width.amount)? > WIDEST => height.unit,
                    (unit, _) => unit,
                };
                self.state.modes.width = Some(self.measure(width, unit)?);
                if let Some(height) = height {
                    self.state.modes.height = Some(self.measure(height, height.unit)?);
                }
            }
            Mode::Direction { direction, mirror } => {
                self.state.modes.upside_down = self.whole(direction, "the direction", 0..=1)? == 0;
                self.state.modes.mirrored = self.optional(mirror.as_ref(), "the mirroring", 0..=1) == Some(1);
            }
            Mode::Reference(place) => {
                self.state.modes.reference = Point::new(self.offset(&place.x)?, self.offset(&place.y)?)
            }
            Mode::Shift { x, y } => {
                self.state.modes.shift =
                    Point::new(x.as_ref().map_or(Some(Length::ZERO), |x| self.offset(x))?, self.offset(y)?);
            }
            Mode::CodePage(name) => match CodePage::named(String::from_utf8_lossy(name.node).trim_matches('"')) {
                Some(page) => self.state.modes.page = Some(page),
                None => self.warn(
                    Code::OutOfRange,
                    name.span,
                    "labelconv does not know this code page, so the last one stays",
                ),
            },
        }
        Some(())
    }

    fn measure(&mut self, measure: &Measure<'_>, unit: Unit) -> Option<Length> {
        let unit = match unit {
            Unit::Inch => Length::INCH,
            Unit::Millimetre => Length::MM,
            Unit::Dot => self.dot(),
        };
        let length = unit.scaled(self.number(&measure.amount)?);
        if length < self.dot() || length > self.dot() * MOST_DOTS {
            let problem =
                format!("a side must be from 1 to {MOST_DOTS} dots, and is in inches unless `mm` or `dot` follows");
            return self.skip(Code::OutOfRange, measure.amount.span, &problem);
        }
        Some(length)
    }

    pub fn setting(&mut self, setting: &ast::Setting<'_>, spelt: &[u8]) -> Option<Step> {
        let action = match setting {
            ast::Setting::Speed(speed) => {
                Action::Speed(Length::INCH.scaled(self.number(speed)?.clamp(1.0, FASTEST)).in_units(Length::MM) as u32)
            }
            ast::Setting::Density(level) => {
                let level = self.whole(level, "the darkness", 0..=DARKEST.into())? as u32;
                Action::Darkness((level * 100 + DARKEST / 2) / DARKEST)
            }
            ast::Setting::Cutter(labels) => Action::CutEvery(match self.choice(labels)?.as_str() {
                "OFF" => 0,
                "ON" => 1,
                "BATCH" => return Some(own_setting(spelt, "the cut after each run", Effect::Unseen, self.span)),
                _ => self.whole(labels, "the cut interval", 0..=u16::MAX.into())? as u32,
            }),
            ast::Setting::Cut => Action::Cut,
            ast::Setting::FormFeed => Action::Feed,
        };
        Some(Step::Device(Setting { action, span: self.span }))
    }

    /// Text as the printer reads it. `of_font` is the code page of an Asian font.
    pub fn decode(&mut self, bytes: &[u8], of_font: Option<CodePage>, span: Span) -> String {
        let is_unicode = str::from_utf8(bytes).is_ok();
        let encoding = match of_font.or(self.state.modes.page) {
            Some(page @ CodePage::National(_)) if bytes.is_ascii() => return page.decode(bytes),
            _ if self.setup.encoding_is_known => self.setup.encoding,
            Some(_) if is_unicode && of_font.is_some() => Encoding::UTF8,
            Some(CodePage::Own(encoding)) => encoding,
            Some(page) => return page.decode(bytes),
            // The printer keeps its code page from job to job.
            None if is_unicode => Encoding::UTF8,
            None => Encoding::CP437,
        };
        let encoding_is_known = self.setup.encoding_is_known || encoding == Encoding::UTF8;
        Setup { encoding, encoding_is_known, ..*self.setup }.text(bytes, span, self.diagnostics)
    }
}
