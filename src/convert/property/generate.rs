//! Random labels. Each is a grid of cells, and what is in one cell shares a span and stays clear of the others.

use std::iter::repeat;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::string::string_regex;

use crate::bitmap::Bitmap;
use crate::evaluate::{Field, SAMPLE_CLOCK};
use crate::font::Face;
use crate::model::*;
use crate::source::Span;
use crate::symbology::{Code, Symbology};

const CELL_MM: i64 = 50;
const COLUMNS: i64 = 2;
pub const CELLS: i64 = 4;

/// Data that fits a cell in each symbology.
const DATA: &[(Symbology, &str)] = &[
    (Symbology::Code39, "[A-Z0-9.-]{2,5}"),
    (Symbology::Code39Extended, "[a-z]{2,3}"),
    (Symbology::Code93, "[A-Z0-9]{2,7}"),
    (Symbology::Code128, "[!-~]{2,6}|[0-9]{5,11}|\u{FDD0}10[0-9]{2,4}(\u{FDD0}21[A-Z])?"),
    (Symbology::Ean13, "[1-9][0-9]{11}"),
    (Symbology::Ean8, "[0-9]{7}"),
    (Symbology::UpcA, "[0-9]{11}"),
    (Symbology::UpcE, "[1-9]{5}[5-9]"),
    (Symbology::AddOn2, "[0-9]{2}"),
    (Symbology::AddOn5, "[0-9]{5}"),
    (Symbology::Itf, "[0-9]{6,9}"),
    (Symbology::Codabar, "[A-D][0-9]{4,6}[A-D]"),
    (Symbology::Msi, "[0-9]{3,6}"),
    (Symbology::Telepen, "[A-Z]{2,3}"),
    (Symbology::Aztec, "[ -~]{1,30}"),
    (Symbology::DataMatrix, "[ -~]{1,30}|\u{FDD0}10[A-Z]{2}\u{FDD0}21[0-9]{3}"),
    (Symbology::Pdf417, "[ -~]{1,12}"),
    (Symbology::Qr, "[ -~]{1,30}|[0-9]{1,30}|[a-z]{2}\r\n[a-z]"),
];

pub fn size() -> Size {
    Size::new(Length::MM * (CELL_MM * COLUMNS), Length::MM * (CELL_MM * CELLS / COLUMNS))
}

pub fn cell(index: i64) -> Rect {
    let side = Length::MM * CELL_MM;
    Rect::new(Point::new(side * (index % COLUMNS), side * (index / COLUMNS)), Size::square(side))
}

/// One or two designs, each printed a few times; a template is printed again with another value.
pub fn runs() -> impl Strategy<Value = Vec<(Label, u64)>> {
    let run = (label(), 1..4_u64, prop::option::of("[A-Z0-9]{1,5}"));
    prop::collection::vec(run, 1..3).prop_map(|designs| {
        let mut runs = Vec::new();
        for ((mut label, count, update), number) in designs.into_iter().zip(0_u64..) {
            for element in label.elements_mut() {
                element.span = Span::new(element.span.start + number * 100, element.span.end + number * 100);
            }
            runs.push((label.clone(), count));
            if let Some(value) = update {
                label.count(count);
                label.variables[0].value = value;
                runs.push((label, 1));
            }
        }
        runs
    })
}

