//! A virtual Epson printer, on the carriage that it shares with the other dot-matrix languages.

mod glyphs;
mod graphics;
mod layout;
mod line;
mod movement;
mod text;

use layout::Stops;
use line::Line;
use text::Sets;

use super::ast::{Characters, Command, Graphics, Layout, Move, Spacing, Styling};
use super::lexer::{self, Mode};
use super::pins::Pins;
use super::style::{SIZES, Style};
use super::{ESC, LANGUAGE, survey, widths};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::{Emulation, Reading, Setup};
use crate::form::{Carriage, Look};
use crate::model::{Action, Effect, Length, Setting, Step};
use crate::source::{Span, Spanned, Window};

const DC1: u8 = 0x11;
/// How much of the job is searched for a sign of its head.
const SURVEYED: usize = 1 << 15;

/// How the number of pins is known.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Basis {
    Unsurveyed,
    Guess { is_reported: bool },
    Commands,
    Given,
}

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    basis: Basis,
    mode: Mode,
    sets: Sets,
    stops: Stops,
    line: Line,
    /// The carriage's look when this language last had it. Any change since is another's doing.
    last_look: Look,
    /// The unit of ESC/P2, once the job has set it.
    unit: Option<Length>,
    is_raster: bool,
    is_offline: bool,
}

impl Emulation for Printer {
    fn read(&mut self, window: Window<'_>, carriage: &mut Carriage, out: &mut Reading<'_>) -> Option<usize> {
        if self.is_offline {
            return Some(self.ignore_until_online(window, out.diagnostics));
        }
        if self.basis == Basis::Unsurveyed && window.bytes.starts_with(&[ESC]) {
            let ahead = window.bytes.get(..SURVEYED).or(window.is_last.then_some(window.bytes))?;
            let (pins, is_sure) = survey::pins(if window.is_last { window.bytes } else { ahead });
            self.mode.pins = pins;
            self.basis = if is_sure { Basis::Commands } else { Basis::Guess { is_reported: false } };
        }
        let lexed = lexer::next(window, &self.mode)?;
        match lexed.command {
            Ok(command) => self.obey(command, window.bytes.get(..lexed.used).unwrap_or_default(), carriage, out),
            Err(finding) => out.diagnostics.report(finding),
        }
        Some(lexed.used)
    }

