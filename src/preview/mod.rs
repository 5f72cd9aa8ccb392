//! Pictures of labels, in formats that a person can open.

pub mod pdf;
pub mod png;
pub mod svg;

use crate::bitmap::Bitmap;

/// One label as the printer would burn it.
pub struct Page {
    /// The dots.
    pub bitmap: Bitmap,
    /// The resolution across and down, both above 0.
    pub dots_per_inch: (f64, f64),
}
