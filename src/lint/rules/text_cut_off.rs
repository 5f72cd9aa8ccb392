use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("text-cut-off"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "Text runs over the edge of the label.",
    explanation: "At least half a character is lost.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO700,40^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let page = scene.label.known_page();
    for (mark, font) in scene.texts().filter(|(mark, _)| !page.holds(mark.bounds)) {
        if mark.inked().is_some_and(|ink| ink.overlap(page).is_some() && !page.grown(font.cap / 2).holds(ink)) {
            out.report(RULE.at(mark.span(), "this text runs over the edge of the label"));
        }
    }
}
