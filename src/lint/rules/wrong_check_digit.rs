use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::WrongCheckDigit,
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The data ends in a check digit that does not match it.",
    explanation: "The symbol does not scan. The mistake may be in any of the digits, so the matching check digit is\n\
        only offered as a guess.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n1F33060005000505012345678901\nE\n",
        good: "<STX>L\nD11\n1F33060005000505012345678900\nE\n",
    },
    check: Check::Reading,
};
