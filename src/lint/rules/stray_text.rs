use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::StrayText,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "Text stands outside any command.",
    explanation: "The printer skips it. It is often a command that has lost its prefix, or a note that should be a\n\
        comment.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FSFO40,100\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Reading,
};
