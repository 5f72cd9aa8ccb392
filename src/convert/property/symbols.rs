//! Symbols that the generated labels leave out, in each registered dialect.

use rxing::common::HybridBinarizer;
use rxing::maxicode::MaxiCodeReader;
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};

use super::{PRINTED_AT, generate, read, write};
use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::evaluate;
use crate::model::{Barcode, Element, Kind, Label, Length, Part, Point, Size};
use crate::render::Renderer;
use crate::source::Span;
use crate::symbology::{Code, MAXICODE_PITCH_MM, Options, Symbology};

fn converted(dialect: Dialect, code: Code, data: &str, module: Length) -> (Label, Vec<Diagnostic>) {
    let (content, wide, height) = (vec![Part::Literal(data.into())], module * 2, Length::MM * 10);
    let barcode = Barcode { code, content, module, wide, height, caption: None, bearers: false, guards: Length::ZERO };
    let element = Element::new(Point::new(Length::MM * 10, Length::MM * 10), Kind::Barcode(barcode), Span::default());
    let (elements, dot) = (vec![element].into(), Size::square(Length::dot(203)));
    let label = Label { size: generate::size(), dot, elements, ..Label::default() };
    let (bytes, findings) = write(dialect, &[(label, 1)]);
    (read(dialect, &bytes).unwrap().remove(0), findings)
}

#[test]
fn a_maxicode_keeps_its_size_and_scans() {
    let code = Code { options: Options { mode: Some(2), ..Options::default() }, ..Code::new(Symbology::MaxiCode) };
    let data = "[)>\x1E01\x1D96123450000\x1D840\x1D002\x1D1Z999\x1DUPSN\x1E\x04";
    for dialect in Dialect::all() {
        let (label, findings) = converted(dialect, code, data, Length::MM.scaled(MAXICODE_PITCH_MM));
        assert!(findings.iter().all(|found| found.code() != "approximated"), "{dialect}");
        let (_, _, ink) = Renderer::default().label(&label, PRINTED_AT).unwrap().trimmed().unwrap();
        assert!(((label.dot.width * ink.width()).mm() - 26.4).abs() < 0.5, "{dialect}");
        let dots = (0..ink.height()).flat_map(|y| (0..ink.width()).map(move |x| (x, y)));
        let grey = dots.map(|(x, y)| if ink.get(x.into(), y.into()) { 0 } else { 255 }).collect();
        let image = Luma8LuminanceSource::new(grey, ink.width(), ink.height()).unwrap();
        let scanned = MaxiCodeReader::default().decode(&mut BinaryBitmap::new(HybridBinarizer::new(image)));
        assert_eq!(scanned.unwrap().getText(), data, "{dialect}");
    }
}

#[test]
fn both_check_digits_of_an_msi_survive() {
    let second = Options { second_check: true, ..Options::default() };
    let eleven = Options { modulo_11: true, ..Options::default() };
    for (dialect, (options, scanned)) in
        Dialect::all().flat_map(|dialect| [(second, "8052342"), (eleven, "8052383")].map(|case| (dialect, case)))
    {
        let (label, findings) =
            converted(dialect, Code { symbology: Symbology::Msi, check: true, options }, "80523", Length::MM / 4);
        match evaluate::fields(&label, PRINTED_AT).find_map(|field| field.symbol) {
            Some(symbol) => assert_eq!(symbol.scanned, scanned, "{dialect}"),
            None => {
                let natives = (dialect.0.profile)(label.dot).barcodes.symbologies;
                assert!(natives.iter().all(|native| native.symbology != Symbology::Msi), "{dialect}");
                assert!(findings.iter().any(|found| found.code() == "rasterized"), "{dialect}");
            }
        }
    }
}
