//! The GS1 DataBar family.

mod character;
mod compaction;
mod expanded;
mod gtin;
mod row;

pub(super) use expanded::encode as encode_expanded;
pub(super) use gtin::{GTIN_AI, encode_limited, encode_omnidirectional, encode_stacked, encode_stacked_omni};
