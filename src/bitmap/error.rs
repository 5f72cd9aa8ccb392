//! Why a picture could not be made or read.

use std::fmt;

use super::{MAX_DOTS, MAX_SIDE, MOST_PAINTED};

/// Why a picture could not be made or read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImageError {
    /// It passes [`MAX_SIDE`] or [`MAX_DOTS`].
    TooLarge,
    /// Its fields pass [`MOST_PAINTED`].
    Overdrawn,
    /// The bytes end before the picture does.
    CutShort,
    /// The bytes are not a picture that can be read. The text completes "the image cannot be read: ".
    Malformed(&'static str),
}

impl fmt::Display for ImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => {
                write!(f, "the image is too large: the limit is {MAX_SIDE} dots a side and {MAX_DOTS} dots in all")
            }
            Self::Overdrawn => write!(f, "its fields cover more than {MOST_PAINTED} dots in all"),
            Self::CutShort => f.write_str("the image data ends before the image is complete"),
            Self::Malformed(reason) => write!(f, "the image cannot be read: {reason}"),
        }
    }
}

impl std::error::Error for ImageError {}
