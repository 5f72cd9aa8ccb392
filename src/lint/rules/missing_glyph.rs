use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::MissingGlyph,
    group: Group::Text,
    level: Severity::Warning,
    summary: "The font or the code page lacks a character.",
    explanation: "The printer leaves a space, or prints another character.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n181100001000050A17\nE\n",
        good: "<STX>L\nD11\n131100001000050A17\nE\n",
    },
    check: Check::Reading,
};
