use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::UnknownCommand,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "The language has no such command.",
    explanation: "The printer skips it.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^QP2\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^PQ2\n^XZ\n",
    },
    check: Check::Reading,
};
