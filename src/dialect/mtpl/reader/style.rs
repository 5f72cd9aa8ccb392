//! Pitch, size, weight and face. A command changes only its own part of the look, which another language may share.

use super::layout::given;
use super::{NO_SUCH_VALUE, Obeyed, Printer, Scene, each};
use crate::diagnostic::Code;
use crate::dialect::mtpl::DECIPOINT;
use crate::dialect::mtpl::ast::{Parameter, Style};
use crate::dialect::mtpl::looks::{self, PITCHES};
use crate::font::Family;
use crate::form::{Look, Scores, WIDEST_LINE};
use crate::model::{Align, Length};

const STEP: Length = Length::INCH.over(120);
/// The height of the font that has 10 characters to the inch.
const NORMAL_HEIGHT: Length = DECIPOINT.times(120);
/// The characters to the inch of `CSI n SP K`, as ECMA-48 has them.
const STANDARD_PITCHES: [i64; 4] = [10, 12, 15, 6];

/// The bit of a font's number that makes it a draft font, whose low byte is then no face.
const DRAFT: i64 = 512;
const FIRST_FONTS: [i64; 10] = [DRAFT, 2, 2, 1, 1, 0, 4, 3, 5, 6];
/// Script and Kaufmann.
const ALWAYS_PROPORTIONAL: [i64; 2] = [4, 8];
const WITH_SERIFS: [i64; 7] = [0, 2, 3, 4, 7, 8, 66];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Script {
    #[default]
    None,
    Super,
    Sub,
    Micro,
    UpperHalf,
    LowerHalf,
}

#[derive(Clone, PartialEq)]
pub struct Styles {
    pub script: Script,
    /// The pitch and height that were chosen, and the per cent by which each is changed.
    pitch: Length,
    height: Length,
    per_cent: (i64, i64),
    /// A spacing that replaces the pitch, and two amounts that are added to it.
    spacing: Option<Length>,
    added: Length,
    motion_index: Length,
    is_emphasized: bool,
    is_struck_twice: bool,
    is_intense: bool,
    is_proportional: bool,
    fonts: [i64; 10],
    register: usize,
}

impl Default for Styles {
    fn default() -> Styles {
        Styles {
            script: Script::None,
            pitch: Look::default().pitch,
            height: NORMAL_HEIGHT,
            per_cent: (100, 100),
            spacing: None,
            added: Length::ZERO,
            motion_index: Length::ZERO,
            is_emphasized: false,
            is_struck_twice: false,
            is_intense: false,
            is_proportional: false,
            fonts: FIRST_FONTS,
            register: 0,
        }
    }
}

impl Printer {
    pub(super) fn style(&mut self, style: Style, scene: &mut Scene<'_>) -> Obeyed {
        let (styles, unit, look) = (&mut self.styles, self.units.size, &mut scene.carriage.look);
        let across = |count: Parameter| given(count).map(|count| (unit.width * count).min(WIDEST_LINE));
        match style {
            Style::Increments { line, character } => {
                let spacing = across(character).unwrap_or(Look::default().pitch);
                styles.set_pitch(looks::nearest_pitch(spacing).1, look);
                styles.spacing = Some(spacing);
                styles.space(look);
                scene.carriage.line_spacing = self.units.line_spacing(line);
            }
            Style::Density(Some(number @ (8 | 9))) => {
                styles.is_struck_twice = number == 9;
                styles.weigh(look);
            }
            Style::Density(number) => {
                let number = if number == Some(12) { 4 } else { number.unwrap_or(0) };
                let Some(&(_, pitch)) = PITCHES.iter().find(|row| row.0 == number) else { return NO_SUCH_VALUE };
                styles.set_pitch(pitch, look);
            }
            Style::StandardPitch(number) => {
                let Some(&count) = STANDARD_PITCHES.get(number.unwrap_or(0) as usize) else { return NO_SUCH_VALUE };
                styles.set_pitch(Length::INCH / count, look);
                if given(number).is_some() {
                    let message =
                        format!("the reference disagrees with itself on this pitch; it is read as {count} cpi");
                    scene.warn(Code::Assumed, message);
                }
            }
            Style::Spacing(count) => {
                styles.spacing = across(count);
                styles.space(look);
            }
            Style::AddedSpacing(count) | Style::ReducedSpacing(count) => {
                let amount = across(count).unwrap_or_default();
                styles.added = if matches!(style, Style::AddedSpacing(_)) { amount } else { -amount };
                styles.space(look);
            }
            Style::MotionIndex(Some(21..)) | Style::Quality(Some(3..)) => return NO_SUCH_VALUE,
            Style::MotionIndex(count) => {
                styles.motion_index = STEP * count.unwrap_or(0);
                styles.space(look);
            }
            Style::Quality(_) | Style::Typeface(None | Some(0 | 1 | 11..=13)) => {}
            Style::Typeface(Some(4)) => styles.set_pitch(Length::INCH / 10, look),
            Style::Typeface(Some(5)) => styles.set_pitch(Length::INCH / 12, look),
            Style::Typeface(Some(number @ (2 | 7))) => {
                styles.is_proportional = number == 2;
                styles.choose_face(look);
            }
            Style::Typeface(Some(number @ (8 | 9))) => {
                scene.carriage.align = if number == 8 { Align::End } else { Align::Middle };
                if scene.carriage.margins.right == WIDEST_LINE {
                    let message = "no right margin is set, so text is justified in a line of 13.6 inches, not of 8";
                    scene.warn(Code::Assumed, message);
                }
            }
            Style::Typeface(Some(10)) => scene.carriage.align = Align::Start,
            Style::Typeface(_) => return NO_SUCH_VALUE,
            Style::Emphasized(is_on) => {
                styles.is_emphasized = is_on;
                styles.weigh(look);
            }
            Style::Renditions(numbers) => return each(&numbers, |number| styles.rendition(number, scene)),
            Style::FontHeight(count) => {
                styles.height = given(count).map_or(NORMAL_HEIGHT, |count| unit.height * count);
                styles.pitch = Look::default().pitch.scaled(styles.height.ratio(NORMAL_HEIGHT));
                styles.resize(scene);
            }
            Style::Magnification { height, width } => {
                styles.per_cent = (given(width).unwrap_or(100), given(height).unwrap_or(100));
                styles.resize(scene);
            }
            Style::Font { register, id } => {
                let Some(font) = styles.fonts.get_mut(register.unwrap_or(0) as usize) else { return NO_SUCH_VALUE };
                *font = id.unwrap_or(0);
                styles.choose_face(look);
            }
        }
        Ok(())
    }
}

