use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::BadImage,
    group: Group::Syntax,
    level: Severity::Error,
    summary: "A downloaded image or font cannot be decoded.",
    explanation: "The data is damaged, or its length differs from the one stated. A binary download does not survive\n\
        being saved as text.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^GFA,4,4,1,:Z64:AAAA:0000^FS\n^XZ\n",
        good: "^XA\n^FO40,40^GFA,4,4,1,F0F00F0F^FS\n^XZ\n",
    },
    check: Check::Reading,
};
