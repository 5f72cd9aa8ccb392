//! Spells lines, boxes, polygons and circles.

use super::record::{LARGEST_SHORT_NUMBER, Speller};
use crate::dialect::cdl::fills::FILLS;
use crate::dialect::cdl::units::LARGEST_NUMBER;
use crate::model::{Figure, Length, Outline, Point, Rect, Size, Tile};

/// The places that the record names: a circle's centre, or a polygon's corners.
pub fn points(top_left: Point, figure: &Figure) -> Vec<Point> {
    match &figure.outline {
        Outline::Polygon(corners) => {
            corners.iter().map(|&corner| top_left + corner + Point::new(Length::ZERO, figure.wall)).collect()
        }
        _ => vec![top_left + Point::new(figure.size.width / 2, figure.size.height / 2)],
    }
}

impl Speller<'_> {
    /// Each edge is rounded by itself, so that figures that meet still meet.
    pub(super) fn line_or_box(&self, corner: Point, size: Size, walls: Size) -> String {
        let rect = Rect::new(corner, size);
        let [(top, left), (bottom, right)] = [corner, rect.far_corner()].map(|point| {
            let unit = self.unit.length();
            ((self.label.size.height - point.y).in_units(unit), point.x.in_units(unit))
        });
        let mut sizes = [right.saturating_sub(left), top.saturating_sub(bottom)]
            .map(|side| side.clamp(1, LARGEST_NUMBER.into()))
            .to_vec();
        let is_hollow = walls.width * 2 < size.width && walls.height * 2 < size.height;
        if is_hollow {
            sizes.extend([self.units(walls.height), self.units(walls.width)]);
        }
        let letter = if is_hollow { 'B' } else { 'L' };
        let is_short = sizes.iter().all(|&size| size <= LARGEST_SHORT_NUMBER);
        let (letter, digits) = if is_short { (letter, 3) } else { (letter.to_ascii_lowercase(), 4) };
        let sizes: String = sizes.iter().map(|size| format!("{size:0digits$}")).collect();
        format!("1X11000{}{letter}{sizes}", self.place(Point::new(rect.left, rect.bottom)))
    }

    pub(super) fn figure(&self, top_left: Point, figure: &Figure) -> Option<String> {
        let is_circle = figure.outline == Outline::Ellipse;
        let fill = if is_circle && figure.wall * 2 >= figure.size.width { Tile::SOLID } else { figure.fill };
        let fill = FILLS.iter().position(|&known| known == fill)?;
        let mut places = points(top_left, figure).into_iter().map(|point| self.place(point));
        let first = places.next()?;
        Some(if is_circle {
            format!("1X11{fill:03}{first}C0010001{:04}", self.units(figure.size.width / 2).max(1))
        } else {
            format!("1X11{fill:03}{first}P0010001{}", places.collect::<String>())
        })
    }
}
