//! What holds from one command to the next.

use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::epl::ast::{Mode, Place, Stock};
use crate::dialect::epl::charset;
use crate::dialect::epl::clock::{self, Dial};
use crate::form::Charset;
use crate::model::{Point, Size};
use crate::source::Span;

#[derive(Clone, PartialEq)]
pub struct Modes {
    pub width: Option<u32>,
    /// Whether a reference point has since made the image as wide as the head.
    pub spans_head: bool,
    pub length: Option<u32>,
    pub stock: Option<(Stock, Span)>,
    pub reference: Place,
    pub from_bottom: bool,
    pub charset: Charset,
    pub date: Vec<u8>,
    pub time: Vec<u8>,
}

impl Default for Modes {
    fn default() -> Modes {
        Modes {
            width: None,
            spans_head: false,
            length: None,
            stock: None,
            reference: Place { x: 0, y: 0 },
            from_bottom: false,
            charset: charset::USUAL,
            date: Dial::Date.usual().into(),
            time: Dial::Time.usual().into(),
        }
    }
}

impl Modes {
    pub fn set(&mut self, mode: Mode, span: Span, diagnostics: &mut Diagnostics) {
        match mode {
            Mode::Width(width) => (self.width, self.spans_head) = (Some(width), false),
            Mode::Length(length, stock) => {
                self.length = Some(length).filter(|&length| length > 0);
                self.stock = stock.map(|stock| (stock, span)).or(self.stock);
            }
            Mode::Reference(place) => (self.reference, self.spans_head) = (place, place.x > 0 || self.width.is_none()),
            Mode::FromBottom(from_bottom) => self.from_bottom = from_bottom,
            Mode::Charset { bits, page } => match charset::selected(bits, &page) {
                Some(charset) => self.charset = charset,
                None if (bits, page.as_str()) == (8, "12") => {
                    diagnostics.error(Code::Unsupported, span, "labelconv cannot read code page 851");
                }
                None => {
                    diagnostics.warning(Code::OutOfRange, span, "there is no such character set, so the last one stays")
                }
            },
            Mode::DateLayout(layout) if clock::read(Dial::Date, &layout, 0).is_some() => self.date = layout,
            Mode::TimeLayout(layout) if clock::read(Dial::Time, &layout, 0).is_some() => self.time = layout,
            Mode::DateLayout(_) => {
                let message = "this date layout is skipped: expected y2, y4, me, mn or dd, with signs between them";
                diagnostics.warning(Code::Syntax, span, message);
            }
            Mode::TimeLayout(_) => {
                let message = "this time layout is skipped: expected h, m or s, with signs between them";
                diagnostics.warning(Code::Syntax, span, message);
            }
        }
    }

    /// From the image's corner, in dots.
    pub fn moved(&self, place: Place) -> Place {
        Place { x: place.x + self.reference.x, y: place.y + self.reference.y }
    }

    pub fn point(&self, place: Place, dot: Size) -> Point {
        let Place { x, y } = self.moved(place);
        Point::new(dot.width * x, dot.height * y)
    }
}
