use crate::diagnostic::{Change, Code, Diagnostics, Fix, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("padded-barcode"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The data of a linear bar code starts or ends with a space.",
    explanation: "The space is encoded and scanned, though nobody sees it, and a look-up of the data fails. Removing\n\
        it is offered as a guess.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7 ^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, _, symbol) in scene.barcodes().filter(|(_, barcode, _)| !barcode.code.symbology.is_matrix()) {
        let trimmed = symbol.scanned.trim_matches(' ');
        if trimmed.len() < symbol.scanned.len() {
            let fix = Fix::guess("remove the spaces", Change::within(&symbol.scanned, trimmed));
            out.report(RULE.at(mark.span(), "this bar code scans with a space at its start or end").with_fix(fix));
        }
    }
}
