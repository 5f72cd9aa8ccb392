use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::AssumedSize,
    group: Group::Printer,
    level: Severity::Note,
    summary: "The label's size is taken from its content.",
    explanation: "Give it with `--size`. Where rows count up from the bottom edge every position depends on it, and\n\
        this is a warning.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^PW800^LL480\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Guessing,
};
