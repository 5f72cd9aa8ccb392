//! Turns bytes into characters, and prints them.

use super::style::Script;
use super::{Obeyed, Printer, Scene};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::mtpl::ast::{Motion, Parameter, Sets};
use crate::dialect::mtpl::sets::{KAZAKH, Set};
use crate::form::Look;
use crate::model::{Length, Point};
use crate::source::Span;

/// More than fit on a line.
const MOST_HALVES: usize = 1024;
/// From the upper half of a double-height character to its lower one.
const HALF_TO_HALF: Length = Length::INCH.over(6);

#[derive(Clone, Default, PartialEq)]
pub struct Characters {
    /// G0 to G3. One that was never designated holds ASCII, and above it the menu's code page.
    registers: [Option<Set>; 4],
    lower: usize,
    upper: Option<usize>,
    single: Option<usize>,
    /// Whether the register of the lower half fills the upper one too.
    pub is_one_set: bool,
    /// Double-height characters, which are drawn whole, and whose lower halves have yet to come.
    upper_halves: Vec<(Point, char, Span)>,
    has_returned: bool,
    /// Whether a line feed has just kept the column, in a job that has had no CR.
    is_stepped: bool,
}

impl Characters {
    pub fn choose(&mut self, sets: Sets, scene: &mut Scene<'_>) -> Obeyed {
        match sets {
            Sets::Designate { register, set } => {
                let set = Set::named(set).ok_or("MTPL has no such character set")?;
                if set.name == KAZAKH {
                    scene.warn(Code::Assumed, "the Kazakh letters of this set are not known, so it is read as cp866");
                }
                self.registers.iter_mut().skip(register.into()).take(1).for_each(|held| *held = Some(set));
            }
            Sets::Lower(register) => self.lower = register.into(),
            Sets::Upper(register) => self.upper = Some(register.into()),
            Sets::Single(register) => self.single = Some(register.into()),
        }
        Ok(())
    }

    fn held(&self, register: usize) -> Option<Set> {
        self.registers.get(register).copied().flatten()
    }

    /// `None` for the menu's code page. With no other set called for, a code page fills both halves.
    fn upper_set(&self) -> Option<Set> {
        let page_of = |register| self.held(register).filter(|set| set.page.is_some());
        let apart = self.upper.map_or(page_of(1), |register| self.held(register));
        apart.filter(|_| !self.is_one_set).or(page_of(self.lower))
    }

    pub fn follow(&mut self, motion: Motion, is_indented: bool) {
        self.has_returned |= motion == Motion::CarriageReturn;
        self.is_stepped = motion == Motion::LineFeed && is_indented && !self.has_returned;
    }

    pub fn forget_upper_halves(&mut self, diagnostics: &mut Diagnostics) {
        if let Some(&(.., span)) = std::mem::take(&mut self.upper_halves).first() {
            report_half(span, diagnostics);
        }
    }
}

fn report_half(span: Span, diagnostics: &mut Diagnostics) {
    diagnostics.warning(Code::Approximated, span, "only one half of this double-height text is sent; it is read whole");
}

impl Printer {
    pub(super) fn text(&mut self, bytes: &[u8], scene: &mut Scene<'_>) {
        if std::mem::take(&mut self.characters.is_stepped) {
            let message =
                "LF keeps the column unless the printer's menu adds a CR, so this does not start at the margin";
            let finding = Diagnostic::warning(Code::LineEnds, scene.span.part(0, 1), message);
            scene.diagnostics.report(finding.with_hint("end lines with CR LF"));
        }
        for (character, span) in self.decode(bytes, scene.span, scene.diagnostics) {
            self.strike(character, span, scene);
        }
    }

    pub(super) fn transparent(&mut self, codes: &[Parameter], scene: &mut Scene<'_>) -> Obeyed {
        let printable = |&code: &i64| u8::try_from(code).ok().filter(|&byte| byte >= b' ' && byte != 0x7F);
        for byte in codes.iter().flatten().filter_map(printable) {
            let character = self.character(byte);
            self.strike(character, scene.span, scene);
        }
        match codes.iter().flatten().all(|code| printable(code).is_some()) {
            true => Ok(()),
            false => Err("one of its codes is no printable character"),
        }
    }

    /// Each character with its own span.
    pub(super) fn decode(&mut self, bytes: &[u8], span: Span, diagnostics: &mut Diagnostics) -> Vec<(char, Span)> {
        if !bytes.is_ascii() && self.characters.upper_set().is_none() && self.modes.top_bit.is_none() {
            let text = self.setup.text(bytes, span, diagnostics);
            if self.modes.is_utf8 {
                let decoded = text.char_indices().map(|(at, character)| {
                    let ascii = u8::try_from(character).ok().filter(u8::is_ascii);
                    (ascii.map_or(character, |byte| self.character(byte)), span.part(at, character.len_utf8()))
                });
                return decoded.collect();
            }
        }
        let forced = |byte: u8, top_bit| match top_bit {
            Some(true) if byte != b' ' => byte | 0x80,
            Some(false) => byte & 0x7F,
            _ => byte,
        };
        let decoded = bytes.iter().enumerate();
        decoded.map(|(at, &byte)| (self.character(forced(byte, self.modes.top_bit)), span.part(at, 1))).collect()
    }

    fn character(&mut self, byte: u8) -> char {
        let register = self.characters.single.take().unwrap_or(self.characters.lower);
        let character = match self.characters.upper_set() {
            _ if byte.is_ascii() => self.characters.held(register).unwrap_or(Set::ASCII).character(byte),
            Some(set) => set.character(byte),
            None => self.setup.encoding.character(byte).unwrap_or(' '),
        };
        if character.is_control() { ' ' } else { character }
    }

    fn strike(&mut self, character: char, span: Span, scene: &mut Scene<'_>) {
        let (at, look, carriage) = (scene.carriage.at, scene.carriage.look, &mut *scene.carriage);
        let halves = &mut self.characters.upper_halves;
        match self.styles.script {
            Script::UpperHalf if character != ' ' => {
                if halves.len() >= MOST_HALVES || halves.last().is_some_and(|half| half.0.y != at.y) {
                    self.characters.forget_upper_halves(scene.diagnostics);
                }
                self.characters.upper_halves.push((at, character, span));
                carriage.print(character, span);
            }
            Script::LowerHalf => {
                let upper = halves.iter().position(|half| (half.0.x, half.1) == (at.x, character));
                if upper.map(|index| halves.remove(index)).is_some() || character == ' ' {
                    carriage.at.x = at.x + look.advance(character);
                    return;
                }
                report_half(span, scene.diagnostics);
                carriage.look = Look { drop: -HALF_TO_HALF.min(at.y), ..look };
                carriage.print(character, span);
                carriage.look = look;
            }
            _ => carriage.print(character, span),
        }
    }
}
