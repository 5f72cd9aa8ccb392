use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::NeedsFont,
    group: Group::Conversion,
    level: Severity::Note,
    summary: "The target printer must hold the named font.",
    explanation: "It is not among those that every such printer has.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Converting("thermocode"),
};
