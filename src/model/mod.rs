//! The neutral label: what a job prints, in no dialect's terms.

mod block;
mod clock;
mod counter;
mod element;
mod figure;
mod geometry;
mod label;
mod step;
mod typeface;

pub use block::Block;
pub use clock::{ClockField, DAY_NAMES, MONTH_NAMES, Offset, Unit};
pub use counter::{Counter, Padding, Rollover, Wheel};
pub use element::{
    Align, Anchor, Barcode, Caption, Content, Edge, Element, Image, Kind, Part, Picture, Shape, Text, Undrawn, Wording,
    joined, map_literals,
};
pub use figure::{Figure, Outline, Tile};
pub use geometry::{Length, Point, Rect, Size};
pub use label::{Keep, Label, Memory, Variable};
pub use step::{Action, Effect, Quantity, Setting, Step};
pub use typeface::{Font, Resident, Spacing};

pub use crate::bitmap::{Paint, Turn};
