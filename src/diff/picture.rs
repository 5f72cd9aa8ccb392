//! Two labels as one PNG file: black where both print, red where only the first does, blue where only the second.

use std::io::{self, Write};

use png::{BitDepth, ColorType, Compression, Encoder};

use super::Pair;
use crate::bitmap::{Bitmap, Paint};
use crate::model::Size;
use crate::render::Area;

/// By the sum of 1 for the first label's ink, 2 for the second's, and 4 within a difference.
const PALETTE: [[u8; 3]; 8] = [
    [255, 255, 255],
    [228, 26, 28],
    [30, 100, 255],
    [0, 0, 0],
    [255, 240, 160],
    [228, 26, 28],
    [30, 100, 255],
    [0, 0, 0],
];

/// `dot` is that of both bitmaps. What counts as a difference gets a yellow ground.
pub fn write_overlay(pair: &Pair, [before, after]: &[Bitmap; 2], dot: Size, out: &mut dyn Write) -> io::Result<()> {
    let (width, height) = (before.width(), before.height());
    let mut marked = Bitmap::new(width, height).map_err(|error| io::Error::other(error.to_string()))?;
    for Area { x, y, width, height } in pair.marked.iter().map(|rect| Area::of(rect.grown(dot.width * 3), dot)) {
        marked.fill(x, y, width, height, Paint::Over);
    }
    let mut encoder = Encoder::new(out, width, height);
    encoder.set_color(ColorType::Indexed);
    encoder.set_depth(BitDepth::Four);
    encoder.set_palette(PALETTE.concat());
    encoder.set_compression(Compression::Fast);
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    for y in 0..height {
        let mut row = vec![0_u8; width.div_ceil(2) as usize];
        for (layer, weight) in [(before, 1), (after, 2), (&marked, 4)] {
            for x in layer.black_runs(y).flatten() {
                row.get_mut(x as usize / 2).into_iter().for_each(|dots| *dots |= weight << (4 - x % 2 * 4));
            }
        }
        stream.write_all(&row)?;
    }
    stream.finish()?;
    Ok(writer.finish()?)
}
