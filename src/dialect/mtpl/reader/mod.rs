//! A virtual MTPL printer. The cursor, the margins and the present look are the carriage's.

mod add_on;
mod data;
mod layout;
mod motion;
mod style;
mod text;

use add_on::AddOnState;
use layout::Units;
use style::Styles;
use text::Characters;

use super::ast::{Command, Parameter};
use super::lexer::{self, Lexed, Modes};
use super::{BAND_ROWS, DENSITIES, LANGUAGE, dot_of};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::{Backlog, Emulation, Reading, Setup};
use crate::form::{Carriage, from_columns};
use crate::model::{Action, Effect, Length, Setting, Step};
use crate::source::{Encoding, Span, Spanned, Window};

/// Why the printer ignores a command, to follow "this command is skipped:".
type Obeyed = Result<(), &'static str>;
const NO_SUCH_VALUE: Obeyed = Err("it has no such value");

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    modes: Modes,
    units: Units,
    styles: Styles,
    characters: Characters,
    add_on: AddOnState,
    inverts_graphics: bool,
}

/// What one command works on.
struct Scene<'a> {
    carriage: &'a mut Carriage,
    steps: &'a mut Vec<Step>,
    diagnostics: &'a mut Diagnostics,
    span: Span,
}

impl Scene<'_> {
    fn warn(&mut self, code: Code, message: impl Into<String>) {
        self.diagnostics.warning(code, self.span, message);
    }

    fn device(&mut self, action: Action) {
        self.steps.push(Step::Device(Setting { action, span: self.span }));
    }

    /// A command that is kept only from MTPL to MTPL. `spelling` is a control byte or the end of a sequence.
    fn keep(&mut self, spelling: &str, parameters: &[Parameter], what: &'static str, effect: Effect) {
        let numbers: Vec<_> =
            parameters.iter().map(|number| number.map(|n| n.to_string()).unwrap_or_default()).collect();
        let introducer = if spelling.starts_with(char::is_control) { "" } else { "\x1b[" };
        let command = format!("{introducer}{}{spelling}", numbers.join(";")).into_bytes();
        self.device(Action::Other { language: LANGUAGE, command, what, effect });
    }
}

impl Emulation for Printer {
    fn read(&mut self, window: Window<'_>, carriage: &mut Carriage, out: &mut Reading<'_>) -> Option<usize> {
        let Lexed { command, findings, modes, used } = lexer::next(window, self.modes)?;
        findings.into_iter().for_each(|finding| out.diagnostics.report(finding));
        self.modes = modes;
        if let Some(Spanned { node, span }) = command {
            let mut scene = Scene { carriage, steps: out.steps, diagnostics: out.diagnostics, span };
            if let Err(why) = self.obey(node, &mut scene) {
                scene.warn(Code::OutOfRange, format!("this command is skipped: {why}"));
            }
        }
        Some(used)
    }

    fn prints_csi(&self) -> bool {
        self.modes.upper_controls == Some(false)
    }

    fn claims(&self, bytes: &[u8]) -> bool {
        self.modes.add_on == Some(true) && lexer::starts_add_on(bytes)
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        // In the status byte, bit 0 is busy, bit 2 is clear at the paper's end, and bit 3 is always set.
        const PAPER_LOADED: u8 = 0b1100;
        let is_busy = u8::from(backlog.is_full);
        match command {
            b"\x05" => Some(vec![PAPER_LOADED | is_busy]),
            b"\x1b[5n" => Some(format!("\x1b[{is_busy}n").into()),
            b"\x1b[c" | b"\x1b[0c" => Some(b"\x1b[?0c".into()),
            _ => None,
        }
    }

