use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("defined-twice"),
    group: Group::References,
    level: Severity::Warning,
    summary: "A name is defined again before anything has used it.",
    explanation: "The first definition is lost, or on some printers the second is. One of them should probably have\n\
        another name.",
    example: Example {
        dialect: "zpl",
        bad: "~DGR:MARK.GRF,4,1,F0F00F0F\n~DGR:MARK.GRF,4,1,FF000F0F\n^XA\n^FO40,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
        good: "~DGR:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for again in ledger.definitions().filter(|definition| definition.wastes_earlier) {
        let message =
            format!("the {} `{}` is defined again, and the earlier one was never used", again.thing.word(), again.name);
        out.report(RULE.at(again.span, message));
    }
}
