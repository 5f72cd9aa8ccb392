//! A virtual ZPL printer.
//!
//! Fields are gathered until `^XZ` and only then worked out, because their data, their repeats and the label's
//! size may all come later in the format. A stored format is kept as its bytes and obeyed again on each recall.

mod content;
mod data;
mod field;
mod format;
mod linear;
mod matrix;
mod modes;
mod print;
mod qr;
mod replies;
mod serial;
mod shape;
mod store;
mod text;

use format::Format;
pub use linear::CODE93_SHIFTS;
pub use matrix::{DATABARS, grid};
use modes::Modes;
pub use qr::QR_LEVELS;
pub use serial::{SERIAL_DIGITS, WHEELS};
pub use store::DRIVES;
use store::{Name, Store, Template};

use super::ast::{self, Command};
use super::lexer::{self, Lexed, Prefixes};
use super::others::Other;
use crate::diagnostic::{Change, Code, Diagnostic, Fix, Thing};
use crate::dialect::limits::DEEPEST_NESTING;
use crate::dialect::{Backlog, Reader, Reading, Setup};
use crate::model::{Action, Effect, Element, Setting, Step};
use crate::source::{Span, Spanned, Window};

/// Recalls may nest this deep, and replay this many bytes for one label.
const MOST_RECALLED_BYTES: usize = 64 << 20;
const NESTED_WEIGHT: usize = 32;

#[derive(Clone, PartialEq)]
pub struct Printer {
    setup: Setup,
    prefixes: Prefixes,
    modes: Modes,
    store: Store,
    open: Option<Format>,
    /// The format that `^DF` is storing.
    storing: Option<Template>,
    /// What `^MCN` has left in the image buffer.
    background: Vec<Element>,
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let Lexed { command, is_control, slips, used } = lexer::next(window, self.prefixes)?;
        slips.into_iter().for_each(|slip| out.diagnostics.report(slip));
        let ends = matches!(command, Some(Spanned { node: Command::End, .. }));
        if let Some(template) = self.storing.as_mut().filter(|_| !ends) {
            template.bytes.extend(window.bytes.iter().take(used));
        }
        match command {
            Some(Spanned { node: Command::Prefix(prefix, byte), .. }) => self.prefixes.set(prefix, byte),
            Some(command) if is_control || ends || self.storing.is_none() => self.obey(command, is_control, 0, out),
            _ => {}
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        let was_storing = self.storing.take().is_some();
        if let Some(format) = self.open.take().filter(|format| was_storing || !format.is_empty()) {
            let message = "this format has no `^XZ`, so nothing of it is printed";
            let fix = Fix::guess("add `^XZ`", Change::AtEndOfFile(vec![self.prefixes.format, b'X', b'Z', b'\n']));
            out.diagnostics.report(Diagnostic::error(Code::Unfinished, format.span, message).with_fix(fix));
        }
    }

    fn is_mid_label(&self) -> bool {
        self.open.is_some()
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        replies::answer(self, command, backlog)
    }
}

impl Printer {
    pub fn new(setup: Setup) -> Printer {
        let (prefixes, modes, store) = (Prefixes::default(), Modes::new(setup.dot), Store::default());
        Printer { setup, prefixes, modes, store, open: None, storing: None, background: Vec::new() }
    }

    fn obey(
        &mut self,
        Spanned { node, span }: Spanned<Command<'_>>,
        is_control: bool,
        depth: usize,
        out: &mut Reading<'_>,
    ) {
        let Some(format) = self.open.as_mut().filter(|_| !is_control) else {
            return self.obey_alone(node, span, is_control, out);
        };
        match node {
            Command::Start | Command::Comment | Command::Prefix(..) | Command::Download(_) => {}
            Command::End => self.end(out),
            Command::Separator => format.close_field(&self.modes),
            Command::Field(command) => {
                format.prefix = self.prefixes.format;
                format.add(command, span, &self.modes, &mut self.store, out.diagnostics);
            }
            Command::Quantity(quantity) => format.quantity = Some(Spanned { node: quantity, span }),
            Command::Mode(mode) => {
                if let ast::Mode::Direction { turn: Some(_), .. } = mode {
                    format.follow_default_turn();
                }
                out.steps.extend(self.modes.set(mode, span, out.diagnostics));
            }
            Command::StoreFormat(name) if depth == 0 => {
                self.storing = Some(Template::new(Name::new(name.node, "ZPL"), span, self.prefixes));
                self.erase_if_blank(out);
            }
            Command::StoreFormat(_) => {
                out.diagnostics.warning(Code::Syntax, span, "a stored format cannot store another")
            }
            Command::RecallFormat(name) => self.recall(name, depth, out),
            Command::LoadImage(name) => format.load_image(Name::new(name.node, "GRF"), span, &self.modes, &self.store),
            Command::SaveImage { name, prints } => {
                format.saved_as = Some((Name::new(name.node, "GRF"), prints != Some(false), span))
            }
            Command::Delete(pattern) => format.deletions.push((Name::new(pattern, "GRF"), span)),
            Command::Other { other, parameters } => {
                self.modes.note(other, parameters);
                if let Some(setting) = setting(other, parameters, self.prefixes, span, out) {
                    format.add_setting(setting, other);
                }
            }
        }
    }

