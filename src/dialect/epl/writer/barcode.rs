//! Spells linear bar codes.

use super::body::{Ruler, turn_number};
use super::data::{Piece, Speller};
use crate::dialect::epl::barcodes::{FUNCTIONS, Rule, SEPARATOR, TYPES, is_plain_code39};
use crate::dialect::epl::clock;
use crate::model::{Barcode, Element, Kind, Part};
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, SHIFT, is_mark};
use crate::symbology::{self, Code, Symbology};

const SUBSETS: [char; 4] = [CODE_A, CODE_B, CODE_C, SHIFT];
/// A GS1 DataBar that is lower than this many modules is the truncated kind.
const DATABAR_HEIGHT: u32 = 33;

fn rule(code: &Code, data: &str) -> Rule {
    match data.chars().next().filter(|_| code.symbology == Symbology::Code128) {
        Some(subset @ (CODE_A | CODE_B | CODE_C)) => Rule::Marked(subset),
        Some(FNC1) if !data.contains(SEPARATOR) => Rule::Marked(FNC1),
        _ if code.check && code.symbology.has_optional_check() => Rule::Checked,
        _ => Rule::Plain,
    }
}

fn type_name(symbology: Symbology, rule: Rule) -> Option<&'static str> {
    let symbology = if symbology == Symbology::Code39Extended { Symbology::Code39 } else { symbology };
    TYPES.iter().find(|kind| (kind.1, kind.2) == (symbology, rule)).map(|kind| kind.0)
}

fn is_add_on(symbology: Symbology) -> bool {
    matches!(symbology, Symbology::AddOn2 | Symbology::AddOn5)
}

pub fn carries(code: &Code, data: &str) -> bool {
    let is_byte = |c: char| u8::try_from(c).is_ok_and(|byte| !b"\0\n\r".contains(&byte));
    let is_spelt = match code.symbology {
        Symbology::AddOn2 | Symbology::AddOn5 => return true,
        Symbology::Code39Extended => !is_plain_code39(data),
        // A forced subset holds for the whole symbol. Older printers have GS1 data only as type 1E.
        Symbology::Code128 if data.contains(SUBSETS) => {
            let is_one_subset = |data: &str| data.starts_with(SUBSETS) && data.matches(is_mark).count() == 1;
            is_one_subset(data) && symbology::code128_plan(data).is_ok_and(|plan| is_one_subset(&plan))
        }
        _ if code.symbology.payload_digits().is_some() => symbology::encode(code, data).is_ok_and(|symbol| {
            symbol.wrong_check.is_none() && (code.symbology != Symbology::UpcE || symbol.scanned.starts_with('0'))
        }),
        _ => true,
    };
    is_spelt
        && !code.has_two_checks()
        && type_name(code.symbology, rule(code, data)).is_some()
        && data.chars().all(|c| is_byte(c) || FUNCTIONS.contains(&c) || SUBSETS.contains(&c))
}

pub fn stays_live(code: &Code, content: &[Part]) -> bool {
    let is_fixed_only = match code.symbology {
        Symbology::MaxiCode => matches!(code.options.mode, Some(2 | 3)),
        // Bytes above 127 need a count ahead of them.
        Symbology::Qr => content.iter().any(|part| matches!(part, Part::Literal(text) if !text.is_ascii())),
        _ => false,
    };
    !is_fixed_only && clock::stamps(content).is_some_and(|stamps| clock::agree(stamps.iter()))
}

/// Fixed data in the form that every printer takes: an EAN or UPC without its check digit, a UPC-E without its
/// number system, and Interleaved 2 of 5 in whole pairs.
fn payload(symbol: &Barcode, speller: &Speller<'_>) -> Option<Vec<Part>> {
    let is_fixed = symbol.content.iter().all(|part| matches!(part, Part::Literal(_)));
    let shown = is_fixed.then(|| speller.shown(&symbol.content))?;
    if symbol.code.symbology == Symbology::Itf && symbology::itf_needs_zero(&shown, symbol.code.check) {
        return Some(vec![Part::Literal(format!("0{shown}"))]);
    }
    let digits = symbol.code.symbology.payload_digits()?;
    let scanned = symbology::encode(&symbol.code, &shown).ok()?.scanned;
    let end = scanned.len().checked_sub(1)?;
    Some(vec![Part::Literal(scanned.get(end.checked_sub(digits)?..end)?.to_owned())])
}

/// An add-on is spelt with the symbol that it follows, which finds it among the `later` elements.
pub fn spell(
    element: &Element,
    symbol: &Barcode,
    later: &[&Element],
    ruler: Ruler,
    speller: &mut Speller<'_>,
) -> Option<()> {
    let symbology = symbol.code.symbology;
    if is_add_on(symbology) {
        return Some(());
    }
    let next = later.iter().find_map(|element| if let Kind::Barcode(next) = &element.kind { Some(next) } else { None });
    let add_on = next.filter(|next| is_add_on(next.code.symbology));
    let rule = add_on.map_or_else(
        || rule(&symbol.code, &speller.shown(&symbol.content)),
        |add_on| Rule::With(add_on.code.symbology),
    );
    let mut content = payload(symbol, speller).unwrap_or_else(|| symbol.content.clone());
    content.extend(add_on.into_iter().flat_map(|add_on| add_on.content.clone()));
    let mut pieces = speller.pieces(&content, str::is_ascii)?;
    if let Rule::Marked(mark) = rule {
        for (index, (piece, _)) in pieces.iter_mut().enumerate() {
            let Piece::Literal(text) = piece else { continue };
            *text =
                text.strip_prefix(mark).filter(|_| index == 0).unwrap_or(text).replace(FNC1, &SEPARATOR.to_string());
        }
    }
    let name = match type_name(symbology, rule)? {
        "R14" if symbol.height < symbol.module * DATABAR_HEIGHT => "RT",
        name => name,
    };
    let narrow = ruler.dots(symbol.module).max(1);
    let wide = match name {
        _ if symbology.has_wide_bars() => ruler.dots(symbol.wide),
        "R14" | "RT" | "RL" | "RS" => 2,
        _ => narrow * 2,
    };
    let (at, turn, height) = (ruler.at(element.at), turn_number(element.turn), ruler.dots(symbol.height).max(1));
    let caption = if symbol.caption.is_some() { 'B' } else { 'N' };
    speller.command(&format!("B{at},{turn},{name},{narrow},{},{height},{caption},", wide.max(2)), &pieces, None);
    Some(())
}
