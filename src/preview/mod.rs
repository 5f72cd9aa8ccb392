//! Pictures of labels, in formats that a person can open.

pub mod pdf;
pub mod png;
pub mod svg;

use std::io::{self, Write};

use crate::bitmap::Bitmap;
use crate::diagnostic::Code;
use crate::job::{Flow, Job, Options, Printed, Report, each_label};
use crate::model::{Length, Size};
use crate::render::Renderer;

/// Without a limit from the user, a job that prints more is refused.
const MOST_LABELS: u64 = 10_000;

/// One label as the printer would burn it.
pub struct Page {
    /// The dots.
    pub bitmap: Bitmap,
    /// The resolution across and down, both above 0.
    pub dots_per_inch: (f64, f64),
}

impl Page {
    pub fn new(bitmap: Bitmap, dot: Size) -> Page {
        Page { bitmap, dots_per_inch: (Length::INCH.ratio(dot.width), Length::INCH.ratio(dot.height)) }
    }
}

/// A picture of one label, with one pixel for each of the printer's dots.
pub struct Preview(pub(crate) Page);

impl Preview {
    /// Writes a 1-bit PNG file.
    ///
    /// # Errors
    /// If `out` cannot be written.
    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        png::write(&self.0, out)
    }

    /// Writes an SVG file at the label's true size.
    ///
    /// # Errors
    /// If `out` cannot be written.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        svg::write(&self.0, out)
    }
}

/// Calls `each` with a picture of every label that [`inspect`](crate::inspect()) would list.
///
/// # Errors
/// Only if the job cannot be read, or `each` fails.
pub fn render(job: Job<'_>, options: &Options, mut each: impl FnMut(Preview) -> io::Result<()>) -> io::Result<Report> {
    let mut renderer = Renderer::default();
    each_label(job, options, MOST_LABELS, &mut |Printed { label, clock, .. }, diagnostics| match renderer
        .label(label, clock)
    {
        Ok(bitmap) => each(Preview(Page::new(bitmap, label.dot))).map(|()| Flow::Continue),
        Err(error) => {
            diagnostics.error(Code::Limit, label.span, format!("this label cannot be drawn: {error}"));
            Ok(Flow::Stop)
        }
    })
}
