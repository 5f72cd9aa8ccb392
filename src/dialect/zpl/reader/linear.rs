//! Linear bar codes, and what the printer makes of their data.

use super::super::ast::{Bars, Linear};
use super::super::{GUARD_DOTS, code128, fonts, gs1};
use super::content::{self, Filled, Scribe};
use super::field::Field;
use super::store::Store;
use super::{modes, text};
use crate::diagnostic::Code as Finding;
use crate::model::{Barcode, Caption, Element, Kind, Length, Point, Size, Wording};
use crate::symbology::marks::{CODE_C, FNC1, is_mark};
use crate::symbology::{self, Code, Options, Symbology};

/// The digits of a shipping container code before its check digit, as `^BC` mode U takes them.
const CASE_DIGITS: usize = 19;
/// `^BA` spells the four shift characters of Code 93 so. Each has the Code 39 shift that it stands for.
pub const CODE93_SHIFTS: [(char, char); 4] = [('&', '$'), ('\'', '%'), ('(', '/'), (')', '+')];

struct Read {
    code: Code,
    data: String,
    wording: Option<Wording>,
}

pub fn element(
    field: &Field,
    turn: Option<u8>,
    bars: Bars,
    kind: Linear,
    scribe: &mut Scribe<'_>,
    store: &Store,
    after_text: Point,
) -> Option<Element> {
    let filled =
        scribe.bar_data(&|before| usize::from(matches!(kind, Linear::Code128 { .. }) && before.ends_with('>')));
    let (modes, dot) = (scribe.modes, scribe.modes.dot());
    if filled.text.is_empty() && !scribe.awaits_data() {
        return None;
    }
    let Read { code, data, wording } = read(kind, &filled, scribe)?;
    let (module, is_postal) = (dot.width * modes.module, matches!(kind, Linear::Postal { .. }));
    let caption = bars.caption.unwrap_or(!is_postal).then(|| {
        let own = fonts::caption(code.symbology, module, dot);
        let font = if field.font.is_some() && matches!(kind, Linear::Code128 { .. }) {
            text::font(field, scribe, store)
        } else {
            own.font
        };
        Caption {
            font,
            above: bars.above.unwrap_or(matches!(kind, Linear::AddOn)),
            wording: wording.unwrap_or(own.wording),
            ..own
        }
    });
    let barcode = Barcode {
        content: scribe.content(&filled, &data)?,
        wide: dot.width * if is_postal { modes.module * 3 / 2 } else { modes.module * modes.ratio / 1000 },
        caption,
        guards: if code.symbology.payload_digits().is_some() { dot.height * GUARD_DOTS } else { Length::ZERO },
        ..Barcode::new(code, Size::new(module, dot.height * modes.dots(bars.height).unwrap_or(modes.bar_height)))
    };
    Some(field.place(Kind::Barcode(barcode), modes::turn(turn).unwrap_or(modes.turn), modes, after_text))
}

/// The characters that pass `test`. The printer leaves out the others.
pub fn only(text: &str, test: impl Fn(char) -> bool, scribe: &mut Scribe<'_>) -> String {
    let kept: String = text.chars().filter(|&character| test(character)).collect();
    if kept.len() < text.len() {
        scribe.warn(
            Finding::InvalidBarcode,
            "this bar code cannot hold some of its characters, and the printer leaves them out",
        );
    }
    kept
}

