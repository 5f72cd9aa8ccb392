use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::NoCounterpart,
    group: Group::Conversion,
    level: Severity::Error,
    summary: "The target cannot print this, so the conversion is refused.",
    explanation: "A live date for a printer without a clock is the usual case. `--freeze-clock` fixes it at one value.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FC%^FD%d.%m.%Y^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Converting("cdl"),
};
