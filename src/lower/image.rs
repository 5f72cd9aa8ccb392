//! Fits pictures: to the target's dots, turns and download size. A stored logo keeps its name where it can.

use std::sync::Arc;

use super::Profile;
use super::fit::{Caches, Fit};
use super::pictured::{is_whole, redrawn_logo};
use super::raster::plain_image;
use super::redraw::Redrawn;
use crate::bitmap::Bitmap;
use crate::diagnostic::Code;
use crate::model::{Anchor, Element, Image, Kind, Length, Paint, Picture, Point, Size, Turn};
use crate::render::Area;

const MOST_CACHED: usize = 16;

pub struct Resampled {
    source: Image,
    result: Arc<Picture>,
    symbols: Vec<Redrawn>,
}

/// A picture that the job stores, at the target's resolution. `None` if the target cannot hold it.
pub fn stored(image: &Image, profile: &Profile, caches: &mut Caches) -> Option<Image> {
    Some(Image { picture: resampled(image, profile, caches)?, dot: profile.dot })
}

/// The picture with one dot for each of the target's, if it fits in one download.
fn resampled(image: &Image, profile: &Profile, caches: &mut Caches) -> Option<Arc<Picture>> {
    let size = image.size();
    let side = |length: Length, dot: Length| u32::try_from(length.in_units(dot).max(1)).ok();
    let (width, height) = (side(size.width, profile.dot.width)?, side(size.height, profile.dot.height)?);
    if height > rows_per_download(width, profile) {
        return None;
    }
    if image.dot == profile.dot {
        return Some(image.picture.clone());
    }
    let is_source =
        |known: &&Resampled| Arc::ptr_eq(&known.source.picture, &image.picture) && known.source.dot == image.dot;
    if let Some(known) = caches.resampled.iter().find(is_source) {
        return Some(known.result.clone());
    }
    let source = image.picture.bitmap.as_ref()?;
    // The symbols in any other picture were redrawn where it is placed.
    let may_hold_symbols = image.picture.name.is_some() && !is_whole(image.dot, profile.dot);
    let redrawn = may_hold_symbols.then(|| redrawn_logo(source, width, height)).flatten();
    let (bitmap, symbols) = redrawn.or_else(|| Some((source.resized(width, height).ok()?, Vec::new())))?;
    let result =
        Arc::new(Picture { name: image.picture.name.clone(), memory: image.picture.memory, bitmap: Some(bitmap) });
    if caches.resampled.len() >= MOST_CACHED {
        caches.resampled.remove(0);
    }
    caches.resampled.push(Resampled { source: image.clone(), result: result.clone(), symbols });
    Some(result)
}

fn rows_per_download(width: u32, profile: &Profile) -> u32 {
    let row = (width.div_ceil(8) as usize + profile.images.row_overhead).max(1);
    u32::try_from(profile.images.most_bytes / row).unwrap_or(u32::MAX).max(1)
}

