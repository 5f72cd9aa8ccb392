use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Unit;

pub static RULE: Rule = Rule {
    code: Code::Rule("week-with-year"),
    group: Group::Text,
    level: Severity::Note,
    summary: "A field joins the week number with the calendar year.",
    explanation: "The last days of December can be in week 1, and the first of January in week 52 or 53. The field is\n\
        then a year out.",
    example: Example {
        dialect: "thermocode",
        bad: "<ESC>0FLOT\n<ESC>0EWeek       64\n<ESC>0EYear       63\n<ESC>0TArial Bold0120012012001<NUL>Week<NUL>/<NUL>Year<NUL>\n<ESC>0Q000001\n<ESC>0K\n<ESC>0SLOT\n",
        good: "<ESC>0FLOT\n<ESC>0EWeek       64\n<ESC>0TArial Bold0120012012001<NUL>Week<NUL>\n<ESC>0Q000001\n<ESC>0K\n<ESC>0SLOT\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in &scene.marks {
        let has = |units: &[Unit]| mark.clocks().any(|field| units.contains(&field.unit));
        if has(&[Unit::Week]) && has(&[Unit::Year1, Unit::Year2, Unit::Year4]) {
            out.report(RULE.at(
                mark.span(),
                "around New Year, the week in this field belongs to another year than the one beside it",
            ));
        }
    }
}
