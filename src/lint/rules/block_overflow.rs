use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::evaluate;
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::{Block, Kind, Length};

pub static RULE: Rule = Rule {
    code: Code::Rule("block-overflow"),
    group: Group::Layout,
    level: Severity::Warning,
    summary: "A text needs more lines than its block has.",
    explanation: "The rest is left out, or printed over the last line.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FB300,1^FDKeep in a cool and dry place^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FB300,2^FDKeep in a cool and dry place^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in &scene.marks {
        let Kind::Block(block) = &mark.field.element.kind else { continue };
        if block.font.width(&mark.field.text) <= block.width && !mark.field.text.contains('\n') {
            continue;
        }
        let roomy = Block { most_lines: u32::MAX, line_gap: Length::ZERO, ..block.clone() };
        let lines = evaluate::lines(&roomy, mark.field.text.trim_end());
        if lines.last().is_some_and(|line| line.corner.y >= roomy.line_top(block.most_lines)) {
            let fate = if block.overprints { "printed over the last" } else { "left out" };
            out.report(
                RULE.at(mark.span(), format!("this text needs more lines than its block has; the rest is {fate}")),
            );
        }
    }
}
