//! Resamples a picture, but draws the symbols in it afresh with every bar, space and cell a whole number of dots.

use super::Wide;
use super::barcode_size::wide_dots;
use crate::bitmap::symbols::{Shape, Symbol, Width};
use crate::bitmap::{Bitmap, Paint, Region};

/// The quiet zone at each end of a bar code, in modules.
const QUIET_MODULES: f64 = 10.0;

/// What became of one symbol.
#[derive(Clone, Copy, Debug)]
pub struct Redrawn {
    pub is_grid: bool,
    /// Its share of the width that it had. `None` if it had no room even at one dot a module, and was resampled.
    pub width: Option<f64>,
}

/// Draws `source` into `place` on a blank sheet. A symbol may grow anywhere on the sheet that `taken`, which has the
/// sheet's size, leaves white.
pub fn redraw(source: &Bitmap, symbols: &[Symbol], place: Region, mut taken: Bitmap) -> Option<(Bitmap, Vec<Redrawn>)> {
    let mut rest = source.clone();
    symbols.iter().for_each(|symbol| rest.fill_region(symbol.place(), Paint::Erase));
    let mut sheet = Bitmap::new(taken.width(), taken.height()).ok()?;
    sheet.blit(&resized(&rest, place.width(), place.height())?, place.left, place.top, Paint::Over);
    taken.blit(&sheet, 0, 0, Paint::Over);
    let scale = Scale { from: source.region(), to: place };
    symbols.iter().for_each(|symbol| taken.fill_region(scale.of(symbol.place()), Paint::Over));
    let mut outcomes = Vec::new();
    for symbol in symbols {
        taken.fill_region(scale.of(symbol.place()), Paint::Erase);
        let view = View { source, taken: &taken, symbol, scale: scale.seen_by(symbol) };
        let (region, drawn, width) = view.fitted()?;
        let (region, drawn) =
            if symbol.is_transposed { (region.transposed(), drawn.transposed()) } else { (region, drawn) };
        sheet.blit(&drawn, region.left, region.top, Paint::Over);
        taken.fill_region(region, Paint::Over);
        outcomes.push(Redrawn { is_grid: matches!(symbol.shape, Shape::Grid { .. }), width });
    }
    Some((sheet, outcomes))
}

fn resized(bitmap: &Bitmap, width: i64, height: i64) -> Option<Bitmap> {
    bitmap.resized(u32::try_from(width).ok()?, u32::try_from(height).ok()?).ok()
}

/// From the picture's dots to the sheet's.
#[derive(Clone, Copy)]
struct Scale {
    from: Region,
    to: Region,
}

impl Scale {
    fn seen_by(self, symbol: &Symbol) -> Scale {
        if symbol.is_transposed { Scale { from: self.from.transposed(), to: self.to.transposed() } } else { self }
    }

    fn across(self) -> f64 {
        self.to.width() as f64 / self.from.width() as f64
    }

    fn down(self) -> f64 {
        self.to.height() as f64 / self.from.height() as f64
    }

    fn of(self, region: Region) -> Region {
        let [left, right] =
            [region.left, region.right].map(|x| self.to.left + (x as f64 * self.across()).round() as i64);
        let [top, bottom] = [region.top, region.bottom].map(|y| self.to.top + (y as f64 * self.down()).round() as i64);
        Region { left, top, right: right.max(left + 1), bottom: bottom.max(top + 1) }
    }
}

/// The picture and the sheet, with rows and columns as one symbol has them.
struct View<'a> {
    source: &'a Bitmap,
    taken: &'a Bitmap,
    symbol: &'a Symbol,
    scale: Scale,
}

