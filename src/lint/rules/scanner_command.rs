use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::marks;

pub static RULE: Rule = Rule {
    code: Code::Rule("scanner-command"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A Code 128 holds FNC2 or FNC3.",
    explanation: "A scanner keeps such a symbol for the next one, or takes it as its own programming, and returns\n\
        nothing.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,100,N^FD>:>2LOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FD>:LOT7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, ..) in scene.barcodes().filter(|(mark, ..)| mark.field.text.contains([marks::FNC2, marks::FNC3])) {
        out.report(RULE.at(mark.span(), "this bar code holds FNC2 or FNC3, so a scanner obeys it and returns nothing"));
    }
}
