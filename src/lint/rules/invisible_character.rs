use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Kind;

pub static RULE: Rule = Rule {
    code: Code::Rule("invisible-character"),
    group: Group::Text,
    level: Severity::Warning,
    summary: "A field holds a character that cannot be seen in an editor.",
    explanation: "Tabs, no-break spaces and zero-width marks come with text that was pasted in. They print as a gap or\n\
        a symbol, and a scanner returns them. The separators of 2D codes are not reported.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^CI28\n^FO60,120^BY2^BCN,100,N^FH^FDLOT_097^FS\n^XZ\n",
        good: "^XA\n^FO60,120^BY2^BCN,100,N^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for mark in &scene.marks {
        let is_linear =
            matches!(&mark.field.element.kind, Kind::Barcode(barcode) if !barcode.code.symbology.is_matrix());
        let is_invisible = |character: &char| match character {
            '\u{200b}' | '\u{2060}' | '\u{feff}' => true,
            '\u{a0}' | '\u{ad}' => mark.field.symbol.is_some(),
            '\t' => is_linear || mark.field.symbol.is_none(),
            _ => false,
        };
        if let Some(character) = mark.field.text.chars().find(is_invisible) {
            let message = format!("this {} holds the invisible character U+{:04X}", mark.noun(), u32::from(character));
            out.report(RULE.at(mark.span(), message));
        }
    }
}
