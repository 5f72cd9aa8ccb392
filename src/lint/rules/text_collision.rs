use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Size;

pub static RULE: Rule = Rule {
    code: Code::Rule("text-collision"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "Two texts are printed over each other.",
    explanation: "Neither can be read there. The same text printed twice, a few dots apart to look bold, is not\n\
        reported.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO80,45^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO40,100^A0N,40,40^FDKEEP DRY^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (earlier, later) in
        scene.pairs().filter(|(earlier, later)| earlier.field.text.trim() != later.field.text.trim())
    {
        let Some(cap) = earlier.font().zip(later.font()).map(|(a, b)| a.cap.min(b.cap)) else { continue };
        // The widths of stand-in glyphs are not exact, so a touch is not enough.
        let collides =
            |shared: Size| shared.width.min(shared.height) > cap / 3 && shared.width.max(shared.height) > cap * 3 / 4;
        if later.overlaps(earlier).any(|(.., shared)| collides(shared.size())) {
            out.report(RULE.at(later.span(), "this text is printed over an earlier one"));
        }
    }
}
