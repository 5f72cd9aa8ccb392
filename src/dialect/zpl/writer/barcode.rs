//! Spells a bar code's command, and its data in that command's escapes.

use super::data::{LIVE, Speller};
use super::format::{Ruler, letter, yes};
use super::matrix::{self, maxicode};
use crate::dialect::zpl::reader::{CODE93_SHIFTS, DATABARS, grid};
use crate::dialect::zpl::{LONGEST_DATA, code128, gs1};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Align, Anchor, Barcode, Edge, Element, Length, Part, Point, Turn, Wording};
use crate::source::Encoding;
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, is_mark};
use crate::symbology::{self, Code, Symbology};

/// Each symbology's command. `o` is the orientation, `h` the height, caption and its side, and `c` the check.
const LINEAR: [(Symbology, &str); 18] = [
    (Symbology::Code128, "^BCo,h"),
    (Symbology::Code39, "^B3o,c,h"),
    (Symbology::Code93, "^BAo,h"),
    (Symbology::Ean13, "^BEo,h"),
    (Symbology::Ean8, "^B8o,h"),
    (Symbology::UpcA, "^BUo,h,Y"),
    (Symbology::UpcE, "^B9o,h,Y"),
    (Symbology::AddOn2, "^BSo,h"),
    (Symbology::AddOn5, "^BSo,h"),
    (Symbology::Itf, "^B2o,h,c"),
    (Symbology::Industrial25, "^BIo,h"),
    (Symbology::Iata25, "^BJo,h"),
    (Symbology::Codabar, "^BKo,N,h"),
    (Symbology::Code11, "^B1o,c,h"),
    (Symbology::Msi, "^BMo,c,h,Y"),
    (Symbology::Plessey, "^BPo,N,h"),
    (Symbology::Postnet, "^BZo,h"),
    (Symbology::Planet, "^B5o,h"),
];
const MATRICES: [Symbology; 5] =
    [Symbology::Qr, Symbology::DataMatrix, Symbology::Pdf417, Symbology::Aztec, Symbology::MaxiCode];

pub fn symbologies() -> impl Iterator<Item = Symbology> {
    let databars = DATABARS.into_iter().filter(|(_, modules)| modules.is_none()).map(|(symbology, _)| symbology);
    LINEAR.into_iter().map(|(symbology, _)| symbology).chain(MATRICES).chain(databars)
}

pub fn carries(code: &Code, data: &str) -> bool {
    let is_byte = |c: char| u8::try_from(c).is_ok();
    let fits = data.len() <= LONGEST_DATA / 2;
    fits && match code.symbology {
        Symbology::Code128 => true,
        Symbology::Code11 => code.check || code.has_two_checks(),
        Symbology::Codabar | Symbology::Industrial25 | Symbology::Iata25 => !code.check,
        Symbology::UpcE => data.is_empty() || upc_e(data).is_some(),
        Symbology::DataMatrix => data.chars().all(|c| is_byte(c) || c == FNC1),
        Symbology::DataBarExpanded => !data.contains(['#', '|']),
        Symbology::MaxiCode => data.chars().all(is_byte) && maxicode(code, data).is_some(),
        Symbology::Qr => data.chars().all(is_byte) && code.options.version.is_none(),
        // The printer works out the check digit, so it cannot print a wrong one.
        symbology if symbology.payload_digits().is_some() => {
            symbology::encode(code, data).map_or(data.is_empty(), |symbol| symbol.wrong_check.is_none())
        }
        _ => data.chars().all(is_byte),
    }
}

/// The ten digits from which the printer makes this very UPC-E.
fn upc_e(data: &str) -> Option<String> {
    let ten = symbology::upce_expanded(data)?.strip_prefix('0')?.get(..10)?.to_owned();
    let bars = |data: &str| Some(symbology::encode(&Code::new(Symbology::UpcE), data).ok()?.pattern);
    (bars(&symbology::upce_compressed(&ten)?) == bars(data)).then_some(ten)
}

