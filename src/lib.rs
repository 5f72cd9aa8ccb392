//! Converts print jobs between label printer languages.
//!
//! The converted job prints the same labels, or the [`Report`] says exactly what changed, or the job is refused.
//!
//! ```
//! use labelconv::{Job, Options};
//!
//! let job = Job::from_bytes("lot.cdl", "<STX>L\nD11\n132200000500050LOT 7\nE\n");
//! let mut options = Options::default();
//! options.size = Some("100x60mm".parse()?);
//!
//! let mut output = Vec::new();
//! let report = labelconv::convert(job, "thermocode".parse()?, &options, &mut output)?;
//! assert!(report.is_success());
//! assert!(output.starts_with(b"\x1b0F"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anatomy;
mod bitmap;
mod cli;
mod config;
mod convert;
mod diagnostic;
mod dialect;
mod diff;
mod evaluate;
mod files;
mod font;
mod form;
#[cfg(test)]
mod generated_docs;
mod inspect;
mod job;
mod lint;
mod lower;
mod lsp;
mod migrate;
mod model;
mod preview;
mod progress;
mod render;
mod serve;
mod source;
mod symbology;
mod syntax;
mod template;

#[doc(hidden)]
pub use cli::main as command_line;
pub use convert::convert;
pub use diagnostic::{Diagnostic, Severity};
pub use dialect::Dialect;
pub use diff::{Comparison, Difference, Tolerance, diff};
pub use inspect::{PrintedField, PrintedLabel, inspect};
pub use job::{BoxWidths, Clock, Dpi, Job, LabelSize, Offset, Options, Pins, Report, Rotation};
pub use lint::lint;
pub use preview::{Preview, render};
pub use source::Encoding;
