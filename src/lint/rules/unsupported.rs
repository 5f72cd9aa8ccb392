use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Unsupported,
    group: Group::Syntax,
    level: Severity::Error,
    summary: "The printer would print something that labelconv cannot read.",
    explanation: "The page of each dialect lists these commands.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^B4N,20^FD12345^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FD12345^FS\n^XZ\n",
    },
    check: Check::Reading,
};
