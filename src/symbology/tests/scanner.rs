//! Draws a pattern and reads it back with an independent decoder.

use rxing::common::{BitMatrix, HybridBinarizer};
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
        Symbology::Aztec => BarcodeFormat::AZTEC,
        Symbology::Telepen => BarcodeFormat::TELEPEN,
        Symbology::DataBar => BarcodeFormat::RSS_14,
        Symbology::DataBarExpanded => BarcodeFormat::RSS_EXPANDED,
        Symbology::MaxiCode => BarcodeFormat::MAXICODE,
        other => panic!("no decoder for {other:?}"),
    };
    let hints = DecodeHints {
        PossibleFormats: Some([format].into()),
        PureBarcode: Some(true),
        ReturnCodabarStartEnd: Some(true),
        ..DecodeHints::default()
    };
    let image = match pattern {
        Pattern::Modules(widths) => draw(&row_of(widths.iter().map(|width| usize::from(*width))), 2, 20),
        Pattern::TwoWidth(wide) => draw(&row_of(wide.iter().map(|wide| if *wide { 3 } else { 1 })), 2, 20),
        Pattern::Matrix(grid) if symbology == Symbology::Aztec => draw(grid, 4, 4),
        Pattern::Matrix(grid) => draw(grid, 2, if symbology == Symbology::Pdf417 { 6 } else { 2 }),
        Pattern::Stacked(rows) => {
            draw(&Grid { width: rows[0].cells.len(), height: 1, cells: rows[0].cells.clone() }, 2, 40)
        }
        Pattern::Hexagons(grid) => return read_hexagons(grid),
        Pattern::Postal(_) => panic!("no decoder for postal codes"),
    };
    let mut bitmap = BinaryBitmap::new(HybridBinarizer::new(image));
    let result = MultiFormatReader::default().decode_with_hints(&mut bitmap, &hints)?;
    Ok(undo_decoder_quirks(symbology, result.getText()))
}

fn read_hexagons(grid: &Grid) -> Result<String, rxing::Exceptions> {
    let rows: Vec<Vec<bool>> = grid.cells.chunks(grid.width).map(<[bool]>::to_vec).collect();
    let decoded = rxing::maxicode::decoder::decode(&BitMatrix::parse_bools(&rows))?;
    Ok(decoded.getText().to_owned())
}

fn undo_decoder_quirks(symbology: Symbology, text: &str) -> String {
    match symbology {
        // Asked to keep the start and stop, it returns character values.
        Symbology::Codabar => {
            text.bytes().map(|value| char::from(b"0123456789-$:/.+ABCD"[usize::from(value)])).collect()
        }
        Symbology::DataBar => format!("01{text}"),
        _ => text.to_owned(),
    }
}

fn row_of(widths: impl Iterator<Item = usize>) -> Grid {
    let cells: Vec<bool> = widths.enumerate().flat_map(|(at, width)| vec![at % 2 == 0; width]).collect();
    Grid { width: cells.len(), height: 1, cells }
}

fn draw(grid: &Grid, module: usize, row_height: usize) -> Luma8LuminanceSource {
    let (width, height) = (grid.width * module + 2 * MARGIN, grid.height * row_height + 2 * MARGIN);
    let mut pixels = vec![255; width * height];
    for y in 0..grid.height * row_height {
        for x in (0..grid.width * module).filter(|x| grid.cells[y / row_height * grid.width + x / module]) {
            pixels[(y + MARGIN) * width + x + MARGIN] = 0;
        }
    }
    Luma8LuminanceSource::new(pixels, width as u32, height as u32).unwrap()
}
