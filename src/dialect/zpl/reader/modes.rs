//! What a ZPL printer remembers from one field and one format to the next.

use std::collections::HashMap;
use std::sync::Arc;

use super::super::ast::{ClockOffset, Measure, Mode};
use super::super::charset::Charset;
use super::super::fonts::Asked;
use super::super::others::Other;
use super::super::{DARKEST, MOST_DOTS, TURNS, clock, lexer};
use super::store::Name;
use crate::diagnostic::{Code, Diagnostics};
use crate::model::{Action, Length, Offset, Point, Setting, Size, Step, Turn};
use crate::source::Span;

/// The letters that `^PR` takes for inches a second.
const SPEEDS: [(u8, i64); 5] = [(b'A', 2), (b'B', 3), (b'C', 4), (b'D', 6), (b'E', 8)];
const WIDEST_MODULE: u32 = 10;

#[derive(Clone, Debug, PartialEq)]
pub struct Modes {
    head_dot: Size,
    /// The dot of a format that is written for a coarser head.
    format_dot: Option<Size>,
    half_density: bool,
    /// What lengths count, unless it is dots.
    unit: Option<Length>,
    pub home: Point,
    /// From `^LS` and `^LT`.
    pub shift: Point,
    pub width: Option<Length>,
    pub length: Option<Length>,
    pub upside_down: bool,
    pub mirrored: bool,
    pub reversed: bool,
    pub keeps_image: bool,
    pub cuts: bool,
    pub is_continuous: bool,
    pub turn: Turn,
    pub right_justified: bool,
    pub font: (u8, Asked),
    pub font_files: Arc<HashMap<u8, Name>>,
    pub charset: Charset,
    /// The module and the height in dots, and the wide bar in thousandths of the module.
    pub module: u32,
    pub ratio: u32,
    pub bar_height: u32,
    /// Of the second and third clocks.
    pub offsets: [Offset; 2],
    pub language: u8,
}

pub fn turn(letter: Option<u8>) -> Option<Turn> {
    TURNS.iter().find(|turn| Some(turn.0) == letter).map(|turn| turn.1)
}

impl Modes {
    pub fn new(head_dot: Size) -> Modes {
        Modes {
            head_dot,
            format_dot: None,
            half_density: false,
            unit: None,
            home: Point::default(),
            shift: Point::default(),
            width: None,
            length: None,
            upside_down: false,
            mirrored: false,
            reversed: false,
            keeps_image: false,
            cuts: false,
            is_continuous: false,
            turn: Turn::None,
            right_justified: false,
            font: (b'A', Asked { height: Some(9), width: Some(5) }),
            font_files: Arc::default(),
            charset: Charset::default(),
            module: 2,
            ratio: 3000,
            bar_height: 10,
            offsets: Default::default(),
            language: clock::ENGLISH,
        }
    }

    pub fn dot(&self) -> Size {
        Size::square(self.format_dot.unwrap_or(self.head_dot).width * if self.half_density { 2 } else { 1 })
    }

    pub fn signed(&self, Measure(thousandths): Measure) -> Length {
        let dot = self.dot().width;
        let dots = self.unit.map_or(thousandths / 1000, |unit| (unit * thousandths / 1000).in_units(dot));
        dot * dots.clamp(-i64::from(MOST_DOTS), MOST_DOTS.into())
    }

    /// `None` for a size that is left out or is 0, which both ask for the default.
    pub fn dots(&self, measure: Option<Measure>) -> Option<u32> {
        u32::try_from(self.signed(measure?).in_units(self.dot().width)).ok().filter(|&dots| dots > 0)
    }

    pub fn size(&self, measure: Option<Measure>) -> Option<Length> {
        self.dots(measure).map(|dots| self.dot().width * dots)
    }

    pub fn asked(&self, height: Option<Measure>, width: Option<Measure>) -> Option<Asked> {
        let asked = Asked { height: self.dots(height), width: self.dots(width) };
        asked.height.or(asked.width).map(|_| asked)
    }

