use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::gs1;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-character"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A GS1 field holds a character that its identifier does not allow.",
    explanation: "Numeric fields take digits only. The others take letters, digits and some punctuation, but no space.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>:>810A 17^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>:>810A17^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

/// The printable ASCII characters that GS1 leaves out.
const BARRED: &str = "#$@[\\]^`{|}~";

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, gs1::Element { ai, value, format }) in scene.gs1_elements() {
        let is_allowed = |c: &char| {
            if format.is_numeric { c.is_ascii_digit() } else { c.is_ascii_graphic() && !BARRED.contains(*c) }
        };
        if let Some(character) = value.chars().find(|character| !is_allowed(character)) {
            out.report(RULE.at(mark.span(), format!("the GS1 field ({ai}) cannot hold `{character}`")));
        }
    }
}
