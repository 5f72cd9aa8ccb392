//! Spells a bar code's command, and its data in that command's escapes.

use super::data::{LIVE, Speller};
use super::format::{Ruler, letter, yes};
use crate::dialect::zpl::reader::{CODE93_SHIFTS, DATABARS, QR_LEVELS, grid, gs1_data};
use crate::dialect::zpl::{LONGEST_DATA, code128};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Barcode, Element, Length, Point, Turn};
use crate::source::Encoding;
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, FNC1, is_mark};
use crate::symbology::{self, CarrierMessage, Code, Symbology};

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
const MATRIX_ESCAPE: char = '`';

pub fn symbologies() -> impl Iterator<Item = Symbology> {
    let databars = DATABARS.into_iter().filter(|(_, modules)| modules.is_none()).map(|(symbology, _)| symbology);
    LINEAR.into_iter().map(|(symbology, _)| symbology).chain(MATRICES).chain(databars)
}

pub fn databar_type(symbology: Symbology) -> Option<usize> {
    DATABARS.iter().position(|&known| known == (symbology, None)).map(|at| at + 1)
}

pub fn carries(code: &Code, data: &str) -> bool {
    let is_byte = |c: char| u8::try_from(c).is_ok();
    let fits = data.len() <= LONGEST_DATA / 2;
    fits && match code.symbology {
        Symbology::Code128 => true,
        Symbology::Code11 => code.check || code.has_two_checks(),
        Symbology::Codabar | Symbology::Industrial25 | Symbology::Iata25 => !code.check,
        Symbology::UpcE => data.len() == 6,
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

fn maxicode(code: &Code, data: &str) -> Option<String> {
    let Some(mode @ (2 | 3)) = code.options.mode.filter(|_| !data.is_empty()) else { return Some(data.to_owned()) };
    let CarrierMessage { postcode, country, class, message } = CarrierMessage::parse(data)?;
    let postcode = if mode == 3 { format!("{postcode:<6}") } else { postcode };
    (postcode.len() == if mode == 3 { 6 } else { 9 }).then(|| format!("{class:0>3}{country:0>3}{postcode}{message}"))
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
        None => matrix(element.turn, barcode, &skeleton, &shown, ruler)?,
    };
    let origin = match (symbology, element.turn) {
        // The printer lowers it by the height that `^BY` has set.
        (Symbology::Qr, _) => format!("^FO{}", ruler.at(element.at - Point::new(Length::ZERO, ruler.0.height))),
        (_, Turn::None) => format!("^FO{}", ruler.at(element.at)),
        (_, turn) => {
            let rows = if symbology.is_matrix() { grid(&barcode.code, &shown).map_or(1, |(_, rows)| rows) } else { 1 };
            format!("^FT{}", ruler.at(element.at + Point::new(Length::ZERO, barcode.height * rows).turned(turn)))
        }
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
            (mode, data) = code128_data(skeleton, is_numbered)?;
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
        Symbology::UpcE if !skeleton.is_empty() => {
            data = symbology::upce_expanded(skeleton).and_then(|long| Some(long.get(1..11)?.to_owned()))?
        }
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
fn code128_data(skeleton: &str, is_numbered: bool) -> Option<(char, String)> {
    let is_open = !skeleton.contains(|c| is_mark(c) && c != FNC1)
        && skeleton.chars().all(|c| c.is_ascii() || c == FNC1 || c == LIVE);
    if is_open && is_numbered && skeleton.starts_with(FNC1) && gs1_data(skeleton).0 == skeleton {
        return Some(('D', code128::spell(skeleton.trim_start_matches(FNC1))));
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

fn matrix(turn: Turn, barcode: &Barcode, skeleton: &str, shown: &str, ruler: Ruler) -> Option<(String, String)> {
    let (code, options) = (&barcode.code, barcode.code.options);
    let (turn, module) = (letter(turn), ruler.dots(barcode.module).max(1));
    let number = |count: Option<u16>| count.map(|count| count.to_string()).unwrap_or_default();
    Some(match code.symbology {
        Symbology::Qr => {
            let level = QR_LEVELS.chars().nth(options.level.unwrap_or(1).into())?;
            // Automatic input takes some high bytes for Kanji.
            let is_plain = skeleton.chars().all(|c| c.is_ascii() || c == LIVE);
            let switches = if is_plain { "A,".to_owned() } else { format!("M,B{:04}", shown.chars().count()) };
            (format!("^BY2,3,1^BQN,2,{module}"), format!("{level}{switches}{skeleton}"))
        }
        Symbology::DataMatrix => {
            let data = skeleton
                .replace(MATRIX_ESCAPE, &format!("{MATRIX_ESCAPE}d096"))
                .replace(FNC1, &format!("{MATRIX_ESCAPE}1"));
            let aspect = if options.rows == options.columns { "" } else { ",2" };
            (
                format!(
                    "^BX{turn},{module},200,{},{},,{MATRIX_ESCAPE}{aspect}",
                    number(options.columns),
                    number(options.rows)
                ),
                data,
            )
        }
        Symbology::Pdf417 => {
            // The printer's own choices differ from the encoder's, so the level and the width are always named.
            let size = grid(code, shown);
            let frame = if options.truncated { 35 } else { 69 };
            let columns = options.columns.or(size.map(|(width, _)| (width.saturating_sub(frame) / 17) as u16));
            let at_level =
                |level| Code { options: symbology::Options { level: Some(level), columns, ..options }, ..*code };
            let is_same =
                |level: &u8| symbology::encode(&at_level(*level), shown).ok() == symbology::encode(code, shown).ok();
            let level = options.level.or_else(|| [2, 3, 4, 5, 1, 0].into_iter().find(is_same)).unwrap_or(2);
            let (height, truncated) = (ruler.dots(barcode.height).max(1), yes(options.truncated));
            (
                format!(
                    "^BY{module}^B7{turn},{height},{level},{},{},{truncated}",
                    number(columns),
                    number(options.rows)
                ),
                skeleton.replace('\\', "\\\\"),
            )
        }
        Symbology::Aztec => {
            let layers = options.version.map(|layers| u16::from(layers) + if options.truncated { 100 } else { 200 });
            (
                format!("^B0{turn},{module},N,{}", layers.or(options.level.map(u16::from)).unwrap_or(0)),
                skeleton.to_owned(),
            )
        }
        Symbology::MaxiCode => (format!("^BD{}", options.mode.unwrap_or(4)), maxicode(code, skeleton)?),
        symbology => {
            let is_truncated = symbology == Symbology::DataBar && barcode.height < barcode.module * 23;
            let kind = databar_type(symbology)? + usize::from(is_truncated);
            let data = if symbology == Symbology::DataBarExpanded {
                skeleton.trim_start_matches(FNC1).replace(FNC1, "#")
            } else {
                skeleton.chars().take(13).collect()
            };
            (format!("^BR{turn},{kind},{module},1,,{}", options.columns.unwrap_or(22)), data)
        }
    })
}
