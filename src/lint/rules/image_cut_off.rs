use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::{Kind, Length};

pub static RULE: Rule = Rule {
    code: Code::Rule("image-cut-off"),
    group: Group::Layout,
    level: Severity::Note,
    summary: "More than a millimetre of an image is outside the label.",
    explanation: "The blank border of an image does not count.",
    example: Example {
        dialect: "zpl",
        bad: "~DGR:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO780,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
        good: "~DGR:MARK.GRF,4,1,F0F00F0F\n^XA\n^FO40,200^XGR:MARK.GRF,8,8^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let page = scene.label.known_page().grown(Length::MM);
    for mark in scene.marks.iter().filter(|mark| matches!(mark.field.element.kind, Kind::Image(_))) {
        let mut outside =
            mark.bounds.overlap(page).map(|seen| mark.bounds.without(seen)).unwrap_or_default().into_iter();
        if outside.any(|rect| scene.draw([mark], rect).is_some_and(|ink| !ink.is_blank())) {
            out.report(RULE.at(mark.span(), "part of this image is outside the label"));
        }
    }
}
