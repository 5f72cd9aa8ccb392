//! The commands between `STX L` and the end of a format.

use std::rc::Rc;

use super::Printer;
use super::design::Design;
use super::system::other;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::dialect::Reading;
use crate::dialect::cdl::CR;
use crate::dialect::cdl::ast::{End, Format, Motion, Unit};
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::units::{self, HOTTEST};
use crate::model::{Action, Effect, Element, Keep, Kind, Memory, Paint, Point, Setting, Step};
use crate::source::{Span, Spanned};

/// A format that recalls others can double with each save, so its commands are held to this many bytes.
const LONGEST_FORMAT: u64 = 4 << 20;

/// A format that has not ended yet.
pub struct Draft {
    pub design: Design,
    /// From `STX L` to the last byte read.
    pub extent: Span,
    pub terminator: u8,
    pub paint: Paint,
    pub offset: Point,
    /// Set by `D`, or once the default has been relied on.
    pub dot_size: Option<(u32, u32)>,
    /// Whether the last record was text or a bar code, and so can count.
    pub follows_field: bool,
    /// The bytes of its commands and of what they recall.
    pub length: u64,
    first_unit: Unit,
    commands: Vec<Spanned<Format>>,
    recalled: Option<(String, Rc<Saved>)>,
}

/// A format on a drive. Its commands are obeyed again when it is recalled.
pub struct Saved {
    memory: Memory,
    unit: Unit,
    commands: Vec<Spanned<Format>>,
    elements: Vec<Element>,
    quantity: Option<Setting>,
}

impl Draft {
    pub fn unfinished(&self, message: &str) -> Diagnostic {
        Diagnostic::error(Code::Unfinished, self.extent, message)
            .with_hint("a format ends with `E`, `X` or `s`, after the terminator of its last record")
    }

    fn set(&mut self, action: Action, span: Span) {
        self.design.settings.retain(|setting| setting.action.what() != action.what());
        if action != Action::CutEvery(0) {
            self.design.settings.push(Setting { action, span });
        }
    }

    /// Obeys a command that sets something for the rest of the format, or says what values it takes.
    fn adjust(&mut self, command: &Format, unit: Unit, span: Span) -> Result<(), &'static str> {
        match *command {
            Format::CutEvery(labels) => self.set(Action::CutEvery(labels), span),
            Format::Overlap(1) => self.paint = Paint::Invert,
            Format::Overlap(2) => self.paint = Paint::Over,
            Format::Overlap(_) => return Err("the overlap mode is 1 or 2"),
            Format::ColumnOffset(columns) => self.offset.x = unit.length() * columns,
            Format::RowOffset(rows) => self.offset.y = -(unit.length() * rows),
            Format::DotSize { width: width @ 1..=2, height: height @ 1..=3 } => self.dot_size = Some((width, height)),
            Format::DotSize { .. } => return Err("a dot is 1 or 2 wide and 1 to 3 high"),
            Format::Heat(heat @ ..=HOTTEST) => self.set(Action::Darkness(heat * 100 / HOTTEST), span),
            Format::Heat(_) => return Err("the heat is from 00 to 20"),
            Format::Speed(motion, letter) => {
                let speed = units::speed(letter).ok_or("the speed is a letter from A to O")?;
                let action = match motion {
                    Motion::Print => Action::Speed(speed),
                    Motion::BackFeed => other(&[b'p', letter], "the back feed speed", Effect::Unseen),
                    Motion::Feed => other(&[b'S', letter], "the feed speed", Effect::Unseen),
                };
                self.set(action, span);
            }
            Format::Copies(copies) => self.design.copies = copies,
            // Every field fills a register, with or without `G`.
            _ => {}
        }
        Ok(())
    }

    /// The saved format and its name, if this one prints that and nothing else.
    fn only_recalls(&self) -> Option<(String, Rc<Saved>)> {
        let (name, saved) = self.recalled.as_ref()?;
        let elements = &self.design.elements;
        let is_same = elements.len() == saved.elements.len() && elements.iter().zip(&saved.elements).all(alike);
        is_same.then(|| (name.clone(), Rc::clone(saved)))
    }
}

/// The `Q` of a saved format, which holds for each recall that has none of its own.
fn saved_quantity(commands: &[Spanned<Format>]) -> Option<Setting> {
    commands.iter().rev().find_map(|&Spanned { ref node, span }| {
        let Format::Copies(copies) = node else { return None };
        let action = other(format!("Q{copies:04}").as_bytes(), "the saved format's own quantity", Effect::Unseen);
        Some(Setting { action, span })
    })
}

/// A logo may have been downloaded afresh since the format was saved.
fn alike((one, other): (&Element, &Element)) -> bool {
    match (&one.kind, &other.kind) {
        (Kind::Image(a), Kind::Image(b)) => {
            (one.at, one.paint, one.span, a.dot) == (other.at, other.paint, other.span, b.dot)
        }
        _ => one == other,
    }
}

