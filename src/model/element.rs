//! The things on a label.

use std::sync::Arc;

use super::{Block, ClockField, Figure, Font, Length, Memory, Point, Rect, Size};
use crate::bitmap::{Bitmap, Paint, Turn};
use crate::source::Span;
use crate::symbology::Code;

#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    /// Where the anchor is. The element turns about this point.
    pub at: Point,
    pub anchor: Anchor,
    pub turn: Turn,
    /// Whether it is flipped left to right within its own extent, before it is turned.
    pub mirrored: bool,
    pub paint: Paint,
    pub kind: Kind,
    pub span: Span,
}

impl Element {
    /// Upright, painted over what is there, and anchored at its top left.
    pub fn new(at: Point, kind: Kind, span: Span) -> Element {
        Element { at, anchor: Anchor::default(), turn: Turn::None, mirrored: false, paint: Paint::Over, kind, span }
    }

    pub fn bar(rect: Rect, span: Span) -> Element {
        Element::new(rect.corner(), Kind::Shape(Shape::Box { size: rect.size(), walls: rect.size() }), span)
    }

    pub fn content(&self) -> Option<&Content> {
        match &self.kind {
            Kind::Text(Text { content, .. })
            | Kind::Block(Block { content, .. })
            | Kind::Barcode(Barcode { content, .. }) => Some(content),
            Kind::Shape(_) | Kind::Image(_) => None,
        }
    }

    pub fn content_mut(&mut self) -> Option<&mut Content> {
        match &mut self.kind {
            Kind::Text(Text { content, .. })
            | Kind::Block(Block { content, .. })
            | Kind::Barcode(Barcode { content, .. }) => Some(content),
            Kind::Shape(_) | Kind::Image(_) => None,
        }
    }

    pub fn is_filled_by_host(&self) -> bool {
        self.content().is_some_and(|content| content.iter().any(|part| matches!(part, Part::Variable(_))))
    }

    /// Whether what it shows can change from label to label.
    pub fn is_live(&self) -> bool {
        self.content().is_some_and(|content| content.iter().any(|part| !matches!(part, Part::Literal(_))))
    }
}

/// The point of an unturned element that its position names. It stays put when the content grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Anchor {
    pub along: Align,
    pub edge: Edge,
}

