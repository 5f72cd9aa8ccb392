//! Spells a bar code's header and data.

use super::Host;
use super::text::Type;
use crate::dialect::mtpl::barcodes::{
    self, BAR_UNIT, CODE39, COMPRESSED, Format, HEIGHT_UNIT, RATIOS, TYPES, WITH_CAPTION,
};
use crate::dialect::mtpl::{DC4, EM, SUB, code128};
use crate::evaluate::Field;
use crate::form::Look;
use crate::model::{Barcode, Kind};
use crate::symbology::marks::FNC1;
use crate::symbology::{Code, Symbology, add_on_check};

/// The host sends every check character, so the writer has only to spell what a scanner returns.
pub fn carries(code: &Code, data: &str) -> bool {
    match code.symbology {
        Symbology::Code128 => code128::spell(data).is_some(),
        _ if data.contains("$$") => false,
        Symbology::Code39 => data.chars().all(|character| CODE39.contains(character)) && !code.check,
        Symbology::Codabar => !code.check,
        _ => true,
    }
}

pub fn bracketed(header: &str, data: &[u8]) -> Vec<u8> {
    [&[SUB], header.as_bytes(), &[EM, DC4], data, &[DC4]].concat()
}

impl Host {
    pub(super) fn barcode(&mut self, barcode: &Barcode, field: &Field<'_>, out: &mut Vec<u8>) {
        let Some(symbol) = &field.symbol else { return };
        if barcode.caption.is_some() {
            self.select(Look::default().pitch, Type::default(), out);
        }
        let commands = match barcode.code.symbology {
            Symbology::Postnet => Some(format!("\x1b[1 p{}\r", symbol.scanned).into_bytes()),
            _ => spell(barcode, &field.text, &symbol.scanned),
        };
        self.with_add_on(&commands.unwrap_or_default(), out);
        if barcode.code.symbology.payload_digits().is_some() {
            self.retail_end = out.iter().rposition(|&byte| byte == DC4);
        }
    }

    /// `None` if the field is no add-on.
    pub(super) fn append_add_on(&mut self, field: &Field<'_>, out: &mut Vec<u8>) -> Option<()> {
        let Kind::Barcode(Barcode { code: Code { symbology: Symbology::AddOn2 | Symbology::AddOn5, .. }, .. }) =
            field.element.kind
        else {
            return None;
        };
        let (check, end) = (add_on_check(&field.text)?, self.retail_end.take().filter(|&end| end <= out.len())?);
        out.splice(end..end, format!("{check}{}:", field.text).bytes());
        Some(())
    }
}

fn spell(barcode: &Barcode, data: &str, scanned: &str) -> Option<Vec<u8>> {
    let (gs1_data, has_caption) = (data.strip_prefix(FNC1).filter(|rest| !rest.is_empty()), barcode.caption.is_some());
    let kind = TYPES.into_iter().filter(|kind| kind.symbology == Ok(barcode.code.symbology)).find(|kind| match kind
        .format
    {
        Format::Retail { has_caption: has, .. } => has == has_caption,
        Format::Code128 { is_gs1 } => is_gs1 == gs1_data.is_some(),
        Format::Framed { .. } | Format::Codabar => true,
    })?;
    let spelt = match kind.format {
        Format::Framed { starts, stops, .. } => format!("{starts:.1}{scanned}{stops:.1}").into_bytes(),
        Format::Codabar => scanned.to_ascii_lowercase().into_bytes(),
        Format::Retail { groups, .. } => {
            let mut digits = scanned.chars();
            let groups: Vec<String> = groups.iter().map(|&count| digits.by_ref().take(count).collect()).collect();
            format!(":{}:", groups.join(":")).into_bytes()
        }
        Format::Code128 { .. } => code128::spell(gs1_data.unwrap_or(data))?,
    };
    let is_retail = matches!(kind.format, Format::Retail { .. });
    let widths = if is_retail { barcodes::retail_widths } else { barcodes::narrow_widths };
    let (is_compressed, digit) = [false, true].into_iter().find_map(|is_compressed| {
        let digit = widths(is_compressed).iter().position(|&units| BAR_UNIT * units == barcode.module)?;
        Some((is_compressed, digit))
    })?;
    let ratio = RATIOS.iter().position(|&tenths| barcode.module * tenths / 10 == barcode.wide);
    let (narrow, ratio) = match is_retail {
        true => (0, digit),
        false => (digit, ratio.filter(|_| barcode.code.symbology.has_wide_bars()).unwrap_or(0)),
    };
    let feature = b' ' | if has_caption { WITH_CAPTION } else { 0 } | if is_compressed { COMPRESSED } else { 0 };
    let (feature, letter, height) =
        (char::from(feature), char::from(kind.letter), barcode.height.ratio(HEIGHT_UNIT) as u32);
    Some(bracketed(&format!("{feature}{letter}{height};{narrow}{narrow}{ratio}"), &spelt))
}
