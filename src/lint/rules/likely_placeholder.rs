use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::LikelyPlaceholder,
    group: Group::References,
    level: Severity::Note,
    summary: "A field seems to hold a placeholder that a host fills in.",
    explanation: "Unless `--placeholder` names its pattern, it is converted as fixed text, and may be drawn, split or\n\
        escaped so that the host no longer finds it.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FD{{lot}}^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Reading,
};
