use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::PlaceholderSpelling,
    group: Group::Conversion,
    level: Severity::Warning,
    summary: "The host would have to spell a placeholder's value differently for the target.",
    explanation: "With a value that the source takes, the output prints something else. The message gives the value\n\
        that was tried.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^PQ{{copies}}\n^XZ\n",
        good: "^XA\n^FO60,120^BY3^BEN,100^FD{{ean}}^FS\n^XZ\n",
    },
    check: Check::Converting("alfa"),
};
