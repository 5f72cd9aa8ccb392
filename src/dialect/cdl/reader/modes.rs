//! What a format's commands set for the records after them.

use crate::evaluate::{Field, SAMPLE_CLOCK};
use crate::model::{Align, Element, Kind, Label, Length, Offset, Paint, Point, Rect, Size, Turn};

/// The `A` command.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Overlap {
    #[default]
    Xor,
    Transparent,
    Opaque,
    Inverse,
}

#[derive(Clone, Default, PartialEq)]
pub struct Modes {
    pub overlap: Overlap,
    pub offset: Point,
    /// Set by `D`, or once the default has been relied on.
    pub dot_size: Option<(u32, u32)>,
    pub bar_scale: Option<u32>,
    pub side: Align,
    pub is_mirrored: bool,
    pub is_bold: bool,
    pub is_italic: bool,
    pub is_underlined: bool,
    pub has_inline_codes: bool,
    pub date_offset: Offset,
}

/// The bars that go with a text. They follow its width, so they are added once it has its data.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Trim {
    /// How the character cells are painted first.
    patch: Option<Paint>,
    underline: bool,
}

impl Modes {
    pub fn paint(&self) -> Paint {
        if matches!(self.overlap, Overlap::Xor | Overlap::Inverse) { Paint::Invert } else { Paint::Over }
    }

    pub fn trim(&self, turn: Turn, is_scalable: bool) -> Trim {
        let patch = match self.overlap {
            Overlap::Opaque if turn == Turn::None => Some(Paint::Erase),
            Overlap::Inverse => Some(Paint::Invert),
            _ => None,
        };
        Trim { patch, underline: self.is_underlined && is_scalable }
    }
}

impl Trim {
    /// What is painted before the text.
    pub fn bars(self, label: &Label, element: &Element) -> Vec<Element> {
        let (Kind::Text(text), true) = (&element.kind, self.patch.is_some() || self.underline) else {
            return Vec::new();
        };
        let Ok(field) = Field::of(label, element, SAMPLE_CLOCK) else { return Vec::new() };
        let font = &text.font;
        let line = Size::new(field.body.width, (font.descent / 4).max(label.dot.height));
        let line = Rect::new(Point::new(Length::ZERO, font.ascent + font.descent / 2), line);
        let bars = [self.patch.map(|paint| (field.extent(), paint)), self.underline.then_some((line, element.paint))];
        let bars = bars.into_iter().flatten().filter(|(rect, _)| !rect.is_empty());
        bars.map(|(rect, paint)| Element { paint, ..Element::bar(field.place(rect), element.span) }).collect()
    }
}
