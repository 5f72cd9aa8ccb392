//! Continuous forms, on which a dot-matrix printer moves a cursor. A form is a label.
//!
//! The three dot-matrix languages share one [`Carriage`], so a job can switch between them, and one [`FormWriter`].

mod bands;
mod carriage;
mod cells;
mod charset;
mod codabar;
mod look;
mod sheet;
mod stack;
mod tabs;
mod writer;

pub use bands::from_columns;
pub use carriage::{Carriage, DECIPOINT, LONGEST_FORM, Margins, WIDEST_LINE};
pub use charset::Charset;
pub use codabar::CODABAR_ENDS;
pub use look::{Look, Scores, Script};
pub use tabs::Tabs;
pub use writer::{FormWriter, Head, profile};
