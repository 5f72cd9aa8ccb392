//! Text that the printer breaks into lines.

use super::{Align, Content, Font, Length, Size};

/// Its anchor is a point of the whole block; [`Edge::Baseline`](super::Edge) is that of its last possible line.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub font: Font,
    /// A line feed in it starts a new line.
    pub content: Content,
    pub width: Length,
    pub most_lines: u32,
    /// Added to the font's height between lines.
    pub line_gap: Length,
    /// Of each line but the first.
    pub indent: Length,
    pub align: Align,
    /// Whether the words of a line that was wrapped are spread over the width.
    pub justified: bool,
    /// Whether surplus lines are printed over the last, rather than left out.
    pub overprints: bool,
    /// Room that is left after a centred line, unless a line feed ends it.
    pub trailing: Length,
}

impl Block {
    pub fn line_top(&self, line: u32) -> Length {
        (self.font.height() + self.line_gap) * line.min(self.most_lines.saturating_sub(1))
    }

    pub fn size(&self) -> Size {
        Size::new(self.width, self.line_top(u32::MAX) + self.font.height())
    }
}
