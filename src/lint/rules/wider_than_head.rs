use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Length;

pub static RULE: Rule = Rule {
    code: Code::Rule("wider-than-head"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "A field lies beyond the print head.",
    explanation: "The widest head that is likely for the dialect is assumed, unless `--head-width` gives\n\
        another. A wide label may have to be fed sideways.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n131100001000900LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let Some(head) = scene.stage.head_width else { return };
    for mark in scene.marks.iter().filter(|mark| mark.bounds.right > head) {
        if mark.inked().is_some_and(|ink| ink.right > head + Length::MM) {
            out.report(
                RULE.at(
                    mark.span(),
                    format!("this {} reaches beyond the print head, which is {head} wide", mark.noun()),
                ),
            );
        }
    }
}
