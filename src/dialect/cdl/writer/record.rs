//! Spells an element as a record.

use super::figure;
use super::modes::Modes;
use super::stamps::{self, Slot};
use super::storage::Logos;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::cdl::ast::Unit;
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::fonts::FONTS;
use crate::dialect::cdl::scalable::Choice;
use crate::dialect::cdl::units::{LARGEST_MULTIPLIER, LARGEST_NUMBER, ROTATIONS, multiplier_character};
use crate::dialect::cdl::{ENCODING, Variant, symbol_sets};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Counter, Element, Image, Kind, Label, Length, Outline, Part, Point, Shape, Size, Text};
use crate::source::Encoding;

/// The most that three digits can say.
pub const LARGEST_SHORT_NUMBER: i64 = 999;

#[derive(Clone, Default, PartialEq)]
pub struct Record {
    pub modes: Modes,
    /// All that comes before a field's data, or the whole of a figure or an image.
    pub head: String,
    /// Text and bar codes have it, and are the format's numbered fields.
    pub data: Option<Vec<u8>>,
    /// What comes between the data and its terminator.
    pub tail: Vec<u8>,
    /// Whether `STX U` cannot carry the data.
    pub is_fixed: bool,
    /// The register that is sent in place of the same data.
    pub register: Option<u8>,
    pub counting: Option<String>,
}

impl Record {
    /// `None` if the set lacks a character.
    pub fn with_data(mut self, data: &str, slots: &[Slot], set: Encoding) -> Option<Record> {
        let mut bytes = Vec::new();
        set.encode_into(&stamps::stamped(data, slots), &mut bytes);
        self.data = Some(bytes);
        // The printer may count a field's room in bytes or in characters.
        self.is_fixed |= !slots.is_empty() || (set == Encoding::UTF8 && !data.is_ascii());
        self.modes.date_offset = stamps::offset(slots);
        data.chars().all(|character| set.holds(character)).then_some(self)
    }
}

pub struct Speller<'a> {
    pub label: &'a Label,
    pub dot: Size,
    pub unit: Unit,
    logos: &'a Logos<'a>,
    variant: Variant,
}

