use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("retail-size"),
    group: Group::Barcodes,
    level: Severity::Note,
    summary: "An EAN or UPC is under 75 % or over 200 % of its nominal size.",
    explanation: "Its module should be from 0.25 to 0.66 mm. Outside that range a retailer may refuse the goods.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO80,100^BY6^BEN,120^FD501234567890^FS\n^XZ\n",
        good: "^XA\n^FO80,100^BY3^BEN,120^FD501234567890^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

const NOMINAL_MODULE_MM: f64 = 0.33;

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, _) in
        scene.barcodes().filter(|(_, barcode, _)| barcode.code.symbology.payload_digits().is_some())
    {
        let share = barcode.module.mm() / NOMINAL_MODULE_MM * 100.0;
        if !(75.0..=200.0).contains(&share) {
            out.report(
                RULE.at(mark.span(), format!("this symbol is {share:.0} % of its nominal size, not 75 to 200 %")),
            );
        }
    }
}
