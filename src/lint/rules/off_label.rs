use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("off-label"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "A field lies wholly outside the label.",
    explanation: "It is not printed. Its position may be in other units or for another resolution, or the size of the\n\
        label is wrong.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,900^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,400^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let page = scene.label.known_page();
    for mark in scene.marks.iter().filter(|mark| !page.holds(mark.bounds)) {
        if mark.inked().is_some_and(|ink| ink.overlap(page).is_none()) {
            out.report(RULE.at(mark.span(), format!("this {} is off the label, and is not printed", mark.noun())));
        }
    }
}
