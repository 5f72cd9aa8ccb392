//! The 7265 in its ANSI emulation. Where the cursor is and what is on the form belong to the shared carriage.

mod barcode;
mod graphics;
mod layout;
mod motion;
mod settings;
mod text;

use barcode::Symbol;
use layout::Waiting;
use settings::BarSettings;
use text::Lettering;

use super::ast::{Command, Family, Parameter, Special};
use super::fonts::LARGEST_OVERSIZE;
use super::lexer::{self, Lexed, Mode, Upper};
use super::{DECIPOINT, HIGH_DENSITY, LANGUAGE, LOW_DENSITY};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::{Emulation, Reading, Setup};
use crate::form::Carriage;
use crate::model::{Action, Effect, Length, Point, Setting, Size, Step};
use crate::source::{Span, Window};

const NUL: u8 = 0;
/// Padding, handshaking, the beeper, and the mark that ends a DOS file.
const IDLE: [u8; 8] = [NUL, 0x03, 0x05, 0x06, 0x07, 0x11, 0x13, 0x1A];

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    modes: Modes,
    /// These three outlast a reset. `size` is the multipliers across and down of large text.
    bars: BarSettings,
    density: Size,
    size: (u32, u32),
    /// The command that started the graphics that are being sent.
    graphics: Option<Span>,
    symbol: Option<Symbol>,
    /// How far the bar codes of this line reach below it. The next feed starts there.
    depth: Length,
    /// Whether the job has shown how it ends its lines, and else a line feed that has just kept its column.
    ends_lines: bool,
    bare_feed: Option<Span>,
}

#[derive(Clone, Default, PartialEq)]
struct Modes {
    /// The print references, from which positions are measured.
    origin: Point,
    waiting: Waiting,
    lettering: Lettering,
    selected: Selected,
    is_paused: bool,
    /// `None` where the job leaves it to the menu.
    eight_bits: Option<bool>,
    set_two: Option<bool>,
    returns_on_feed: bool,
    returns_on_tab: bool,
    feeds_on_return: bool,
    truncates: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Selected {
    #[default]
    Plain,
    Expanded,
    Oversized,
    Sideways,
    Barcode,
}

/// The printer while it obeys one command.
struct Obeying<'a> {
    printer: &'a mut Printer,
    carriage: &'a mut Carriage,
    diagnostics: &'a mut Diagnostics,
    span: Span,
}

fn length(parameter: Parameter) -> Length {
    DECIPOINT * parameter.unwrap_or(0)
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer {
            setup,
            modes: Modes::default(),
            bars: BarSettings::default(),
            density: LOW_DENSITY,
            size: (1, 1),
            graphics: None,
            symbol: None,
            depth: Length::ZERO,
            ends_lines: false,
            bare_feed: None,
        }
    }

    /// Whoever names a character set, or saves a job as Unicode, means its letters to be printed.
    fn lexing(&self) -> Mode {
        let Modes { eight_bits, set_two, .. } = self.modes;
        let upper = match (eight_bits, set_two.unwrap_or(self.setup.encoding_is_known)) {
            (Some(true), _) => Upper::Controls,
            (_, true) => Upper::Characters,
            (_, false) => Upper::Stripped,
        };
        Mode { upper, is_open: eight_bits.is_none() && set_two != Some(true) }
    }

    fn active(&self) -> Selected {
        if self.modes.is_paused || self.graphics.is_some() { Selected::Plain } else { self.modes.selected }
    }
}

impl Emulation for Printer {
    fn read(&mut self, window: Window<'_>, carriage: &mut Carriage, out: &mut Reading<'_>) -> Option<usize> {
        let Lexed { command, span, used, finding, shows_eight_bits } = lexer::next(window, self.lexing())?;
        finding.into_iter().for_each(|finding| out.diagnostics.report(finding));
        if shows_eight_bits {
            self.modes.eight_bits = Some(true);
            out.diagnostics.note(Code::Assumed, span, "8-bit control codes are taken to be on in the printer's menu");
        }
        let action = Obeying { printer: self, carriage, diagnostics: out.diagnostics, span }.obey(command);
        out.steps.extend(action.map(|action| Step::Device(Setting { action, span })));
        Some(used)
    }

    fn prints_csi(&self) -> bool {
        self.lexing().upper == Upper::Characters
    }

    fn finish(&mut self, carriage: &mut Carriage, out: &mut Reading<'_>) {
        if let Some(span) = self.graphics.take() {
            out.diagnostics.warning(Code::Unfinished, span, "no `ESC \\` ends these graphics");
        }
        Obeying { printer: self, carriage, diagnostics: out.diagnostics, span: Span::default() }.end_symbol();
        self.depth = Length::ZERO;
    }
}

