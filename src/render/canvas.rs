//! The visible part of one upright element, addressed from the element's own top left.

use super::Area;
use crate::bitmap::{Bitmap, ImageError, Paint};
use crate::model::{Length, Rect, Size};

pub struct Canvas {
    pub bitmap: Bitmap,
    pub area: Area,
    pub dot: Size,
}

impl Canvas {
    pub fn new(area: Area, dot: Size) -> Result<Canvas, ImageError> {
        Ok(Canvas { bitmap: area.blank()?, area, dot })
    }

    pub fn fill(&mut self, rect: Rect) {
        let Area { x, y, width, height } = Area::of(rect, self.dot);
        self.bitmap.fill(x.saturating_sub(self.area.x), y.saturating_sub(self.area.y), width, height, Paint::Over);
    }

    /// Upright bars from `top` to `bottom`, each as its left and its width, where nothing is drawn yet.
    pub fn bars(&mut self, bars: impl Iterator<Item = (Length, Length)>, top: Length, bottom: Length) {
        let Area { y, height, .. } = Area::of(Rect { top, bottom, ..Rect::default() }, self.dot);
        let (y, end) = (y.saturating_sub(self.area.y).max(0), y.saturating_add(height).saturating_sub(self.area.y));
        for (left, width) in bars.filter(|_| y < end) {
            let Area { x, width, .. } = Area::of(Rect { left, right: left + width, ..Rect::default() }, self.dot);
            self.bitmap.fill(x.saturating_sub(self.area.x), y, width, 1, Paint::Over);
        }
        self.bitmap.repeat_row(y, end.saturating_sub(y));
    }

    pub fn blit(&mut self, bitmap: &Bitmap, x: i64, y: i64) {
        self.bitmap.blit(bitmap, x.saturating_sub(self.area.x), y.saturating_sub(self.area.y), Paint::Over);
    }
}
