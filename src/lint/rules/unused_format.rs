use crate::diagnostic::{Code, Diagnostics, Severity, Thing};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("unused-format"),
    group: Group::References,
    level: Severity::Note,
    summary: "A job that prints labels stores a format that it never prints.",
    explanation: "The print may name another format, of which the printer holds an old copy. A job that only stores is\n\
        not reported.",
    example: Example {
        dialect: "zpl",
        bad: "^XA^DFR:LOT.ZPL^FO40,40^A0N,40,40^FN1^FS^XZ\n^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA^DFR:LOT.ZPL^FO40,40^A0N,40,40^FN1^FS^XZ\n^XA^XFR:LOT.ZPL^FN1^FDLOT 7^FS^XZ\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for unused in ledger.unused(Thing::Format).filter(|_| ledger.prints) {
        out.report(RULE.at(unused.span, format!("the format `{}` is stored but never printed", unused.name)));
    }
}