impl<'a> Speller<'a> {
    /// It measures in inches if they are exact, and otherwise in the finer metric unit.
    pub fn new(label: &'a Label, logos: &'a Logos<'a>, variant: Variant, dot: Size) -> Speller<'a> {
        let is_exact = label.elements.iter().all(|element| {
            let sizes = match &element.kind {
                Kind::Barcode(barcode) if !barcode.code.symbology.is_matrix() => [Size::square(barcode.height); 2],
                Kind::Shape(Shape::Box { size, walls }) => [*size, *walls],
                Kind::Shape(Shape::Figure(figure)) if figure.outline == Outline::Ellipse => {
                    [Size::square(figure.size.width / 2); 2]
                }
                _ => Default::default(),
            };
            let points = match &element.kind {
                Kind::Shape(Shape::Figure(figure)) => figure::points(element.at, figure),
                _ => vec![element.at],
            };
            let places = points.into_iter().flat_map(|point| [point.x, label.size.height - point.y]);
            let sides = sizes.into_iter().flat_map(|size| [size.width, size.height]);
            sides.chain(places).all(|length| length.is_multiple_of(Unit::Inch.length()))
        });
        Speller { label, logos, variant, dot, unit: if is_exact { Unit::Inch } else { Unit::Metric } }
    }

    pub fn record(&self, element: &Element, diagnostics: &mut Diagnostics) -> Option<Record> {
        let plain = |head| Record { head, ..Record::default() };
        let record = match &element.kind {
            Kind::Text(text) => self.text(element, text, diagnostics),
            Kind::Barcode(barcode) => self.barcode(element, barcode, diagnostics),
            Kind::Shape(Shape::Box { size, walls }) => Some(plain(self.line_or_box(element.at, *size, *walls))),
            Kind::Shape(Shape::Figure(figure)) => self.figure(element.at, figure).map(plain),
            Kind::Block(_) | Kind::Shape(Shape::Undrawn(_)) => None,
            Kind::Image(image) => self.image(element.at, image).map(plain),
        };
        let title = self.variant.title();
        let Some(mut record) = record else {
            let message = format!("{title} has no record that prints and counts as this does");
            diagnostics.error(Code::NoCounterpart, element.span, message);
            return None;
        };
        let is_declared = |part: &Part| matches!(part, Part::Variable(index) if self.label.variables.get(*index).is_some_and(|variable| variable.declared));
        if record.is_fixed && element.content().is_some_and(|content| content.iter().any(is_declared)) {
            let message = format!("{title} cannot update this field alone, so its format is sent again for each value");
            diagnostics.warning(Code::Unrolled, element.span, message);
        }
        record.modes.paint = Some(element.paint);
        Some(record)
    }

    pub(super) fn units(&self, length: Length) -> i64 {
        length.in_units(self.unit.length()).clamp(0, LARGEST_NUMBER.into())
    }

    /// The row and the column.
    pub(super) fn place(&self, point: Point) -> String {
        format!("{:04}{:04}", self.units(self.label.size.height - point.y), self.units(point.x))
    }

    pub(super) fn counter(&self, content: &[Part]) -> Option<&Counter> {
        let Some(Part::Counter(index)) = content.last() else { return None };
        self.label.counters.get(*index).filter(|counter| counter.step != 0)
    }

    /// `style` is what stands between the rotation and the row.
    pub(super) fn field(&self, element: &Element, style: &str, counting: Option<Counting>) -> Option<Record> {
        let (rotation, _) = ROTATIONS.into_iter().find(|&(_, turn)| turn == element.turn)?;
        let head = format!("{}{style}{}", char::from(rotation), self.place(element.at));
        Some(Record { head, counting: counting.and_then(|counting| counting.command()), ..Record::default() })
    }

    fn text(&self, element: &Element, text: &Text, diagnostics: &mut Diagnostics) -> Option<Record> {
        let font = text.font.resident.as_ref()?;
        let data = evaluate::text(self.label, &text.content, SAMPLE_CLOCK);
        let counting = match self.counter(&text.content) {
            Some(counter) => Some(Counting::of(counter, &data)?),
            None => None,
        };
        let (mut record, set) = if let Some(choice) = Choice::of(&font.id) {
            let number = choice.number.escape_ascii();
            if choice.resident_face().is_none() {
                diagnostics.note(Code::NeedsFont, element.span, format!("the printer must hold the font `S{number}`"));
            }
            let (name, set) = symbol_sets::holding(&data);
            let mut record = self.field(element, &format!("911S{number}"), counting)?;
            record.head += &format!("{:04}{:04}", font.down, font.across);
            (record.modes.is_bold, record.modes.is_italic) = (choice.is_bold, choice.is_italic);
            record.modes.symbol_set = Some(name);
            (Some(record).filter(|_| font.down.max(font.across) <= LARGEST_NUMBER)?, set)
        } else {
            let (digit, size) = font.id.split_at_checked(1)?;
            // PPLA numbers only the smaller sizes, but takes points as DPL does.
            let points = FONTS
                .iter()
                .find(|known| known.id == font.id && self.variant == Variant::Dpl)
                .and_then(|known| known.points());
            let size = points.map_or_else(|| size.to_owned(), |points| format!("A{points:02}"));
            let [across, down] = [font.across, font.down].map(|times| multiplier_character(times.into()));
            let style = Some(format!("{digit}{across}{down}{size}"))
                .filter(|_| font.down.max(font.across) <= LARGEST_MULTIPLIER);
            (self.field(element, &style?, counting)?, ENCODING)
        };
        record.modes.side = element.anchor.along;
        record.with_data(&data, &stamps::slots(self.label, &text.content, |_| true)?, set)
    }

    fn image(&self, at: Point, image: &Image) -> Option<String> {
        let across = multiplier_character(image.dot.width.in_units(self.dot.width));
        let down = multiplier_character(image.dot.height.in_units(self.dot.height));
        Some(format!("1Y{across}{down}000{}{}", self.place(at), self.logos.get(&*image.picture)?))
    }
}
