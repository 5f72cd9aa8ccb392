use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::NothingPrinted,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "The job neither prints nor stores anything.",
    explanation: "It may only change settings, or it is being read in the wrong dialect.",
    example: Example { dialect: "zpl", bad: "~SD20\n", good: "~SD20\n^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n" },
    check: Check::Reading,
};
