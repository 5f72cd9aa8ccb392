//! MaxiCode.

mod carrier;

pub use carrier::CarrierMessage;

/// The distance between the centres of neighbouring hexagons. The symbol has no other size.
pub const MAXICODE_PITCH_MM: f64 = 0.88;
