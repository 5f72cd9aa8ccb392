use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::MisplacedCommand,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A command stands outside the format that it belongs in.",
    explanation: "The printer skips it, so its field or setting is missing from the label.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n^PQ2\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^PQ2\n^XZ\n",
    },
    check: Check::Reading,
};
