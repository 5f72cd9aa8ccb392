//! The layouts of `TD` and `TT`.

use crate::model::{ClockField, MONTH_NAMES, Offset, Part, Unit};

const LATEST_DAY: i32 = 253;
const MINUTES_A_DAY: i32 = 24 * 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dial {
    Date,
    Time,
}

const ITEMS: [(Dial, &str, Unit); 8] = [
    (Dial::Date, "y2", Unit::Year2),
    (Dial::Date, "y4", Unit::Year4),
    (Dial::Date, "mn", Unit::Month),
    (Dial::Date, "me", Unit::Month),
    (Dial::Date, "dd", Unit::Day),
    (Dial::Time, "h", Unit::Hour24),
    (Dial::Time, "m", Unit::Minute),
    (Dial::Time, "s", Unit::Second),
];

impl Dial {
    pub fn command(self) -> &'static str {
        if self == Dial::Date { "TD" } else { "TT" }
    }

    pub fn usual(self) -> &'static [u8] {
        if self == Dial::Date { b"mn-dd-y4" } else { b"h:m:s" }
    }
}

fn item(spelling: &str, unit: Unit, offset: Offset) -> ClockField {
    let field = ClockField::new(unit, offset);
    match spelling {
        "me" => field.named(MONTH_NAMES.map(|name| format!("{name:.3}").to_uppercase())),
        "+" => field.named(["AM", "PM"]),
        _ => field,
    }
}

/// What a layout prints, so many days or minutes on. `None` if it is no layout.
pub fn read(dial: Dial, layout: &[u8], later: i32) -> Option<Vec<Part>> {
    let none = Offset::default();
    let offset = if dial == Dial::Date { Offset { days: later, ..none } } else { Offset { minutes: later, ..none } };
    let layout = layout.trim_ascii();
    let half_days = layout.strip_suffix(b"+").filter(|_| dial == Dial::Time);
    let (mut rest, mut parts) = (half_days.unwrap_or(layout), Vec::new());
    while let Some((&first, after)) = rest.split_first() {
        rest = match ITEMS.iter().find(|known| known.0 == dial && rest.starts_with(known.1.as_bytes())) {
            Some(&(_, spelling, unit)) => {
                let unit = if unit == Unit::Hour24 && half_days.is_some() { Unit::Hour12 } else { unit };
                parts.push(Part::Clock(item(spelling, unit, offset)));
                rest.get(spelling.len()..)?
            }
            None if (b' '..=b'?').contains(&first) => {
                parts.push(Part::Literal(char::from(first).into()));
                after
            }
            None => return None,
        };
    }
    parts.iter().any(Part::changes_by_itself).then_some(())?;
    parts.extend(half_days.map(|_| Part::Clock(item("+", Unit::HalfDay, offset))));
    Some(parts)
}

/// The field's dial, its spelling, and how many days or minutes on it is.
fn spell(field: &ClockField) -> Option<(Dial, &'static str, i32)> {
    let twelve = [(Dial::Time, "h", Unit::Hour12), (Dial::Time, "+", Unit::HalfDay)];
    let (dial, spelling, _) = ITEMS
        .into_iter()
        .chain(twelve)
        .find(|&(_, spelling, unit)| unit == field.unit && item(spelling, unit, field.offset).names == field.names)?;
    match (dial, field.offset) {
        (Dial::Time, offset) => Some((dial, spelling, offset.minutes.rem_euclid(MINUTES_A_DAY))),
        (Dial::Date, Offset { minutes: 0, months: 0, days: days @ 0..=LATEST_DAY }) => Some((dial, spelling, days)),
        (Dial::Date, _) => None,
    }
}

pub fn shows(field: &ClockField) -> bool {
    spell(field).is_some()
}

/// What one `TD` or `TT` in a field prints.
#[derive(Clone, Debug)]
pub struct Stamp {
    pub dial: Dial,
    pub layout: String,
    pub later: i32,
    /// How many parts of the content it stands for.
    pub parts: usize,
}

fn separator(part: &Part) -> Option<&str> {
    let Part::Literal(text) = part else { return None };
    (text.len() == 1 && " !#$%&'()*,-./:<=>?".contains(text.as_str())).then_some(text)
}

/// The longest stamp that starts `content`: up to three items of one dial. Twelve hours always come with AM or PM.
pub fn stamp(content: &[Part]) -> Option<Stamp> {
    let at = |index: usize| match content.get(index)? {
        Part::Clock(field) => spell(field).map(|spelt| (spelt, field.unit)),
        _ => None,
    };
    let ((dial, first, later), unit) = at(0).filter(|(_, unit)| *unit != Unit::HalfDay)?;
    let (mut stamp, mut units) = (Stamp { dial, layout: first.into(), later, parts: 1 }, vec![unit]);
    let next = |index| at(index).filter(|((its_dial, _, its_later), _)| (*its_dial, *its_later) == (dial, later));
    while units.len() < 3 {
        let between = content.get(stamp.parts).and_then(separator);
        let index = stamp.parts + usize::from(between.is_some());
        let Some(((_, spelling, _), unit)) = next(index).filter(|(_, unit)| *unit != Unit::HalfDay) else { break };
        stamp.layout.extend([between.unwrap_or_default(), spelling]);
        stamp.parts = index + 1;
        units.push(unit);
    }
    if next(stamp.parts).is_some_and(|(_, unit)| unit == Unit::HalfDay) && !units.contains(&Unit::Hour24) {
        stamp.layout.push('+');
        stamp.parts += 1;
    } else if units.contains(&Unit::Hour12) {
        return None;
    }
    Some(stamp)
}

/// The stamps that print all the clock fields of `content`, if any do.
pub fn stamps(mut content: &[Part]) -> Option<Vec<Stamp>> {
    let mut stamps = Vec::new();
    while let Some(start) = content.iter().position(|part| matches!(part, Part::Clock(_))) {
        let found = stamp(content.get(start..)?)?;
        content = content.get(start + found.parts..)?;
        stamps.push(found);
    }
    Some(stamps)
}

/// Whether one command can hold them: it has one layout for each dial.
pub fn agree<'a>(stamps: impl Iterator<Item = &'a Stamp> + Clone) -> bool {
    stamps.clone().all(|one| stamps.clone().all(|other| one.dial != other.dial || one.layout == other.layout))
}
