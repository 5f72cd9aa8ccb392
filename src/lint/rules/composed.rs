use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Composed,
    group: Group::Conversion,
    level: Severity::Note,
    summary: "The same print is put together from other commands.",
    explanation: "Nothing changes on the label.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n1X1100001000050L200002\n1X1100000500150L002100\nE\n",
        good: "<STX>L\nD11\nA2\n1X1100001000050L200002\nE\n",
    },
    check: Check::Converting("thermocode"),
};
