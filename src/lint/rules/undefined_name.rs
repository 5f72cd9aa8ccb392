use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::UndefinedName,
    group: Group::References,
    level: Severity::Error,
    summary: "A variable, register, format or file is used but never defined.",
    explanation: "The field is blank, or the label is not printed. If an earlier job defines it, name that job with\n\
        `--include`.",
    example: Example {
        dialect: "zpl",
        bad: "^XA^XFR:LOT.ZPL^FN1^FDLOT 7^FS^XZ\n",
        good: "^XA^DFR:LOT.ZPL^FO40,40^A0N,40,40^FN1^FS^XZ\n^XA^XFR:LOT.ZPL^FN1^FDLOT 7^FS^XZ\n",
    },
    check: Check::Reading,
};
