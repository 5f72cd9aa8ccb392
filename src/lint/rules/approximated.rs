use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Approximated,
    group: Group::Conversion,
    level: Severity::Warning,
    summary: "The print differs: a text by more than 15 % in size, a bar code by more than 10 %.",
    explanation: "The target has no nearer font or module. Look at the preview.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY1^BCN,100,N^FDLOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Converting("thermocode"),
};
