//! The letters of a date and time format (manual, 2.10.2).

use crate::model::{ClockField, Offset, Unit};

pub const LETTERS: [&str; 12] = ["D", "M", "Y", "h", "m", "s", "#D", "#M", "#Y", "#h", "a", "A"];

pub fn field(letters: &str, days: i32) -> Option<ClockField> {
    let plain = |unit| ClockField::new(unit, Offset { days, ..Offset::default() });
    let unpadded = |unit, last: u32| plain(unit).named((1..=last).map(|number| number.to_string()));
    Some(match letters {
        "D" => plain(Unit::Day),
        "M" => plain(Unit::Month),
        "Y" => plain(Unit::Year2),
        "h" => plain(Unit::Hour24),
        "m" => plain(Unit::Minute),
        "s" => plain(Unit::Second),
        "#D" => unpadded(Unit::Day, 31),
        "#M" => unpadded(Unit::Month, 12),
        "#Y" => plain(Unit::Year4),
        "#h" => unpadded(Unit::Hour12, 12),
        "a" => plain(Unit::HalfDay).named(["a", "p"]),
        "A" => plain(Unit::HalfDay).named(["A", "P"]),
        _ => return None,
    })
}

/// The offset and format that show `wanted`, and any text that follows them, as the `M` of `AM` does.
pub fn spell(wanted: &ClockField) -> Option<(String, String)> {
    const DAY: i32 = 24 * 60;
    let Offset { minutes, months: 0, days } = wanted.offset else { return None };
    let days = days.checked_add(minutes / DAY).filter(|_| minutes % DAY == 0)?;
    let mut bare = ClockField { offset: Offset { days, ..Offset::default() }, ..wanted.clone() };
    let mut suffix = String::new();
    if let (Unit::HalfDay, Some([morning, evening])) = (wanted.unit, wanted.names.as_deref())
        && let Some(((morning, ending), (evening, same))) = morning.split_at_checked(1).zip(evening.split_at_checked(1))
        && ending == same
    {
        (bare, suffix) = (bare.named([morning, evening]), ending.to_owned());
    }
    let letters = LETTERS.into_iter().find(|letters| field(letters, days).as_ref() == Some(&bare))?;
    let offset =
        if days == 0 { String::new() } else { format!("+{}{}", days.unsigned_abs(), if days < 0 { "-" } else { "" }) };
    Some((offset + letters, suffix))
}
