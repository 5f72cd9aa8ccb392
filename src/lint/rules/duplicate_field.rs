use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Paint;

pub static RULE: Rule = Rule {
    code: Code::Rule("duplicate-field"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "The same field is printed twice at one place.",
    explanation: "Where overlaps are inverted the two cancel out, and nothing is printed. Elsewhere it is a note: the\n\
        second probably lacks its own position.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n131100001000050LOT 7\n131100001000050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (earlier, later) in scene.pairs().filter(|(earlier, later)| earlier.bounds == later.bounds) {
        let (first, second) = (earlier.field.element, later.field.element);
        if first.kind != second.kind
            || first.turn != second.turn
            || first.paint != second.paint
            || later.inked().is_none()
        {
            continue;
        }
        out.report(match second.paint {
            Paint::Invert => {
                RULE.at(second.span, format!("this {} repeats an earlier one, and the two cancel out", later.noun()))
            }
            _ => RULE
                .at(second.span, format!("this {} repeats an earlier one", later.noun()))
                .with_severity(Severity::Note),
        });
    }
}
