use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Length;

pub static RULE: Rule = Rule {
    code: Code::Rule("caption-mismatch"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The text beside a bar code differs from its data in one or two characters.",
    explanation: "People read one number and scanners another. One of the two fields was probably changed without the\n\
        other.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,100,N^FD47110815^FS\n^FO60,230^A0N,30,30^FD4711 0816^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FD47110815^FS\n^FO60,230^A0N,30,30^FD4711 0815^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

const NEAR: Length = Length::MM.times(4);
const SHORTEST: usize = 6;

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let bare = |text: &str| text.chars().filter(char::is_ascii_alphanumeric).collect::<Vec<_>>();
    for (mark, _, symbol) in scene.barcodes().filter(|(_, _, symbol)| symbol.scanned.len() >= SHORTEST) {
        let near = scene.meeting(mark.bounds.grown(NEAR));
        let (data, texts) = (bare(&symbol.scanned), near.iter().filter(|other| other.font().is_some()));
        let differences = texts.filter_map(|text| {
            let shown =
                Some(bare(&text.field.text)).filter(|shown| shown.len() == data.len() && data.len() >= SHORTEST)?;
            Some((shown.iter().zip(&data).filter(|(shown, scanned)| shown != scanned).count(), text.span()))
        });
        // In a list of serial numbers, the caption of the next symbol is near too.
        if let Some((1..=2, span)) = differences.min_by_key(|(count, _)| *count) {
            out.report(
                RULE.at(span, "this text differs in a character or two from the data of the bar code beside it"),
            );
        }
    }
}
