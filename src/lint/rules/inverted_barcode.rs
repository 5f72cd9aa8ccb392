use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Paint;

pub static RULE: Rule = Rule {
    code: Code::Rule("inverted-barcode"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A bar code is printed white on black.",
    explanation: "Most scanners read only dark bars on a light ground.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO20,100^GB400,140,140^FS\n^FO60,120^BY2^BCN,100,N^FR^FDLOT7^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, ..) in scene.barcodes().filter(|(mark, ..)| mark.field.element.paint != Paint::Over) {
        if scene.without(mark, mark.field.body_bounds()).is_some_and(|(ground, _)| ground.black_share() > 0.99) {
            out.report(RULE.at(mark.span(), "this bar code is white on black, which most scanners cannot read"));
        }
    }
}
