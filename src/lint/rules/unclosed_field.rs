use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::UnclosedField,
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "A field is not closed before the next one starts.",
    explanation: "Some printers leave it out, and others mix its settings with those of the next. The fix closes it.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7\n^FO40,100^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,100^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
    },
    check: Check::Reading,
};
