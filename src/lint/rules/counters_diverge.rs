use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::evaluate::Field;
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::{Mark, Scene};

pub static RULE: Rule = Rule {
    code: Code::Rule("counters-diverge"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A bar code and a text agree on the first label, but not later in the run.",
    explanation: "One of them counts and the other is fixed, or they count differently. A test print of one label does\n\
        not show it.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN0098,1,Y^FS\n^FO60,240^A0N,40,40^FD0098^FS\n^PQ5\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^B3N,N,100,N^SN0098,1,Y^FS\n^FO60,240^A0N,40,40^SN0098,1,Y^FS\n^PQ5\n^XZ\n",
    },
    check: Check::Label(check),
};

const SHORTEST: usize = 3;

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    if scene.label.counters.is_empty() || scene.count() == Some(1) {
        return;
    }
    let last = scene.after(scene.count().map_or(1000, |count| count.saturating_sub(1)));
    let later =
        |mark: &Mark<'_>| Field::of(&last, mark.field.element, scene.stage.clock).ok().map(|field| bare(&field.text));
    let texts: std::collections::HashMap<_, _> =
        scene.texts().map(|(text, _)| (bare(&text.field.text), text)).collect();
    for (mark, ..) in scene.barcodes() {
        let data = bare(&mark.field.text);
        if let Some(text) = texts.get(&data).filter(|_| data.len() >= SHORTEST)
            && later(mark).is_some_and(|data| later(text) != Some(data))
        {
            out.report(RULE.at(text.span(), "this text matches a bar code on the first label, but not on later ones"));
        }
    }
}

fn bare(text: &str) -> String {
    text.chars().filter(|character| character.is_alphanumeric()).collect()
}
