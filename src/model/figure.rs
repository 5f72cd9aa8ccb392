//! Shapes that are not made of upright rectangles.

use super::{Length, Point, Rect, Size, Turn};

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub outline: Outline,
    pub size: Size,
    /// The thickness of the line along the outline; it stays inside `size`.
    pub wall: Length,
    /// What is inside the wall.
    pub fill: Tile,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// A box whose corners have this radius.
    Rounded(Length),
    Ellipse,
    /// Corners, from the figure's top left. The wall is drawn by a square pen whose top left follows them.
    Polygon(Vec<Point>),
}

/// Eight rows of eight dots that repeat over an area; the top bit is on the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile(pub [u8; 8]);

impl Tile {
    pub const BLANK: Tile = Tile([0; 8]);
    pub const SOLID: Tile = Tile([0xff; 8]);

    pub fn is_black(self, x: i64, y: i64) -> bool {
        self.0.get(y.rem_euclid(8) as usize).is_some_and(|row| row << x.rem_euclid(8) & 0x80 != 0)
    }
}

impl Figure {
    /// The polygon with these corners on the label, and where its top left is.
    pub fn polygon(corners: &[Point], wall: Length, fill: Tile) -> (Point, Figure) {
        let bounds =
            corners.iter().map(|&corner| Rect::between(corner, corner)).reduce(Rect::union).unwrap_or_default();
        let outline = Outline::Polygon(corners.iter().map(|&corner| corner - bounds.corner()).collect());
        let size = Size::new(bounds.size().width + wall, bounds.size().height + wall);
        (bounds.corner(), Figure { outline, size, wall, fill })
    }

    /// The same outline after it is mirrored and turned. Its fill is not turned.
    pub fn upright(&self, mirrored: bool, turn: Turn) -> Figure {
        let Outline::Polygon(corners) = &self.outline else {
            return Figure { size: self.size.turned(turn), ..self.clone() };
        };
        let moved = |corner: &Point| Point::new(if mirrored { -corner.x } else { corner.x }, corner.y).turned(turn);
        Figure::polygon(&corners.iter().map(moved).collect::<Vec<_>>(), self.wall, self.fill).1
    }
}
