//! Converts print jobs between label printer languages.

mod bitmap;
mod diagnostic;
mod dialect;
mod evaluate;
mod font;
mod lower;
mod model;
mod preview;
mod render;
mod source;
mod symbology;
mod syntax;
