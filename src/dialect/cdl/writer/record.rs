//! Spells an element as a record.

use super::storage::Logos;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::cdl::ast::Unit;
use crate::dialect::cdl::barcodes::{self, BarType};
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::units::{LARGEST_NUMBER, ROTATIONS, multiplier_character};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{
    Barcode, Counter, Element, Image, Kind, Label, Length, Paint, Part, Point, Rect, Shape, Size, Text,
};
use crate::symbology;

/// The most that three digits can say.
const LARGEST_SHORT_NUMBER: i64 = 999;

#[derive(Clone, PartialEq)]
pub struct Record {
    pub paint: Paint,
    /// All that comes before a field's data, or the whole of a figure or an image.
    pub head: String,
    /// Text and bar codes have it, and are the format's numbered fields.
    pub data: Option<String>,
    /// The register that is sent in place of the same data.
    pub register: Option<char>,
    pub counting: Option<String>,
}

pub struct Speller<'a> {
    label: &'a Label,
    logos: &'a Logos<'a>,
    dot: Size,
    pub unit: Unit,
}

impl<'a> Speller<'a> {
    /// It measures in inches if they are exact, and otherwise in the finer metric unit.
    pub fn new(label: &'a Label, logos: &'a Logos<'a>, dot: Size) -> Speller<'a> {
        let is_exact = label.elements.iter().all(|element| {
            let sizes = match &element.kind {
                Kind::Barcode(barcode) => [Size::square(barcode.height); 2],
                Kind::Shape(Shape::Box { size, walls }) => [*size, *walls],
                _ => Default::default(),
            };
            let place = [element.at.x, label.size.height - element.at.y];
            let sides = sizes.into_iter().flat_map(|size| [size.width, size.height]);
            sides.chain(place).all(|length| length.is_multiple_of(Unit::Inch.length()))
        });
        Speller { label, logos, dot, unit: if is_exact { Unit::Inch } else { Unit::Metric } }
    }

    pub fn record(&self, element: &Element) -> Result<Record, Diagnostic> {
        let plain = |head| Record { paint: element.paint, head, data: None, register: None, counting: None };
        let record = match &element.kind {
            Kind::Text(text) => self.text(element, text),
            Kind::Barcode(barcode) => self.barcode(element, barcode),
            Kind::Shape(Shape::Box { size, walls }) => Some(plain(self.figure(element.at, *size, *walls))),
            Kind::Block(_) | Kind::Shape(Shape::Figure(_)) => None,
            Kind::Image(image) => self.image(element.at, image).map(plain),
        };
        record.ok_or_else(|| {
            Diagnostic::error(
                Code::NoCounterpart,
                element.span,
                "CDL has no record that prints and counts as this does",
            )
        })
    }

    fn units(&self, length: Length) -> i64 {
        length.in_units(self.unit.length()).clamp(0, LARGEST_NUMBER.into())
    }

    /// The row and the column.
    fn place(&self, point: Point) -> String {
        format!("{:04}{:04}", self.units(self.label.size.height - point.y), self.units(point.x))
    }

    fn counter(&self, content: &[Part]) -> Option<&Counter> {
        let Some(Part::Counter(index)) = content.last() else { return None };
        self.label.counters.get(*index).filter(|counter| counter.step != 0)
    }

    /// `style` is the six characters between the rotation and the row.
    fn field(&self, element: &Element, style: &str, data: String, counting: Option<Counting>) -> Option<Record> {
        let (rotation, _) = ROTATIONS.into_iter().find(|&(_, turn)| turn == element.turn)?;
        let head = format!("{}{style}{}", char::from(rotation), self.place(element.at));
        let counting = counting.and_then(|counting| counting.command());
        Some(Record { paint: element.paint, head, data: Some(data), register: None, counting })
    }

    fn text(&self, element: &Element, text: &Text) -> Option<Record> {
        let font = text.font.resident.as_ref()?;
        let (digit, size) = font.id.split_at_checked(1)?;
        let [across, down] = [font.across, font.down].map(|times| multiplier_character(times.into()));
        let data = evaluate::text(self.label, &text.content, SAMPLE_CLOCK);
        let counting = match self.counter(&text.content) {
            Some(counter) => Some(Counting::of(counter, &data)?),
            None => None,
        };
        self.field(element, &format!("{digit}{across}{down}{size}"), data, counting)
    }

    fn barcode(&self, element: &Element, barcode: &Barcode) -> Option<Record> {
        let kind = BarType::printing(&barcode.code, barcode.bearers)?;
        let letter = char::from(if barcode.caption.is_some() { kind.letter } else { kind.letter.to_ascii_lowercase() });
        let wide = if kind.symbology.has_wide_bars() { barcode.wide } else { barcode.module };
        let dot = self.dot.turned(element.turn).width;
        let [wide, narrow] = [wide, barcode.module].map(|bar| multiplier_character(bar.in_units(dot)));
        let height = self.units(barcode.height).clamp(1, LARGEST_SHORT_NUMBER);
        let value = evaluate::text(self.label, &barcode.content, SAMPLE_CLOCK);
        let (data, counting) = match self.counter(&barcode.content) {
            Some(counter) => {
                let data = barcodes::spell_as_marked(&barcode.code, &value)?;
                let counting = self.bar_counting(barcode, kind, counter, &data)?;
                (data, Some(counting))
            }
            None => (barcodes::spell(&barcode.code, &value).unwrap_or_else(|| placeholder(&value)), None),
        };
        self.field(element, &format!("{letter}{wide}{narrow}{height:03}"), data, counting)
    }

    /// `None` if the printer would count other characters, as when the source counts a check digit.
    fn bar_counting(&self, barcode: &Barcode, kind: &BarType, counter: &Counter, data: &str) -> Option<Counting> {
        let bars = kind.read(data);
        let counting = Counting::of(counter, &bars.data)?;
        let split = counting.split(&bars.data)?;
        let counted = format!("{}{}{}", split.before, split.counter.after(1).text(), split.after);
        let before = evaluate::text(self.label, barcode.content.split_last()?.1, SAMPLE_CLOCK);
        let scan = |code, data: &str| symbology::encode(code, data).ok().map(|symbol| symbol.scanned);
        let wanted = scan(&barcode.code, &(before + &counter.after(1).text()));
        (counter.labels_before_wrap() == 1 || scan(&bars.code, &counted) == wanted).then_some(counting)
    }

    /// Each edge is rounded by itself, so that figures that meet still meet.
    fn figure(&self, corner: Point, size: Size, walls: Size) -> String {
        let rect = Rect::new(corner, size);
        let [(top, left), (bottom, right)] = [corner, rect.far_corner()].map(|point| {
            let unit = self.unit.length();
            ((self.label.size.height - point.y).in_units(unit), point.x.in_units(unit))
        });
        let mut sizes = [right.saturating_sub(left), top.saturating_sub(bottom)]
            .map(|side| side.clamp(1, LARGEST_NUMBER.into()))
            .to_vec();
        let is_hollow = walls.width * 2 < size.width && walls.height * 2 < size.height;
        if is_hollow {
            sizes.extend([self.units(walls.height), self.units(walls.width)]);
        }
        let letter = if is_hollow { 'B' } else { 'L' };
        let is_short = sizes.iter().all(|&size| size <= LARGEST_SHORT_NUMBER);
        let (letter, digits) = if is_short { (letter, 3) } else { (letter.to_ascii_lowercase(), 4) };
        let sizes: String = sizes.iter().map(|size| format!("{size:0digits$}")).collect();
        format!("1X11000{}{letter}{sizes}", self.place(Point::new(rect.left, rect.bottom)))
    }

    fn image(&self, at: Point, image: &Image) -> Option<String> {
        let across = multiplier_character(image.dot.width.in_units(self.dot.width));
        let down = multiplier_character(image.dot.height.in_units(self.dot.height));
        Some(format!("1Y{across}{down}000{}{}", self.place(at), self.logos.get(&*image.picture)?))
    }
}

/// Data that is not valid only reserves room in a template.
fn placeholder(value: &str) -> String {
    value.chars().map(|character| if character.is_ascii_graphic() { character } else { '0' }).collect()
}
