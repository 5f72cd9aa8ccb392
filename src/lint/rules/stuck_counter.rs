use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("stuck-counter"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A counter has a step of zero.",
    explanation: "Every label of the run gets the same serial number.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN098,0,Y^FS\n^PQ5\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN098,1,Y^FS\n^PQ5\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in scene.marks.iter().filter(|_| scene.count().is_some_and(|count| count > 1)) {
        if mark.counters(scene.label).any(|counter| counter.step == 0) {
            out.report(RULE.at(mark.span(), "this counter has a step of 0, so every label shows the same number"));
        }
    }
}
