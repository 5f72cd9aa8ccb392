//! Turns the data between a bar code's brackets into what a scanner returns.

use super::Scene;
use crate::diagnostic::Code;
use crate::dialect::mtpl::barcodes::{BarType, Format};
use crate::dialect::mtpl::code128;
use crate::form::CODABAR_ENDS;
use crate::symbology::{Symbology, add_on_check};

/// Far more than fits on a line.
const LONGEST_DATA: usize = 1024;

pub enum Data {
    Drawn {
        symbology: Symbology,
        data: String,
        add_on: Option<(Symbology, String)>,
    },
    /// Its pattern is not published.
    Undrawn {
        name: &'static str,
        title: &'static str,
        spelt: String,
    },
}

/// The error is why there is no symbol that scans.
pub fn read(kind: BarType, bytes: &[u8], scene: &mut Scene<'_>) -> Result<Data, String> {
    let spelt = str::from_utf8(bytes).ok().filter(|spelt| spelt.is_ascii() && spelt.len() <= LONGEST_DATA);
    let spelt = spelt.ok_or(format!("its data must be ASCII, and at most {LONGEST_DATA} characters"))?;
    let mut inner = spelt.chars();
    let (start, stop, inner) = (inner.next().unwrap_or(' '), inner.next_back().unwrap_or(' '), inner.as_str());
    let undrawn = |(name, title)| Ok(Data::Undrawn { name, title, spelt: spelt.to_owned() });
    let (data, add_on) = match kind.format {
        Format::Framed { starts, alphabet, stops } => {
            if !starts.contains(start) || !stops.contains(stop) || inner.is_empty() {
                return Err(format!("its data must lie between one of `{starts}` and one of `{stops}`"));
            }
            let has_space = kind.symbology == Ok(Symbology::Code39) && inner.contains(' ');
            if let Some(stray) = inner.chars().find(|&c| !(alphabet.contains(c) || (has_space && c == ' '))) {
                return Err(format!("its type has no {stray:?}"));
            }
            if has_space {
                scene.warn(Code::Assumed, "the manual lists no space for Code 39; it is read as the standard one");
            }
            if !starts.starts_with(start) || !stops.starts_with(stop) {
                return undrawn(("2of5-variant", "2 of 5 code with another start or stop"));
            }
            (inner.to_owned(), None)
        }
        Format::Codabar => {
            let end = |end: char| {
                let is_named =
                    |&(own, other): &(char, char)| own.eq_ignore_ascii_case(&end) || other.to_ascii_lowercase() == end;
                CODABAR_ENDS.into_iter().find(is_named).map(|(own, _)| own)
            };
            let (start, stop) =
                end(start).zip(end(stop)).ok_or("its data must start and stop with one of `abcdent*`")?;
            (format!("{start}{inner}{stop}"), None)
        }
        Format::Retail { groups, .. } if (start, stop) == (':', ':') => retail(inner, groups, scene)?,
        Format::Retail { .. } => return Err("its data must start and stop with `:`".into()),
        Format::Code128 { is_gs1 } => (code128::read(bytes, is_gs1).ok_or("its data has a stray `>`")?, None),
    };
    kind.symbology.map_or_else(undrawn, |symbology| Ok(Data::Drawn { symbology, data, add_on }))
}

/// The digits, and the add-on, whose check digit comes first and is not among its bars.
fn retail(
    inner: &str,
    groups: &[usize],
    scene: &mut Scene<'_>,
) -> Result<(String, Option<(Symbology, String)>), String> {
    let parts: Vec<_> = inner.split(':').collect();
    let (main, rest) = parts.split_at(groups.len().min(parts.len()));
    let is_sound = main.iter().map(|part| part.len()).eq(groups.iter().copied());
    if !is_sound || !inner.bytes().all(|byte| byte.is_ascii_digit() || byte == b':') {
        let layout: Vec<_> = groups.iter().map(|&count| "n".repeat(count)).collect();
        return Err(format!("its digits must be laid out as `:{}:`", layout.join(":")));
    }
    let tail = match rest {
        [] => return Ok((main.concat(), None)),
        [tail] => tail.split_at_checked(1).and_then(|(given, digits)| Some((given, digits, add_on_check(digits)?))),
        _ => None,
    };
    let (given, digits, expected) = tail.ok_or("its add-on must be a check digit and 2 or 5 digits")?;
    let symbology = if digits.len() == 2 { Symbology::AddOn2 } else { Symbology::AddOn5 };
    if given != expected.to_string() {
        let message =
            format!("the add-on's check digit should be {expected}; it is read as that, but will not scan as given");
        scene.warn(Code::WrongCheckDigit, message);
    }
    Ok((main.concat(), Some((symbology, digits.to_owned()))))
}
