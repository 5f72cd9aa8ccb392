//! The commands between `STX L` and the end of a format.

use std::rc::Rc;

use super::Printer;
use super::design::{Design, USUAL_RECORDS};
use super::device::{SPEEDS, other};
use super::modes::{Modes, Overlap};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Thing};
use crate::dialect::Reading;
use crate::dialect::cdl::ast::{End, Format, Motion, Unit};
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::units::LARGEST_NUMBER;
use crate::dialect::cdl::{Variant, clock};
use crate::model::{Action, Align, Effect, Element, Keep, Kind, Memory, Setting, Step};
use crate::source::{Span, Spanned};

/// A format that recalls others can double with each save, so its commands are held to this many bytes.
const LONGEST_FORMAT: u64 = 4 << 20;
/// DPL has registers A to P.
const MOST_REGISTERS: usize = 16;

/// A format that has not ended yet.
#[derive(Clone, PartialEq)]
pub struct Draft {
    pub design: Design,
    /// From `STX L` to the last byte read.
    pub extent: Span,
    pub modes: Modes,
    /// The fields that `G` follows, which in DPL are those that fill the registers.
    pub registers: Vec<usize>,
    /// Whether the last record was text or a bar code, and so can count.
    pub follows_field: bool,
    /// The bytes of its commands and of what they recall.
    pub length: u64,
    first_unit: Unit,
    commands: Vec<Spanned<Format>>,
    recalled: Option<(String, Rc<Saved>)>,
}

