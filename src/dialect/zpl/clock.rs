//! The letters that stand for the date and time in a field with `^FC`.

use crate::model::{ClockField, DAY_NAMES, MONTH_NAMES, Offset, Unit};

pub const ENGLISH: u8 = 1;

/// The days and months in the languages 2 to 12 of `^SL`. Short names are their first three letters.
const SPANISH: [&str; 2] = [
    "lunes martes miércoles jueves viernes sábado domingo",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
];
const LANGUAGES: [[&str; 2]; 11] = [
    SPANISH,
    [
        "lundi mardi mercredi jeudi vendredi samedi dimanche",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    ],
    [
        "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    ],
    [
        "lunedì martedì mercoledì giovedì venerdì sabato domenica",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    ],
    [
        "mandag tirsdag onsdag torsdag fredag lørdag søndag",
        "januar februar mars april mai juni juli august september oktober november desember",
    ],
    [
        "segunda terça quarta quinta sexta sábado domingo",
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    ],
    [
        "måndag tisdag onsdag torsdag fredag lördag söndag",
        "januari februari mars april maj juni juli augusti september oktober november december",
    ],
    [
        "mandag tirsdag onsdag torsdag fredag lørdag søndag",
        "januar februar marts april maj juni juli august september oktober november december",
    ],
    SPANISH,
    [
        "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
        "januari februari maart april mei juni juli augustus september oktober november december",
    ],
    [
        "maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
        "tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu",
    ],
];

const NUMBERS: [(char, Unit); 11] = [
    ('d', Unit::Day),
    ('H', Unit::Hour24),
    ('I', Unit::Hour12),
    ('j', Unit::DayOfYear),
    ('m', Unit::Month),
    ('M', Unit::Minute),
    ('S', Unit::Second),
    ('U', Unit::WeekFromSunday),
    ('W', Unit::WeekFromMonday),
    ('y', Unit::Year2),
    ('Y', Unit::Year4),
];
pub const NAMED: &str = "aAbB";

pub fn has_names(language: u8) -> bool {
    usize::from(language) <= LANGUAGES.len() + 1
}

pub fn field(letter: char, offset: Offset, language: u8) -> Option<ClockField> {
    let foreign = usize::from(language).checked_sub(2).and_then(|index| LANGUAGES.get(index));
    let (unit, names): (Unit, Vec<&str>) = match letter {
        'a' | 'A' => (Unit::Weekday, foreign.map_or(DAY_NAMES.to_vec(), |[days, _]| days.split(' ').collect())),
        'b' | 'B' => (Unit::Month, foreign.map_or(MONTH_NAMES.to_vec(), |[_, months]| months.split(' ').collect())),
        'p' => (Unit::HalfDay, vec!["AM", "PM"]),
        'w' => (Unit::Weekday, vec!["01", "02", "03", "04", "05", "06", "00"]),
        _ => return NUMBERS.iter().find(|number| number.0 == letter).map(|number| ClockField::new(number.1, offset)),
    };
    let length = if letter.is_lowercase() { 3 } else { usize::MAX };
    Some(
        ClockField::new(unit, offset)
            .named(names.into_iter().map(|name| name.chars().take(length).collect::<String>())),
    )
}

/// The letter that shows `wanted` in English.
pub fn letter(wanted: &ClockField) -> Option<char> {
    let mut letters = NUMBERS.iter().map(|number| number.0).chain(NAMED.chars()).chain(['p', 'w']);
    letters.find(|&letter| field(letter, wanted.offset, ENGLISH).as_ref() == Some(wanted))
}
