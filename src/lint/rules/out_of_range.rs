use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::OutOfRange,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A value is outside the range that the printer takes.",
    explanation: "The printer skips the command or takes the nearest value. Where it takes the nearest, the fix writes\n\
        that.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^GB200,100,4,B,12^FS\n^XZ\n",
        good: "^XA\n^FO40,40^GB200,100,4,B,8^FS\n^XZ\n",
    },
    check: Check::Reading,
};
