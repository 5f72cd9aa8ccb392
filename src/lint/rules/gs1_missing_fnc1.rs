use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::{Symbology, gs1};

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-missing-fnc1"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "Data looks like GS1 data, but the symbol does not start with FNC1.",
    explanation: "A scanner reports it as a plain Code 128 or Data Matrix, and a system that expects GS1 rejects it.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO60,120^BY2^BCN,100,N^FD>;0105012345678900^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>80105012345678900^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, symbol) in scene.barcodes().filter(|(mark, ..)| !mark.field.is_gs1()) {
        let can_be_gs1 = matches!(barcode.code.symbology, Symbology::Code128 | Symbology::DataMatrix);
        if can_be_gs1 && (gs1::starts_in_parentheses(&symbol.scanned) || starts_with_a_key(&symbol.scanned)) {
            out.report(RULE.at(mark.span(), "this looks like GS1 data, but the symbol does not start with FNC1"));
        }
    }
}

/// An SSCC or a GTIN whose check digit holds, and nothing after it but whole fields.
fn starts_with_a_key(data: &str) -> bool {
    let fields = Some(data)
        .filter(|data| data.starts_with("00") || data.starts_with("01"))
        .and_then(|data| gs1::elements(data).ok());
    fields.is_some_and(|fields| {
        fields.iter().all(|field| field.format.length.contains(&field.value.len()))
            && fields.first().is_some_and(|key| {
                key.value.bytes().all(|byte| byte.is_ascii_digit()) && gs1::mismatched_check(key.value).is_none()
            })
    })
}
