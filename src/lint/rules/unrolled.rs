use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Unrolled,
    group: Group::Conversion,
    level: Severity::Warning,
    summary: "The target cannot fill in a field itself, so each label is sent with its value.",
    explanation: "This job prints the same. A later job cannot update the field or go on counting.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN098,1,Y^FS\n^PQ3\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FD098^FS\n^PQ3\n^XZ\n",
    },
    check: Check::Converting("fgl"),
};
