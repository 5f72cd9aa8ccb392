//! Black and white pictures at one bit a dot, and the file formats in which printers receive them.

pub mod bmp;
mod compare;
mod decoding;
mod error;
mod paint;
pub mod pcx;
pub mod png;
mod raster;
mod region;
mod resize;
mod runs;
pub mod symbols;
#[cfg(test)]
mod testing;
mod transform;
mod turn;

pub use error::ImageError;
pub use paint::Paint;
pub use raster::Bitmap;
pub use region::Region;
pub use turn::Turn;

/// The most dots along either side of a bitmap.
pub const MAX_SIDE: u32 = 65535;

/// The most dots in one bitmap, which then takes 64 MiB.
pub const MAX_DOTS: u64 = 1 << 29;

/// The most dots that the fields of one picture may cover between them.
pub const MOST_PAINTED: u64 = 1 << 33;
