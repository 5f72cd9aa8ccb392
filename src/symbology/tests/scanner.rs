//! Draws a pattern and reads it back with an independent decoder.

use rxing::common::HybridBinarizer;
use rxing::{BarcodeFormat, BinaryBitmap, DecodeHints, Luma8LuminanceSource, MultiFormatReader, Reader};

use crate::symbology::{Grid, Pattern, Symbology};

const MARGIN: usize = 30;

pub fn scan(symbology: Symbology, pattern: &Pattern) -> Result<String, rxing::Exceptions> {
    let format = match symbology {
        Symbology::Code39 | Symbology::Code39Extended => BarcodeFormat::CODE_39,
        Symbology::Code93 => BarcodeFormat::CODE_93,
        Symbology::Code128 => BarcodeFormat::CODE_128,
        Symbology::Ean13 => BarcodeFormat::EAN_13,
        Symbology::Ean8 => BarcodeFormat::EAN_8,
        Symbology::UpcA => BarcodeFormat::UPC_A,
        Symbology::UpcE => BarcodeFormat::UPC_E,
        Symbology::Itf => BarcodeFormat::ITF,
        Symbology::Codabar => BarcodeFormat::CODABAR,
        Symbology::DataMatrix => BarcodeFormat::DATA_MATRIX,
        Symbology::Pdf417 => BarcodeFormat::PDF_417,
        Symbology::Qr => BarcodeFormat::QR_CODE,
        other => panic!("no decoder for {other:?}"),
    };
    let hints = DecodeHints {
        PossibleFormats: Some([format].into()),
        PureBarcode: Some(true),
        ReturnCodabarStartEnd: Some(true),
        ..DecodeHints::default()
    };
    let image = match pattern {
        Pattern::Modules(widths) => draw(&row_of(widths.iter().map(|width| usize::from(*width))), 20),
        Pattern::TwoWidth(wide) => draw(&row_of(wide.iter().map(|wide| if *wide { 3 } else { 1 })), 20),
        Pattern::Matrix(grid) => draw(grid, if symbology == Symbology::Pdf417 { 6 } else { 2 }),
        Pattern::Postal(_) => panic!("no decoder for postal codes"),
    };
    let mut bitmap = BinaryBitmap::new(HybridBinarizer::new(image));
    let result = MultiFormatReader::default().decode_with_hints(&mut bitmap, &hints)?;
    Ok(undo_decoder_quirks(symbology, result.getText()))
}

fn undo_decoder_quirks(symbology: Symbology, text: &str) -> String {
    match symbology {
        // Asked to keep the start and stop, it returns character values.
        Symbology::Codabar => {
            text.bytes().map(|value| char::from(b"0123456789-$:/.+ABCD"[usize::from(value)])).collect()
        }
        _ => text.to_owned(),
    }
}

fn row_of(widths: impl Iterator<Item = usize>) -> Grid {
    let cells: Vec<bool> = widths.enumerate().flat_map(|(at, width)| vec![at % 2 == 0; width]).collect();
    Grid { width: cells.len(), height: 1, cells }
}

/// Each module is two pixels wide.
fn draw(grid: &Grid, row_height: usize) -> Luma8LuminanceSource {
    let (width, height) = (grid.width * 2 + 2 * MARGIN, grid.height * row_height + 2 * MARGIN);
    let mut pixels = vec![255; width * height];
    for y in 0..grid.height * row_height {
        for x in (0..grid.width * 2).filter(|x| grid.cells[y / row_height * grid.width + x / 2]) {
            pixels[(y + MARGIN) * width + x + MARGIN] = 0;
        }
    }
    Luma8LuminanceSource::new(pixels, width as u32, height as u32).unwrap()
}