prop_compose! {
    fn label()(
        cells in prop::collection::vec((cell_content(), select(&Turn::ALL[..]), -200..200_i64, -200..200_i64), 1..=CELLS as usize),
        dpi in select(&[203, 300, 305][..]), keep in select(&[Keep::No, Keep::Held, Keep::Stored][..]),
        value in "[A-Z0-9]{1,5}", counter in counter(),
    ) -> Label {
        let mut label = Label {
            name: if keep == Keep::Stored { "CRATE".into() } else { String::new() },
            keep,
            size: size(),
            width_known: true,
            height_known: true,
            dot: Size::square(Length::dot(dpi)),
            variables: vec![Variable { name: "Lot".into(), value, declared: true }],
            counters: vec![counter],
            ..Label::default()
        };
        for ((mut elements, turn, right, down), index) in cells.into_iter().zip(0..) {
            for element in &mut elements {
                if let Kind::Barcode(barcode) = &mut element.kind {
                    in_whole_dots(barcode, label.dot.width);
                }
            }
            let bounds = elements.iter().map(|element| Field::of(&label, element, SAMPLE_CLOCK).unwrap().bounds());
            let middle = |rect: Rect| Point::new((rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2);
            let pivot = middle(bounds.reduce(Rect::union).unwrap());
            let target = middle(cell(index)) + Point::new(Length::MM * right / 100, Length::MM * down / 100);
            let span = Span::new(index as u64 * 10 + 10, index as u64 * 10 + 15);
            let placed = elements.into_iter().map(|element| Element { at: target + (element.at - pivot).turned(turn), turn, span, ..element });
            label.elements_mut().extend(placed);
        }
        label
    }
}

fn in_whole_dots(barcode: &mut Barcode, dot: Length) {
    let ratio = barcode.wide.ratio(barcode.module);
    let shape = barcode.height.ratio(barcode.module);
    barcode.module = barcode.module.snapped(dot);
    barcode.wide = barcode.module.scaled(ratio).snapped(dot);
    barcode.height = barcode.module.scaled(shape).snapped(dot);
}

prop_compose! {
    fn counter()(
        start in "[0-9]{2,4}|9{2,3}[6-9]", step in select(&[1, 1, 2, 10, -1, -3][..]), repeat_each in 1..3_u64,
        wheel in select(vec![Wheel::DECIMAL, Wheel::DECIMAL, Wheel::ALPHANUMERIC]),
    ) -> Counter {
        Counter { repeat: repeat_each, ..Counter::new(repeat(wheel), &start, step) }
    }
}

fn plain(kind: Kind) -> Element {
    Element::new(Point::default(), kind, Span::default())
}

fn cell_content() -> impl Strategy<Value = Vec<Element>> {
    let reversed = (text(), select(&[Paint::Invert, Paint::Erase][..])).prop_map(|(text, paint)| {
        let ground =
            Rect::new(Point::new(-Length::MM * 2, -Length::MM * 2), Size::new(Length::MM * 42, Length::MM * 12));
        vec![Element::bar(ground, Span::default()), Element { paint, ..text }]
    });
    prop_oneof![
        4 => text().prop_map(|text| vec![text]),
        5 => barcode().prop_map(|barcode| vec![barcode]),
        2 => prop::collection::vec(shape(), 1..4),
        1 => image().prop_map(|image| vec![image]),
        1 => reversed,
    ]
}

fn clock() -> impl Strategy<Value = Part> {
    let units =
        [Unit::Year2, Unit::Year4, Unit::Month, Unit::Day, Unit::DayOfYear, Unit::Week, Unit::Hour24, Unit::Minute];
    (select(units.to_vec()), select(&[0, 0, 2, 400][..]))
        .prop_map(|(unit, days)| Part::Clock(ClockField::new(unit, Offset { days, ..Offset::default() })))
}

/// Literals hold the characters that start commands and escapes in one dialect or another.
fn words() -> impl Strategy<Value = Content> {
    let live = prop_oneof![Just(Part::Variable(0)), Just(Part::Counter(0)), clock()];
    prop_oneof![
        "[!-~éÄ£][ -~éÄ£]{0,5}[!-~]".prop_map(|text| vec![Part::Literal(text)]),
        r#"[A-Z][\^~<>\\"&_,;%{#$@!|]{1,3}[A-Z]"#.prop_map(|text| vec![Part::Literal(text)]),
        ("[A-Z]{0,2}", live, "[/A-Z]?").prop_map(|(before, live, after)| {
            let parts = [Part::Literal(before), live, Part::Literal(after)];
            parts.into_iter().filter(|part| *part != Part::Literal(String::new())).collect()
        }),
    ]
}

prop_compose! {
    fn text()(content in words(), tenths in 20..42_i64, face in select(vec![Face::SANS, Face::SANS_BOLD, Face::MONO])) -> Element {
        let em = Length::MM * tenths / 10;
        let font = match face == Face::MONO {
            true => Font::fixed(face, Size::new(em * 6 / 10, em), em / 5, em / 10),
            false => Font::proportional(face, Size::square(em)),
        };
        plain(Kind::Text(Text { font, content }))
    }
}

fn barcode() -> impl Strategy<Value = Element> {
    let fixed = select(DATA).prop_flat_map(|(symbology, pattern)| {
        string_regex(pattern).unwrap().prop_map(move |data| (symbology, vec![Part::Literal(data)]))
    });
    let live = (
        select(&[Symbology::Code39, Symbology::Code128, Symbology::DataMatrix, Symbology::Qr][..]),
        "[A-Z]?",
        any::<bool>(),
    );
    let live = live.prop_map(|(symbology, before, counts)| {
        (symbology, vec![Part::Literal(before), if counts { Part::Counter(0) } else { Part::Variable(0) }])
    });
    (prop_oneof![3 => fixed, 1 => live], any::<bool>(), any::<bool>(), 2..4_i64).prop_map(
        |((symbology, content), check, captioned, ratio)| {
            let module = Length::MM / if symbology.is_matrix() && symbology != Symbology::Pdf417 { 2 } else { 4 };
            let height = match symbology {
                Symbology::Pdf417 => module * 3,
                _ if symbology.is_matrix() => module,
                _ => Length::MM * 12,
            };
            let font = Font::proportional(Face::SANS, Size::square(Length::MM * 3));
            let caption = (captioned && !symbology.is_matrix()).then_some(Caption {
                font,
                gap: Length::MM / 2,
                above: false,
                align: Align::Middle,
                wording: Wording::Scanned,
            });
            let code = Code {
                check: check && symbology.has_optional_check() && symbology != Symbology::Code128,
                ..Code::new(symbology)
            };
            plain(Kind::Barcode(Barcode {
                code,
                content,
                module,
                wide: module * ratio,
                height,
                caption,
                bearers: false,
                guards: Length::ZERO,
            }))
        },
    )
}

prop_compose! {
    fn shape()(
        [x, y, width, height] in [0..100_i64, 0..100, 20..200, 20..200], wall in 5..120_i64,
        paint in select(&[Paint::Over, Paint::Over, Paint::Invert, Paint::Erase][..]),
    ) -> Element {
        let tenths = |count: i64| Length::MM * count / 10;
        let shape = Shape::Box { size: Size::new(tenths(width), tenths(height)), walls: Size::square(tenths(wall)) };
        Element { at: Point::new(tenths(x), tenths(y)), paint, ..plain(Kind::Shape(shape)) }
    }
}

prop_compose! {
    /// Blocks of 32 dots, which survive any resampling.
    fn image()(blocks in 1..512_u32, mirrored: bool, scale in 1..3_i64, is_stored: bool) -> Element {
        let mut bitmap = Bitmap::new(96, 96).unwrap();
        for block in (0..9).filter(|block| blocks >> block & 1 == 1) {
            bitmap.fill(block % 3 * 32, block / 3 * 32, 32, 32, Paint::Over);
        }
        let picture = Arc::new(Picture { memory: Memory::default(), name: is_stored.then(|| format!("L{blocks}")), bitmap: Some(bitmap) });
        Element { mirrored, ..plain(Kind::Image(Image { picture, dot: Size::square(Length::MM / 8 * scale) })) }
    }
}
