use crate::diagnostic::{Code, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::UnknownDialect,
    group: Group::Syntax,
    level: Severity::Error,
    summary: "The language of the file could not be told.",
    explanation: "Name it with `--from`, or with `from` in `labelconv.toml`.",
    example: Example { dialect: "zpl", bad: "Dear customer,\n", good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n" },
    check: Check::Guessing,
};