impl Anchor {
    pub const fn left(edge: Edge) -> Anchor {
        Anchor { along: Align::Start, edge }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    #[default]
    Start,
    Middle,
    End,
}

impl Align {
    pub fn opposite(self) -> Align {
        match self {
            Align::Start => Align::End,
            Align::Middle => Align::Middle,
            Align::End => Align::Start,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edge {
    /// The top of a character cell, of the bars, or of an image.
    #[default]
    Top,
    /// The baseline of text, or the bottom of the bars.
    Baseline,
    /// The bottom of a character cell, or of a bar code's caption.
    Bottom,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Text(Text),
    Block(Block),
    Barcode(Barcode),
    Shape(Shape),
    Image(Image),
}

pub type Content = Vec<Part>;

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Literal(String),
    /// An index into the label's variables.
    Variable(usize),
    /// An index into the label's counters.
    Counter(usize),
    Clock(ClockField),
}

impl Part {
    /// Whether it can differ between the labels of one run, with no word from the host.
    pub fn changes_by_itself(&self) -> bool {
        matches!(self, Part::Counter(_) | Part::Clock(_))
    }
}

/// The same parts, with literals that meet made one and empty ones left out.
pub fn joined(parts: impl IntoIterator<Item = Part>) -> Content {
    let mut content = Content::new();
    for part in parts {
        match (content.last_mut(), part) {
            (Some(Part::Literal(text)), Part::Literal(more)) => text.push_str(&more),
            (_, Part::Literal(text)) if text.is_empty() => {}
            (_, part) => content.push(part),
        }
    }
    content
}

pub fn map_literals(content: Content, mut change: impl FnMut(&str) -> String) -> Content {
    content
        .into_iter()
        .map(|part| if let Part::Literal(text) = &part { Part::Literal(change(text)) } else { part })
        .collect()
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub font: Font,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Barcode {
    pub code: Code,
    /// The data as `symbology::encode` takes it, not as any dialect spells it.
    pub content: Content,
    /// The narrow bar, or the width of a cell. In MaxiCode, the pitch of the hexagons.
    pub module: Length,
    /// The wide bar, where the symbology has one. In POSTNET, the gap between bars.
    pub wide: Length,
    /// The height of the bars, all rows of a GS1 DataBar together, or of one row of cells. MaxiCode ignores it.
    pub height: Length,
    pub caption: Option<Caption>,
    /// Whether bars run along the top and bottom, inside `height`.
    pub bearers: bool,
    /// How far the guard bars of an EAN or UPC reach below the others. With any, the caption is grouped between them.
    pub guards: Length,
}

impl Barcode {
    /// With no content, caption, bearers or guards; `cell` is the module and the height.
    pub fn new(code: Code, cell: Size) -> Barcode {
        let Size { width: module, height } = cell;
        Barcode {
            code,
            content: Vec::new(),
            module,
            wide: module,
            height,
            caption: None,
            bearers: false,
            guards: Length::ZERO,
        }
    }

    /// The two bearer bars of a symbol of this size, measured from its top left.
    pub fn bearer_bars(&self, body: Size) -> [Rect; 2] {
        let size = Size::new(body.width, self.wide.min(body.height / 4));
        [Length::ZERO, body.height - size.height].map(|top| Rect::new(Point::new(Length::ZERO, top), size))
    }
}

/// The human-readable line.
#[derive(Clone, Debug, PartialEq)]
pub struct Caption {
    pub font: Font,
    /// Between the bars and the character cell.
    pub gap: Length,
    pub above: bool,
    /// Where it lies along the bars, unless guard bars group it.
    pub align: Align,
    pub wording: Wording,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wording {
    /// What a scanner returns.
    Scanned,
    /// Between the asterisks that start and stop a Code 39.
    Starred,
    /// Without so many check characters.
    WithoutLast(usize),
    /// Such as GS1 data with its parentheses. The bar code's content is then fixed, or filled by the host.
    Own(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// `walls` are the thickness of the sides and of the top and bottom. They grow inward, and may fill the box.
    Box {
        size: Size,
        walls: Size,
    },
    Figure(Figure),
    Undrawn(Arc<Undrawn>),
}

/// A bar code whose pattern is not published. It is kept within its language, and previewed as a crossed box.
#[derive(Clone, Debug, PartialEq)]
pub struct Undrawn {
    pub language: &'static str,
    /// For JSON, and for messages.
    pub name: &'static str,
    pub title: &'static str,
    /// A guess.
    pub size: Size,
    /// In the language's own terms.
    pub parameters: String,
    pub data: String,
}

impl Shape {
    pub fn size(&self) -> Size {
        match self {
            Shape::Box { size, .. } | Shape::Figure(Figure { size, .. }) => *size,
            Shape::Undrawn(code) => code.size,
        }
    }

    /// The shape as rectangles that do not overlap, measured from its top left, if it is made of them.
    pub fn rects(&self) -> Option<Vec<Rect>> {
        match *self {
            Shape::Box { size, walls } => {
                let outer = Rect::new(Point::default(), size);
                let (right, bottom) = (size.width - walls.width, size.height - walls.height);
                let inside = Rect { left: walls.width, top: walls.height, right, bottom };
                Some(if outer.is_empty() { Vec::new() } else { outer.without(inside) })
            }
            Shape::Figure(_) | Shape::Undrawn(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    pub picture: Arc<Picture>,
    /// The printed size of one of the picture's dots.
    pub dot: Size,
}

impl Image {
    pub fn size(&self) -> Size {
        let dots = self.picture.bitmap.as_ref().map_or((0, 0), |bitmap| (bitmap.width(), bitmap.height()));
        Size::new(self.dot.width * dots.0, self.dot.height * dots.1)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Picture {
    /// The name under which the printer keeps it for later jobs.
    pub name: Option<String>,
    pub memory: Memory,
    /// Missing for a logo that was downloaded by some other job.
    pub bitmap: Option<Bitmap>,
}

impl Picture {
    pub fn bytes(&self) -> usize {
        self.bitmap.as_ref().map_or(0, |bitmap| bitmap.bytes().len())
    }
}
