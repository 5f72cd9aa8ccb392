use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::gs1;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-length"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A GS1 field is too short or too long for its identifier.",
    explanation: "A field of variable length runs on to the next FNC1, so one that is too long has often lost its\n\
        separator.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>801050123456789^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>80105012345678900^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, gs1::Element { ai, value, format }) in scene.gs1_elements() {
        let (length, (least, most)) = (value.chars().count(), format.length.clone().into_inner());
        if !format.length.contains(&length) {
            let wanted = if least == most { least.to_string() } else { format!("{least} to {most}") };
            let finding = RULE.at(mark.span(), format!("the GS1 field ({ai}) takes {wanted} characters, not {length}"));
            out.report(if length > most {
                finding.with_hint("if another field follows, put FNC1 before it")
            } else {
                finding
            });
        }
    }
}