pub fn stays_live(code: &Code, content: &[Part]) -> bool {
    let has = |test: fn(&Part) -> bool| content.iter().any(test);
    match (code.symbology, content.first()) {
        _ if !has(Part::changes_by_itself) => true,
        // The guide forbids it.
        (Symbology::Pdf417, _) => !has(|part| matches!(part, Part::Counter(_))),
        // These are spelt anew from their value: the digits, the small letters and the address.
        (Symbology::UpcE, _) => false,
        (Symbology::Code93, _) => !has(|part| matches!(part, Part::Clock(field) if field.names.is_some())),
        (Symbology::MaxiCode, Some(Part::Literal(start))) if !start.is_empty() => maxicode(code, start).is_some(),
        (Symbology::MaxiCode, _) => !matches!(code.options.mode, Some(2 | 3)),
        _ => true,
    }
}

/// The point of a turned symbol that `^FO` names.
fn corner(turn: Turn) -> Anchor {
    let along = if matches!(turn, Turn::Half | Turn::Left) { Align::End } else { Align::Start };
    Anchor { along, edge: if matches!(turn, Turn::Right | Turn::Half) { Edge::Baseline } else { Edge::Top } }
}

pub fn holds(anchor: Anchor, turn: Turn) -> bool {
    [corner(turn), Anchor { edge: Edge::Top, ..corner(turn) }, Anchor::left(Edge::Baseline)].contains(&anchor)
}

pub fn spell(
    element: &Element,
    barcode: &Barcode,
    ruler: Ruler,
    speller: &mut Speller<'_>,
) -> Option<(String, String)> {
    let (symbology, skeleton) = (barcode.code.symbology, speller.skeleton(&barcode.content));
    let shown = evaluate::text(speller.label, &barcode.content, SAMPLE_CLOCK);
    let (command, data) = match LINEAR.iter().find(|known| known.0 == symbology) {
        Some((_, pattern)) => {
            linear(pattern, element.turn, barcode, &skeleton, speller.is_numbered(&barcode.content), ruler)?
        }
        None => matrix::spell(element.turn, barcode, &skeleton, &shown, ruler)?,
    };
    let foot = || match element.anchor.edge {
        Edge::Top => {
            let rows = if symbology.is_matrix() { grid(&barcode.code, &shown).map_or(1, |(_, rows)| rows) } else { 1 };
            ruler.at(element.at + Point::new(Length::ZERO, barcode.height * rows).turned(element.turn))
        }
        _ => ruler.at(element.at),
    };
    let origin = match element.anchor {
        // The printer lowers it by the height that `^BY` has set.
        _ if symbology == Symbology::Qr => {
            format!("^FO{}", ruler.at(element.at - Point::new(Length::ZERO, ruler.0.height)))
        }
        anchor if anchor == corner(element.turn) => format!("^FO{}", ruler.at(element.at)),
        Anchor { along: Align::End, .. } => format!("^FO{}", foot()),
        _ => format!("^FT{}", foot()),
    };
    Some((origin + &command, speller.data(&barcode.content, &data, Encoding::LATIN1)?))
}

