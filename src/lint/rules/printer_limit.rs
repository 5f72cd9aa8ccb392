use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::PrinterLimit,
    group: Group::Printer,
    level: Severity::Warning,
    summary: "The job passes a limit that the printer's manual states.",
    explanation: "The printer cuts the data short, or rejects the command.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n131100001000050LOT 7\nsABEST-BEFORE-LABEL-2\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nsABEST-BEFORE\n",
    },
    check: Check::Reading,
};
