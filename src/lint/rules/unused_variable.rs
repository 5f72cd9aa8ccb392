use crate::diagnostic::{Code, Diagnostics, Severity, Thing};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("unused-variable"),
    group: Group::References,
    level: Severity::Warning,
    summary: "A format defines a variable that none of its fields shows.",
    explanation: "What the host sends for it is not printed. A field probably misspells its name, or holds fixed text\n\
        in its place.",
    example: Example {
        dialect: "thermocode",
        bad: "<ESC>0FLOT\n<ESC>0ELot        0A17\n<ESC>0TArial Bold0120012012001A17\n<ESC>0Q000001\n<ESC>0K\n<ESC>0SLOT\n",
        good: "<ESC>0FLOT\n<ESC>0ELot        0A17\n<ESC>0TArial Bold0120012012001<NUL>Lot<NUL>\n<ESC>0Q000001\n<ESC>0K\n<ESC>0SLOT\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for unused in ledger.unused(Thing::Variable) {
        out.report(RULE.at(unused.span, format!("the variable `{}` is defined, but no field shows it", unused.name)));
    }
}
