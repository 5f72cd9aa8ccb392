use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::MissingImage,
    group: Group::References,
    level: Severity::Warning,
    summary: "A logo is placed but not downloaded in this job.",
    explanation: "It prints only if the printer holds it. A conversion keeps its name, but the new printer will not\n\
        hold it unless the download is converted too.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
        good: "~DGR:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
    },
    check: Check::Reading,
};
