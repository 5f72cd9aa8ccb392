//! A label as an SVG file.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use super::Page;
use crate::bitmap::Bitmap;

const MILLIMETRES_PER_INCH: f64 = 25.4;

/// Writes the label at its true size, as one black path on white.
pub fn write(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    let (width, height) = (page.bitmap.width().max(1), page.bitmap.height().max(1));
    let (across, down) = page.dots_per_inch;
    let (width_mm, height_mm) = (millimetres(width, across), millimetres(height, down));
    let mut out = BufWriter::new(out);
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width_mm}mm" height="{height_mm}mm" "#)?;
    // Dots need not be square, so the view box must be free to stretch.
    writeln!(out, r#"viewBox="0 0 {width} {height}" preserveAspectRatio="none" shape-rendering="crispEdges">"#)?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
    write!(out, r#"<path d=""#)?;
    write_rectangles(&page.bitmap, &mut out)?;
    writeln!(out, "\"/>\n</svg>")?;
    out.flush()
}

fn millimetres(dots: u32, dots_per_inch: f64) -> f64 {
    (f64::from(dots) / dots_per_inch * MILLIMETRES_PER_INCH * 1000.0).round() / 1000.0
}

/// A run that repeats in the rows below is one rectangle, so a bar costs the same at any height.
fn write_rectangles(bitmap: &Bitmap, out: &mut impl Write) -> io::Result<()> {
    // The columns and the top of each rectangle that reaches the row above, from the left.
    let mut growing: Vec<(Range<u32>, u32)> = Vec::new();
    // The row below the picture has no runs and so ends them all.
    for y in 0..=bitmap.height() {
        let mut current: Vec<_> = bitmap.black_runs(y).map(|run| (run, y)).collect();
        for (columns, top) in growing {
            let below = current.binary_search_by_key(&columns.start, |(run, _)| run.start).ok();
            match below.and_then(|index| current.get_mut(index)) {
                Some((run, run_top)) if *run == columns => *run_top = top,
                _ => write!(out, "M{} {top}h{wide}v{}h-{wide}z", columns.start, y - top, wide = columns.len())?,
            }
        }
        growing = current;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bitmap::Paint;

    #[test]
    fn equal_runs_merge_and_the_size_is_true() {
        let mut bitmap = Bitmap::new(16, 4).unwrap();
        bitmap.fill(6, 0, 10, 4, Paint::Over);
        bitmap.fill(1, 1, 2, 1, Paint::Over);
        bitmap.fill(1, 2, 3, 1, Paint::Over);
        let mut file = Vec::new();
        write(&Page { bitmap, dots_per_inch: (203.2, 72.0) }, &mut file).unwrap();
        let file = String::from_utf8(file).unwrap();
        assert!(file.contains(r#"width="2mm" height="1.411mm" viewBox="0 0 16 4""#), "{file}");
        assert!(file.contains(r#"<path d="M1 1h2v1h-2zM1 2h3v1h-3zM6 0h10v4h-10z"/>"#), "{file}");
    }
}