impl Styles {
    /// The numbers of `CSI n z` that change the height.
    pub fn set_script(&mut self, number: i64, look: &mut Look) -> Obeyed {
        self.script = match number {
            0 => Script::Super,
            1 => Script::Sub,
            2 => Script::None,
            10 => Script::Micro,
            12 => Script::UpperHalf,
            13 => Script::LowerHalf,
            _ => return NO_SUCH_VALUE,
        };
        self.set_height(look);
        Ok(())
    }

    fn rendition(&mut self, number: i64, scene: &mut Scene<'_>) -> Obeyed {
        let look = &mut scene.carriage.look;
        match number {
            0 => {
                (self.is_intense, self.is_proportional, self.register) = (false, false, 0);
                (look.italic, look.scores) = (false, Scores::default());
                self.weigh(look);
                self.choose_face(look);
            }
            1 | 22 => {
                self.is_intense = number == 1;
                self.weigh(look);
            }
            3 | 23 => look.italic = number == 3,
            4 => look.scores.under = 1,
            21 => look.scores.under = 2,
            24 => look.scores.under = 0,
            53 | 55 => look.scores.over = (number == 53).into(),
            10..=19 => {
                self.register = number as usize - 10;
                self.choose_face(look);
            }
            26 | 50 => {
                self.is_proportional = number == 26;
                self.choose_face(look);
            }
            30 | 39 => {}
            2 | 31..=37 => scene.warn(Code::Dropped, "labels have one colour, so what follows is read as black"),
            _ => return NO_SUCH_VALUE,
        }
        Ok(())
    }

    fn weigh(&self, look: &mut Look) {
        look.bold = self.is_emphasized || self.is_struck_twice || self.is_intense;
    }

    fn choose_face(&self, look: &mut Look) {
        let face = self.fonts.get(self.register).filter(|&font| font & DRAFT == 0).map(|font| font & 0xFF);
        let is_among = |faces: &[i64]| face.is_some_and(|face| faces.contains(&face));
        let family = if is_among(&WITH_SERIFS) { Family::Serif } else { Family::Sans };
        look.space = None;
        look.proportional = (self.is_proportional || is_among(&ALWAYS_PROPORTIONAL)).then_some(family);
    }

    fn wanted_pitch(&self) -> Length {
        self.pitch * self.per_cent.0 / 100
    }

    fn wanted_height(&self) -> f64 {
        (self.height * self.per_cent.1 / 100).ratio(NORMAL_HEIGHT)
    }

    /// A printer has characters of half, whole and double height.
    fn nearest_height(&self) -> f64 {
        self.wanted_height().log2().round().clamp(-1.0, 1.0).exp2()
    }

    fn set_pitch(&mut self, pitch: Length, look: &mut Look) {
        (self.pitch, self.spacing) = (pitch, None);
        look.pitch = looks::nearest_pitch(self.wanted_pitch()).1;
        self.space(look);
    }

    /// A character always moves the cursor on.
    fn space(&self, look: &mut Look) {
        let gap = self.spacing.unwrap_or(look.pitch) - look.pitch + self.added + self.motion_index;
        look.gap = gap.max(STEP * 2 - look.pitch);
    }

    fn set_height(&self, look: &mut Look) {
        let whole = Look::default();
        let plain = Look {
            ascent: whole.ascent,
            descent: whole.descent,
            cap: whole.cap,
            drop: whole.drop,
            script: whole.script,
            ..*look
        };
        *look = match (self.script, self.nearest_height()) {
            (Script::Super, _) => looks::half_height(whole.cap / 2, plain),
            (Script::Sub, _) => looks::half_height(whole.ascent + whole.descent, plain),
            (Script::UpperHalf | Script::LowerHalf, _) => plain.magnified(1.0, 2.0),
            (Script::Micro, _) | (Script::None, ..1.0) => looks::half_height(whole.ascent, plain),
            (Script::None, height) => plain.magnified(1.0, height),
        };
    }

    fn resize(&mut self, scene: &mut Scene<'_>) {
        let look = &mut scene.carriage.look;
        self.set_pitch(self.pitch, look);
        self.set_height(look);
        let ratios = [look.pitch.ratio(self.wanted_pitch()), self.nearest_height() / self.wanted_height()];
        if ratios.iter().any(|ratio| (ratio - 1.0).abs() > 0.05) {
            let message = "the printer is taken to lack this size, and to use the nearest of 5 to 20 characters \
                           to the inch at half, whole or double height";
            scene.warn(Code::Assumed, message);
        }
    }
}
