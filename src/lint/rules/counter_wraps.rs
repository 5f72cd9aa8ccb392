use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("counter-wraps"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A counter runs out of digits within the run.",
    explanation: "It starts again from zero, so serial numbers repeat. A roll-over that the job itself states is not\n\
        reported.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n131100001000050NO 98\n+01\nQ0005\nE\n",
        good: "<STX>L\nD11\n131100001000050NO 0098\n+01\nQ0005\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let Some(count) = scene.count().filter(|&count| count > 1) else { return };
    for mark in &scene.marks {
        let wraps = mark.counters(scene.label).filter(|counter| counter.rollover.is_none() && counter.step != 0);
        if let Some(labels) = wraps.map(|counter| counter.labels_before_wrap()).find(|&labels| labels < count) {
            out.report(
                RULE.at(mark.span(), format!("this counter runs out of digits after {labels} of the {count} labels")),
            );
        }
    }
}
