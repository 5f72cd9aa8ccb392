use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::WrongEncoding,
    group: Group::Text,
    level: Severity::Warning,
    summary: "The text is in another character set than the printer or its font has.",
    explanation: "Each accented letter of UTF-8 prints as two or more others. Select the right set in the job, or save\n\
        the file in that of the printer. Where that set has all the characters, respelling them is offered\n\
        as a guess.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDKäse^FS\n^XZ\n",
        good: "^XA\n^CI28\n^FO40,40^A0N,40,40^FDKäse^FS\n^XZ\n",
    },
    check: Check::Reading,
};
