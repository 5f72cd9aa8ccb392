use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::LetterInNumber,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A number holds the letter O, I or l in place of a digit.",
    explanation: "The printer skips the command. The fix writes 0 or 1.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n131100001O00050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nE\n",
    },
    check: Check::Reading,
};