/// A format on a drive. Its commands are obeyed again when it is recalled.
#[derive(Clone, PartialEq)]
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
    fn adjust(&mut self, command: &Format, variant: Variant, unit: Unit, span: Span) -> Result<(), &'static str> {
        let modes = &mut self.modes;
        match *command {
            Format::CutEvery(labels) => self.set(Action::CutEvery(labels), span),
            Format::Overlap(1) => modes.overlap = Overlap::Xor,
            Format::Overlap(2) => modes.overlap = Overlap::Transparent,
            Format::Overlap(3) => modes.overlap = Overlap::Opaque,
            Format::Overlap(5) => modes.overlap = Overlap::Inverse,
            Format::Overlap(_) => return Err("the overlap mode is 1 or 2, or in DPL 3 or 5"),
            Format::ColumnOffset(columns) => modes.offset.x = unit.length() * columns,
            Format::RowOffset(rows) => modes.offset.y = -(unit.length() * rows),
            Format::DotSize { width: width @ 1..=2, height: height @ 1..=3 } => modes.dot_size = Some((width, height)),
            Format::DotSize { .. } => return Err("a dot is 1 or 2 wide and 1 to 3 high"),
            Format::Heat(heat) if heat <= Variant::Dpl.hottest() => {
                self.set(Action::Darkness(variant.darkness(heat)), span)
            }
            Format::Heat(_) => return Err("the heat is from 00 to 20, or in DPL to 30"),
            Format::Speed(motion, letter) => {
                let (speed, owner) = (variant.speed(letter).ok_or(SPEEDS)?, variant.speed_owner(letter));
                let action = match motion {
                    Motion::Print => Action::Speed(speed),
                    Motion::BackFeed => other(owner, &[b'p', letter], "the back feed speed", Effect::Unseen),
                    Motion::Feed => other(owner, &[b'S', letter], "the feed speed", Effect::Unseen),
                };
                self.set(action, span);
            }
            Format::Copies(copies) => self.design.copies = copies.count,
            Format::Attribute(b'B', is_on) => modes.is_bold = is_on,
            Format::Attribute(b'I', is_on) => modes.is_italic = is_on,
            Format::Attribute(b'U', is_on) => modes.is_underlined = is_on,
            Format::Attribute(_, is_on) => modes.has_inline_codes = is_on,
            Format::BarScale(times) => modes.bar_scale = Some(times.max(1)),
            Format::CountBy(labels) => {
                self.recalled.take_if(|_| self.design.repeat != labels.max(1));
                self.design.repeat = labels.max(1);
            }
            Format::DateOffset { unit, amount } => {
                modes.date_offset = clock::offset(unit, amount).ok_or("the offset has at most four digits")?;
            }
            Format::Justify(b'C') => modes.side = Align::Middle,
            Format::Justify(b'R') => modes.side = Align::End,
            Format::Justify(_) => modes.side = Align::Start,
            Format::Mirror => modes.is_mirrored = !modes.is_mirrored,
            Format::PlainZero => {
                self.set(other(Some(Variant::Dpl), b"z", "the zero without a slash", Effect::Unseen), span)
            }
            Format::Replaceable if self.follows_field => self.design.declare_last_field(),
            Format::Register if self.follows_field => {
                if variant == Variant::Dpl && self.registers.len() >= MOST_REGISTERS {
                    return Err("the registers are A to P");
                }
                self.registers.extend(self.design.field_count().checked_sub(1));
            }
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
        let owner = Some(Variant::Dpl).filter(|_| copies.count > LARGEST_NUMBER);
        let action =
            other(owner, format!("Q{:04}", copies.count).as_bytes(), "the saved format's own quantity", Effect::Unseen);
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
        self.state.draft = Some(Box::new(Draft {
            design: Design::new(span),
            extent: span,
            modes: Modes::default(),
            registers: Vec::new(),
            follows_field: false,
            length: 0,
            first_unit: self.state.unit,
            commands: Vec::with_capacity(USUAL_RECORDS),
            recalled: None,
        }));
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
            Format::SymbolSet(name) => self.choose_symbol_set(*name, span, diagnostics),
            Format::OtherRecord => {
                draft.follows_field = false;
                diagnostics.report(super::record::unread("this type of record", span));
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
                let filled = draft.registers.len();
                if let Err(range) = draft.adjust(setting, self.variant, self.state.unit, span) {
                    diagnostics.warning(Code::OutOfRange, span, format!("this command is skipped: {range}"));
                }
                let defines = self.variant == Variant::Dpl && draft.registers.len() > filled;
                if let Some(letter) = ('A'..='Z').nth(filled).filter(|_| defines) {
                    diagnostics.defines(Thing::Register, &letter.to_string(), Some(draft.extent.part(0, 0)), span);
                }
            }
        }
    }

    pub(super) fn recall(&mut self, name: Spanned<&[u8]>, span: Span, diagnostics: &mut Diagnostics) {
        let name = self.name(name, diagnostics);
        diagnostics.uses(Thing::Format, &name, None, span);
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
        let Draft { mut design, first_unit, commands, length, .. } = *draft;
        if let Some((name, saved)) = recalled.filter(|_| !matches!(end, End::Save { .. })) {
            (design.name, design.keep, design.memory) = (name, Keep::Stored, saved.memory);
            design.settings.extend(saved.quantity.clone());
        }
        let stated = self.stated();
        match end {
            End::Print => design.print(design.copies, &self.setup, stated, span, out),
            End::Hold => {
                design.open_to_host();
                out.steps.push(Step::Store(design.label(&self.setup, stated, out.diagnostics)));
            }
            End::Save { drive, name } => {
                let drive = self.drive(drive.node);
                (design.name, design.keep, design.memory) = (self.name(name, out.diagnostics), Keep::Stored, drive);
                let quantity = saved_quantity(&commands);
                design.settings.extend(quantity.clone());
                let elements = design.elements.clone();
                let bytes = size_of_val(commands.as_slice()) + size_of_val(elements.as_slice()) + 2 * length as usize;
                let saved = Saved { memory: drive, unit: first_unit, commands, elements, quantity };
                self.formats.store(drive, design.name.clone(), Rc::new(saved), bytes, span, out.diagnostics);
                out.steps.push(Step::Store(design.label(&self.setup, stated, out.diagnostics)));
            }
        }
        self.state.design = Some(design);
    }
}
