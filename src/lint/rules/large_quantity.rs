use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("large-quantity"),
    group: Group::Printer,
    level: Severity::Note,
    summary: "One command prints 10,000 labels or more.",
    explanation: "That is several rolls. A digit may have slipped in.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^PQ50000\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^PQ500\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    if let Some(count @ 10_000..) = scene.count() {
        out.report(RULE.at(scene.label.span, format!("this prints {count} labels")));
    }
}