fn read(kind: Linear, filled: &Filled, scribe: &mut Scribe<'_>) -> Option<Read> {
    let text = filled.text.as_str();
    let plain =
        |symbology, check: bool, data| Read { code: Code { check, ..Code::new(symbology) }, data, wording: None };
    let hiding = |shows_check: bool, count, read| Read {
        wording: (!shows_check).then_some(Wording::WithoutLast(count)),
        ..read
    };
    let is_yes = |flag: Option<bool>| flag == Some(true);
    Some(match kind {
        Linear::Code128 { check, mode } => code128(is_yes(check), mode, filled, scribe)?,
        Linear::Code39 { check } => plain(Symbology::Code39, is_yes(check), code39(text, scribe)),
        Linear::Logmars => {
            Read { wording: Some(Wording::Scanned), ..plain(Symbology::Code39, true, code39(text, scribe)) }
        }
        Linear::Code93 => plain(Symbology::Code93, false, code93(text)),
        Linear::Interleaved { check } => plain(Symbology::Itf, is_yes(check), only(text, content::is_digit, scribe)),
        Linear::Industrial => plain(Symbology::Industrial25, false, only(text, content::is_digit, scribe)),
        Linear::Standard => plain(Symbology::Iata25, false, only(text, content::is_digit, scribe)),
        Linear::Plessey => plain(Symbology::Plessey, false, text.to_owned()),
        Linear::Code11 { one_check } => {
            let options = Options { second_check: !is_yes(one_check), ..Options::default() };
            Read {
                code: Code { symbology: Symbology::Code11, check: true, options },
                data: text.to_owned(),
                wording: None,
            }
        }
        Linear::Msi { checks, shows_check } => {
            let options =
                Options { second_check: checks == Some(b'C'), modulo_11: checks == Some(b'D'), ..Options::default() };
            let code = Code { symbology: Symbology::Msi, check: checks != Some(b'A'), options };
            let count = usize::from(code.check) + usize::from(code.has_two_checks());
            hiding(
                is_yes(shows_check),
                count,
                Read { code, data: only(text, content::is_digit, scribe), wording: None },
            )
        }
        Linear::Codabar { start, stop } => {
            let body = only(text, |character| content::is_digit(character) || "-$:/.+".contains(character), scribe);
            let [start, stop] = [start, stop].map(|letter| char::from(letter.unwrap_or(b'A')));
            plain(Symbology::Codabar, false, format!("{start}{body}{stop}"))
        }
        Linear::Ean8 => plain(Symbology::Ean8, false, retail(Symbology::Ean8, text, scribe)),
        Linear::Ean13 => plain(Symbology::Ean13, false, retail(Symbology::Ean13, text, scribe)),
        Linear::UpcA { shows_check } => {
            hiding(shows_check != Some(false), 1, plain(Symbology::UpcA, false, retail(Symbology::UpcA, text, scribe)))
        }
        Linear::UpcE { shows_check } => {
            hiding(shows_check != Some(false), 1, plain(Symbology::UpcE, false, upc_e(text, scribe)?))
        }
        Linear::AddOn if text.chars().count() <= 2 && !text.is_empty() => {
            plain(Symbology::AddOn2, false, format!("{text:0>2}"))
        }
        Linear::AddOn => {
            plain(Symbology::AddOn5, false, if text.is_empty() { String::new() } else { format!("{text:0>5}") })
        }
        Linear::Postal { kind: None | Some(0) } => {
            plain(Symbology::Postnet, false, only(text, content::is_digit, scribe))
        }
        Linear::Postal { kind: Some(1) } => plain(Symbology::Planet, false, only(text, content::is_digit, scribe)),
        Linear::Postal { .. } => return scribe.refuse("the Intelligent Mail bar code"),
    })
}

fn code39(text: &str, scribe: &mut Scribe<'_>) -> String {
    only(
        &text.to_ascii_uppercase(),
        |c| c.is_ascii_alphanumeric() || " -.$/+%".contains(c) || content::is_live(c),
        scribe,
    )
}

fn code93(text: &str) -> String {
    let (mut data, mut characters) = (String::new(), text.chars());
    while let Some(character) = characters.next() {
        let Some((_, shift)) = CODE93_SHIFTS.iter().find(|shift| shift.0 == character) else {
            data.push(character.to_ascii_uppercase());
            continue;
        };
        let pair: String = [*shift].into_iter().chain(characters.next()).collect();
        data.extend(
            ('\0'..='\x7f')
                .find(|ascii| symbology::code39_shifted(&ascii.to_string()).is_ok_and(|shifted| shifted == pair)),
        );
    }
    data
}