impl Fit<'_> {
    pub fn fit_image(&mut self, element: Element, out: &mut Vec<Element>) {
        let (Kind::Image(image), Some(field)) = (&element.kind, self.field(&element)) else { return };
        if image.picture.bitmap.is_none() {
            return out.extend(self.fit_missing_logo(&element, image));
        }
        let is_redrawn = image.picture.name.is_none() && image.dot != self.profile.dot;
        let dots = field.bounds().overlap(self.printable()).map_or(0, |seen| Area::of(seen, self.profile.dot).dots());
        if field.bounds().is_empty() || (is_redrawn && !self.may_draw(dots, element.span)) {
            return;
        }
        let native = self.native_image(&field.anchored(Anchor::default()), image);
        let is_source = |known: &&Resampled| native.is_some() && Arc::ptr_eq(&known.source.picture, &image.picture);
        let symbols = self.caches.resampled.iter().find(is_source).map(|known| known.symbols.clone());
        self.report_resampling(&element, image, &symbols.unwrap_or_default());
        if let Some(placed) = native {
            out.push(placed);
        } else if !self.drops_off_label(&field) {
            let why = format!("{} cannot place it as it is", self.profile.title);
            let is_plain = image.dot == self.profile.dot && element.turn == Turn::None && !element.mirrored;
            let inside = field.bounds().overlap(self.printable()) == Some(field.bounds());
            let drawn = if is_plain && inside {
                Some(field.anchored(Anchor::default()))
            } else {
                self.rasterize(&element, &why)
            };
            drawn.iter().for_each(|drawn| self.push_bands(drawn, out));
        }
    }

    /// `element` is anchored at its top left, which stays put if resampling changes its size by a dot.
    pub fn native_image(&mut self, element: &Element, image: &Image) -> Option<Element> {
        let (support, dot) = (&self.profile.images, self.profile.dot);
        if element.mirrored || !support.turns.contains(&element.turn) || dot.turned(element.turn) != dot {
            return None;
        }
        let magnified = |base: Size| {
            let times = |length: Length, unit: Length| {
                u32::try_from(length.in_units(unit))
                    .ok()
                    .filter(|times| length.is_multiple_of(unit) && support.scales.contains(times))
            };
            let scale = (times(image.dot.width, base.width)?, times(image.dot.height, base.height)?);
            (scale.0 == scale.1 || !support.same_scale).then_some((base, scale))
        };
        // A stored logo is resampled as it was when it was stored, so that both are the same picture.
        // Any other is never shrunk only to be magnified again, which would lose its detail.
        let shrinks = self.label.dot.width < dot.width || self.label.dot.height < dot.height;
        let bases = match image.picture.name {
            Some(_) => [self.label.dot, dot],
            None => [dot, if shrinks { dot } else { self.label.dot }],
        };
        let (base, scale) = bases.into_iter().find_map(magnified).unwrap_or((image.dot, (1, 1)));
        let mut picture = resampled(&Image { picture: image.picture.clone(), dot: base }, self.profile, self.caches)?;
        if picture.name.is_some() && base != self.label.dot {
            picture = Arc::new(Picture { bitmap: picture.bitmap.clone(), ..Picture::default() });
        }
        let kind = Kind::Image(Image { picture, dot: Size::new(dot.width * scale.0, dot.height * scale.1) });
        self.placed(&Element { kind, ..element.clone() })
    }

    fn placed(&self, element: &Element) -> Option<Element> {
        let mut placed = self.field(element)?.anchored(Anchor::left(self.profile.images.edge));
        self.reaches(&mut placed, Length::ZERO).then_some(placed)
    }

    /// `drawn` is upright, in the target's dots, and on the label.
    fn push_bands(&mut self, drawn: &Element, out: &mut Vec<Element>) {
        let Kind::Image(image) = &drawn.kind else { return };
        let Some(whole) = &image.picture.bitmap else { return };
        let rows = rows_per_download(whole.width(), self.profile);
        for top in (0..whole.height()).step_by(rows as usize) {
            let Ok(mut band) = Bitmap::new(whole.width(), rows.min(whole.height() - top)) else { continue };
            band.blit(whole, 0, -i64::from(top), Paint::Over);
            let at = drawn.at + Point::new(Length::ZERO, image.dot.height * top);
            let band = Element { paint: drawn.paint, ..plain_image(band, at, image.dot, drawn.span) };
            match self.placed(&band) {
                Some(placed) => out.push(placed),
                None => {
                    self.diagnostics.error(Code::NoCounterpart, drawn.span, "this image is beyond the target's reach")
                }
            }
        }
    }

    pub fn report_resampling(&mut self, element: &Element, image: &Image, symbols: &[Redrawn]) {
        let (from, to) = (image.dot.turned(element.turn), self.profile.dot);
        let title = self.profile.title;
        if from.width < to.width || from.height < to.height {
            let codes = if symbols.is_empty() {
                ", and any bar code in it,"
            } else {
                ", and any bar code that is not drawn afresh,"
            };
            let message = format!("this image is redrawn in {title}'s coarser dots; fine lines{codes} may suffer");
            self.diagnostics.warning(Code::Approximated, element.span, message);
        } else if !is_whole(from, to) {
            self.diagnostics.note(
                Code::Composed,
                element.span,
                format!("this image is redrawn in {title}'s finer dots"),
            );
        }
        symbols.iter().for_each(|&symbol| self.report_redrawn(element.span, symbol));
    }

    /// Nothing is known of the logo but its name, so neither its size nor its far corners can be made to match.
    fn fit_missing_logo(&mut self, element: &Element, image: &Image) -> Option<Element> {
        let (support, dot) = (&self.profile.images, self.profile.dot);
        let nearest = |length: Length, unit: Length| {
            support.scales.iter().copied().min_by_key(|&scale| (unit * scale - length).abs()).unwrap_or(1)
        };
        let across = nearest(image.dot.width, self.label.dot.width);
        let down = if support.same_scale { across } else { nearest(image.dot.height, self.label.dot.height) };
        let scaled = Image { picture: image.picture.clone(), dot: Size::new(dot.width * across, dot.height * down) };
        let turn = if support.turns.contains(&element.turn) { element.turn } else { Turn::None };
        let anchor = Anchor::left(support.edge);
        let at = self.nearest_address(element.at);
        let placed = Element { at, anchor, turn, mirrored: false, kind: Kind::Image(scaled), ..element.clone() };
        if placed != *element {
            let message = format!(
                "without its picture, this logo's size and place in {} cannot be made to match",
                self.profile.title
            );
            self.diagnostics.warning(Code::Approximated, element.span, message);
        }
        Some(placed)
    }
}
