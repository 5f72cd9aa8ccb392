use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::OutsideSubset,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "The command belongs to a larger language than the one named.",
    explanation: "labelconv obeys it, but the printer may skip it. If the job is for the larger printer, name its\n\
        dialect.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n1911A1201000050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Reading,
};
