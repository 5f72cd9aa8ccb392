use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::Symbology;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-too-long"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A GS1-128 holds more than 48 characters.",
    explanation: "That is the limit of the standard, and scanners need not read more. Split the fields over two\n\
        symbols.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>8010501234567890017261231112606301526120121123456789012^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>8010501234567890017261231^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

const MOST_CHARACTERS: usize = 48;

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, symbol) in scene.barcodes() {
        if barcode.code.symbology == Symbology::Code128 && symbol.scanned.len() > MOST_CHARACTERS && mark.field.is_gs1()
        {
            out.report(RULE.at(
                mark.span(),
                format!("this GS1-128 holds {} characters, and may hold {MOST_CHARACTERS}", symbol.scanned.len()),
            ));
        }
    }
}
