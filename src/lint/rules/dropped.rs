use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Dropped,
    group: Group::Conversion,
    level: Severity::Note,
    summary: "A command is left out.",
    explanation: "The target has nothing like it. It is a warning if the print may differ.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^MTT\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Converting("cdl"),
};
