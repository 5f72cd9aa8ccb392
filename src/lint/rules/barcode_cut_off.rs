use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("barcode-cut-off"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A bar code runs over the edge of the label.",
    explanation: "What is left does not scan. Bars that only lose some of their height are not reported.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO700,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let page = scene.label.known_page();
    for (mark, barcode, _) in scene.barcodes() {
        let Some(seen) = mark.field.body_bounds().overlap(page) else { continue };
        let (seen, whole) = (seen.size().turned(mark.field.element.turn), mark.field.body);
        let needed_height =
            if barcode.code.symbology.is_matrix() { whole.height - barcode.height / 2 } else { whole.height / 4 };
        if seen.width < whole.width - barcode.module / 2 || seen.height < needed_height {
            out.report(RULE.at(mark.span(), "this bar code runs over the edge of the label, so it will not scan"));
        }
    }
}
