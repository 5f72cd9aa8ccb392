use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::{Mark, Scene};
use crate::model::{Paint, Rect};

pub static RULE: Rule = Rule {
    code: Code::Rule("hidden-field"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "A text, bar code or image is covered whole.",
    explanation: "It is black on black, or a later field erases it: the label is the same without it. To show text on\n\
        a black box, invert the text.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO20,20^GB300,80,80^FS\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO20,20^GB300,80,80^FS\n^FO40,40^A0N,40,40^FR^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, cover) in scene.neighbours().filter(|(mark, cover)| cover.is_box() && mark.noun() != "shape") {
        let paint = cover.field.element.paint;
        let can_hide = if cover.order > mark.order {
            paint != Paint::Invert
        } else {
            paint != Paint::Erase && mark.field.element.paint == Paint::Over
        };
        let is_covered = |ink: &Rect| cover.ink().iter().any(|wall| wall.holds(*ink));
        if let Some(ink) = Some(mark).filter(|_| can_hide).and_then(Mark::inked).filter(is_covered)
            && let Some((without, _)) = scene.without(mark, ink)
            && scene.draw(scene.meeting(ink), ink) == Some(without)
        {
            out.report(RULE.at(mark.span(), format!("this {} cannot be seen: a box covers it", mark.noun())));
        }
    }
}
