//! Lines and blocks of text.

use super::files::Stored;
use super::scene::Scene;
use super::sheet::Script;
use crate::diagnostic::{Code, Thing};
use crate::dialect::tspl::ast::{self, Expression, Extent, Layout};
use crate::dialect::tspl::code_pages::CodePage;
use crate::dialect::tspl::fonts::{self, LARGEST_MULTIPLIER, MOST_POINTS};
use crate::evaluate;
use crate::font::Face;
use crate::model::{
    Align, Anchor, Block, Content, Edge, Element, Font, Kind, Length, Point, Size, Spacing, Text, map_literals,
};

/// A block that must fit is tried at this share of its size, again and again.
const SHRINKING: f64 = 0.94;

/// Of a line. The printer drops the fraction of a dot from a height in points.
const SLACK: f64 = 0.1;

pub fn block(font: Font, content: Content, size: Size, line_gap: Length, align: Align) -> Block {
    let most_lines = ((size.height + line_gap).ratio(font.height() + line_gap) + SLACK).max(1.0) as u32;
    let (indent, trailing) = (Length::ZERO, Length::ZERO);
    Block {
        font,
        content,
        width: size.width,
        most_lines,
        line_gap,
        indent,
        align,
        justified: false,
        overprints: false,
        trailing,
    }
}

impl Scene<'_> {
    pub fn text(&mut self, at: Point, text: &ast::Text<'_>) -> Option<Element> {
        let name = self.word(&text.font)?;
        let (mut font, turn) = (self.font(&name, &text.font, &text.scale)?, self.turn(&text.turn)?);
        let page = fonts::asian_code_page(&name.to_ascii_uppercase()).and_then(CodePage::named);
        let content = self.content(&text.content, Script::Text(page))?;
        let (kind, along) = match &text.layout {
            Layout::Line { align, flags } => {
                font.face.bold |= self.optional(flags.last().map(|flag| &flag.value), "the boldness", 0..=1) == Some(1);
                let content = map_literals(content, |text| text.replace(['\r', '\n'], ""));
                (Kind::Text(Text { font, content }), self.alignment(align.as_ref(), "the alignment"))
            }
            Layout::Block { size, options } => (Kind::Block(self.block(font, content, size, options)?), None),
        };
        let anchor = Anchor { along: along.unwrap_or_default(), edge: Edge::Top };
        Some(Element { anchor, turn, ..Element::new(at, kind, self.span) })
    }

    fn block(&mut self, font: Font, content: Content, size: &Extent<'_>, options: &[Expression<'_>]) -> Option<Block> {
        let (size, content) =
            (self.extent(size)?, map_literals(content, |text| text.replace("\r\n", "\n").replace('\r', "\n")));
        let tightest = 1 - font.height().in_units(self.dot());
        let gap = self.dot() * self.optional(options.first(), "the line gap", tightest..=u16::MAX.into()).unwrap_or(0);
        let align = self.alignment(options.get(1), "the alignment").unwrap_or_default();
        let fits = self.optional(options.get(2), "the shrinking to fit", 0..=1) == Some(1);
        let (shown, mut sized) = (self.shown(&content), block(font, content, size, gap, align));
        let overflows = |block: &Block| {
            let lines = evaluate::lines(&Block { most_lines: u32::MAX, ..block.clone() }, &shown);
            lines.last().is_some_and(|line| line.corner.y + block.font.height() > size.height)
        };
        while fits
            && matches!(sized.font.spacing, Spacing::Proportional { .. })
            && sized.font.cap > Length::POINT
            && overflows(&sized)
        {
            sized = block(sized.font.scaled(SHRINKING, SHRINKING), sized.content, size, gap, align);
        }
        Some(sized)
    }

    fn font(&mut self, name: &str, given: &Expression<'_>, scale: &Extent<'_>) -> Option<Font> {
        let capitals = name.to_ascii_uppercase();
        if let Some(base) = fonts::of_dots(&capitals, self.setup.dot) {
            return self.multiplied(name, &base, scale);
        }
        let face = match self.files.find(name) {
            _ if fonts::is_resident(&capitals) => Face::CONDENSED,
            Some(Stored::Font(face)) => {
                self.diagnostics.uses(Thing::Font, name, None, given.span);
                face.clone()
            }
            _ => {
                let message = format!("the font `{name}` is not downloaded in this job, so its widths are a guess");
                self.diagnostics.note(Code::MissingFont, given.span, message);
                self.diagnostics.refers(Thing::Font, name, None, given.span);
                if !capitals.ends_with(".TTF") && !capitals.ends_with(".TTC") {
                    return self.multiplied(name, &fonts::of_dots("3", self.setup.dot)?, scale);
                }
                Face::SANS
            }
        };
        let down = self.points(&scale.height)?;
        let across = if capitals == fonts::UNSTRETCHED { down } else { self.points(&scale.width)? };
        Some(fonts::scaled(name, &Font::proportional(face, Size::square(Length::POINT)), across, down))
    }

    fn multiplied(&mut self, name: &str, base: &Font, scale: &Extent<'_>) -> Option<Font> {
        let [across, down] =
            [&scale.width, &scale.height].map(|side| self.whole(side, "the scale", 1..=LARGEST_MULTIPLIER.into()));
        Some(fonts::scaled(name, base, across? as f64, down? as f64))
    }

    fn points(&mut self, given: &Expression<'_>) -> Option<f64> {
        let fraction = self.number(given)?.fract().max(0.0);
        Some(self.whole(given, "the size in points", 1..=MOST_POINTS.into())? as f64 + fraction)
    }
}
