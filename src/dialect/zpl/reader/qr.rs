//! The switches and segments in the data of `^BQ`.

use super::content::{self, Scribe};
use super::linear;
use crate::diagnostic::Code as Finding;

const QR_ALPHANUMERIC: &str = " $%*+-./:";
pub const QR_LEVELS: &str = "LMQH";

/// The level, and the data after the switches.
pub fn read(text: &str, scribe: &mut Scribe<'_>) -> Option<(u8, String)> {
    let mixed =
        text.strip_prefix('D').and_then(|rest| rest.split_at_checked(7)).filter(|(header, _)| header.ends_with(','));
    if mixed.is_some_and(|(header, _)| header.get(2..4).is_some_and(|symbols| symbols > "01")) {
        return scribe.refuse("a message that is spread over several symbols");
    }
    let mut characters = mixed.map_or(text, |(_, rest)| rest).chars();
    let (level, input, comma) = (characters.next(), characters.next(), characters.next());
    let level = level.and_then(|level| QR_LEVELS.find(level.to_ascii_uppercase()));
    if !text.is_empty() && (level.is_none() || comma != Some(',')) {
        scribe.warn(
            Finding::Syntax,
            "QR data starts with switches such as `MA,`; the printer takes its first three characters for them",
        );
    }
    let (level, mut rest) = (level.unwrap_or(1) as u8, characters.as_str());
    if input != Some('M') || comma != Some(',') {
        return Some((level, rest.to_owned()));
    }
    let mut data = String::new();
    while let Some(mode) = rest.chars().next() {
        let body = rest.get(mode.len_utf8()..).unwrap_or_default();
        let counted = body
            .split_at_checked(4)
            .and_then(|(count, bytes)| Some((count.parse::<usize>().ok()?, bytes)))
            .filter(|_| mode == 'B');
        let (segment, after) = match counted {
            Some((count, bytes)) => {
                bytes.split_at_checked(bytes.chars().take(count).map(char::len_utf8).sum()).unwrap_or((bytes, ""))
            }
            None if mixed.is_some() => body.split_once(',').unwrap_or((body, "")),
            None => (body, ""),
        };
        data += &match mode {
            'N' => linear::only(segment, content::is_digit, scribe),
            'A' => linear::only(
                segment,
                |c| c.is_ascii_uppercase() || c.is_ascii_digit() || QR_ALPHANUMERIC.contains(c) || content::is_live(c),
                scribe,
            ),
            'B' | 'K' => segment.to_owned(),
            _ => {
                scribe.warn(
                    Finding::Assumed,
                    "manual QR data starts with N, A, B or K; this is read as if it were automatic",
                );
                return Some((level, data + rest));
            }
        };
        rest = after.strip_prefix(',').unwrap_or(after);
        if mixed.is_none() && !rest.is_empty() {
            scribe.warn(
                Finding::InvalidBarcode,
                "this QR data is longer than its count of bytes, and the printer leaves out the rest",
            );
            break;
        }
    }
    Some((level, data))
}
