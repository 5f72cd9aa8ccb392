use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Assumed,
    group: Group::Printer,
    level: Severity::Warning,
    summary: "The manual leaves something open, and labelconv chose a reading.",
    explanation: "The message gives the reading. Check it against a printed label.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^SNLOT,1,Y^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^SNLOT7,1,Y^FS\n^XZ\n",
    },
    check: Check::Reading,
};