impl Obeying<'_> {
    fn out_of_range(&mut self, message: impl Into<String>) {
        self.diagnostics.warning(Code::OutOfRange, self.span, message);
    }

    fn obey(&mut self, command: Command<'_>) -> Option<Action> {
        if !matches!(command, Command::Data(_) | Command::Stray(_)) {
            self.end_symbol();
        }
        let bare_feed = self.printer.bare_feed.take();
        match command {
            Command::Data(bytes) if self.printer.graphics.is_some() => self.dots(bytes),
            Command::Data(bytes) if self.printer.active() == Selected::Barcode => self.symbol_data(bytes),
            Command::Data(bytes) => {
                bare_feed.into_iter().for_each(|span| self.diagnostics.report(staircase(span)));
                self.text(bytes);
            }
            Command::Stray(NUL) if self.takes_controls() => {
                self.diagnostics.warning(Code::Assumed, self.span, "this NUL is taken for padding, and is not encoded");
            }
            Command::Stray(byte) if self.takes_controls() => self.symbol_data(&[byte]),
            Command::Stray(byte) if !IDLE.contains(&byte) && self.printer.graphics.is_none() => {
                self.diagnostics.note(Code::UnknownCommand, self.span, "the printer ignores this control code");
            }
            Command::Stray(_) => {}
            Command::Invalid => self.printer.graphics = None,
            Command::Across(movement) => self.across(movement),
            Command::Down(movement) => self.down(movement),
            Command::Position { y, x } => self.position(y, x),
            Command::Layout(layout) => self.lay_out(layout),
            Command::Style(style) => self.style(style),
            Command::Special(special) => self.special(special),
            Command::Bars(parameters) => self.set_bars(parameters),
            Command::Graphics(is_on) => self.printer.graphics = is_on.then_some(self.span),
            Command::Density(None | Some(0)) => self.printer.density = LOW_DENSITY,
            Command::Density(Some(1)) => self.printer.density = HIGH_DENSITY,
            Command::Density(_) => self.out_of_range("this is skipped: the density of graphics is 0 or 1"),
            Command::Modes { family, is_on, numbers } => {
                numbers.into_iter().flatten().for_each(|number| self.set_mode(family, number, is_on));
            }
            Command::PaperPath(Some(path @ (8 | 10 | 12))) => {
                self.leave_form();
                let command = format!("\x1b[{path}p").into_bytes();
                return Some(Action::Other {
                    language: LANGUAGE,
                    command,
                    what: "the paper path",
                    effect: Effect::Unseen,
                });
            }
            Command::PaperPath(_) => self.out_of_range("this is skipped: the paper path is 8, 10 or 12"),
            Command::Shear { selects: Some(1), cuts: Some(1) } => {
                self.leave_form();
                return Some(Action::Cut);
            }
            Command::Shear { .. } => {}
            Command::Reset => {
                self.carriage.reset();
                (self.printer.modes, self.printer.graphics) = (Modes::default(), None);
            }
        }
        None
    }

    fn special(&mut self, command: Special) {
        let selected = match command {
            Special::Resume | Special::Pause => return self.printer.modes.is_paused = command == Special::Pause,
            Special::Select(None | Some(0)) | Special::Oversized(None | Some(0)) => Selected::Plain,
            Special::Select(Some(1)) | Special::Oversized(Some(1 | 3)) => Selected::Oversized,
            Special::Select(Some(2)) => Selected::Expanded,
            Special::Select(Some(3)) => Selected::Barcode,
            Special::Oversized(Some(2 | 4)) => Selected::Sideways,
            Special::Select(_) => return self.out_of_range("this is skipped: the special modes are 0 to 3"),
            Special::Oversized(_) => return self.out_of_range("this is skipped: the oversized modes are 0 to 4"),
            Special::Size { height, width } => {
                let times = |percent: Parameter| (percent.unwrap_or(0) / 100).clamp(1, LARGEST_OVERSIZE.into()) as u32;
                self.printer.size = (times(width), times(height));
                Selected::Expanded
            }
        };
        (self.printer.modes.selected, self.printer.modes.is_paused) = (selected, false);
    }

    fn set_mode(&mut self, family: Family, number: i64, is_on: bool) {
        let modes = &mut self.printer.modes;
        match (family, number) {
            (Family::Standard, 20) | (Family::Strap, 4) => {
                (modes.returns_on_feed, self.printer.ends_lines) = (is_on, true)
            }
            (Family::Strap, 5) => modes.feeds_on_return = is_on,
            (Family::Strap, 6) => modes.returns_on_tab = is_on,
            (Family::Strap, 14) => modes.truncates = !is_on,
            (Family::Genicom, 1) => self.set_proportional(is_on),
            // One is reserved, and the other says only how bold is struck.
            (Family::Genicom, 2 | 4) => {}
            (Family::Genicom, 3) => modes.eight_bits = Some(is_on),
            (Family::Genicom, 5) => modes.set_two = Some(is_on),
            (Family::Strap, _) => {
                let message = format!("the manual does not say what strap {number} does, so it is ignored");
                self.diagnostics.warning(Code::Assumed, self.span, message);
            }
            _ => self.out_of_range(format!("the printer has no mode {number}")),
        }
    }
}

fn staircase(span: Span) -> Diagnostic {
    let message = "this line feed has no carriage return, so the next line starts where this one ends";
    Diagnostic::warning(Code::LineEnds, span, message).with_hint("send CR too, or start the job with `<ESC>[20h`")
}