fn linear(
    pattern: &str,
    turn: Turn,
    barcode: &Barcode,
    skeleton: &str,
    is_numbered: bool,
    ruler: Ruler,
) -> Option<(String, String)> {
    let Code { symbology, check, options } = barcode.code;
    let (module, wide) = (ruler.dots(barcode.module).max(1), ruler.dots(barcode.wide));
    let (mut more, mut data) = (String::new(), skeleton.to_owned());
    let check = match symbology {
        Symbology::Code11 => yes(!options.second_check),
        Symbology::Msi if options.modulo_11 => 'D',
        Symbology::Msi if options.second_check => 'C',
        Symbology::Msi => {
            if check {
                'B'
            } else {
                'A'
            }
        }
        _ => yes(check),
    };
    match symbology {
        Symbology::Code128 => {
            let mode;
            (mode, data) = code128_data(barcode, skeleton, is_numbered)?;
            more = format!(",N,{mode}");
        }
        Symbology::Code93 => data = skeleton.chars().map(code93).collect(),
        Symbology::Codabar => {
            let mut characters = skeleton.chars();
            let is_end = |letter: &char| matches!(letter, 'A'..='D');
            let ends = characters
                .next()
                .zip(characters.next_back())
                .map(|(start, stop)| [start, stop].map(|letter| letter.to_ascii_uppercase()));
            if let Some([start, stop]) = ends.filter(|ends| ends.iter().all(is_end)) {
                (more, data) = (format!(",{start},{stop}"), characters.collect());
            }
        }
        Symbology::UpcE if !skeleton.is_empty() => data = upc_e(skeleton)?,
        _ if !skeleton.contains(LIVE) => {
            data = skeleton.chars().take(symbology.payload_digits().unwrap_or(usize::MAX)).collect()
        }
        _ => {}
    }
    let above = barcode.caption.as_ref().is_some_and(|caption| caption.above);
    let command = pattern.chars().map(|field| match field {
        'o' => letter(turn).to_string(),
        'c' => check.to_string(),
        'h' => format!("{},{},{}", ruler.dots(barcode.height).max(1), yes(barcode.caption.is_some()), yes(above)),
        _ => field.to_string(),
    });
    let tenths = (wide * 10 + module - 1) / module;
    let ratio = if symbology.has_wide_bars() { format!(",{}.{}", tenths / 10, tenths % 10) } else { String::new() };
    Some((format!("^BY{module}{ratio}{}{more}", command.collect::<String>()), data))
}

fn code93(character: char) -> String {
    let pair = symbology::code39_shifted(&character.to_string())
        .ok()
        .filter(|pair| pair.len() == 2 && !"$%/+".contains(character));
    let spelt = |shift: char| CODE93_SHIFTS.iter().find(|known| known.1 == shift).map_or(shift, |known| known.0);
    pair.map_or(character.to_string(), |pair| pair.chars().map(spelt).collect())
}

/// The mode and the data. Subsets are spelt out, unless the data will change and the source left them open.
fn code128_data(barcode: &Barcode, skeleton: &str, is_numbered: bool) -> Option<(char, String)> {
    let is_open = !skeleton.contains(|c| is_mark(c) && c != FNC1)
        && skeleton.chars().all(|c| c.is_ascii() || c == FNC1 || c == LIVE);
    let caption = match barcode.caption.as_ref().map(|caption| &caption.wording) {
        Some(Wording::Own(caption)) => caption,
        _ => "",
    };
    if is_open
        && is_numbered
        && !skeleton.contains(LIVE)
        && let Some(text) = gs1::spell(skeleton, caption)
    {
        return Some(('D', code128::spell(&text)));
    }
    if is_open && (is_numbered || skeleton.contains(LIVE)) {
        return Some(('A', code128::spell(skeleton)));
    }
    let is_placeholder = skeleton.chars().all(is_mark);
    let planned = if skeleton.contains(LIVE) || is_placeholder {
        skeleton.to_owned()
    } else {
        symbology::code128_plan(skeleton).ok()?
    };
    // Subset A is spelt in pairs of digits, which a live part is not.
    let mut subset = CODE_B;
    let safe = planned.chars().flat_map(|character| {
        let leaves_a = character == LIVE && subset == CODE_A;
        subset = if leaves_a {
            CODE_B
        } else if (CODE_A..=CODE_C).contains(&character) {
            character
        } else {
            subset
        };
        leaves_a.then_some(CODE_B).into_iter().chain([character])
    });
    let spelt = code128::spell(&safe.collect::<String>());
    // Subset B is the default, and without its code the same value suits a text field too.
    Some((
        'N',
        spelt
            .strip_prefix(">:")
            .filter(|rest| is_numbered && !rest.starts_with('>'))
            .map_or(spelt.clone(), str::to_owned),
    ))
}
