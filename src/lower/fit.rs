//! The fitting of one design: its stages in order, and what they share.

use std::sync::{Arc, Weak};

use foldhash::HashMap;

use super::Clocks;
use super::Profile;
use super::effort::Effort;
use super::image::Resampled;
use crate::diagnostic::{Code, Diagnostics};
use crate::evaluate::{self, DateTime, Field, SAMPLE_CLOCK};
use crate::model::{Action, Effect, Element, Font, Kind, Label, Length, Picture, Point, Rect, Setting};
use crate::render::Renderer;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// So many labels are still to be printed.
    Printed(u64),
    Endless,
    /// It is only stored, so its values are placeholders.
    Stored,
}

/// What is kept from one design to the next. Each part is bounded.
#[derive(Default)]
pub struct Caches {
    pub renderer: Renderer,
    pub resampled: Vec<Resampled>,
    /// Pictures in which no symbol was found.
    pub plain_pictures: Vec<Weak<Picture>>,
    /// The font that a variable field had last time, so that a format is not sent again for each new value.
    pub fonts: HashMap<Span, (Font, Font)>,
    /// The same for fixed texts, most of which are on every label of a spool.
    pub fonts_of_texts: HashMap<String, (Font, Font)>,
}

pub struct Fitted {
    pub label: Label,
    /// For how many labels this is right; after them the design must be fitted again.
    pub holds_for: u64,
    /// No later piece of the run can be longer than this.
    pub longest_piece: u64,
}

pub struct Fit<'a> {
    /// The source's design. Its elements are taken out while they are fitted.
    pub label: Label,
    pub usage: Usage,
    pub profile: &'a Profile,
    pub clocks: Clocks,
    pub caches: &'a mut Caches,
    pub diagnostics: &'a mut Diagnostics,
    pub holds_for: u64,
    pub longest_piece: u64,
    /// Where the 2D codes that the target draws itself are, less their outermost cells.
    pub grids: Vec<Rect>,
    pub effort: Effort,
}

impl<'a> Fit<'a> {
    pub fn new(
        label: Label,
        usage: Usage,
        profile: &'a Profile,
        clocks: Clocks,
        caches: &'a mut Caches,
        diagnostics: &'a mut Diagnostics,
    ) -> Fit<'a> {
        // One reading for the whole label, so that its fields agree.
        let clocks = match clocks {
            Clocks::Fresh(None) => Clocks::Fresh(Some(jiff::ZonedDateTime::now().datetime())),
            given => given,
        };
        Fit {
            label,
            usage,
            profile,
            clocks,
            caches,
            diagnostics,
            holds_for: u64::MAX,
            longest_piece: u64::MAX,
            grids: Vec::new(),
            effort: Effort::default(),
        }
    }

    pub fn run(mut self) -> Fitted {
        self.fit_page();
        let elements = Arc::unwrap_or_clone(std::mem::take(&mut self.label.elements));
        // Bar codes come first because their size changes; text comes after paints, so that it is drawn as it was.
        let elements = self.fit_blocks(elements);
        let elements = self.fit_barcodes(elements);
        let elements = self.fit_pictured_symbols(elements);
        let elements = self.fit_paints(elements);
        let elements = self.fit_counts(elements);
        let mut fitted = Vec::with_capacity(elements.len());
        for element in elements {
            match element.kind {
                _ if self.effort.is_spent => break,
                Kind::Text(_) => self.fit_text(element, &mut fitted),
                Kind::Shape(_) => self.fit_shape(element, &mut fitted),
                Kind::Image(_) => self.fit_image(element, &mut fitted),
                Kind::Barcode(_) | Kind::Block(_) => fitted.push(element),
            }
        }
        self.merge_images(&mut fitted);
        self.check_counts(&fitted);
        self.fit_live_fields(&mut fitted);
        let label = Label { elements: Arc::new(fitted), dot: self.profile.dot, ..self.label };
        Fitted { label, holds_for: self.holds_for, longest_piece: self.longest_piece }
    }

    fn fit_page(&mut self) {
        if (self.label.upside_down && !self.profile.upside_down) || (self.label.mirrored && !self.profile.mirrors) {
            self.label.apply_flips();
            self.diagnostics.note(Code::Composed, self.label.span, "the label is turned over field by field");
        }
        if self.profile.from_bottom && !self.label.height_known {
            self.diagnostics.report(evaluate::guessed_length(self.label.span));
        }
        self.label.settings.retain(|setting| keeps(self.profile, setting, self.diagnostics));
    }

    pub fn clock(&self) -> DateTime {
        match self.clocks {
            Clocks::Frozen(time) | Clocks::Fresh(Some(time)) => time,
            Clocks::Refused | Clocks::Fresh(None) => SAMPLE_CLOCK,
        }
    }

    /// `None` for a bar code whose data is invalid.
    pub fn field<'e>(&self, element: &'e Element) -> Option<Field<'e>> {
        Field::of(&self.label, element, self.clock()).ok()
    }

    /// The part of the plane that may print: the label, and beyond any edge that is only a guess.
    pub fn printable(&self) -> Rect {
        let (size, reach) = (self.label.size, self.profile.reach);
        let right = if self.label.width_known { size.width.min(reach.width) } else { reach.width };
        let (top, bottom) = match (self.profile.from_bottom, self.label.height_known) {
            (true, _) => ((size.height - reach.height).max(Length::ZERO), size.height),
            (false, true) => (Length::ZERO, size.height.min(reach.height)),
            (false, false) => (Length::ZERO, reach.height),
        };
        Rect { left: Length::ZERO, top, right, bottom }
    }

    /// The nearest point to `point` that the target can name.
    pub fn nearest_address(&self, point: Point) -> Point {
        let reach = self.profile.reach;
        let top = if self.profile.from_bottom { self.label.size.height - reach.height } else { Length::ZERO };
        Point::new(point.x.min(reach.width).max(Length::ZERO), point.y.min(top + reach.height).max(top))
    }

    /// An address of the target's within `slack` or one step of `point`.
    pub fn address(&self, point: Point, slack: Length) -> Option<Point> {
        let nearest = self.nearest_address(point);
        let (moved, step) = (nearest - point, self.profile.step);
        (moved.x.abs() <= slack.max(step.width) && moved.y.abs() <= slack.max(step.height)).then_some(nearest)
    }

    /// Moves `element` to such an address, if there is one.
    pub fn reaches(&self, element: &mut Element, slack: Length) -> bool {
        self.address(element.at, slack).map(|at| element.at = at).is_some()
    }
}

/// Whether the target can be sent `setting`. If not, its loss is reported.
pub fn keeps(profile: &Profile, setting: &Setting, diagnostics: &mut Diagnostics) -> bool {
    let kept = match &setting.action {
        Action::Other { language, .. } => [profile.language, profile.title].contains(language),
        action => (profile.takes)(action),
    };
    if !kept {
        let message = format!("{} is not carried over to {}", setting.action.what(), profile.title);
        match setting.action.effect() {
            Effect::Visible => diagnostics.warning(Code::Dropped, setting.span, message + ", and the print may differ"),
            Effect::Unseen | Effect::Configures | Effect::Erases => {
                diagnostics.note(Code::Dropped, setting.span, message)
            }
        }
    }
    kept
}
