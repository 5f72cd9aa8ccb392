use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::PlaceholderLost,
    group: Group::Conversion,
    level: Severity::Error,
    summary: "A placeholder cannot be passed through to the output.",
    explanation: "Its field would be sent as an image, the target spells more than the value for it, such as a length\n\
        or a check digit, or it is not in text, bar code data or a quantity.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,60^BQN,2,6^FDMA,{{lot}}^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FD{{lot}}^FS\n^XZ\n",
    },
    check: Check::Converting("cdl"),
};
