use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::ShortField,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A number has fewer digits than its field.",
    explanation: "In a fixed-width record every later field moves left with it, so the digit that is missing may\n\
        belong to an earlier field. Pad each number with zeros.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n13110000100050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Reading,
};
