use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::MissingFont,
    group: Group::References,
    level: Severity::Note,
    summary: "A font is used but not downloaded in this job.",
    explanation: "The text prints only if the printer holds the font, and labelconv has to guess its widths.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A@N,40,40,E:HOUSE.TTF^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Reading,
};