impl View<'_> {
    /// The symbol's place and dots at the nearest module that has room, and its share of its old width.
    fn fitted(&self) -> Option<(Region, Bitmap, Option<f64>)> {
        let (region, old) = (self.symbol.region, self.scale.of(self.symbol.region));
        let exact_width = region.width() as f64 * self.scale.across();
        let module = match &self.symbol.shape {
            Shape::Bars { widths, .. } => widths.module * self.scale.across(),
            Shape::Grid { cells, .. } => exact_width / f64::from(cells.width()),
        };
        // Halves go down, so that a symbol shrinks rather than grows.
        for dots in (1..=((module - 0.5).ceil() as u32).max(1)).rev() {
            let Some(drawn) = self.drawn(dots, f64::from(dots) / module) else { continue };
            if let Some(place) = self.room_for(&drawn, old, dots, f64::from(dots) / module) {
                return Some((place, drawn, Some(place.width() as f64 / exact_width)));
            }
        }
        Some((old, resized(&self.original(), old.width(), old.height())?, None))
    }

    fn original(&self) -> Bitmap {
        let part = self.source.cropped(self.symbol.place());
        if self.symbol.is_transposed { part.transposed() } else { part }
    }

    /// The symbol with a module of so many dots, which is `growth` times what it was.
    fn drawn(&self, dots: u32, growth: f64) -> Option<Bitmap> {
        let (region, old) = (self.symbol.region, self.scale.of(self.symbol.region));
        match &self.symbol.shape {
            Shape::Grid { cells, .. } => {
                let (columns, rows) = (i64::from(cells.width()), i64::from(cells.height()));
                let row = region.height() as f64 * self.scale.down() * growth / rows as f64;
                resized(cells, columns * i64::from(dots), rows * (row.round() as i64).max(1))
            }
            Shape::Bars { band, widths } => {
                let wide = wide_dots(dots, widths.ratio, Wide::Dots(u32::MAX));
                let lengths = widths.elements.iter().map(|width| match width {
                    Width::Modules(count) => i64::from(*count) * i64::from(dots),
                    Width::Wide => wide.into(),
                });
                // Guard bars and their digits are stretched to match.
                let mut drawn = resized(&self.original(), lengths.clone().sum(), old.height())?;
                let (band, mut x) = (self.scale.of(*band), 0);
                for (length, paint) in lengths.zip([Paint::Over, Paint::Erase].into_iter().cycle()) {
                    drawn.fill(x, band.top - old.top, length, band.height(), paint);
                    x += length;
                }
                Some(drawn)
            }
        }
    }

    /// The place nearest to `old` where `drawn` has its quiet zone, or as many modules of one as it had before.
    fn room_for(&self, drawn: &Bitmap, old: Region, dots: u32, growth: f64) -> Option<Region> {
        let (width, height) = (i64::from(drawn.width()), i64::from(drawn.height()));
        let modules = if let Shape::Grid { quiet, .. } = self.symbol.shape { quiet.into() } else { QUIET_MODULES };
        let quiet = (modules * f64::from(dots)) as i64;
        let start = |old: Region, length: i64, is_free: &dyn Fn(Region) -> bool| {
            let centred = old.left + (old.width() - length) / 2;
            if length <= old.width() {
                return Some(centred);
            }
            // Rounding may have put a rule that only touches the symbol into its first or last row.
            let inner = Region { top: old.top + 1, bottom: old.bottom - 1, ..old };
            let reach = 0..length - old.width() + 2 * quiet;
            let before = reach.clone().take_while(|step| is_free(inner.column(old.left - 1 - step))).count() as i64;
            let after = reach.take_while(|step| is_free(inner.column(old.right + step))).count() as i64;
            let spare = |blank: i64| blank - quiet.min((blank as f64 * growth) as i64);
            let (first, last) = (old.left - spare(before), old.right + spare(after) - length);
            (first <= last).then(|| centred.clamp(first, last))
        };
        let left = start(old, width, &|line| self.is_free(line))?;
        let wider = Region { left, right: left + width, ..old };
        let top = start(wider.transposed(), height, &|line| self.is_free(line.transposed()))?;
        Some(Region { top, bottom: top + height, ..wider })
    }

    fn is_free(&self, region: Region) -> bool {
        let (region, sheet) =
            (if self.symbol.is_transposed { region.transposed() } else { region }, self.taken.region());
        region.meets(sheet) && self.taken.is_blank_in(region)
    }
}
