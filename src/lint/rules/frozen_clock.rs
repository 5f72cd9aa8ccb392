use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::FrozenClock,
    group: Group::Conversion,
    level: Severity::Warning,
    summary: "A date or time was fixed by `--freeze-clock`.",
    explanation: "It will never change, so convert the job again on each day that it is printed.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FC%^FD%d.%m.%Y^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Converting("cdl"),
};
