use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::{Mark, Scene};

pub static RULE: Rule = Rule {
    code: Code::Rule("blank-label"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "A label is printed with nothing on it.",
    explanation: "Its fields are empty, or were skipped.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n131100001000050 \nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let is_blank = |mark: &Mark<'_>| mark.noun() == "text" && mark.font().is_none();
    if scene.count().is_some_and(|count| count > 0) && scene.marks.iter().all(is_blank) {
        out.report(RULE.at(scene.label.span, "this label is printed blank"));
    }
}
