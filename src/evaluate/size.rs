//! Gives a label its size: the user's, else the job's, else that of its content.

use super::{SAMPLE_CLOCK, fields};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::model::{Label, Length, Point, Size};
use crate::source::Span;

const HINT: &str = "give the size as the label is read, such as `--size 100x60mm`";

/// The warning for a guessed length where positions are measured from the label's far edge.
pub fn guessed_length(span: Span) -> Diagnostic {
    let message = "the label's length is guessed from its content, and positions depend on it";
    Diagnostic::warning(Code::AssumedSize, span, message).with_hint(HINT)
}

/// What a job says about the size of its label.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stated {
    pub width: Option<Length>,
    pub height: Option<Length>,
    /// A guessed size is at least this: the head's width, say, or an earlier guess for the same design.
    pub least: Size,
    /// Whether the elements' y is measured from the bottom edge, and so negative, until the size is settled.
    pub from_bottom: bool,
}

pub fn settle_size(label: &mut Label, given: Option<Size>, stated: Stated, diagnostics: &mut Diagnostics) {
    let width = given.map(|size| size.width).or(stated.width);
    let height = given.map(|size| size.height).or(stated.height);
    (label.width_known, label.height_known) = (width.is_some(), height.is_some());
    if let (Some(width), Some(height)) = (width, height) {
        label.size = Size::new(width, height);
    } else {
        let guess = content_size(label, stated);
        label.size = Size::new(width.unwrap_or(guess.width), height.unwrap_or(guess.height));
        diagnostics.report(if height.is_none() && (stated.from_bottom || label.upside_down) {
            guessed_length(label.span)
        } else {
            let message = "the job does not give the label's whole size, so it is guessed";
            Diagnostic::note(Code::AssumedSize, label.span, message).with_hint(HINT)
        });
    }
    if stated.from_bottom {
        label.shift(Point::new(Length::ZERO, label.size.height));
    }
}

/// The content and a margin, in whole millimetres.
fn content_size(label: &Label, stated: Stated) -> Size {
    let mut reach = Size::default();
    for bounds in fields(label, SAMPLE_CLOCK).flat_map(|field| field.inked_bounds()) {
        reach.width = reach.width.max(bounds.right);
        reach.height = reach.height.max(if stated.from_bottom { -bounds.top } else { bounds.bottom });
    }
    let with_margin = |reach: Length, least: Length| {
        if reach > Length::ZERO && reach <= least {
            least
        } else {
            (reach + Length::MM * 2).snapped(Length::MM).max(least)
        }
    };
    Size::new(with_margin(reach.width, stated.least.width), with_margin(reach.height, stated.least.height))
}
