use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::{Symbology, gs1};

pub static RULE: Rule = Rule {
    code: Code::Rule("itf14-check-digit"),
    group: Group::Barcodes,
    level: Severity::Note,
    summary: "An Interleaved 2 of 5 of 14 digits does not end in the GS1 check digit.",
    explanation: "Scanners take 14 digits for the number of a carton, and reject a wrong one. Private numbers of that\n\
        length are the harmless case.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^B2N,100^FD15012345678900^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^B2N,100^FD15012345678907^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, _, symbol) in scene.barcodes().filter(|(_, barcode, _)| barcode.code.symbology == Symbology::Itf) {
        if let Some(expected) = gs1::mismatched_check(&symbol.scanned).filter(|_| symbol.scanned.len() == 14) {
            out.report(
                RULE.at(mark.span(), format!("as an ITF-14, this bar code should end in the check digit {expected}")),
            );
        }
    }
}
