//! Whether two bitmaps of one size show the same, give or take a few dots.

use super::{Bitmap, Paint, Region};

impl Bitmap {
    fn inverted(&self) -> Bitmap {
        let mut inverted = self.clone();
        inverted.fill(0, 0, self.width().into(), self.height().into(), Paint::Invert);
        inverted
    }

    /// With every black dot grown by `reach` on each side.
    fn thickened(&self, reach: i64) -> Bitmap {
        let (mut thick, mut grown) = (self.clone(), 0);
        while grown < reach {
            let step = (grown + 1).min(reach - grown);
            for (x, y) in [(step, 0), (0, step)] {
                let before = thick.clone();
                thick.blit(&before, x, y, Paint::Over);
                thick.blit(&before, -x, -y, Paint::Over);
            }
            grown += step;
        }
        thick
    }

    /// The dots of either whose colour the other does not have within `reach`.
    pub fn changes_beyond(&self, other: &Bitmap, reach: i64) -> Bitmap {
        let mut changes = Bitmap::blank(self.width(), self.height());
        if self == other {
            return changes;
        }
        let whites = (self.inverted(), other.inverted());
        for (one, other) in [(self, other), (other, self), (&whites.0, &whites.1), (&whites.1, &whites.0)] {
            let mut lost = one.clone();
            lost.blit(&other.thickened(reach), 0, 0, Paint::Erase);
            changes.blit(&lost, 0, 0, Paint::Over);
        }
        changes
    }

    /// Whether some shift of up to `reach` dots makes the two alike in a part, but for a `blur` at their edges.
    pub fn is_within_a_shift(&self, other: &Bitmap, [x, y, width, height]: [i64; 4], reach: i64, blur: i64) -> bool {
        // With a margin, so that what is just outside the part can still answer for what is inside.
        let margin = blur + reach.min(16);
        let [own, theirs] = [self, other].map(|all| {
            all.cropped(Region {
                left: x - margin,
                top: y - margin,
                right: x + width + margin,
                bottom: y + height + margin,
            })
        });
        let [own_gaps, their_gaps] = [&own, &theirs].map(|ink| ink.thickened(blur).inverted());
        let [own, own_gaps] = [own, own_gaps].map(|all| {
            all.cropped(Region { left: margin, top: margin, right: margin + width, bottom: margin + height })
        });
        let shifts = (blur - margin..=margin - blur)
            .flat_map(|x| (blur - margin..=margin - blur).map(move |y| (margin + x, margin + y)));
        shifts.into_iter().any(|(x, y)| !their_gaps.intersects(&own, x, y) && !theirs.intersects(&own_gaps, x, y))
    }
}
