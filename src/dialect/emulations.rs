//! The dot-matrix printer, which runs one of its languages at a time on one carriage and can be told to switch.
//!
//! MTPL's control sequences, and its bar codes once they are switched on, also work on top of Epson's language.

use super::contract::{Emulation, Reads};
use super::{Dialect, Reader, Reading, Setup};
use crate::diagnostic::Code;
use crate::form::Carriage;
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
/// The numbers of `CSI ? n ~` that switch the bar codes, and so are MTPL's own.
const INTERPRETER: [i64; 2] = [10, 11];

pub struct Printer {
    setup: Setup,
    carriage: Carriage,
    /// Each language that has been used, so that it keeps its own modes while another runs.
    languages: Vec<(&'static str, Box<dyn Emulation>)>,
    running: &'static str,
}

impl Printer {
    pub fn new(first: &'static str, setup: Setup) -> Printer {
        Printer {
            setup,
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

    /// Whether the sequence is one that switches.
    fn switch(&mut self, sequence: &Sequence<'_>, span: Span, out: &mut Reading<'_>) -> bool {
        let mut numbers = sequence.numbers().map(Option::unwrap_or_default);
        let (number, resets) = (numbers.next().unwrap_or(0), numbers.next() == Some(1));
        let choices = match (sequence.private, sequence.function) {
            (None, b" ~") => EMULATIONS,
            (Some(b'?'), b"~") if !INTERPRETER.contains(&number) && self.running != GENICOM => COMMAND_SETS,
            _ => return false,
        };
        let Some(&(_, name, pins)) = choices.iter().find(|choice| choice.0 == number) else {
            out.diagnostics.error(Code::Unsupported, span, "this selects an emulation that labelconv cannot read");
            return true;
        };
        let repins = pins.is_some() && self.setup.pins.is_none();
        self.languages.retain(|(known, _)| *known != name || !(resets || repins));
        self.running = name;
        let given = self.setup;
        self.setup.pins = given.pins.or(pins);
        if let Some((language, carriage)) = self.language(name).filter(|_| resets) {
            carriage.reset();
            language.set_defaults(carriage);
        }
        self.setup = given;
        true
    }

    fn obey(&mut self, mut window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let mut cutter = Cutter::<()>::new(window, [0; 4]);
        let prints_csi =
            self.running == EPSON || self.language(self.running).is_some_and(|(language, _)| language.prints_csi());
        let sequence = Sequence::ahead(&mut cutter, !prints_csi);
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
            let on_top = self.languages.iter().find(|(known, _)| *known == TALLY).map(|(_, language)| language);
            if sequence.is_some() || on_top.is_some_and(|language| language.claims(window.bytes)) {
                self.language(name);
                name = TALLY;
            } else if let Some(language) = on_top {
                // A run of text ends where a printable stand-in for one of MTPL's controls does.
                let text = window.bytes.iter().take_while(|&&byte| byte >= b' ' && !language.claims(&[byte]));
                let bytes = window.bytes.get(..text.take(256).count()).filter(|bytes| !bytes.is_empty());
                window = bytes.map_or(window, |bytes| Window { bytes, is_last: true, ..window });
            }
        }
        window.notebook.inspect(|notebook| notebook.set_language(name));
        match self.language(name) {
            Some((language, carriage)) => language.read(window, carriage, out),
            None => Some(sequence.map_or(1, |sequence| sequence.len())),
        }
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
        self.carriage.end_form();
        self.carriage.at = crate::model::Point::new(self.carriage.margins.left, self.carriage.margins.top);
        self.carriage.deliver(out.steps, out.diagnostics);
    }
}