impl Printer {
    pub(super) fn start_format(&mut self, span: Span, diagnostics: &mut Diagnostics) {
        match &self.state.draft {
            Some(draft) if draft.design.elements.is_empty() => {
                return diagnostics.warning(Code::Syntax, span, "this `STX L` is skipped: a format is already open");
            }
            Some(draft) => diagnostics.report(draft.unfinished("the next format starts before this one has ended")),
            None => {}
        }
        self.state.copies = None;
        self.state.draft = Some(Draft {
            design: Design::new(span),
            extent: span,
            terminator: CR,
            paint: Paint::Invert,
            offset: Point::default(),
            dot_size: None,
            follows_field: false,
            length: 0,
            first_unit: self.state.unit,
            commands: Vec::new(),
            recalled: None,
        });
    }

    pub(super) fn add(&mut self, command: Spanned<Format>, diagnostics: &mut Diagnostics) {
        let Some(mut draft) = self.state.draft.take() else { return };
        if draft.length <= LONGEST_FORMAT {
            self.apply(&mut draft, &command, diagnostics);
            draft.length += command.span.end - command.span.start;
            draft.commands.push(command);
            if draft.length > LONGEST_FORMAT {
                let message = format!("this format is longer than {} MiB, with what it recalls", LONGEST_FORMAT >> 20);
                diagnostics.error(Code::Limit, draft.design.span, message);
            }
        }
        self.state.draft = Some(draft);
    }

    fn apply(&mut self, draft: &mut Draft, command: &Spanned<Format>, diagnostics: &mut Diagnostics) {
        let span = command.span;
        match &command.node {
            Format::Unit(unit) => self.state.unit = *unit,
            Format::Record(record) => self.record(draft, record, span, diagnostics),
            Format::DplRecord => {
                draft.follows_field = false;
                diagnostics.report(super::record::only_dpl("this type of record", span));
            }
            Format::Count { sign, fill, step } if draft.follows_field => {
                let fill = self.setup.encoding.character(*fill).filter(|fill| !fill.is_control()).unwrap_or(' ');
                draft.design.count_last_field(Counting::new(*sign, fill, *step).map(|node| Spanned { node, span }));
                draft.recalled = None;
            }
            Format::Count { .. } => {
                diagnostics.warning(Code::Syntax, span, "this counter is skipped: it must follow text or a bar code");
            }
            setting => {
                if let Err(range) = draft.adjust(setting, self.state.unit, span) {
                    diagnostics.warning(Code::OutOfRange, span, format!("this command is skipped: {range}"));
                }
            }
        }
    }

    pub(super) fn recall(&mut self, name: Spanned<&[u8]>, span: Span, diagnostics: &mut Diagnostics) {
        let name = self.name(name, diagnostics);
        let Some(saved) = self.formats.find(&name).cloned() else {
            let error = Diagnostic::error(Code::UndefinedName, span, format!("no format is saved as `{name}`"));
            return diagnostics.report(error.with_hint("name the job that saves it with `--include`"));
        };
        if self.state.draft.as_ref().is_none_or(|draft| draft.length > LONGEST_FORMAT) {
            return;
        }
        let unit = self.state.unit;
        self.change_unit(saved.unit, span, diagnostics);
        saved.commands.iter().for_each(|command| self.add(command.clone(), diagnostics));
        if !saved.commands.iter().any(|command| matches!(command.node, Format::Unit(_))) {
            self.change_unit(unit, span, diagnostics);
        }
        if let Some(draft) = &mut self.state.draft {
            draft.recalled = Some((name, saved));
        }
    }

    /// As a command, so that it is saved if the recalling format is.
    fn change_unit(&mut self, unit: Unit, span: Span, diagnostics: &mut Diagnostics) {
        if unit != self.state.unit {
            self.add(Spanned { node: Format::Unit(unit), span }, diagnostics);
        }
    }

    pub(super) fn end_format(&mut self, end: End<'_>, span: Span, out: &mut Reading<'_>) {
        let Some(draft) = self.state.draft.take() else { return };
        let recalled = draft.only_recalls();
        let Draft { mut design, first_unit, commands, .. } = draft;
        if let Some((name, saved)) = recalled.filter(|_| !matches!(end, End::Save { .. })) {
            (design.name, design.keep, design.memory) = (name, Keep::Stored, saved.memory);
            design.settings.extend(saved.quantity.clone());
        }
        let length = self.state.form_length;
        match end {
            End::Print => design.print(design.copies, &self.setup, length, span, out),
            End::Hold => {
                design.open_to_host();
                out.steps.push(Step::Store(design.label(&self.setup, length, out.diagnostics)));
            }
            End::Save { drive, name } => {
                let Some(drive) = self.drive(drive, out.diagnostics) else { return self.state.design = None };
                (design.name, design.keep, design.memory) = (self.name(name, out.diagnostics), Keep::Stored, drive);
                let quantity = saved_quantity(&commands);
                design.settings.extend(quantity.clone());
                let elements = design.elements.clone();
                let saved = Saved { memory: drive, unit: first_unit, commands, elements, quantity };
                self.formats.store(drive, design.name.clone(), Rc::new(saved));
                out.steps.push(Step::Store(design.label(&self.setup, length, out.diagnostics)));
            }
        }
        self.state.design = Some(design);
    }
}
