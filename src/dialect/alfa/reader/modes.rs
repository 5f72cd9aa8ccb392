//! What an ALFA printer remembers from one field and one label to the next.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::super::LARGEST_MAGNIFICATION;
use super::super::ast::{Mode, Position, Scalable};
use crate::diagnostic::{Code, Diagnostics};
use crate::model::{Length, Point, Size, Turn};
use crate::source::Span;

/// The magnification, and the wide and narrow bars in dots.
pub type Modules = [u32; 3];
const USUAL_MODULES: Modules = [2, 3, 1];
const CONTINUOUS_MM: u32 = 15;

#[derive(Clone, PartialEq)]
pub struct Modes {
    dot: Size,
    /// Without one, positions are in dots and other lengths in millimetres.
    unit: Option<Length>,
    pub on_baseline: bool,
    pub turn: Turn,
    pub font: u32,
    pub country: u8,
    pub scalable: Scalable,
    pub tab_width: Length,
    /// In tenths of the font's size.
    pub line_gap: u32,
    pub character_gap: u32,
    /// Across and down.
    pub magnification: (u32, u32),
    modules: HashMap<u8, Modules>,
    pub captions: bool,
    /// A switch sets it, so it is unknown until the job does.
    continuous: Option<bool>,
    form_length: Option<Length>,
    pub duplicate: Length,
    pub cut_at: Option<(Length, Span)>,
    pub cutting: bool,
}

impl Modes {
    pub fn new(dot: Size) -> Modes {
        Modes {
            dot,
            unit: None,
            on_baseline: false,
            turn: Turn::None,
            font: 1,
            country: b'W',
            scalable: Scalable { face: 0, height: 10, width: 10, italic: 0, kerning: 0 },
            tab_width: Length::MM * 25 / 2,
            line_gap: 0,
            character_gap: 0,
            magnification: (1, 1),
            modules: HashMap::new(),
            captions: true,
            continuous: None,
            form_length: None,
            duplicate: Length::ZERO,
            cut_at: None,
            cutting: true,
        }
    }

    pub fn coordinate(&self, count: u32) -> Length {
        self.unit.unwrap_or(self.dot.width) * count
    }

    pub fn measure(&self, count: u32) -> Length {
        self.unit.unwrap_or(Length::MM) * count
    }

    pub fn point(&self, Position { x, y }: Position) -> Point {
        Point::new(self.coordinate(x), self.coordinate(y))
    }

    pub fn modules(&self, kind: u8) -> Modules {
        self.modules.get(&kind).copied().unwrap_or(USUAL_MODULES)
    }

    /// Labels are measured, so only continuous paper has a stated length.
    pub fn form_length(&self) -> Option<Length> {
        match self.continuous {
            Some(false) => None,
            Some(true) => self.form_length.or(Some(Length::MM * CONTINUOUS_MM)),
            None => self.form_length,
        }
    }

    /// On continuous paper, the cut is asked for anew for each label.
    pub fn label_is_done(&mut self) {
        self.cut_at.take_if(|_| self.continuous == Some(true));
    }

    pub fn set(&mut self, mode: Mode, span: Span, diagnostics: &mut Diagnostics) {
        let mut within = |value: u32, range: RangeInclusive<u32>, what: &str| {
            if !range.contains(&value) {
                diagnostics.warning(
                    Code::OutOfRange,
                    span,
                    format!("{what} must be from {} to {}, so this command is skipped", range.start(), range.end()),
                );
            }
            range.contains(&value)
        };
        match mode {
            Mode::Unit(letter) => {
                let units = [(b'M', Length::MM), (b'2', Length::MM / 2), (b'P', Length::POINT), (b'D', self.dot.width)];
                self.unit = units.into_iter().find(|unit| unit.0 == letter).map(|unit| unit.1);
            }
            Mode::Baseline(is) => self.on_baseline = is,
            Mode::Turn(turn) if within(turn, 1..=4, "the rotation") => self.turn = Turn::from_quarters(turn - 1),
            Mode::Font { number, country } => {
                if number == 9 && self.dot.width != Length::dot(152) {
                    diagnostics.warning(
                        Code::PrinterLimit,
                        span,
                        "only heads of 6 dots to the millimetre have font 9; name one with `--from-dpi 152`",
                    );
                }
                (self.font, self.country) = (number, country);
            }
            Mode::Scalable(font)
                if within(font.face, 0..=3, "the face")
                    && within(font.height, 3..=999, "the height")
                    && within(font.width, 3..=999, "the width")
                    && within(font.italic, 0..=1, "the italic flag")
                    && within(font.kerning, 0..=3, "the kerning") =>
            {
                if font.kerning > 0 {
                    diagnostics.note(Code::Assumed, span, "kerning is left out, so this text is a little wider");
                }
                self.scalable = font;
            }
            Mode::TabWidth(width) if within(width, 1..=999, "the tab width") => self.tab_width = self.measure(width),
            Mode::Gaps { line, character } => (self.line_gap, self.character_gap) = (line, character),
            Mode::Magnification { down, across }
                if [down, across].into_iter().all(|times| within(times, 1..=LARGEST_MAGNIFICATION, "a factor")) =>
            {
                self.magnification = (across, down);
            }
            Mode::Modules { kind, times, wide, narrow } => {
                let mut modules = self.modules(kind);
                modules
                    .iter_mut()
                    .zip([times, wide, narrow])
                    .filter(|(_, new)| *new > 0)
                    .for_each(|(old, new)| *old = new);
                self.modules.insert(kind, modules);
            }
            Mode::Captions(are_on) => self.captions = are_on,
            Mode::Continuous(is) => self.continuous = Some(is),
            Mode::FormLength(length) if within(length, 1..=9999, "the form length") => {
                self.form_length = Some(self.measure(length))
            }
            Mode::Duplicate(offset) => self.duplicate = self.measure(offset),
            Mode::CutAt(place) => self.cut_at = Some((self.measure(place), span)),
            Mode::Cutting(is_on) => self.cutting = is_on,
            Mode::Turn(_)
            | Mode::Scalable(_)
            | Mode::TabWidth(_)
            | Mode::Magnification { .. }
            | Mode::FormLength(_)
            | Mode::Inline(_) => {}
        }
    }
}
