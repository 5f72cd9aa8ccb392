use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::{Length, Size};
use crate::symbology::Pattern;

pub static RULE: Rule = Rule {
    code: Code::Rule("short-bars"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The bars are under 3 mm high, or under a twentieth of the length of the symbol.",
    explanation: "A scan line that is slightly tilted leaves the bars before it reaches their end.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,12,N^FDLOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, _, symbol) in scene.barcodes() {
        let Size { width, height } = mark.field.body;
        let is_linear = matches!(symbol.pattern, Pattern::Modules(_) | Pattern::TwoWidth(_));
        if is_linear && height < (Length::MM * 3).max(width / 20) {
            out.report(RULE.at(
                mark.span(),
                format!("these bars are only {height} high, so the scanner must be held very straight"),
            ));
        }
    }
}
