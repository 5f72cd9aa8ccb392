//! Spells a bar code's modules, command and data.

use super::body::Speller;
use crate::dialect::alfa::barcodes::{LONGEST_DATA, NOT_IN_CODE_39, TYPES};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Barcode, Element, Length, Part};
use crate::source::Encoding;
use crate::symbology::marks::FNC1;
use crate::symbology::{self, Code, Symbology};

const CODABAR_ENDS: &str = "ABCD";

pub fn carries(code: &Code, data: &str) -> bool {
    let is_printable = |c: char| matches!(c, ' '..='\x7f');
    data.chars().count() <= LONGEST_DATA
        && match (code.symbology, data.strip_prefix(FNC1)) {
            (Symbology::Code128, Some(rest)) => {
                rest.chars().all(|c| c == FNC1 || (is_printable(c) && !"()".contains(c)))
            }
            // These would end the data or its format, or start a variable or a command.
            (Symbology::Code128, None) => data.chars().all(|c| c.is_ascii() && !"\x01\x04\x0b\x1a\x1b".contains(c)),
            (Symbology::Code39, _) => !data.contains(NOT_IN_CODE_39),
            (Symbology::Itf | Symbology::Codabar, _) => !code.check,
            (Symbology::UpcE, _) => data.len() == 6,
            (symbology, _) => data.is_empty() || Some(data.len()) == symbology.payload_digits(),
        }
}

/// A UPC-E is sent in its long form, and the ends of a Codabar as one letter, which the printer cannot work out.
pub fn stays_live(code: &Code, content: &[Part]) -> bool {
    match code.symbology {
        Symbology::UpcE => false,
        Symbology::Codabar => matches!(content, [Part::Literal(_), .., Part::Literal(_)]),
        _ => true,
    }
}

pub fn spell(element: &Element, barcode: &Barcode, speller: &mut Speller<'_>) -> Option<()> {
    let Code { symbology, check, .. } = barcode.code;
    let shown = evaluate::text(speller.variables.label, &barcode.content, SAMPLE_CLOCK);
    let mut types = TYPES.iter().skip(1).filter(|kind| kind.symbology == symbology && kind.check == check);
    let kind = if shown.starts_with(FNC1) { types.next() } else { types.next_back() }?;
    let (mut content, mut option) = (barcode.content.clone(), String::new());
    match kind.letter {
        // The manual does not say what becomes of an odd count of digits.
        b'4' if shown.len() % 2 == 1
            && content.iter().all(|part| matches!(part, Part::Literal(_) | Part::Counter(_))) =>
        {
            option.push('0')
        }
        b'7' => {
            let [start, stop] = [shown.chars().next()?, shown.chars().next_back()?]
                .map(|end| CODABAR_ENDS.find(end.to_ascii_uppercase()));
            option.push(char::from(b'@' + (start? * 4 + stop?) as u8));
            content = trimmed(content, &shown, |text| text.trim_matches(|c: char| c.is_ascii_alphabetic()));
        }
        b'8' => content = trimmed(content, &shown, |text| text.strip_prefix(FNC1).unwrap_or(text)),
        b'9' => option.push_str("00"),
        b'B' => content = vec![Part::Literal(symbology::upce_expanded(&shown)?.chars().take(11).collect())],
        _ => {}
    }
    let (narrow, wide) = (barcode.module.in_units(speller.dot.width), barcode.wide.in_units(speller.dot.width));
    let times = (1..=narrow)
        .find(|times| narrow % times == 0 && wide % times == 0 && wide / times <= 9)
        .filter(|_| kind.has_widths);
    let modules = times.map_or(format!("{narrow}00"), |times| format!("{times}{}{}", wide / times, narrow / times));
    let letter = char::from(kind.letter);
    speller.orient(element);
    speller.set("caption", if barcode.caption.is_some() { "\x02" } else { "\x03" }.into());
    speller.set("modules", format!("\x1bN{letter}{modules}"));
    let head = format!(
        "\x1bB{}{letter}{:02}{option}",
        speller.at(element.at),
        barcode.height.in_units(Length::MM).clamp(1, 99)
    );
    let end: &[u8] = match kind.letter {
        b'4'..=b'7' => b"q",
        b'8' | b'9' => b"\x04",
        _ => b"",
    };
    let data = speller.variables.spell(&content, Encoding::LATIN1)?;
    speller.bytes.extend([head.as_bytes(), &data, end].concat());
    Some(())
}

/// The content without the characters at its ends that the command says by itself. They are fixed text, unless a
/// variable holds them too, which is then sent with its present value.
fn trimmed(mut content: Vec<Part>, shown: &str, trim: impl Fn(&str) -> &str) -> Vec<Part> {
    let last = content.len().saturating_sub(1);
    let mut removed = 0;
    for (at, part) in content.iter_mut().enumerate() {
        if let Part::Literal(text) = part
            && (at == 0 || (at == last && !shown.starts_with(FNC1)))
        {
            removed += text.len() - trim(text).len();
            *text = trim(text).to_owned();
        }
    }
    let is_whole = removed == shown.len() - trim(shown).len();
    if is_whole || content.iter().any(Part::changes_by_itself) {
        content
    } else {
        vec![Part::Literal(trim(shown).to_owned())]
    }
}
