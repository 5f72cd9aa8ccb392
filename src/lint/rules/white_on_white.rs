use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::{Mark, Scene};
use crate::model::Paint;

pub static RULE: Rule = Rule {
    code: Code::Rule("white-on-white"),
    group: Group::Layout,
    level: Severity::Note,
    summary: "A white field is painted where nothing is black.",
    explanation: "It leaves no mark. The black field that it should cut into is elsewhere, or comes later.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO300,200^GB100,40,40,W^FS\n^XZ\n",
        good: "^XA\n^FO280,180^GB140,80,80^FS\n^FO300,200^GB100,40,40,W^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in scene.marks.iter().filter(|mark| mark.field.element.paint == Paint::Erase) {
        // A white patch that comes with a text is its ground.
        let matters =
            |other: &&Mark<'_>| other.order < mark.order || (other.order > mark.order && other.span() == mark.span());
        if !scene.meeting(mark.bounds).iter().any(matters) && mark.inked().is_some() {
            out.report(RULE.at(mark.span(), format!("this white {} has nothing black beneath it", mark.noun())));
        }
    }
}
