use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Length;

pub static RULE: Rule = Rule {
    code: Code::Rule("tiny-text"),
    group: Group::Text,
    level: Severity::Warning,
    summary: "Capitals are under 0.8 mm high.",
    explanation: "A thermal head cannot form them. The size was probably meant for a coarser printer, or in other\n\
        units.",
    example: Example {
        dialect: "dpl",
        bad: "<STX>L\nD11\n1911S0001000050P002P002LOT 7\nE\n",
        good: "<STX>L\nD11\n1911S0001000050P012P012LOT 7\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, font) in scene.texts().filter(|(_, font)| font.cap < Length::MM * 8 / 10) {
        out.report(
            RULE.at(
                mark.span(),
                format!("the capitals of this text are {} high, which is too small to read", font.cap),
            ),
        );
    }
}
