use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Limit,
    group: Group::Syntax,
    level: Severity::Error,
    summary: "The job passes one of labelconv's own limits.",
    explanation: "The message names the limit. They are well above what printers take. The rest of the job is not read.",
    example: Example {
        dialect: "zpl",
        bad: "^XA^DFR:LOOP.ZPL^XFR:LOOP.ZPL^XZ\n^XA^XFR:LOOP.ZPL^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Reading,
};
