use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Unit;

pub static RULE: Rule = Rule {
    code: Code::Rule("ambiguous-hour"),
    group: Group::Text,
    level: Severity::Note,
    summary: "The hour is printed from 1 to 12, and nothing says AM or PM.",
    explanation: "Goods of the day and the night shift get the same time.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FC%^FD%I:%M^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FC%^FD%H:%M^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let showing = |unit: Unit| scene.marks.iter().find(|mark| mark.clocks().any(|field| field.unit == unit));
    if let Some(mark) = showing(Unit::Hour12).filter(|_| showing(Unit::HalfDay).is_none()) {
        out.report(RULE.at(mark.span(), "this hour runs from 1 to 12, and the label does not say AM or PM"));
    }
}
