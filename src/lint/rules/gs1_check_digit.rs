use crate::diagnostic::{Code, Diagnostics, Fix, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::symbology::gs1;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-check-digit"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A GTIN, SSCC or other key in GS1 data has the wrong check digit.",
    explanation: "The symbol scans, but the system behind the scanner rejects the number. The matching digit is\n\
        offered as a guess.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>80105012345678904^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>80105012345678900^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, gs1::Element { ai, value, format }) in scene.gs1_elements() {
        let Some(key) = format.checked_digits.and_then(|digits| value.get(..digits)) else { continue };
        if let Some(expected) = gs1::mismatched_check(key) {
            let message = format!("the check digit of the GS1 field ({ai}) should be {expected}");
            out.report(RULE.at(mark.span(), message).with_fix(Fix::check_digit(key, expected)));
        }
    }
}
