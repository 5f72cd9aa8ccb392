//! Exact lengths, and the points and rectangles made of them.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::bitmap::Turn;

/// A length in 1/2,743,200 inch, which divides every unit that these printers use. Arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(i64);

impl Length {
    pub const ZERO: Length = Length(0);
    pub const INCH: Length = Length(2_743_200);
    pub const MM: Length = Length(108_000);
    pub const POINT: Length = Length::INCH.over(72);

    /// A `parts`th of this length, for constants.
    pub const fn over(self, parts: i64) -> Length {
        Length(self.0 / parts)
    }

    pub const fn times(self, count: i64) -> Length {
        Length(self.0 * count)
    }

    /// What is left after all whole `unit`s.
    pub fn remainder(self, unit: Length) -> Length {
        Length(self.0.checked_rem_euclid(unit.0).unwrap_or(0))
    }

    /// The size of a dot. Heads sold as 152, 203, 305 and 406 dpi have 6, 8, 12 and 16 dots to the millimetre.
    pub fn dot(dpi: u32) -> Length {
        match dpi {
            152 => Length::MM / 6,
            203 => Length::MM / 8,
            304 | 305 => Length::MM / 12,
            406 => Length::MM / 16,
            _ => Length::INCH / i64::from(dpi),
        }
    }

    /// The nearest whole number of `unit`s; halves go up. All rounding to dots and steps is done here.
    pub fn in_units(self, unit: Length) -> i64 {
        let unit = unit.0.max(1);
        self.0.saturating_add(unit / 2).div_euclid(unit)
    }

    /// The nearest multiple of `unit`.
    pub fn snapped(self, unit: Length) -> Length {
        unit * self.in_units(unit)
    }

    pub fn is_multiple_of(self, unit: Length) -> bool {
        self.snapped(unit) == self
    }

    pub fn scaled(self, factor: f64) -> Length {
        // As `round`, which is a slow library call on plain x86-64.
        let exact = self.0 as f64 * factor;
        Length((exact + 0.5_f64.copysign(exact)) as i64)
    }

    /// This length as a multiple of `other`.
    pub fn ratio(self, other: Length) -> f64 {
        self.0 as f64 / other.0.max(1) as f64
    }

    pub fn mm(self) -> f64 {
        self.ratio(Length::MM)
    }

    pub fn abs(self) -> Length {
        Length(self.0.saturating_abs())
    }
}

impl Add for Length {
    type Output = Length;
    fn add(self, other: Length) -> Length {
        Length(self.0.saturating_add(other.0))
    }
}

impl Sub for Length {
    type Output = Length;
    fn sub(self, other: Length) -> Length {
        Length(self.0.saturating_sub(other.0))
    }
}

impl Neg for Length {
    type Output = Length;
    fn neg(self) -> Length {
        Length(self.0.saturating_neg())
    }
}

impl<N: Into<i64>> Mul<N> for Length {
    type Output = Length;
    fn mul(self, times: N) -> Length {
        Length(self.0.saturating_mul(times.into()))
    }
}

impl Div<i64> for Length {
    type Output = Length;
    fn div(self, parts: i64) -> Length {
        Length(self.0.checked_div(parts).unwrap_or_default())
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} mm", (self.mm() * 100.0).round() / 100.0)
    }
}

/// Measured from the top left of the label as it is read; y grows downward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point {
    pub x: Length,
    pub y: Length,
}

impl Point {
    pub fn new(x: Length, y: Length) -> Point {
        Point { x, y }
    }

    /// Turned clockwise about the origin.
    pub fn turned(self, turn: Turn) -> Point {
        match turn {
            Turn::None => self,
            Turn::Right => Point::new(-self.y, self.x),
            Turn::Half => Point::new(-self.x, -self.y),
            Turn::Left => Point::new(self.y, -self.x),
        }
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Size {
    pub width: Length,
    pub height: Length,
}

impl Size {
    pub const fn new(width: Length, height: Length) -> Size {
        Size { width, height }
    }

    pub const fn square(side: Length) -> Size {
        Size::new(side, side)
    }

    pub fn turned(self, turn: Turn) -> Size {
        if turn.is_sideways() { Size::new(self.height, self.width) } else { self }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    pub left: Length,
    pub top: Length,
    pub right: Length,
    pub bottom: Length,
}

impl Rect {
    pub fn new(corner: Point, size: Size) -> Rect {
        Rect { left: corner.x, top: corner.y, right: corner.x + size.width, bottom: corner.y + size.height }
    }

    /// The rectangle of which `a` and `b` are opposite corners.
    pub fn between(a: Point, b: Point) -> Rect {
        Rect { left: a.x.min(b.x), top: a.y.min(b.y), right: a.x.max(b.x), bottom: a.y.max(b.y) }
    }

    pub fn corner(self) -> Point {
        Point::new(self.left, self.top)
    }

    pub fn far_corner(self) -> Point {
        Point::new(self.right, self.bottom)
    }

    pub fn size(self) -> Size {
        Size::new(self.right - self.left, self.bottom - self.top)
    }

    pub fn is_empty(self) -> bool {
        self.right <= self.left || self.bottom <= self.top
    }

    /// Turned about the origin, then moved by `offset`.
    pub fn placed(self, turn: Turn, offset: Point) -> Rect {
        Rect::between(self.corner().turned(turn) + offset, self.far_corner().turned(turn) + offset)
    }

    pub fn holds(self, other: Rect) -> bool {
        self.left <= other.left && self.top <= other.top && self.right >= other.right && self.bottom >= other.bottom
    }

    /// By so much on every side.
    pub fn grown(self, by: Length) -> Rect {
        Rect { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    /// What the two share, if anything.
    pub fn overlap(self, other: Rect) -> Option<Rect> {
        let shared = Rect {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        };
        (!shared.is_empty()).then_some(shared)
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Up to four rectangles that cover this one except for `hole`, and do not overlap.
    pub fn without(self, hole: Rect) -> Vec<Rect> {
        let Some(hole) = self.overlap(hole) else { return vec![self] };
        let pieces = [
            Rect { bottom: hole.top, ..self },
            Rect { top: hole.bottom, ..self },
            Rect { left: self.left, right: hole.left, ..hole },
            Rect { left: hole.right, right: self.right, ..hole },
        ];
        pieces.into_iter().filter(|piece| !piece.is_empty()).collect()
    }
}
