use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Differs,
    group: Group::Conversion,
    level: Severity::Error,
    summary: "Read back, the converted job does not print what its source does.",
    explanation: "`convert --verify` and `migrate` report it. It is a warning if the conversion has announced a change\n\
        of its kind, and otherwise an error.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FC%^FD%d.%m.%Y^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Converting("cdl"),
};
