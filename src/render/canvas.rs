//! The visible part of one upright element, addressed from the element's own top left.

use super::Area;
use crate::bitmap::{Bitmap, ImageError, Paint};
use crate::model::{Rect, Size};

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

    pub fn blit(&mut self, bitmap: &Bitmap, x: i64, y: i64) {
        self.bitmap.blit(bitmap, x.saturating_sub(self.area.x), y.saturating_sub(self.area.y), Paint::Over);
    }
}
