//! The values of options. Each is parsed from its command-line spelling, so one that exists is valid.

use std::str::FromStr;

use crate::evaluate::DateTime;
use crate::model::{Length, Point, Size, Turn};

const LONGEST_SIDE_MM: f64 = 10_000.0;

/// A label's width and height, such as `100x60mm` or `4x6in`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelSize(pub(crate) Size);

/// A shift to the right and down, such as `2,-1.5` (in millimetres) or `0.1,0in`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offset(pub(crate) Point);

/// A length, such as `104mm` or `4in`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Distance(pub(crate) Length);

/// A clockwise turn: `0`, `90`, `180` or `270`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rotation(pub(crate) Turn);

/// A local date and time, such as `2026-01-15T10:00:00` or `2026-01-15`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock(pub(crate) DateTime);

/// A resolution from `50` to `1200`. `203` means 8 dots to the millimetre, and `305` means 12.
/// A dot-matrix printer may have one across and another down, such as `240x216`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dpi(pub(crate) Size);

/// The pins in a dot-matrix head: `9` or `24`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pins(pub(crate) u8);

/// The digits in a box's width, height, side walls, and top and bottom walls, such as `4,4,3,3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BoxWidths(pub(crate) [u8; 4]);

/// Two lengths around a separator. The unit follows the second, and may follow the first too.
fn pair(text: &str, separators: &[char], default_unit: Option<Length>) -> Option<(Length, Length)> {
    let units = [("mm", Length::MM), ("cm", Length::MM * 10), ("in", Length::INCH)];
    let split = |text: &str| {
        let text = text.trim().to_ascii_lowercase();
        let with_unit = units.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?, Some(unit))));
        let (number, unit) = with_unit.unwrap_or((&text, None));
        Some((number.trim().parse::<f64>().ok().filter(|number| number.is_finite())?, unit))
    };
    let (first, second) = text.split_once(separators)?;
    let ((first, first_unit), (second, unit)) = (split(first)?, split(second)?);
    let unit = unit.or(default_unit)?;
    let lengths = (first_unit.unwrap_or(unit).scaled(first), unit.scaled(second));
    (lengths.0.abs().max(lengths.1.abs()).mm() <= LONGEST_SIDE_MM).then_some(lengths)
}

impl LabelSize {
    pub(crate) fn turned(self, rotation: Rotation) -> LabelSize {
        LabelSize(self.0.turned(rotation.0))
    }
}

impl FromStr for LabelSize {
    type Err = String;

    fn from_str(text: &str) -> Result<LabelSize, String> {
        let sides = pair(text, &['x', 'X', '×'], None).filter(|&(width, height)| width.min(height) >= Length::MM);
        let size = sides.map(|(width, height)| LabelSize(Size::new(width, height)));
        size.ok_or_else(|| {
            "expected a width, a height and a unit, such as 100x60mm or 4x6in, each from 1 mm to 10 m".into()
        })
    }
}

impl FromStr for Offset {
    type Err = String;

    fn from_str(text: &str) -> Result<Offset, String> {
        let offset = pair(text, &[','], Some(Length::MM)).map(|(x, y)| Offset(Point::new(x, y)));
        offset.ok_or_else(|| "expected a shift to the right and down, such as 2,-1.5mm or 0.1,0in".into())
    }
}

impl FromStr for Distance {
    type Err = String;

    fn from_str(text: &str) -> Result<Distance, String> {
        let length = pair(&format!("0,{text}"), &[','], Some(Length::MM)).filter(|(_, length)| *length >= Length::ZERO);
        length.map(|(_, length)| Distance(length)).ok_or_else(|| "expected a length, such as 104mm or 4in".into())
    }
}

impl FromStr for Rotation {
    type Err = String;

    fn from_str(text: &str) -> Result<Rotation, String> {
        let turn = Turn::ALL.into_iter().find(|turn| text.parse() == Ok(turn.degrees()));
        turn.map(Rotation).ok_or_else(|| "expected 0, 90, 180 or 270".into())
    }
}

impl FromStr for Clock {
    type Err = String;

    fn from_str(text: &str) -> Result<Clock, String> {
        text.parse().map(Clock).map_err(|_| "expected a date and time, such as 2026-01-15T10:00:00".into())
    }
}

impl FromStr for Dpi {
    type Err = String;

    fn from_str(text: &str) -> Result<Dpi, String> {
        let dot = |text: &str| text.parse().ok().filter(|dpi| (50..=1200).contains(dpi)).map(Length::dot);
        let (across, down) = text.split_once('x').unwrap_or((text, text));
        dot(across)
            .zip(dot(down))
            .map(|(width, height)| Dpi(Size::new(width, height)))
            .ok_or_else(|| "expected dots per inch from 50 to 1200, such as 203 or 300".into())
    }
}

impl FromStr for Pins {
    type Err = String;

    fn from_str(text: &str) -> Result<Pins, String> {
        text.parse().ok().filter(|pins| [9, 24].contains(pins)).map(Pins).ok_or_else(|| "expected 9 or 24".into())
    }
}

impl FromStr for BoxWidths {
    type Err = String;

    fn from_str(text: &str) -> Result<BoxWidths, String> {
        let widths: Option<Vec<u8>> =
            text.split(',').map(|width| width.trim().parse().ok().filter(|w| (1..=5).contains(w))).collect();
        let widths = widths.and_then(|widths| widths.try_into().ok());
        widths.map(BoxWidths).ok_or_else(|| "expected four widths from 1 to 5, such as 4,4,3,3".into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_exact_in_either_unit() {
        let size = |text: &str| text.parse::<LabelSize>();
        assert_eq!(size("4x6in"), size("101.6x152.4mm"));
        assert_eq!(size("10 cm X 60mm"), size("100x60mm"));
        for bad in ["100x60", "0x5mm", "-4x6in", "infx1mm", "1e9x1mm", "x", ""] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
