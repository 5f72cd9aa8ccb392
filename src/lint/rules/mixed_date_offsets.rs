use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Unit;

pub static RULE: Rule = Rule {
    code: Code::Rule("mixed-date-offsets"),
    group: Group::Text,
    level: Severity::Warning,
    summary: "The day, month and year of one date have different offsets.",
    explanation: "The date is right on most days, but wrong near the end of a month or a year.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^SO2,0,10\n^FO40,40^A0N,40,40^FC%,{^FD{d.%m.%Y^FS\n^XZ\n",
        good: "^XA\n^SO2,0,10\n^FO40,40^A0N,40,40^FC%,{^FD{d.{m.{Y^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in scene.marks.iter().filter(|mark| mark.field.element.is_live()) {
        let offsets = |units: &[Unit]| {
            mark.clocks().filter(|field| units.contains(&field.unit)).map(|field| field.offset).collect::<Vec<_>>()
        };
        let parts = [offsets(&[Unit::Day]), offsets(&[Unit::Month]), offsets(&[Unit::Year1, Unit::Year2, Unit::Year4])];
        // A field that holds two dates has a part twice.
        let is_one_date = parts.iter().all(|part| part.len() <= 1);
        let all = parts.concat();
        if is_one_date && all.iter().any(|offset| Some(offset) != all.first()) {
            out.report(RULE.at(
                mark.span(),
                "the parts of this date have different offsets, so it is wrong near the end of a month",
            ));
        }
    }
}
