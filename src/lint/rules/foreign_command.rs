use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::ForeignCommand,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A line belongs to another printer language.",
    explanation: "The printer skips it or misreads it. Such lines are left by templates that were once meant for\n\
        another printer.",
    example: Example {
        dialect: "dpl",
        bad: "<STX>L\nD11\nA30,40,0,3,1,1,N,\"LOT 7\"\n131100001000050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Reading,
};
