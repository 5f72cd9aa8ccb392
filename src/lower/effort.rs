//! Bounds the work on one design. Once a bound is passed, the design is refused and the rest of it is skipped.

use super::fit::Fit;
use crate::diagnostic::Code;
use crate::source::Span;

/// 256 MiB of images.
const MOST_DOTS: u64 = 1 << 31;
/// Each is a look at two rectangles, or as much work.
const MOST_COMPARISONS: u64 = 1 << 26;

#[derive(Default)]
pub struct Effort {
    dots: u64,
    comparisons: u64,
    pub is_spent: bool,
}

impl Fit<'_> {
    /// Whether so many more dots may be drawn or resampled.
    pub fn may_draw(&mut self, dots: u64, span: Span) -> bool {
        self.effort.dots = self.effort.dots.saturating_add(dots);
        let what = || format!("takes more than {} MiB of images", MOST_DOTS >> 23);
        self.goes_on(self.effort.dots > MOST_DOTS, what, span)
    }

    pub fn may_compare(&mut self, comparisons: u64, span: Span) -> bool {
        self.effort.comparisons = self.effort.comparisons.saturating_add(comparisons);
        let what = || format!("takes more than {MOST_COMPARISONS} comparisons of fields that overlap");
        self.goes_on(self.effort.comparisons > MOST_COMPARISONS, what, span)
    }

    fn goes_on(&mut self, is_past: bool, what: impl FnOnce() -> String, span: Span) -> bool {
        if is_past && !self.effort.is_spent {
            self.effort.is_spent = true;
            self.diagnostics.error(Code::Limit, span, format!("in {} this label {}", self.profile.title, what()));
        }
        !self.effort.is_spent
    }
}
