//! GS1 element strings and the application identifiers of GS1's Syntax Dictionary.

use std::ops::RangeInclusive;

use super::marks::{FNC1, GROUP_SEPARATOR};

/// What the value of an application identifier looks like.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Format {
    /// In characters, any check digit included.
    pub length: RangeInclusive<usize>,
    pub is_numeric: bool,
    /// How many leading digits form a number that ends in a check digit.
    pub checked_digits: Option<usize>,
    /// Whether the value begins with a date as YYMMDD.
    pub is_date: bool,
}

const fn text(least: usize, most: usize) -> Format {
    Format { length: least..=most, is_numeric: false, checked_digits: None, is_date: false }
}

const fn digits(least: usize, most: usize) -> Format {
    Format { is_numeric: true, ..text(least, most) }
}

const fn date(least: usize, most: usize) -> Format {
    Format { is_date: true, ..digits(least, most) }
}

const fn key(length: usize) -> Format {
    Format { checked_digits: Some(length), ..digits(length, length) }
}

/// A key and an optional serial number.
const fn serialized(key: usize, most: usize) -> Format {
    Format { checked_digits: Some(key), ..text(key, most) }
}

/// The first and last identifier of each run that shares a format.
#[rustfmt::skip]
static FORMATS: &[(&str, &str, Format)] = &[
    // Trade items and their dates
    ("00", "00", key(18)),             ("01", "03", key(14)),             ("10", "10", text(1, 20)),
    ("11", "13", date(6, 6)),          ("15", "17", date(6, 6)),          ("20", "20", digits(2, 2)),
    ("21", "22", text(1, 20)),         ("235", "235", text(1, 28)),       ("240", "241", text(1, 30)),
    ("242", "242", digits(1, 6)),      ("243", "243", text(1, 20)),       ("250", "251", text(1, 30)),
    ("253", "253", serialized(13, 30)), ("254", "254", text(1, 20)),
    ("255", "255", Format { is_numeric: true, ..serialized(13, 25) }),
    // Counts, measures and amounts; a fourth digit places the decimal point
    ("30", "30", digits(1, 8)),        ("3100", "3169", digits(6, 6)),    ("3200", "3379", digits(6, 6)),
    ("3400", "3579", digits(6, 6)),    ("3600", "3699", digits(6, 6)),    ("37", "37", digits(1, 8)),
    ("3900", "3909", digits(1, 15)),   ("3910", "3919", digits(4, 18)),   ("3920", "3929", digits(1, 15)),
    ("3930", "3939", digits(4, 18)),   ("3940", "3943", digits(4, 4)),    ("3950", "3955", digits(6, 6)),
    // Orders, shipments and places
    ("400", "401", text(1, 30)),       ("402", "402", key(17)),           ("403", "403", text(1, 30)),
    ("410", "417", key(13)),           ("420", "420", text(1, 20)),       ("421", "421", text(4, 12)),
    ("422", "422", digits(3, 3)),      ("423", "423", digits(3, 15)),     ("424", "424", digits(3, 3)),
    ("425", "425", digits(3, 15)),     ("426", "426", digits(3, 3)),      ("427", "427", text(1, 3)),
    ("4300", "4301", text(1, 35)),     ("4302", "4306", text(1, 70)),     ("4307", "4307", text(2, 2)),
    ("4308", "4308", text(1, 30)),     ("4309", "4309", digits(20, 20)),  ("4310", "4311", text(1, 35)),
    ("4312", "4316", text(1, 70)),     ("4317", "4317", text(2, 2)),      ("4318", "4318", text(1, 20)),
    ("4319", "4319", text(1, 30)),     ("4320", "4320", text(1, 35)),     ("4321", "4323", digits(1, 1)),
    ("4324", "4325", date(10, 10)),    ("4326", "4326", date(6, 6)),      ("4330", "4333", text(6, 7)),
    // Food and health care
    ("7001", "7001", digits(13, 13)),  ("7002", "7002", text(1, 30)),     ("7003", "7003", date(10, 10)),
    ("7004", "7004", digits(1, 4)),    ("7005", "7005", text(1, 12)),     ("7006", "7006", date(6, 6)),
    ("7007", "7007", date(6, 12)),     ("7008", "7008", text(1, 3)),      ("7009", "7009", text(1, 10)),
    ("7010", "7010", text(1, 2)),      ("7011", "7011", date(6, 10)),     ("7020", "7022", text(1, 20)),
    ("7023", "7023", text(1, 30)),     ("7030", "7039", text(4, 30)),     ("7040", "7040", text(4, 4)),
    ("710", "716", text(1, 20)),       ("7230", "7239", text(3, 30)),     ("7240", "7240", text(1, 20)),
    ("7041", "7041", text(1, 4)),      ("7241", "7241", digits(2, 2)),    ("7242", "7242", text(1, 25)),
    ("7250", "7250", digits(8, 8)),    ("7251", "7251", digits(12, 12)),  ("7252", "7252", digits(1, 1)),
    ("7253", "7254", text(1, 40)),     ("7255", "7255", text(1, 10)),     ("7256", "7256", text(1, 90)),
    ("7257", "7257", text(1, 70)),     ("7258", "7258", text(3, 3)),      ("7259", "7259", text(1, 40)),
    // Assets, services and coupons
    ("8001", "8001", digits(14, 14)),  ("8002", "8002", text(1, 20)),     ("8003", "8003", serialized(14, 30)),
    ("8004", "8004", text(1, 30)),     ("8005", "8005", digits(6, 6)),    ("8006", "8006", PIECE),
    ("8007", "8007", text(1, 34)),     ("8008", "8008", date(8, 12)),     ("8009", "8009", text(1, 50)),
    ("8010", "8010", text(1, 30)),     ("8011", "8011", digits(1, 12)),   ("8012", "8012", text(1, 20)),
    ("8013", "8014", text(1, 25)),     ("8017", "8018", key(18)),         ("8019", "8019", digits(1, 10)),
    ("8020", "8020", text(1, 25)),     ("8026", "8026", PIECE),           ("8110", "8110", text(1, 70)),
    ("8111", "8111", digits(4, 4)),    ("8112", "8112", text(1, 70)),     ("8200", "8200", text(1, 70)),
    ("8030", "8030", text(1, 90)),
    // Agreed between partners, or internal
    ("90", "90", text(1, 30)),         ("91", "99", text(1, 90)),
];
/// A GTIN, the number of a piece and the count of pieces.
const PIECE: Format = Format { checked_digits: Some(14), ..digits(18, 18) };

