use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rasterized,
    group: Group::Conversion,
    level: Severity::Warning,
    summary: "The target has no command for an element, so it is sent as an image.",
    explanation: "It is drawn at the target's resolution, and can no longer be edited as a field.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,60^BQN,2,6^FDMA,LOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Converting("cdl"),
};
