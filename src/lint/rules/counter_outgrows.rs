use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::evaluate::Field;
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("counter-outgrows"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A counter will outgrow its bar code.",
    explanation: "Later in the run the symbol is wider than on the first label, which is the one that gets checked, or\n\
        it cannot hold the number at all. Pad the counter to its full width.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN98,1,N^FS\n^PQ5\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN098,1,Y^FS\n^PQ5\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let Some(labels) = labels_to_look_ahead(scene) else { return };
    let last = scene.after(labels);
    for (mark, barcode, _) in scene.barcodes().filter(|(mark, ..)| mark.field.element.is_live()) {
        let message = match Field::of(&last, mark.field.element, scene.stage.clock) {
            // Reading reports this for a run of a known length.
            Err(error) if scene.count().is_none() => {
                format!("as its counter grows, this bar code will stop printing: {error}")
            }
            Ok(later) if later.body.width > mark.field.body.width + barcode.module => {
                if scene.count().is_none() && scene.label.known_page().holds(later.body_bounds()) {
                    continue;
                }
                format!(
                    "as its counter grows, this bar code grows from {} to {}",
                    mark.field.body.width, later.body.width
                )
            }
            _ => continue,
        };
        out.report(RULE.at(mark.span(), message));
    }
}

/// To the end of the run, or to the last value before a counter starts again.
fn labels_to_look_ahead(scene: &Scene<'_>) -> Option<u64> {
    let counting = scene.label.counters.iter().filter(|counter| counter.step != 0);
    let cycle = counting.map(|counter| counter.labels_before_wrap()).min()?;
    Some(scene.count().map_or(cycle, |count| count.min(cycle)).saturating_sub(1)).filter(|&labels| labels > 0)
}
