use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Kind;

pub static RULE: Rule = Rule {
    code: Code::Rule("blank-image"),
    group: Group::Layout,
    level: Severity::Note,
    summary: "An image has no black dot.",
    explanation: "It may have been exported with its colours swapped, or from a transparent picture.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,200^GFA,4,4,1,00000000^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,200^GFA,4,4,1,F0F00F0F^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in &scene.marks {
        if let Kind::Image(image) = &mark.field.element.kind
            && image.picture.bitmap.as_ref().is_some_and(|bitmap| bitmap.is_blank())
        {
            out.report(RULE.at(mark.span(), "this image is blank"));
        }
    }
}