    fn finish(&mut self, carriage: &mut Carriage, _: &mut Reading<'_>) {
        self.line.print(carriage);
    }
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer {
            setup,
            basis: if setup.pins.is_some() { Basis::Given } else { Basis::Unsurveyed },
            mode: Mode::new(setup.pins.map(Pins::of).unwrap_or_default()),
            sets: Sets::new(setup.encoding),
            stops: Stops::default(),
            line: Line::default(),
            last_look: Look::default(),
            unit: None,
            is_raster: false,
            is_offline: false,
        }
    }

    fn obey(&mut self, command: Spanned<Command<'_>>, bytes: &[u8], carriage: &mut Carriage, out: &mut Reading<'_>) {
        let Spanned { node, span } = command;
        if self.is_raster && !works_in_raster_mode(&node) {
            let message = "the printer skips this in raster mode, which only `ESC @` ends";
            return out.diagnostics.warning(Code::Syntax, span, message);
        }
        self.weigh_pins(&node, span, out.diagnostics);
        self.mode.style.adopt(&std::mem::replace(&mut self.last_look, carriage.look), &carriage.look);
        let before = self.mode.style;
        self.mode.follow(&node);
        let mut keep = |what| {
            let action = Action::Other { language: LANGUAGE, command: bytes.to_vec(), what, effect: Effect::Unseen };
            out.steps.push(Step::Device(Setting { action, span }));
        };
        match node {
            Command::Text(text) => self.print(text, false, span, carriage, out.diagnostics),
            Command::Literal(text) => {
                self.print(text, true, span.part(bytes.len() - text.len(), text.len()), carriage, out.diagnostics);
            }
            Command::Style(styling) => {
                report_styling(styling, span, out.diagnostics);
                self.restyle(&before, carriage);
            }
            Command::Characters(characters) => self.select(characters, span, out.diagnostics),
            Command::Layout(layout) => self.lay_out(layout, span, carriage, out.diagnostics),
            Command::Move(movement) => self.travel(movement, span, carriage, out.diagnostics),
            Command::Graphics(graphics) => self.draw(graphics, span, carriage, out.diagnostics),
            Command::Reset => {
                self.lose_line(span, carriage, out.diagnostics);
                carriage.reset();
                *self = Printer { basis: self.basis, mode: self.mode, ..Printer::new(self.setup) };
            }
            Command::CancelLine => self.line.cancel(carriage),
            Command::CancelCharacter => self.line.cancel_character(carriage),
            Command::Online(is_online) => self.is_offline = !is_online,
            Command::Colour(0) | Command::Filler => {}
            Command::Colour(_) => out.diagnostics.warning(Code::Dropped, span, "this colour is read as black"),
            Command::Feeder(b'R') => {
                self.line.print(carriage);
                carriage.carriage_return();
                carriage.next_form();
            }
            Command::Feeder(_) => keep("the sheet feeder's setting"),
            Command::Mechanism(what) => keep(what),
        }
    }

    fn ignore_until_online(&mut self, window: Window<'_>, diagnostics: &mut Diagnostics) -> usize {
        let count = window.bytes.iter().take_while(|&&byte| byte != DC1).count();
        self.is_offline = count == window.bytes.len();
        if count > 0 {
            let span = Span::new(window.base, window.base + count as u64);
            diagnostics.warning(Code::Syntax, span, "the printer skips this, since DC3 has put it offline until DC1");
        }
        count + usize::from(!self.is_offline)
    }

    /// A job may show its head later than the survey reached. Until it does, a guess that matters is reported.
    fn weigh_pins(&mut self, command: &Command<'_>, span: Span, diagnostics: &mut Diagnostics) {
        match (self.basis, survey::needs(command)) {
            (Basis::Guess { .. }, Some(pins)) | (Basis::Commands, Some(pins @ Pins::TwentyFour)) => {
                (self.mode.pins, self.basis) = (pins, Basis::Commands);
            }
            (Basis::Guess { is_reported: false }, None) if depends_on_pins(command) => {
                let (pins, other) = self.mode.pins.pick((9, 24), (24, 9));
                let message =
                    format!("the job does not show its printer's pins, and this depends on them; {pins} are assumed");
                let hint = format!("confirm it with `--pins {pins}`, or give `--pins {other}`");
                diagnostics.report(Diagnostic::warning(Code::Assumed, span, message).with_hint(hint));
                self.basis = Basis::Guess { is_reported: true };
            }
            _ => {}
        }
    }

    /// Some commands make the printer forget the line that it has not yet printed.
    fn lose_line(&mut self, span: Span, carriage: &mut Carriage, diagnostics: &mut Diagnostics) {
        if carriage.has_line() || self.line.is_waiting() {
            let message = "this command is not at the start of a line, so the printer forgets what is before it";
            let finding = Diagnostic::warning(Code::Syntax, span, message);
            diagnostics.report(finding.with_hint("send a carriage return first"));
            self.line.cancel(carriage);
        }
    }

    /// Passes on to the carriage how the style has changed from `before`.
    fn restyle(&mut self, before: &Style, carriage: &mut Carriage) {
        let look = |style: &Style| {
            let look = style.look();
            let space = style.is_proportional().then(|| widths::proportional(' ', style, self.mode.pins) + look.gap);
            Look { space, ..look }
        };
        carriage.look = carriage.look.following(look(before), look(&self.mode.style));
        self.last_look = carriage.look;
    }

    /// The double width of SO lasts to the end of its line.
    fn end_wide_line(&mut self, carriage: &mut Carriage) {
        let before = self.mode.style;
        if std::mem::take(&mut self.mode.style.wide_line) {
            self.restyle(&before, carriage);
        }
    }
}

fn depends_on_pins(command: &Command<'_>) -> bool {
    match command {
        Command::Move(Move::Feed(feed)) => *feed != 0,
        Command::Style(Styling::Master(bits)) => bits & 2 != 0,
        Command::Layout(Layout::LineSpacing(Spacing::Fine(1..) | Spacing::Coarse(1..)))
        | Command::Graphics(Graphics::Columns { .. })
        | Command::Characters(Characters::Define { .. })
        | Command::Style(Styling::Proportional(true)) => true,
        _ => false,
    }
}

fn works_in_raster_mode(command: &Command<'_>) -> bool {
    use Move::{AcrossBy, AcrossTo, DownBy, DownTo, FormFeed, LineFeed, Return};
    match command {
        Command::Layout(layout) => matches!(
            layout,
            Layout::Margins { .. } | Layout::FormUnits(_) | Layout::Unit(_) | Layout::LineSpacing(Spacing::Finest(_))
        ),
        Command::Move(movement) => {
            matches!(movement, AcrossBy(_) | AcrossTo(_) | DownBy(_) | DownTo(_) | FormFeed | LineFeed | Return)
        }
        Command::Graphics(graphics) => matches!(graphics, Graphics::RasterMode | Graphics::Raster(_)),
        Command::Colour(_) | Command::Feeder(_) | Command::Mechanism(_) | Command::Reset | Command::Filler => true,
        _ => false,
    }
}

fn report_styling(styling: Styling, span: Span, diagnostics: &mut Diagnostics) {
    let (code, message) = match styling {
        Styling::Outline(1..) => (Code::Dropped, "outlined and shadowed characters are read as plain ones"),
        Styling::Score { kind: 5.., .. } => (Code::Approximated, "this broken line is read as a solid one"),
        Styling::Scalable { pitch: 2..5, .. } => {
            (Code::OutOfRange, "the pitch cannot be 2, 3 or 4, and stays as it is")
        }
        Styling::Scalable { half_points: size @ 1.., .. } if !SIZES.contains(&size) => {
            (Code::OutOfRange, "the printer has no font of this size, so the nearest from 8 to 32 points is used")
        }
        _ => return,
    };
    diagnostics.warning(code, span, message);
}
