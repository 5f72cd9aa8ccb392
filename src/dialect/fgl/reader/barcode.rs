//! Linear and two-dimensional bar codes.

use super::super::ast::{Bars, Data, Matrix};
use super::super::matrix::{self, QR_LEVELS};
use super::super::{UNIT, linear};
use super::Printer;
use crate::diagnostic::{Code as Finding, Diagnostics};
use crate::model::{Barcode, Element, Kind, Part, Size, Turn};
use crate::source::{Encoding, Span};
use crate::symbology::{self, Code, Options, Pattern, Symbology};

const USUAL_UNITS: u32 = 4;
const USUAL_AZTEC_LEVEL: u32 = 21;
/// A row of PDF417 is so many modules high.
const ROW_HEIGHT: u32 = 3;

impl Printer {
    pub(super) fn bars(&mut self, bars: Bars, data: Data<'_>, span: Span, diagnostics: &mut Diagnostics) {
        let has_caption = std::mem::take(&mut self.pen.has_caption);
        let Some(kind) = linear::by_letter(bars.letter) else {
            return diagnostics.error(Finding::Unsupported, span, "labelconv cannot read a Softstrip bar code");
        };
        let (symbology, text) = match self.linear_data(kind.symbology, data, span, diagnostics) {
            Ok(found) => found,
            Err(why) => {
                return diagnostics.warning(
                    Finding::InvalidBarcode,
                    span,
                    format!("this bar code is not printed: {why}"),
                );
            }
        };
        if bars.ratio.is_some() && !kind.has_ratio {
            diagnostics.warning(Finding::Syntax, span, "only Code 39 and Interleaved 2 of 5 have a choice of ratio");
        }
        let (dot, narrow) = (self.setup.dot, self.pen.module);
        let wide = match bars.ratio.filter(|_| kind.has_ratio) {
            None => narrow * 2,
            Some(b'Y') => narrow * 5 / 2,
            Some(_) => narrow * 3,
        };
        let turn = match (bars.is_ladder, bars.letter.is_ascii_lowercase().then_some(self.pen.turn)) {
            (false, Some(Turn::Half)) => Turn::Half,
            (false, _) => Turn::None,
            (true, Some(Turn::Left)) => Turn::Left,
            (true, _) => Turn::Right,
        };
        let cell = Size::new(dot.width * narrow, dot.height * UNIT * bars.units.unwrap_or(USUAL_UNITS));
        let barcode = Barcode {
            content: vec![Part::Literal(text)],
            wide: dot.width * wide,
            caption: has_caption.then(|| linear::caption(cell.width, dot)),
            ..Barcode::new(Code::new(symbology), cell)
        };
        self.place(barcode, turn, span, diagnostics);
    }

