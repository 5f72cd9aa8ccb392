use crate::diagnostic::{Code, Diagnostics, Severity, Thing};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("unused-register"),
    group: Group::References,
    level: Severity::Note,
    summary: "A field is copied to a register that no later field reads.",
    explanation: "A later field probably repeats the data as fixed text, and will not follow when the first one\n\
        changes.",
    example: Example {
        dialect: "dpl",
        bad: "<STX>L\nD11\n131100001000050LOT 7\nG\n131100000500050LOT 7\nE\n",
        good: "<STX>L\nD11\n131100001000050LOT 7\nG\n131100000500050<STX>SA\nE\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for unused in ledger.unused(Thing::Register) {
        out.report(RULE.at(unused.span, format!("the register `{}` is filled but never read", unused.name)));
    }
}
