use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::{Length, Paint, Rect};

pub static RULE: Rule = Rule {
    code: Code::Rule("xor-crossing"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "Two lines cross while overlaps are inverted.",
    explanation: "The crossing is white. CDL and DPL invert by default; `A2` prints black over black.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n1X1100001000050L200002\n1X1100000500150L002100\nE\n",
        good: "<STX>L\nD11\nA2\n1X1100001000050L200002\n1X1100000500150L002100\nE\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (earlier, later) in scene.pairs().filter(|(earlier, later)| earlier.is_box() && later.is_box()) {
        let inverts = later.field.element.paint == Paint::Invert && earlier.field.element.paint != Paint::Erase;
        if inverts && later.overlaps(earlier).any(|(a, b, shared)| is_crossed(a, shared) && is_crossed(b, shared)) {
            out.report(
                RULE.at(later.span(), "this line crosses another with overlaps inverted, so the crossing is white"),
            );
        }
    }
}

/// Whether `line` is thin, and loses a short piece of its length.
fn is_crossed(line: Rect, shared: Rect) -> bool {
    let [line, shared] = [line.size(), shared.size()];
    line.width.min(line.height) <= Length::MM * 2 && shared.width.max(shared.height) * 4 < line.width.max(line.height)
}