/// The printer pads with zeros, and works out the check digit whatever it is sent.
pub fn retail(symbology: Symbology, text: &str, scribe: &mut Scribe<'_>) -> String {
    let length = symbology.payload_digits().unwrap_or(0);
    if text.is_empty() {
        return String::new();
    }
    let digits: String =
        text.chars().map(|character| if content::is_digit(character) { character } else { '0' }).collect();
    let payload = format!("{:0>length$}", digits.chars().take(length).collect::<String>());
    let check = symbology::gs1_check_digit(&payload);
    if digits != text || !(length..=length + 1).contains(&digits.chars().count()) {
        let message = format!(
            "{} takes {length} digits; the printer pads or cuts the data, and reads other characters as 0",
            symbology.title()
        );
        scribe.warn(Finding::InvalidBarcode, message);
    } else if let Some(check) = check.filter(|&check| digits.chars().nth(length).is_some_and(|sent| sent != check)) {
        scribe.warn(
            Finding::WrongCheckDigit,
            format!("the check digit should be {check}, which the printer uses in its place"),
        );
    }
    payload
}

/// Zebra takes the ten digits of the UPC-A number, with or without its number system.
pub fn upc_e(text: &str, scribe: &mut Scribe<'_>) -> Option<String> {
    if text.contains(content::is_live) && text.chars().count() >= 10 {
        return scribe.refuse("a serial number or clock in a UPC-E");
    }
    let long = if text.len() > 10 { text.strip_prefix('0').and_then(|rest| rest.get(..10)) } else { Some(text) };
    Some(long.and_then(symbology::upce_compressed).unwrap_or_else(|| text.to_owned()))
}

fn code128(check: bool, mode: Option<u8>, filled: &Filled, scribe: &mut Scribe<'_>) -> Option<Read> {
    let read = |data, check| Read { code: Code { check, ..Code::new(Symbology::Code128) }, data, wording: None };
    let text = filled.text.as_str();
    let automatic = code128::read_automatic(text);
    let check = check && automatic.chars().all(|character| content::is_digit(character) || is_mark(character));
    Some(match mode {
        Some(b'A') => read(automatic, check),
        Some(b'D') => gs1_code(filled, &automatic, scribe)?,
        Some(b'U') => {
            let digits = only(text, content::is_digit, scribe)
                .chars()
                .chain(std::iter::repeat('0'))
                .take(CASE_DIGITS)
                .collect::<String>();
            read(format!("{CODE_C}{FNC1}{}", if text.is_empty() { "" } else { &digits }), true)
        }
        _ => {
            // The check digit completes the last pair, so something must hold its place.
            let code128::Read { mut data, skips } =
                code128::read_manual(&format!("{text}{}", if check { "0" } else { "" }), content::is_digit);
            let is_paired = check && !skips && data.ends_with('0');
            if is_paired {
                data.pop();
            }
            if skips {
                scribe.warn(
                    Finding::InvalidBarcode,
                    "subsets A and C take pairs of digits; the printer leaves out the other characters",
                );
            }
            read(data, is_paired)
        }
    })
}

fn gs1_code(filled: &Filled, text: &str, scribe: &mut Scribe<'_>) -> Option<Read> {
    let unseparated = text
        .split('(')
        .skip(1)
        .zip(text.split('(').skip(2))
        .any(|(field, _)| symbology::gs1::needs_separator(field) && !field.trim_end().ends_with(FNC1));
    if unseparated {
        scribe.warn(Finding::Assumed, "a GS1 field of variable length is not ended by `>8`, so it runs into the next");
    }
    let gs1::Read { data, caption, open_checks } = gs1::read(text, content::is_live);
    // The leading zeros of a shipping container code add nothing, so its check digit is that of the whole symbol.
    let is_container =
        data.strip_prefix(FNC1).is_some_and(|digits| digits.starts_with("00") && digits.chars().count() == CASE_DIGITS);
    if open_checks > 0 && !is_container {
        return scribe.refuse("a GS1 check digit that follows a serial number or clock");
    }
    if !filled.is_fixed() && caption.contains(['(', ' ']) {
        scribe.diagnostics.note(
            Finding::Approximated,
            scribe.span,
            "a caption with live data loses its parentheses and spaces",
        );
    }
    let code = Code { check: open_checks > 0, ..Code::new(Symbology::Code128) };
    Some(Read { code, data, wording: filled.is_fixed().then_some(Wording::Own(caption)) })
}
