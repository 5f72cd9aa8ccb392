//! The request `labelconv/preview`: a document's first labels as pictures, with the source of each field.

use std::io::{self, Cursor};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use lsp_types::Range;
use serde::{Deserialize, Serialize};

use super::document::Document;
use crate::inspect::{described, mm};
use crate::job::{Flow, Printed, Replay, each_label};
use crate::preview::{Page, png};
use crate::render::Renderer;
use crate::source::{Span, locate};
use crate::template::Template;
use crate::{Options, PrintedField, Severity};

const USUAL_LABELS: u64 = 8;
const MOST_LABELS: u64 = 100;
/// Further fields of a label are in its picture, but are not listed.
const MOST_FIELDS: usize = 2000;

pub enum Preview {}

impl lsp_types::request::Request for Preview {
    type Params = Params;
    type Result = Pictures;
    const METHOD: &str = "labelconv/preview";
}

#[derive(Deserialize, Serialize)]
pub struct Params {
    limit: Option<u64>,
}

#[derive(Default, Deserialize, Serialize)]
pub struct Pictures {
    version: i32,
    dialect: Option<String>,
    #[serde(skip_deserializing)]
    labels: Vec<Picture>,
    /// Whether the job prints more labels than these.
    more: bool,
    /// The first error, which may be why a label is missing.
    error: Option<String>,
}

#[derive(Serialize)]
struct Picture {
    label: u64,
    width_mm: f64,
    height_mm: f64,
    /// In base 64.
    png: String,
    fields: Vec<Field>,
}

#[derive(Serialize)]
struct Field {
    #[serde(flatten)]
    printed: PrintedField,
    /// `None` for a field of an included job.
    range: Option<Range>,
    #[serde(skip)]
    span: Span,
}

pub fn preview(document: &Document, params: Params) -> Pictures {
    let dialect = document.dialect().map(|dialect| dialect.name().to_owned());
    let mut pictures = Pictures { version: document.version, dialect, ..Pictures::default() };
    if !document.text().trim().is_empty() {
        let limit = params.limit.unwrap_or(USUAL_LABELS).min(MOST_LABELS);
        if let Err(error) = draw(document, limit, &mut pictures).and_then(|()| find_sources(document, &mut pictures)) {
            pictures.error = Some(error.to_string());
        }
    }
    pictures
}

fn draw(document: &Document, limit: u64, pictures: &mut Pictures) -> io::Result<()> {
    let (options, mut renderer) = (Options { limit: Some(limit + 1), ..document.options() }, Renderer::default());
    let report = each_label(document.job()?, &options, limit, &mut |Printed { number, label, clock }, _| {
        if number > limit {
            pictures.more = true;
            return Ok(Flow::Stop);
        }
        let bitmap = renderer.label(label, clock);
        let bitmap = bitmap.map_err(|error| io::Error::other(format!("label {number} cannot be drawn: {error}")))?;
        let mut file = Vec::new();
        png::write(&Page::new(bitmap, label.dot), &mut file)?;
        let fields = described(label, clock).into_iter().take(MOST_FIELDS);
        pictures.labels.push(Picture {
            label: number,
            width_mm: mm(label.size.width),
            height_mm: mm(label.size.height),
            png: STANDARD.encode(file),
            fields: fields.map(|(printed, span)| Field { printed, range: None, span }).collect(),
        });
        Ok(Flow::Continue)
    })?;
    let error = report.diagnostics.iter().find(|found| found.severity() == Severity::Error);
    pictures.error = error.map(|error| error.message().to_owned());
    Ok(())
}

fn find_sources(document: &Document, pictures: &mut Pictures) -> io::Result<()> {
    let options = document.options();
    let mut replay = Replay::new(document.job()?, &options)?;
    let (start, Some(form)) = (replay.start(), replay.form()?) else { return Ok(()) };
    let fields = pictures.labels.iter_mut().flat_map(|picture| &mut picture.fields);
    let own: Vec<_> = fields.filter(|field| field.span.file_index() == start.file_index()).collect();
    let unfill = replay.template.as_ref().map(Template::unfilling);
    let spans: Vec<_> =
        own.iter().map(|field| unfill.as_ref().map_or(field.span, |unfill| unfill(field.span))).collect();
    for (field, location) in
        own.into_iter().zip(locate(&mut Cursor::new(document.bytes()), form, "", start.start, &spans)?)
    {
        field.range = Some(document.range(&location.bytes));
    }
    Ok(())
}
