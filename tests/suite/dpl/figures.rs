//! Polygons and circles.

use super::{assert_survives, label};
use crate::support::assert_box;

#[test]
fn a_circle_is_placed_by_its_centre() {
    for (fill, black) in [(0, 0.0), (1, 1.0), (2, 0.06), (3, 0.12), (4, 0.25), (5, 0.38), (6, 0.5)] {
        let sample = label(&format!("1X11{fill:03}01000200C00100010050"));
        assert_box(&sample.fields()[0], [38.1, 21.9, 25.4, 25.4], 0.01);
        let picture = sample.picture();
        assert!((picture.inked([44.0, 28.0, 12.0, 12.0]) - black).abs() < 0.02, "{fill}");
        assert_eq!(picture.inked([38.1, 21.9, 3.0, 3.0]), 0.0);
        assert_survives(&sample);
    }
}

#[test]
fn a_polygon_closes_itself() {
    let sample = label("1X1100100500050P00100010150005000500150");
    assert_box(&sample.fields()[0], [12.7, 21.9, 25.4, 25.4], 0.15);
    assert_eq!([[14.0, 36.0, 8.0, 8.0], [28.0, 23.0, 8.0, 8.0]].map(|area| sample.picture().inked(area)), [1.0, 0.0]);
    assert_survives(&sample);
    assert_eq!(sample.convert("cdl").picture().inked([14.0, 36.0, 8.0, 8.0]), 1.0);
}

#[test]
fn two_points_make_a_slanted_line() {
    let sample = label("1X1100000500050P001000101500150");
    let picture = sample.picture();
    assert!(picture.inked([24.4, 33.6, 2.0, 2.0]) > 0.0 && picture.inked([13.0, 22.0, 10.0, 10.0]) == 0.0);
    assert_survives(&sample);
}
