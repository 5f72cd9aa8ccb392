use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("impossible-date"),
    group: Group::Text,
    level: Severity::Warning,
    summary: "A text holds a date that does not exist.",
    explanation: "Dates with a year of four digits are checked, with the day and the month in either order.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDUse by 31.04.2027^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDUse by 30.04.2027^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, _) in scene.texts().filter(|(mark, _)| mark.field.text.contains("20")) {
        if mark.field.text.split([' ', ':']).any(|word| exists(word) == Some(false)) {
            out.report(RULE.at(mark.span(), "this text holds a date that does not exist"));
        }
    }
}

/// `None` if `word` does not look like a date.
fn exists(word: &str) -> Option<bool> {
    let separator = ['.', '/', '-'].into_iter().find(|&separator| word.contains(separator))?;
    let parts: Vec<_> = word.split(separator).collect();
    let [year, a, b] = <[&str; 3]>::try_from(parts).ok()?;
    let (year, a, b) = if year.len() == 4 { (year, a, b) } else { (b, year, a) };
    let year = year.parse().ok().filter(|year| (2000..2100).contains(year))?;
    let [a, b] =
        [a, b].map(|part| part.parse::<i8>().ok().filter(|number| part.len() == 2 && (1..=31).contains(number)));
    Some([(a?, b?), (b?, a?)].into_iter().any(|(month, day)| jiff::civil::Date::new(year, month, day).is_ok()))
}
