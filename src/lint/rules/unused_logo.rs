use crate::diagnostic::{Code, Diagnostics, Severity, Thing};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("unused-logo"),
    group: Group::References,
    level: Severity::Note,
    summary: "A job that prints labels downloads a logo that none of them places.",
    explanation: "Its field may be missing, or may name another logo. A job that only downloads is not reported.",
    example: Example {
        dialect: "zpl",
        bad: "~DGR:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "~DGR:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for unused in ledger.unused(Thing::Logo).filter(|_| ledger.prints) {
        out.report(RULE.at(unused.span, format!("the logo `{}` is downloaded but never placed", unused.name)));
    }
}
