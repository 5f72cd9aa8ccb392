use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::Symbology;

pub static RULE: Rule = Rule {
    code: Code::Rule("stretched-cells"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The cells of a QR, Data Matrix or Aztec code are not square.",
    explanation: "Verifiers grade such a symbol down, and some scanners do not find it.",
    example: Example {
        dialect: "dpl",
        bad: "<STX>L\nD11\n1W1c63000005000502000000000LOT7\nE\n",
        good: "<STX>L\nD11\n1W1c66000005000502000000000LOT7\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, _) in scene.barcodes() {
        let is_square = matches!(barcode.code.symbology, Symbology::Qr | Symbology::DataMatrix | Symbology::Aztec);
        if is_square && !(0.88..=1.14).contains(&barcode.height.ratio(barcode.module)) {
            let message = format!("the cells of this code are {} wide and {} high", barcode.module, barcode.height);
            out.report(RULE.at(mark.span(), message));
        }
    }
}