    fn linear_data(
        &self,
        symbology: Symbology,
        data: Data<'_>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Result<(Symbology, String), &'static str> {
        let (first, left, right) = match (data, symbology) {
            (Data::Enclosed { start, body, stop }, Symbology::Codabar) => {
                return Ok((symbology, self.characters(&[&[start], body, &[stop]].concat())));
            }
            (Data::Enclosed { body, .. }, Symbology::Itf) if body.len() % 2 == 1 => {
                return Err("Interleaved 2 of 5 needs an even count of digits");
            }
            (Data::Enclosed { body, .. } | Data::Bare(body), _) => return Ok((symbology, self.characters(body))),
            (Data::Guarded { first, left, right }, _) => (first, left, right),
        };
        let symbology = match (symbology, first.len(), left.len(), right.len()) {
            (Symbology::Ean13, 1, 6, 6) | (Symbology::UpcA, 0, 6, 6) => symbology,
            (Symbology::UpcA, 0, 4, 4) => Symbology::Ean8,
            (Symbology::Ean13, ..) => return Err("EAN-13 needs one digit before `J`, and six on each side of `K`"),
            _ => return Err("UPC-A needs six digits on each side of `K`, and EAN-8 four"),
        };
        let sent = self.characters(&[first, left, right].concat());
        let payload = sent.get(..sent.len().saturating_sub(1)).unwrap_or_default();
        let checked = symbology::with_check(&Code::new(symbology), payload).unwrap_or_default();
        if checked != sent {
            diagnostics.note(Finding::WrongCheckDigit, span, "this check digit is wrong, and the printer corrects it");
        }
        Ok((symbology, checked))
    }

    /// A symbol holds the bytes as they are sent, unless the file says what characters they are.
    fn characters(&self, bytes: &[u8]) -> String {
        if self.setup.encoding_is_known { self.setup.encoding } else { Encoding::LATIN1 }.decode(bytes)
    }

    pub(super) fn matrix(
        &mut self,
        kind: Matrix,
        tilde: bool,
        data: Data<'_>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        let (Data::Enclosed { body, .. } | Data::Bare(body)) = data else { return };
        let text = self.characters(body);
        let text = if tilde { unescaped(&text) } else { text };
        let (none, small) = (Options::default(), |value: u32| u8::try_from(value).ok().filter(|&value| value > 0));
        let with = |symbology, options| Code { options, ..Code::new(symbology) };
        let code = match kind {
            Matrix::Qr { level, .. } => {
                let level = QR_LEVELS.get(level.unwrap_or(0) as usize).copied();
                with(Symbology::Qr, Options { level, version: Some(self.lasting.qr_version), ..none })
            }
            Matrix::Data { mode, format } => {
                matrix::data_matrix(&text, mode.unwrap_or(0), format.unwrap_or(0) as usize)
                    .unwrap_or(Code::new(Symbology::DataMatrix))
            }
            Matrix::Aztec { level } => {
                with(Symbology::Aztec, Options { level: small(level.unwrap_or(USUAL_AZTEC_LEVEL)), ..none })
            }
            Matrix::Pdf417 { columns, rows, level, truncated } => {
                diagnostics.warning(Finding::Assumed, span, "the size of a PDF417 is not documented, and is a guess");
                let [columns, rows] = [columns, rows].map(|count| count.and_then(small).map(u16::from));
                let options = Options { columns, level: level.and_then(small), truncated, ..none };
                with_least_rows(with(Symbology::Pdf417, options), rows, &text)
            }
        };
        let size = if let Matrix::Qr { size, .. } = kind { size } else { None };
        let module = size.unwrap_or_else(|| matrix::module(code.symbology, self.pen.scale_font));
        let rows = if code.symbology == Symbology::Pdf417 { ROW_HEIGHT } else { 1 };
        let cell = Size::new(self.setup.dot.width * module, self.setup.dot.height * module * rows);
        let barcode = Barcode { content: vec![Part::Literal(text)], ..Barcode::new(code, cell) };
        self.place(barcode, self.pen.turn, span, diagnostics);
    }

    fn place(&mut self, barcode: Barcode, turn: Turn, span: Span, diagnostics: &mut Diagnostics) {
        let at = self.pen.cursor(span, diagnostics);
        let element = Element { turn, ..Element::new(at, Kind::Barcode(barcode), span) };
        self.sheet.make_way(&element, self.pen.overwrites, diagnostics);
        self.sheet.draw(element, diagnostics);
        self.pen.is_unsure = true;
    }
}

fn with_least_rows(code: Code, rows: Option<u16>, text: &str) -> Code {
    let is_short = |least: &u16| {
        let pattern = symbology::encode(&code, text).map(|symbol| symbol.pattern);
        matches!(pattern, Ok(Pattern::Matrix(grid)) if grid.height < usize::from(*least))
    };
    Code { options: Options { rows: rows.filter(is_short), ..code.options }, ..code }
}

fn unescaped(text: &str) -> String {
    let mut pieces = text.split('~');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let escape = piece.split_at_checked(3).filter(|(digits, _)| digits.bytes().all(|byte| byte.is_ascii_digit()));
        let (byte, rest) =
            escape.and_then(|(digits, rest)| Some((digits.parse().ok()?, rest))).unwrap_or((b'~', piece));
        plain.push(char::from(byte));
        plain.push_str(rest);
    }
    plain
}