/// Scanners know the length of a value from these first two digits of its identifier.
const PREDEFINED: [RangeInclusive<u8>; 4] = [0..=4, 11..=20, 31..=36, 41..=41];

/// One field of an element string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element<'a> {
    pub ai: &'a str,
    /// As given: it may not suit `format`.
    pub value: &'a str,
    pub format: &'static Format,
}

/// `None` for an identifier that is not in the table.
pub fn format(ai: &str) -> Option<&'static Format> {
    let is_number = ai.bytes().all(|byte| byte.is_ascii_digit());
    let row = FORMATS.iter().find(|&&(first, last, _)| first.len() == ai.len() && (first..=last).contains(&ai));
    // A measure has at most five decimal places.
    let is_too_fine = matches!(ai.as_bytes(), [b'3', b'1'..=b'6', _, b'6'..=b'9']);
    row.filter(|_| is_number && !is_too_fine).map(|(_, _, format)| format)
}

/// The identifier that `text` begins with.
pub fn leading_ai(text: &str) -> Option<&str> {
    (2..=4).filter_map(|length| text.get(..length)).find(|ai| format(ai).is_some())
}

/// Whether FNC1 must come between this identifier's value and the next, as it must after some of fixed length.
pub fn needs_separator(ai: &str) -> bool {
    let prefix = ai.get(..2).and_then(|prefix| prefix.parse().ok());
    !prefix.is_some_and(|prefix| PREDEFINED.iter().any(|run| run.contains(&prefix)))
}

/// Whether the value has a fixed length and its last digit is a check digit.
pub fn has_check_digit(ai: &str) -> bool {
    format(ai).is_some_and(|format| format.checked_digits == Some(*format.length.end()))
}

/// The length of the value, with its check digit, if there is only one.
pub fn fixed_length(ai: &str) -> Option<usize> {
    format(ai).map(|format| format.length.clone().into_inner()).filter(|(least, most)| least == most).map(|(n, _)| n)
}

/// Splits an element string, whose separators are FNC1 or GS. The error is the field with no known identifier.
pub fn elements(data: &str) -> Result<Vec<Element<'_>>, &str> {
    let mut found = Vec::new();
    for mut run in data.split([FNC1, GROUP_SEPARATOR]) {
        while !run.is_empty() {
            let (ai, format) = leading_ai(run).and_then(|ai| Some((ai, format(ai)?))).ok_or(run)?;
            let rest = run.strip_prefix(ai).unwrap_or_default();
            let cut = if needs_separator(ai) { None } else { rest.split_at_checked(*format.length.end()) };
            let (value, next) = cut.unwrap_or((rest, ""));
            found.push(Element { ai, value, format });
            run = next;
        }
    }
    Ok(found)
}

/// The element string as people read it, with each identifier in parentheses.
pub fn readable(data: &str) -> Option<String> {
    Some(elements(data).ok()?.iter().map(|Element { ai, value, .. }| format!("({ai}){value}")).collect())
}

/// Whether `text` starts as a caption does, such as `(01)`.
pub fn starts_in_parentheses(text: &str) -> bool {
    text.strip_prefix('(').and_then(|rest| rest.split_once(')')).is_some_and(|(ai, _)| format(ai).is_some())
}

/// The check digit that `key` should end in, if it ends in another.
pub fn mismatched_check(key: &str) -> Option<char> {
    let (payload, given) = key.split_at_checked(key.len().checked_sub(1)?)?;
    super::gs1_check_digit(payload).filter(|&expected| !given.starts_with(expected))
}
