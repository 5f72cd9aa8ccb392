use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("flash-wear"),
    group: Group::Printer,
    level: Severity::Warning,
    summary: "The same name is written to lasting memory again and again.",
    explanation: "Flash memory survives a limited number of writes. Download once, or to working memory.",
    example: Example {
        dialect: "zpl",
        bad: "~DGE:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGE:MARK.GRF,8,8^FS\n^XZ\n~DGE:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGE:MARK.GRF,8,8^FS\n^XZ\n~DGE:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGE:MARK.GRF,8,8^FS\n^XZ\n",
        good: "~DGE:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGE:MARK.GRF,8,8^FS\n^XZ\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for again in ledger.definitions().filter(|definition| definition.lasting_writes == 3) {
        out.report(RULE.at(
            again.span,
            format!("the {} `{}` is written to lasting memory for the third time", again.thing.word(), again.name),
        ));
    }
}
