use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::ModelDefault,
    group: Group::Printer,
    level: Severity::Warning,
    summary: "The print relies on a default that differs between printer models.",
    explanation: "The same job is larger or smaller on the next printer. State the setting.",
    example: Example {
        dialect: "dpl",
        bad: "<STX>L\n131100001000050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Reading,
};
