use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::LineEnds,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "Lines end in a way that not every printer takes.",
    explanation: "An editor or a version control system has probably changed them. `labelconv convert` to the same\n\
        dialect writes the right ones.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L<LF>\nD11<LF>\n131100001000050LOT 7<LF>\nE<LF>\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Reading,
};