    fn finish(&mut self, _: &mut Carriage, out: &mut Reading<'_>) {
        self.characters.forget_upper_halves(out.diagnostics);
    }
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        Printer {
            setup,
            modes: Modes { is_utf8: setup.encoding == Encoding::UTF8, ..Modes::default() },
            units: Units::default(),
            styles: Styles::default(),
            characters: Characters::default(),
            add_on: AddOnState::default(),
            inverts_graphics: false,
        }
    }

    fn obey(&mut self, command: Command<'_>, scene: &mut Scene<'_>) -> Obeyed {
        match command {
            Command::Text(bytes) => self.text(bytes, scene),
            Command::Transparent(codes) => return self.transparent(&codes, scene),
            Command::Graphics { density, columns } => self.graphics(density, columns, scene),
            Command::Motion(motion) => return self.travel(motion, scene),
            Command::Layout(layout) => return self.lay_out(layout, scene),
            Command::Style(style) => return self.style(style, scene),
            Command::Sets(sets) => return self.characters.choose(sets, scene),
            Command::AddOn(add_on) => return self.add_on(add_on, scene),
            Command::Setting(number) => return self.setting(number.unwrap_or(0), scene),
            Command::PrivateModes { is_set, modes } => return each(&modes, |mode| self.private_mode(mode, is_set)),
            Command::Interpreter(Some(number @ (10 | 11))) => self.modes.add_on = Some(number == 11),
            Command::Interpreter(Some(1)) => {}
            Command::Interpreter(Some(2..=7)) => {
                let message = "labelconv follows a switch of emulation only where it is spelt with ESC or CSI";
                scene.diagnostics.error(Code::Unsupported, scene.span, message);
            }
            Command::Interpreter(_) | Command::LoadMenu(Some(5..)) => return NO_SUCH_VALUE,
            Command::LoadMenu(number) => {
                if number.is_some_and(|number| number > 0) {
                    scene.warn(Code::Assumed, "what this menu holds is not known, so the factory's settings are used");
                }
                self.reset(scene);
            }
            Command::Reset => {
                scene.carriage.set_top_of_form();
                self.reset(scene);
            }
            Command::PaperPath { path, head, offset } => return paper_path(path, head, offset, scene),
            Command::Eject(Some(2)) => scene.carriage.next_form(),
            Command::Eject(_) => return NO_SUCH_VALUE,
            Command::Other(other, parameters) => {
                // Only the paper handling has a fourth and fifth parameter, which narrow and shift the line.
                let is_seen = parameters.iter().skip(3).flatten().any(|&number| number > 0);
                if is_seen {
                    scene.warn(Code::Assumed, "the print width and offset that this sets are not applied");
                }
                scene.keep(
                    other.spelling,
                    &parameters,
                    other.what,
                    if is_seen { Effect::Visible } else { Effect::Unseen },
                );
            }
        }
        Ok(())
    }

    fn reset(&mut self, scene: &mut Scene<'_>) {
        scene.carriage.end_line();
        scene.carriage.reset();
        self.characters.forget_upper_halves(scene.diagnostics);
        let dollars = self.modes.dollars;
        *self = Printer::new(self.setup);
        self.modes.dollars = dollars;
    }

    fn setting(&mut self, number: i64, scene: &mut Scene<'_>) -> Obeyed {
        match number {
            3 => scene.carriage.line_spacing = Length::INCH / 6,
            4 => scene.carriage.line_spacing = Length::INCH / 8,
            5 | 6 => self.inverts_graphics = number == 6,
            7 => self.modes.top_bit = None,
            8 | 9 => self.modes.top_bit = Some(number == 9),
            _ => return self.styles.set_script(number, &mut scene.carriage.look),
        }
        Ok(())
    }

    fn private_mode(&mut self, mode: i64, is_set: bool) -> Obeyed {
        match mode {
            50 => self.characters.is_one_set = is_set,
            // These choose between print qualities, which have the same cells.
            51 | 52 => {}
            53 => self.modes.upper_controls = Some(!is_set),
            _ => return NO_SUCH_VALUE,
        }
        Ok(())
    }

    fn graphics(&self, density: u8, columns: &[u8], scene: &mut Scene<'_>) {
        let dpi = DENSITIES.iter().find(|mode| mode.0 == density).map(|mode| mode.1);
        let kept = if self.modes.top_bit == Some(false) { 0x7F } else { 0xFF };
        let flipped = if self.inverts_graphics { 0xFF } else { 0 };
        let columns: Vec<u8> = columns.iter().map(|column| (column & kept) ^ flipped).collect();
        if let Some((dpi, band)) = dpi.zip(from_columns(&columns, 1, BAND_ROWS)) {
            scene.carriage.band(band, dot_of(dpi), scene.span);
        }
    }
}

/// Obeys every parameter that it can. An empty list, and a parameter that is left out, mean 0.
fn each(parameters: &[Parameter], obey: impl FnMut(i64) -> Obeyed) -> Obeyed {
    let numbers = parameters.iter().map(|number| number.unwrap_or(0)).chain(parameters.is_empty().then_some(0));
    numbers.map(obey).fold(Ok(()), Result::and)
}

fn paper_path(path: Parameter, head: Parameter, offset: Parameter, scene: &mut Scene<'_>) -> Obeyed {
    match path.unwrap_or(0) {
        53 => scene.carriage.next_form(),
        54 => scene.carriage.set_top_of_form(),
        0 | 5 | 6 | 21..=29 | 31..=52 => {
            let effect = if offset.is_some() { Effect::Visible } else { Effect::Unseen };
            let parameters = if offset.is_some() { &[path, head, offset][..] } else { &[path] };
            scene.keep("{", parameters, "the paper path", effect);
            return Ok(());
        }
        _ => return NO_SUCH_VALUE,
    }
    scene.device(Action::Cut);
    Ok(())
}
