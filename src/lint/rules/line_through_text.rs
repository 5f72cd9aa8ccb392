use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::{Length, Paint, Rect};

pub static RULE: Rule = Rule {
    code: Code::Rule("line-through-text"),
    group: Group::Layout,
    level: Severity::Note,
    summary: "A line or the wall of a box runs through a text.",
    explanation: "The text has probably outgrown its cell. A price that is struck through is the harmless case.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO70,20^GB3,100,3^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^FO20,20^GB3,100,3^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

const THICKEST: Length = Length::MM.times(1);

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (text, line) in scene.neighbours().filter(|(text, line)| line.is_box() && line.span() != text.span()) {
        let Some(font) = text.font().filter(|_| line.field.element.paint != Paint::Erase) else { continue };
        let cuts = |word: Rect, wall: Rect| {
            wall.size().width.min(wall.size().height) <= THICKEST && word.grown(-font.cap / 3).overlap(wall).is_some()
        };
        if text.overlaps(line).any(|(word, wall, _)| cuts(word, wall)) {
            out.report(RULE.at(text.span(), "a line runs through this text"));
        }
    }
}
