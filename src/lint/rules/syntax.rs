use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Syntax,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A command is malformed.",
    explanation: "The printer skips the command, or takes a default for the part that it cannot read. The message says\n\
        which.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0X,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Reading,
};
