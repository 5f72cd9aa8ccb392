//! The 2D codes, and GS1 DataBar.

use std::ops::RangeInclusive;

use super::scene::Scene;
use super::sheet::Script;
use super::text;
use crate::diagnostic::Code as Finding;
use crate::dialect::tspl::ast::{Expression, Extent, Flag, Symbol};
use crate::dialect::tspl::barcodes::{ALIGNMENTS, DATABARS};
use crate::dialect::tspl::symbols::{self, grid};
use crate::dialect::tspl::{MOST_DOTS, fonts};
use crate::model::{Align, Anchor, Barcode, Content, Edge, Element, Kind, Length, Part, Point, Size, Turn};
use crate::symbology::marks::FNC1;
use crate::symbology::{self, CarrierMessage, Code, MAXICODE_PITCH_MM, Options, Symbology};

const RECTANGLES: [(u16, u16); 6] = [(8, 18), (8, 32), (12, 26), (12, 36), (16, 36), (16, 48)];

type Given<'e> = &'e Expression<'e>;

fn with_options(symbology: Symbology, options: Options) -> Code {
    Code { options, ..Code::new(symbology) }
}

impl Scene<'_> {
    pub fn symbol(&mut self, at: Point, symbol: &Symbol<'_>, given: Given<'_>) -> Option<Vec<Element>> {
        let content = self.content(given, Script::Bytes)?;
        let element = match symbol {
            Symbol::Qr { level, cell, mode, turn, flags } => self.qr(at, [level, cell, mode, turn], flags, content)?,
            Symbol::DataMatrix { area, flags, grid } => self.data_matrix(at, area, flags, grid.as_ref(), content)?,
            Symbol::Pdf417 { area, turn, flags } => return self.pdf417(at, area, turn, flags, content),
            Symbol::Aztec { turn, options } => self.aztec(at, turn, options, content)?,
            Symbol::MaxiCode { mode, carrier } => self.maxicode(at, mode, carrier, content)?,
            Symbol::DataBar { kind, turn, module, segments } => {
                self.databar(at, [kind, turn, module], segments.as_ref(), content)?
            }
        };
        Some(vec![element])
    }

    fn flag(&mut self, flags: &[Flag], letter: u8, range: RangeInclusive<i64>) -> Option<i64> {
        let flag = flags.iter().rfind(|flag| flag.letter == letter)?;
        self.whole(&flag.value, &format!("option {}", char::from(letter)), range)
    }

    fn placed(&self, at: Point, turn: Turn, code: Code, cell: Size, content: Content) -> Element {
        Element { turn, ..Element::new(at, Kind::Barcode(Barcode { content, ..Barcode::new(code, cell) }), self.span) }
    }

    fn qr(&mut self, at: Point, given: [Given<'_>; 4], flags: &[Flag], mut content: Content) -> Option<Element> {
        let [level, cell, mode, turn] = given;
        let letter = self.choice(level)?;
        let known = symbols::QR_LEVELS.iter().zip(0..).find(|pair| *pair.0 == letter).map(|pair| pair.1);
        let level = known
            .or_else(|| self.skip(Finding::OutOfRange, level.span, "the error correction must be L, M, Q or H"))?;
        let mask = self.flag(flags, b'S', 0..=8).filter(|mask| *mask < 8).map(|mask| mask as u8);
        let code = with_options(Symbology::Qr, Options { level: Some(level), mask, ..Options::default() });
        if self.choice(mode)? == "M" {
            let mut manual = symbols::QrSegments::default();
            content = self.unescape(content, |text| manual.read(text))?;
        }
        let (cell, turn) = (self.length(cell, "the cell size", 1)?, self.turn(turn)?);
        let (area, justify) =
            (self.flag(flags, b'X', 1..=MOST_DOTS.into()), self.flag(flags, b'J', 1..=9).unwrap_or(1) - 1);
        let modules = (area.is_some() || justify > 2)
            .then(|| grid(&code, &self.shown(&content)))
            .flatten()
            .map_or(1, |grid| grid.0);
        let cell = area.map_or(cell, |area| cell.min(self.dot() * (area / modules).max(1)));
        let rise = Point::new(Length::ZERO, (cell * modules * (justify / 3) / 2).snapped(self.dot())).turned(turn);
        let anchor =
            Anchor { along: ALIGNMENTS.get(justify as usize % 3).copied().unwrap_or_default(), edge: Edge::Top };
        Some(Element { anchor, ..self.placed(at - rise, turn, code, Size::square(cell), content) })
    }

    fn data_matrix(
        &mut self,
        at: Point,
        area: &Extent<'_>,
        flags: &[Flag],
        sides: Option<&(Expression<'_>, Expression<'_>)>,
        mut content: Content,
    ) -> Option<Element> {
        if let Some(escape) = self.flag(flags, b'C', 0..=255) {
            content = self.unescape(content, |text| symbols::unescaped(text, char::from(escape as u8)))?;
        }
        let (area, shown) = (self.extent(area)?, self.shown(&content));
        let sized = |sides: Option<(u16, u16)>| {
            let (rows, columns) = sides.unzip();
            with_options(Symbology::DataMatrix, Options { rows, columns, ..Options::default() })
        };
        let code = match sides {
            Some((rows, columns)) => {
                let [rows, columns] = [rows, columns].map(|side| self.whole(side, "the number of modules", 0..=144));
                sized(Some((rows? as u16, columns? as u16)).filter(|sides| sides.0.min(sides.1) > 0))
            }
            None if self.flag(flags, b'A', 0..=1) == Some(1) => {
                sized(RECTANGLES.into_iter().find(|&sides| grid(&sized(Some(sides)), &shown).is_some()))
            }
            None => sized(None),
        };
        let cell = self.flag(flags, b'X', 1..=MOST_DOTS.into()).unwrap_or_else(|| {
            let (across, down) = grid(&code, &shown).unwrap_or((1, 1));
            ((area.width / across).min(area.height / down).ratio(self.dot()) as i64).clamp(1, symbols::DATA_MATRIX_CELL)
        });
        let turn =
            flags.iter().rfind(|flag| flag.letter == b'R').map_or(Some(Turn::None), |flag| self.turn(&flag.value))?;
        Some(self.placed(at, turn, code, Size::square(self.dot() * cell), content))
    }

    fn pdf417(
        &mut self,
        at: Point,
        area: &Extent<'_>,
        turn: Given<'_>,
        flags: &[Flag],
        content: Content,
    ) -> Option<Vec<Element>> {
        let (area, turn, shown) = (self.extent(area)?, self.turn(turn)?, self.shown(&content));
        let module = self.dot() * self.flag(flags, b'W', 1..=9).unwrap_or(symbols::PDF417_MODULE);
        let row = self.flag(flags, b'H', 1..=99).map_or(module * 3, |dots| self.dot() * dots);
        let truncated = self.flag(flags, b'T', 0..=1) == Some(1);
        let level = self.flag(flags, b'E', 0..=8).map(|level| level as u8);
        let with = |columns: Option<i64>| {
            let columns = columns.map(|columns| columns as u16);
            with_options(Symbology::Pdf417, Options { level, truncated, columns, ..Options::default() })
        };
        let widest = ((area.width.ratio(module) as i64 - symbols::pdf417_frame(truncated)) / 17).clamp(1, 30);
        let most_rows = self.flag(flags, b'R', 3..=90).unwrap_or(90).min(area.height.ratio(row) as i64);
        let fits = || {
            grid(&with(None), &shown).is_some_and(|(across, rows)| module * across <= area.width && rows <= most_rows)
        };
        let columns =
            self.flag(flags, b'C', 1..=30).map(|most| most.min(widest)).or_else(|| (!fits()).then_some(widest));
        let caption = flags.iter().find_map(|flag| self.pdf417_caption(flag, turn, &content));
        let mut element = self.placed(at, turn, with(columns), Size::new(module, row), content);
        if self.flag(flags, b'M', 0..=1) == Some(1)
            && let Some(body) = self.field(&element).map(|field| field.body)
        {
            let [x, y] =
                [area.width - body.width, area.height - body.height].map(|spare| (spare / 2).snapped(self.dot()));
            element.at = at + Point::new(x, y).turned(turn);
        }
        Some([element].into_iter().chain(caption).collect())
    }

    fn pdf417_caption(&mut self, flag: &Flag, turn: Turn, content: &Content) -> Option<Element> {
        let [y, characters] =
            <[i64; 2]>::from(flag.more?).map(|thousandths| (thousandths / 1000).clamp(1, MOST_DOTS.into()));
        let at = Point::new(self.offset(&flag.value)?, self.dot() * y) + self.state.modes.origin();
        // Lines that break between words are at least half full.
        let (font, lines) =
            (fonts::caption("2", self.setup.dot), 2 * self.shown(content).len() as i64 / characters + 1);
        let size = Size::new(font.advance('0') * characters, font.height() * lines);
        let block = text::block(font, content.clone(), size, Length::ZERO, Align::Start);
        Some(Element { turn, ..Element::new(at, Kind::Block(block), self.span) })
    }

    fn aztec(&mut self, at: Point, turn: Given<'_>, options: &[Expression<'_>], content: Content) -> Option<Element> {
        let cell = self.dot() * self.optional(options.first(), "the cell size", 1..=20).unwrap_or(6);
        let plain = Options::default();
        let control = match self.optional(options.get(1), "the error control", 0..=300).unwrap_or(0) {
            level @ 1..=99 => Options { level: Some(level as u8), ..plain },
            compact @ 101..=104 => Options { version: Some((compact - 100) as u8), truncated: true, ..plain },
            full @ 201..=232 => Options { version: Some((full - 200) as u8), ..plain },
            300 => return self.refuse(self.span, "an Aztec rune"),
            _ => plain,
        };
        let [escapes, menu, reversed] =
            [2, 3, 5].map(|place| self.optional(options.get(place), "a switch", 0..=1) == Some(1));
        if menu || reversed || (escapes && self.shown(&content).contains('\x1b')) {
            return self.refuse(self.span, "an Aztec Code that is a menu, is reversed or has escapes");
        }
        let turn = self.turn(turn)?;
        Some(self.placed(at, turn, with_options(Symbology::Aztec, control), Size::square(cell), content))
    }

    fn maxicode(
        &mut self,
        at: Point,
        mode: Given<'_>,
        carrier: &[Expression<'_>],
        mut content: Content,
    ) -> Option<Element> {
        let mode = self.whole(mode, "the mode", 2..=6)? as u8;
        if mode < 4 {
            let [class, country, postcode, extension @ ..] = carrier else {
                return self.skip(Finding::Syntax, self.span, "modes 2 and 3 need a class, a country and a postcode");
            };
            let mut digits = |given: &Expression<'_>, width: usize| Some(format!("{:0>width$}", self.word(given)?));
            let (class, country) = (digits(class, 3)?, digits(country, 3)?);
            let extension = extension.first().map_or(Some(String::new()), |extension| digits(extension, 4))?;
            let postcode = digits(postcode, if mode == 2 { 5 } else { 0 })? + &extension;
            if !matches!(content.first(), Some(Part::Literal(_))) {
                content.insert(0, Part::Literal(String::new()));
            }
            if let Some(Part::Literal(text)) = content.first_mut() {
                *text = CarrierMessage { postcode, country, class, message: text.clone() }.scanned();
            }
        }
        let code = with_options(Symbology::MaxiCode, Options { mode: Some(mode), ..Options::default() });
        Some(self.placed(at, Turn::None, code, Size::square(Length::MM.scaled(MAXICODE_PITCH_MM)), content))
    }

    fn databar(
        &mut self,
        at: Point,
        given: [Given<'_>; 3],
        segments: Option<Given<'_>>,
        mut content: Content,
    ) -> Option<Element> {
        let [kind, turn, module] = given;
        let (name, shown) = (self.choice(kind)?, self.shown(&content));
        let Some(&(_, symbology, height)) = DATABARS.iter().find(|known| known.0 == name && !shown.contains('|'))
        else {
            return self.refuse(kind.span, "a GS1 composite");
        };
        let mut code = Code::new(symbology);
        if symbology == Symbology::DataBarExpanded {
            code.options.columns =
                self.optional(segments, "the segments in a row", 2..=22).map(|segments| segments as u16);
            content = self.unescape(content, |text| text.replace('#', &FNC1.to_string()))?;
        } else if let Some(missing @ 1..13) = 13_usize.checked_sub(shown.len()) {
            content.insert(0, Part::Literal("0".repeat(missing)));
        }
        let (module, turn) = (self.dot() * self.whole(module, "the module", 1..=10)?, self.turn(turn)?);
        let height = height.or_else(|| symbology::databar_height(&code, &self.shown(&content))).unwrap_or(1);
        Some(self.placed(at, turn, code, Size::new(module, module * height), content))
    }
}
