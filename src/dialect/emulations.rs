//! The dot-matrix printer, which runs one of its languages at a time on one carriage and can be told to switch.
//!
//! MTPL's control sequences, and its bar codes once they are switched on, also work on top of Epson's language.

use super::contract::{Emulation, Reads};
use super::{Backlog, Counts, Dialect, Reader, Reading, Setup};
use crate::diagnostic::{Code, Diagnostics};
use crate::form::Carriage;
use crate::model::{Length, Point};
use crate::source::{Span, Window};
use crate::syntax::Cutter;
use crate::syntax::control::Sequence;

const GENICOM: &str = "ansi";
const TALLY: &str = "mtpl";
const EPSON: &str = "escp";

/// The languages of `CSI n SP ~`, and those of `CSI ? n ~`, each with its number of pins.
type Choice = (i64, &'static str, Option<u8>);
const EMULATIONS: &[Choice] = &[(0, GENICOM, None), (1, TALLY, None), (22, EPSON, Some(9))];
const COMMAND_SETS: &[Choice] = &[(1, TALLY, None), (5, EPSON, Some(9)), (6, EPSON, Some(24))];
/// Any other number of `CSI ? n ~` is MTPL's own business.
const COMMAND_SET_NUMBERS: std::ops::RangeInclusive<i64> = 1..=7;
/// The two bytes after it tell a setting of MTPL's bar codes from Epson's 10 characters to the inch.
const SHARED_WITH_EPSON: &[u8] = b"\x1bP";
/// Forms that end by running over leave the paper a little further on each time. In 1/2,743,200 inch.
const ROW: &str = "row";
const FINEST: Length = Length::INCH.over(2_743_200);

#[derive(Clone, PartialEq)]
pub struct Printer {
    /// Its pins are those of the last switch, unless the user gave them.
    setup: Setup,
    given_pins: Option<u8>,
    carriage: Carriage,
    /// Each language that has been used, so that it keeps its own modes while another runs.
    languages: Vec<(&'static str, Box<dyn Emulation>)>,
    running: &'static str,
}

impl Printer {
    pub fn new(first: &'static str, setup: Setup) -> Printer {
        Printer {
            setup,
            given_pins: setup.pins,
            carriage: Carriage::new(setup.size, setup.dot, setup.dot_is_known),
            languages: Vec::new(),
            running: first,
        }
    }

    fn language(&mut self, name: &'static str) -> Option<(&mut dyn Emulation, &mut Carriage)> {
        if self.languages.iter().all(|(known, _)| *known != name) {
            let Reads::Forms { emulation, .. } = name.parse::<Dialect>().ok()?.0.reader else { return None };
            let language = emulation(self.setup);
            if name == self.running && self.languages.is_empty() {
                language.set_defaults(&mut self.carriage);
            }
            self.languages.push((name, language));
        }
        let (_, language) = self.languages.iter_mut().find(|(known, _)| *known == name)?;
        Some((&mut **language, &mut self.carriage))
    }

    /// Lets the running language print what it holds back, before another uses the carriage.
    fn hand_over(&mut self, out: &mut Reading<'_>) {
        if let Some((language, carriage)) = self.language(self.running) {
            language.finish(carriage, out);
        }
    }

    /// Whether the sequence is one that switches.
    fn switch(&mut self, sequence: &Sequence<'_>, span: Span, out: &mut Reading<'_>) -> bool {
        let mut numbers = sequence.numbers().map(Option::unwrap_or_default);
        let (number, resets) = (numbers.next().unwrap_or(0), numbers.next() == Some(1));
        let choices = match (sequence.private, sequence.function) {
            (None, b" ~") => EMULATIONS,
            (Some(b'?'), b"~") if COMMAND_SET_NUMBERS.contains(&number) && self.running != GENICOM => COMMAND_SETS,
            _ => return false,
        };
        let Some(&(_, name, pins)) = choices.iter().find(|choice| choice.0 == number) else {
            out.diagnostics.error(Code::Unsupported, span, "this selects an emulation that labelconv cannot read");
            return true;
        };
        self.hand_over(out);
        let pins = pins.map(|pins| self.given_pins.unwrap_or(pins));
        if resets || (pins.is_some() && pins != self.setup.pins) {
            self.languages.retain(|(known, _)| *known != name);
        }
        (self.running, self.setup.pins) = (name, pins.or(self.setup.pins));
        if let Some((language, carriage)) = self.language(name).filter(|_| resets) {
            carriage.end_line();
            carriage.reset();
            language.set_defaults(carriage);
        }
        true
    }

    fn obey(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let mut cutter = Cutter::<()>::new(window, [0; 4]);
        let prints_csi =
            self.running == EPSON || self.language(self.running).is_some_and(|(language, _)| language.prints_csi());
        let sequence = Sequence::ahead(&mut cutter, !prints_csi);
        if self.running == EPSON && window.bytes.starts_with(SHARED_WITH_EPSON) {
            cutter.ahead(SHARED_WITH_EPSON.len() + 2);
        }
        if cutter.is_starved() {
            return None;
        }
        let before = if self.running == EPSON { TALLY } else { self.running };
        if let Some(sequence) = sequence
            .filter(|sequence| self.switch(sequence, Span::new(window.base, window.base + sequence.len() as u64), out))
        {
            window.notebook.inspect(|notebook| notebook.set_language(before));
            sequence.cut(&mut cutter, (), (), ());
            return Some(sequence.len());
        }
        let mut name = self.running;
        if name == EPSON {
            let mut on_top = self.languages.iter().filter(|(known, _)| *known == TALLY);
            if sequence.is_some() || on_top.any(|(_, language)| language.claims(window.bytes)) {
                self.hand_over(out);
                name = TALLY;
            }
        }
        window.notebook.inspect(|notebook| notebook.set_language(name));
        let (language, carriage) = self.language(name)?;
        language.read(window, carriage, out)
    }
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let before = out.steps.len();
        let used = self.obey(window, out)?;
        // A form that the command ended comes before any setting that it made.
        let settings = out.steps.split_off(before);
        self.carriage.deliver(out.steps, out.diagnostics);
        out.steps.extend(settings);
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        self.languages.iter_mut().for_each(|(_, language)| language.finish(&mut self.carriage, out));
        self.carriage.end_job();
        self.carriage.at = Point::new(self.carriage.margins.left, self.carriage.margins.top);
        self.carriage.deliver(out.steps, out.diagnostics);
    }

    fn is_mid_label(&self) -> bool {
        if self.carriage.at.y > self.carriage.margins.top || !self.carriage.is_blank() {
            return true;
        }
        // A language may hold back the line that it is reading.
        let (mut ended, mut steps) = (self.clone(), Vec::new());
        ended.finish(&mut Reading { steps: &mut steps, diagnostics: &mut Diagnostics::default() });
        !steps.is_empty()
    }

    fn counts(&self) -> Counts {
        Counts::from([(ROW.into(), self.carriage.at.y.in_units(FINEST).to_string())])
    }

    fn set_counts(&mut self, counts: &Counts) {
        if let Some(row) = counts.get(ROW).and_then(|row| row.parse::<u32>().ok()) {
            self.carriage.at.y = FINEST * row;
        }
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        self.languages.iter().find_map(|(_, language)| language.answer(command, backlog))
    }
}
