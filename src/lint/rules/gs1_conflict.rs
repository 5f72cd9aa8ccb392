use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::gs1;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-conflict"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "One GS1 symbol gives an identifier twice, with different values.",
    explanation: "Which one a system keeps is not defined. One of the identifiers is probably mistyped.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>81726123117260630^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>81726123111260630^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, data) in scene.gs1_symbols() {
        let mut fields = gs1::elements(data).unwrap_or_default();
        fields.sort_by_key(|field| field.ai);
        if let Some((twice, _)) =
            fields.iter().zip(fields.iter().skip(1)).find(|(a, b)| a.ai == b.ai && a.value != b.value)
        {
            out.report(
                RULE.at(mark.span(), format!("this symbol has two different values for the GS1 field ({})", twice.ai)),
            );
        }
    }
}
