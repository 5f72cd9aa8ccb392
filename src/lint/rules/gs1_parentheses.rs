use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::gs1;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-parentheses"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The parentheses around a GS1 identifier are encoded in the symbol.",
    explanation: "They belong in the caption only. With them, the data is not valid.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>:>8(10)A17^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>:>810A17^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, _) in scene.gs1_symbols().filter(|(_, data)| gs1::starts_in_parentheses(data)) {
        out.report(RULE.at(mark.span(), "the parentheses of this GS1 data are encoded in the bars"));
    }
}
