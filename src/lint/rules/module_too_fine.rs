use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Length;

pub static RULE: Rule = Rule {
    code: Code::Rule("module-too-fine"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The narrow bar is under 0.15 mm, or the cell of a 2D code under 0.2 mm.",
    explanation: "Common scanners cannot resolve it, and one failed dot of the head changes the data.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY1^BCN,100,N^FDLOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, _) in scene.barcodes() {
        let least = Length::MM * if barcode.code.symbology.is_matrix() { 20 } else { 15 } / 100;
        if barcode.module < least {
            let message =
                format!("the module of this bar code is {}, which is too fine for common scanners", barcode.module);
            out.report(RULE.at(mark.span(), message));
        }
    }
}
