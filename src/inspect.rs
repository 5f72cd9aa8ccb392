//! Lists what each label of a job shows, and where.

use std::io;

use serde::Serialize;

use crate::evaluate::{self, DateTime, Field};
use crate::job::{Flow, Job, Options, Printed, Report, each_label};
use crate::model::{Kind, Label, Length, Shape};
use crate::source::Span;

/// Without a limit from the user, a job that prints more is refused.
const MOST_LABELS: u64 = 1_000_000;

/// One label that leaves the printer. It serializes to a line of `labelconv inspect --format json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PrintedLabel {
    /// Its place in the job, from 1.
    #[serde(rename = "label")]
    pub number: u64,
    /// The label's width.
    pub width_mm: f64,
    /// The label's height.
    pub height_mm: f64,
    /// In paint order.
    pub fields: Vec<PrintedField>,
}

/// A line of text, a bar code, a shape or an image. Its box is upright, from the label's top left.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PrintedField {
    /// `text`, `barcode`, `shape` or `image`.
    pub kind: &'static str,
    /// What a line of text says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// A bar code's symbology, such as `ean13`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub symbology: Option<&'static str>,
    /// What a scanner returns for a bar code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<String>,
    /// The name of a stored logo.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The box's left edge.
    pub x_mm: f64,
    /// The box's top edge.
    pub y_mm: f64,
    /// The box's width. A bar code's box holds its bars, not its caption.
    pub width_mm: f64,
    /// The box's height.
    pub height_mm: f64,
    /// Clockwise, in degrees.
    pub rotation: u32,
}

/// Calls `each` for every label that `job` prints, copies included, with counters and clocks worked out.
///
/// An endless run gives one label, or [`Options::limit`] of them. A job that only stores designs gives each once.
///
/// # Errors
/// Only if the job cannot be read, or `each` fails.
pub fn inspect(
    job: Job<'_>,
    options: &Options,
    mut each: impl FnMut(PrintedLabel) -> io::Result<()>,
) -> io::Result<Report> {
    each_label(job, options, MOST_LABELS, &mut |Printed { number, label, clock }, _| {
        let fields = described(label, clock).into_iter().map(|(field, _)| field).collect();
        each(PrintedLabel { number, width_mm: mm(label.size.width), height_mm: mm(label.size.height), fields })?;
        Ok(Flow::Continue)
    })
}

/// The fields of a label, each with its source.
pub fn described(label: &Label, clock: DateTime) -> Vec<(PrintedField, Span)> {
    let mut fields = Vec::new();
    for field in evaluate::fields(label, clock) {
        let (span, lines) = (field.element.span, field.lines());
        let lines = lines.iter().filter_map(|line| describe(Field::of(label, line, clock).ok()?));
        fields.extend(lines.chain(describe(field)).map(|printed| (printed, span)));
    }
    fields
}

fn describe(field: Field<'_>) -> Option<PrintedField> {
    let bounds = field.body_bounds();
    let plain = |kind| PrintedField {
        kind,
        text: None,
        symbology: None,
        data: None,
        name: None,
        x_mm: mm(bounds.left),
        y_mm: mm(bounds.top),
        width_mm: mm(bounds.size().width),
        height_mm: mm(bounds.size().height),
        rotation: field.element.turn.degrees(),
    };
    Some(match &field.element.kind {
        Kind::Block(_) => return None,
        Kind::Text(_) if field.text.is_empty() => return None,
        Kind::Text(_) => PrintedField { text: Some(field.text.clone()), ..plain("text") },
        Kind::Barcode(barcode) => PrintedField {
            symbology: Some(barcode.code.symbology.name()),
            data: field.symbol.as_ref().map(|symbol| symbol.scanned.clone()),
            ..plain("barcode")
        },
        Kind::Shape(Shape::Undrawn(code)) => {
            PrintedField { symbology: Some(code.name), data: Some(code.data.clone()), ..plain("barcode") }
        }
        Kind::Shape(_) => plain("shape"),
        Kind::Image(image) => PrintedField { name: image.picture.name.clone(), ..plain("image") },
    })
}

pub fn mm(length: Length) -> f64 {
    (length.mm() * 1000.0).round() / 1000.0
}
