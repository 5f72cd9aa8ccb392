use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Unfinished,
    group: Group::Syntax,
    level: Severity::Error,
    summary: "The job ends inside a format or a download.",
    explanation: "The printer waits for the rest, and takes the start of the next job for it. The file may have been\n\
        cut short, so closing the format is only offered as a guess.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Reading,
};