    /// Returns the step for a setting that other printers have too.
    pub fn set(&mut self, mode: Mode<'_>, span: Span, diagnostics: &mut Diagnostics) -> Option<Step> {
        let device = |action| Step::Device(Setting { action, span });
        match mode {
            Mode::Home { x, y } => {
                let side = |given: Option<Measure>, last| given.map_or(last, |_| self.size(given).unwrap_or_default());
                self.home = Point::new(side(x, self.home.x), side(y, self.home.y));
            }
            Mode::Shift(left) => self.shift.x = left.map_or(Length::ZERO, |left| -self.signed(left)),
            Mode::Top(down) => self.shift.y = down.map_or(self.shift.y, |down| self.signed(down)),
            Mode::Width(width) => self.width = self.size(width).or(self.width),
            Mode::Length(length) => self.length = self.size(length).or(self.length),
            Mode::UpsideDown(is) => self.upside_down = is,
            Mode::Mirror(is) => self.mirrored = is.unwrap_or(self.mirrored),
            Mode::Reverse(is) => self.reversed = is.unwrap_or(self.reversed),
            Mode::Clear(is) => self.keeps_image = is == Some(false),
            Mode::Units { unit, base, wanted } => {
                self.unit = [(b'I', Length::INCH), (b'M', Length::MM)]
                    .into_iter()
                    .find(|known| Some(known.0) == unit)
                    .map(|known| known.1);
                if let (Some(base), Some(wanted)) = (base, wanted) {
                    let dpi = match base {
                        ..175 => 152,
                        175..250 => 203,
                        _ => base as u32,
                    };
                    self.format_dot = (base != wanted).then(|| Size::square(Length::dot(dpi)));
                }
            }
            Mode::HalfDensity(is) => self.half_density = is,
            Mode::Direction { turn: letter, justify } => {
                self.turn = turn(letter).unwrap_or(self.turn);
                self.right_justified = justify.map_or(self.right_justified, |justify| justify == 1);
            }
            Mode::Font { name, height, width } => {
                self.font = (name.unwrap_or(self.font.0), self.asked(height, width).unwrap_or(self.font.1))
            }
            Mode::FontFile { name, file } => {
                drop(Arc::make_mut(&mut self.font_files).insert(name?, Name::new(file, "FNT")))
            }
            Mode::CharacterSet { set, pairs } => {
                let numbers = pairs
                    .split(|byte| !byte.is_ascii_digit())
                    .filter_map(|number| str::from_utf8(number).ok()?.parse().ok());
                let numbers: Vec<u8> = numbers.take(512).collect();
                let remapped = Some(numbers.as_chunks().0).filter(|pairs| !pairs.is_empty()).map(Arc::from);
                self.charset = Charset { number: set.unwrap_or(0) as u8, remapped };
            }
            Mode::Bars { module, ratio, height } => {
                let module = self.dots(module).unwrap_or(self.module);
                if module > WIDEST_MODULE {
                    diagnostics.warning(
                        Code::OutOfRange,
                        span,
                        format!("the module must be from 1 to {WIDEST_MODULE} dots; {WIDEST_MODULE} is used"),
                    );
                }
                self.module = module.min(WIDEST_MODULE);
                self.ratio =
                    ratio.filter(|ratio| ratio.0 > 0).map_or(self.ratio, |ratio| ratio.0.clamp(2000, 3000) as u32);
                self.bar_height = self.dots(height).unwrap_or(self.bar_height);
            }
            Mode::ClockOffset(offset) => self.set_offset(offset, span, diagnostics),
            Mode::Language(language) => self.language = language.map_or(self.language, |language| language as u8),
            Mode::Speed(speed) => {
                let named = SPEEDS
                    .iter()
                    .find(|known| speed.trim_ascii().eq_ignore_ascii_case(&[known.0]))
                    .map(|known| known.1 * 1000);
                let thousandths = named.or(lexer::decimal(speed).0)?.clamp(1000, 14_000);
                return Some(device(Action::Speed((Length::INCH * thousandths / 1000).mm().round() as u32)));
            }
            Mode::Darkness(level) => {
                let tenths = (level?.0 / 100).clamp(0, i64::from(DARKEST) * 10) as u32;
                return Some(device(Action::Darkness((tenths * 10 + DARKEST / 2) / DARKEST)));
            }
        }
        None
    }

    fn set_offset(&mut self, offset: ClockOffset, span: Span, diagnostics: &mut Diagnostics) {
        let [months, days, years, hours, minutes, seconds] =
            [offset.months, offset.days, offset.years, offset.hours, offset.minutes, offset.seconds]
                .map(|count| count.unwrap_or(0) as i32);
        if seconds % 60 != 0 {
            diagnostics.warning(Code::Approximated, span, "this offset is cut to whole minutes");
        }
        if let Some(own) = offset.clock.and_then(|clock| self.offsets.get_mut(usize::from(clock == 3))) {
            *own = Offset { minutes: hours * 60 + minutes + seconds / 60, months: years * 12 + months, days };
        }
    }

    /// Follows the settings of ZPL's own that bear on later labels.
    pub fn note(&mut self, other: &Other, parameters: &[u8]) {
        match (other.name, parameters.trim_ascii().first()) {
            ("^MM", Some(mode)) => self.cuts = mode.eq_ignore_ascii_case(&b'C'),
            ("^MN", Some(media)) => self.is_continuous = media.eq_ignore_ascii_case(&b'N'),
            ("^KL", _) => {
                self.language =
                    lexer::decimal(parameters).0.map_or(self.language, |number| (number / 1000).clamp(1, 20) as u8)
            }
            _ => {}
        }
    }
}
