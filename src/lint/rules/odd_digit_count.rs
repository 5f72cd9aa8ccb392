use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::Symbology;

pub static RULE: Rule = Rule {
    code: Code::Rule("odd-digit-count"),
    group: Group::Barcodes,
    level: Severity::Note,
    summary: "Interleaved 2 of 5 is given an odd number of digits.",
    explanation: "It holds pairs, so the printer puts a zero in front, and the scanner returns that too.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^B2N,100^FD12345^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^B2N,100^FD012345^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, symbol) in scene.barcodes().filter(|(_, barcode, _)| barcode.code.symbology == Symbology::Itf) {
        if symbol.scanned.len() > mark.field.text.len() + usize::from(barcode.code.check) {
            out.report(
                RULE.at(mark.span(), "this bar code has an odd number of digits, so it scans with a zero in front"),
            );
        }
    }
}