    /// A control command, or any command between formats.
    fn obey_alone(&mut self, command: Command<'_>, span: Span, is_control: bool, out: &mut Reading<'_>) {
        match command {
            Command::Start => self.open = Some(Format::new(span)),
            Command::Comment | Command::Separator | Command::End => {}
            Command::Download(download) => {
                self.erase_if_blank(out);
                self.store.download(download, span, self.modes.dot(), out);
            }
            Command::Mode(mode @ ast::Mode::Darkness(_)) => {
                out.steps.extend(self.modes.set(mode, span, out.diagnostics))
            }
            Command::Other { other, parameters } if is_control => {
                self.store.erase_for(other);
                let setting = setting(other, parameters, self.prefixes, span, out);
                out.steps.extend(setting.map(Step::Device));
            }
            _ => out.diagnostics.warning(
                Code::MisplacedCommand,
                span.part(0, 3),
                "this command is outside `^XA` and `^XZ`, so it is skipped",
            ),
        }
    }

    /// What a format deletes ahead of its fields makes room for what it stores next.
    fn erase_if_blank(&mut self, out: &mut Reading<'_>) {
        if let Some(mut format) = self.open.take_if(|format| format.is_empty()) {
            self.erase(&mut format, out);
            self.open = Some(format);
        }
    }

    fn recall(&mut self, name: Spanned<&[u8]>, depth: usize, out: &mut Reading<'_>) {
        let wanted = Name::new(name.node, "ZPL");
        out.diagnostics.uses(Thing::Format, &wanted.bare(), None, name.span);
        let Some(template) = self.store.template(&wanted) else {
            let message = format!("the format `{}` is not stored in this job", wanted.bare());
            let hint = "name the job that stores it with `--include`";
            return out.diagnostics.report(Diagnostic::error(Code::UndefinedName, name.span, message).with_hint(hint));
        };
        let Some(format) = self.open.as_mut().filter(|format| format.recalled_bytes <= MOST_RECALLED_BYTES) else {
            return;
        };
        // Recalls within recalls multiply, so they weigh more, even if they are empty.
        format.recalled_bytes += match depth {
            0 => template.bytes.len(),
            1..DEEPEST_NESTING => {
                (template.bytes.len() + 64).saturating_mul(NESTED_WEIGHT).min(MOST_RECALLED_BYTES + 1)
            }
            _ => MOST_RECALLED_BYTES + 1,
        };
        if format.recalled_bytes > MOST_RECALLED_BYTES {
            let message = format!(
                "this label recalls formats more than {DEEPEST_NESTING} deep, or more than {} MiB of them",
                MOST_RECALLED_BYTES >> 20
            );
            return out.diagnostics.error(Code::Limit, name.span, message);
        }
        self.replay(&template, depth, out);
    }

    fn replay(&mut self, template: &Template, depth: usize, out: &mut Reading<'_>) {
        let before = self.open.as_mut().map_or(0, |format| format.fields_so_far(&self.modes));
        let (mut at, mut prefixes) = (0, template.prefixes);
        while let Some(bytes) = template.bytes.get(at..).filter(|bytes| !bytes.is_empty())
            && let Some(lexed) = lexer::next(Window::whole(bytes, template.span.end + at as u64), prefixes)
        {
            at += lexed.used.max(1);
            match lexed.command {
                Some(Spanned { node: Command::Prefix(prefix, byte), .. }) => prefixes.set(prefix, byte),
                Some(command) if !lexed.is_control => self.obey(command, false, depth + 1, out),
                _ => {}
            }
        }
        if let Some(format) = self.open.as_mut().filter(|_| depth == 0) {
            let fields = before..format.fields_so_far(&self.modes);
            format.recalled.push((template.name.clone(), fields));
        }
    }

    fn end(&mut self, out: &mut Reading<'_>) {
        if let Some(template) = self.storing.take() {
            self.describe(&template, out);
            self.store.keep(template, out.diagnostics);
        }
        if let Some(format) = self.open.take() {
            self.print(format, out);
        }
    }

    /// Shows what a format that is being stored would print, and leaves the printer's modes as they were.
    fn describe(&mut self, template: &Template, out: &mut Reading<'_>) {
        let (modes, open) = (self.modes.clone(), self.open.replace(Format::new(template.span)));
        let mut settings = Vec::new();
        self.replay(template, 0, &mut Reading { steps: &mut settings, diagnostics: out.diagnostics });
        if let Some(mut format) = std::mem::replace(&mut self.open, open) {
            if format.quantity.is_some() || !settings.is_empty() || !format.settings.is_empty() {
                let message =
                    "the quantity and settings of a stored format are sent with its prints, and not kept in it";
                out.diagnostics.note(Code::Composed, template.span, message);
            }
            let label = self.label(&mut format, true, out.diagnostics);
            out.steps.push(Step::Store(label));
        }
        self.modes = modes;
    }
}

/// A command that only ZPL has, spelt with the usual prefix and delimiter.
fn setting(
    other: &'static Other,
    parameters: &[u8],
    prefixes: Prefixes,
    span: Span,
    out: &mut Reading<'_>,
) -> Option<Setting> {
    let Some(effect) = other.effect else {
        out.diagnostics.error(
            Code::Unsupported,
            span,
            format!("`{}` prints {}, which labelconv cannot read", other.name, other.what),
        );
        return None;
    };
    let parameters = parameters.trim_ascii().iter().map(|&byte| if byte == prefixes.delimiter { b',' } else { byte });
    Some(own_setting(other.name.bytes().chain(parameters).collect(), other.what, effect, span))
}

fn own_setting(command: Vec<u8>, what: &'static str, effect: Effect, span: Span) -> Setting {
    Setting { action: Action::Other { language: super::LANGUAGE, command, what, effect }, span }
}
