use crate::diagnostic::{Code, Diagnostics, Severity, Thing};
use crate::lint::ledger::Ledger;
use crate::lint::rule::{Check, Example, Group, Rule};

pub static RULE: Rule = Rule {
    code: Code::Rule("unused-font"),
    group: Group::References,
    level: Severity::Note,
    summary: "A job that prints labels downloads a font that none of them uses.",
    explanation: "The text probably names another font, and so has other widths than were meant.",
    example: Example {
        dialect: "zpl",
        bad: "~DUR:HOUSE.TTF,2,0001\n^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Names(check),
};

fn check(ledger: &Ledger, out: &mut Diagnostics) {
    for unused in ledger.unused(Thing::Font).filter(|_| ledger.prints) {
        out.report(RULE.at(unused.span, format!("the font `{}` is downloaded but never used", unused.name)));
    }
}
