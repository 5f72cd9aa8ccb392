use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::gs1;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-unknown-identifier"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "GS1 data has a field that starts with no known application identifier.",
    explanation: "A scanner cannot split the data, and loses every later field. Often the field before it has the\n\
        wrong length.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>85512345678^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>80105012345678900^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, data) in scene.gs1_symbols().filter(|(_, data)| !data.starts_with('(')) {
        if let Err(field) = gs1::elements(data) {
            let start: String = field.chars().take(2).collect();
            out.report(RULE.at(
                mark.span(),
                format!(
                    "a field of this GS1 data starts with `{start}`, which begins no identifier that labelconv knows"
                ),
            ));
        }
    }
}
