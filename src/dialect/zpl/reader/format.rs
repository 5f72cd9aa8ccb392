//! What lies between `^XA` and `^XZ`.

use std::collections::HashSet;
use std::ops::Range;

use super::super::others::Other;
use super::super::{ast, graphic};
use super::field::{self, Body, Field};
use super::modes::Modes;
use super::store::{Name, Store};
use crate::diagnostic::{Change, Code, Diagnostic, Diagnostics, Fix};
use crate::dialect::limits::Room;
use crate::model::{Effect, Kind, Point, Setting};
use crate::source::{Span, Spanned};

/// Commands that take the field's data for themselves.
const TAKE_DATA: [&str; 2] = ["^RF", "^WT"];

#[derive(Clone, Default, PartialEq)]
pub struct Format {
    pub span: Span,
    /// What format commands start with.
    pub prefix: u8,
    field: Field,
    /// Each with the modes that it ended in.
    pub fields: Vec<(Field, Modes)>,
    room: Room,
    pub settings: Vec<(Setting, &'static Other)>,
    pub erasures: Vec<(Setting, &'static Other)>,
    pub quantity: Option<Spanned<ast::Quantity>>,
    pub deletions: Vec<(Name, Span)>,
    /// From `^IS`, with whether the label is printed too.
    pub saved_as: Option<(Name, bool, Span)>,
    /// The stored formats that it recalls, and which of the fields are theirs.
    pub recalled: Vec<(Name, Range<usize>)>,
    pub recalled_bytes: usize,
    /// The spans of the fields that `^MCN` does not keep.
    pub cleared: HashSet<Span>,
}

impl Format {
    pub fn new(span: Span) -> Format {
        Format { span, ..Format::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.fields.is_empty() && self.field.span.is_none() && self.recalled.is_empty()
    }

    pub fn add(
        &mut self,
        command: ast::Field<'_>,
        span: Span,
        modes: &Modes,
        store: &mut Store,
        diagnostics: &mut Diagnostics,
    ) {
        let bytes = if let ast::Field::Graphic(graphic) = command { graphic.bytes.unwrap_or(0) } else { 0 };
        // One that is too large by itself is refused as an image.
        let bytes = usize::try_from(bytes).ok().filter(|&bytes| bytes <= graphic::MOST_BYTES).unwrap_or(0);
        if !self.room.admits(self.fields.len(), bytes, span.part(0, 3), diagnostics) {
            return;
        }
        let starts_another = match command {
            ast::Field::Origin { .. } => self.field.origin.is_some() && self.field.prints(),
            ast::Field::Number(_) => self.field.number.is_some() && self.field.data.is_given(),
            _ => false,
        };
        if starts_another {
            // Zebra's own software ends a graphic with nothing but its data.
            if !matches!(self.field.body, Body::Drawn(Kind::Image(_), _)) {
                let (field, message) =
                    (self.field.span.unwrap_or(span), "this field has no `^FS`; a printer may leave it out");
                let fix = Fix::safe("add `^FS`", Change::Append(vec![self.prefix, b'F', b'S']));
                diagnostics.report(Diagnostic::warning(Code::UnclosedField, field, message).with_fix(fix));
            }
            self.close_field(modes);
        }
        self.field.add(command, span, modes, store, diagnostics);
    }

    /// An `^FW` after a field's `^A` turns that field too, which carriers' labels rely on.
    pub fn follow_default_turn(&mut self) {
        self.field.turn = None;
    }

    pub fn add_setting(&mut self, setting: Setting, other: &'static Other) {
        if TAKE_DATA.contains(&other.name) {
            self.field.body = Body::Unprinted(setting);
        } else if setting.action.effect() == Effect::Erases {
            self.erasures.push((setting, other));
        } else {
            self.settings.push((setting, other));
        }
    }

    pub fn close_field(&mut self, modes: &Modes) {
        let field = std::mem::take(&mut self.field);
        if field.prints() || matches!(field.body, Body::Unprinted(_)) {
            self.fields.push((field, modes.clone()));
        }
    }

    pub fn fields_so_far(&mut self, modes: &Modes) -> usize {
        if self.field.prints() {
            self.close_field(modes);
        }
        self.fields.len()
    }

    pub fn load_image(&mut self, name: Name, span: Span, modes: &Modes, store: &Store) {
        let field =
            Field { span: Some(span), body: field::stored_image(&name, modes.dot(), store), ..Field::default() };
        let mut modes = modes.clone();
        modes.home = Point::default();
        self.fields.push((field, modes));
    }

    /// The stored format of which this is a print, with nothing added but values.
    pub fn template(&self) -> Option<&Name> {
        let [(name, own)] = self.recalled.as_slice() else { return None };
        self.fields
            .iter()
            .enumerate()
            .all(|(at, (field, _))| own.contains(&at) || field.is_only_a_value())
            .then_some(name)
    }
}
