use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("bar-ratio"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "The wide bars are not 2 to 3 times the narrow ones.",
    explanation: "Outside that range scanners cannot tell the two apart, or reject the symbol.",
    example: Example {
        dialect: "cdl",
        bad: "<STX>L\nD11\n1A3206000500050LOT7\nE\n",
        good: "<STX>L\nD11\n1A6206000500050LOT7\nE\n",
    },
    check: Check::Label(check),
};

/// A wide bar of whole dots may miss the range by a little.
const RATIOS: std::ops::RangeInclusive<f64> = 1.95..=3.05;

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, barcode, _) in scene.barcodes().filter(|(_, barcode, _)| barcode.code.symbology.has_wide_bars()) {
        let ratio = barcode.wide.ratio(barcode.module);
        if !RATIOS.contains(&ratio) {
            out.report(
                RULE.at(mark.span(), format!("the wide bars are {ratio:.1} times the narrow ones, not 2 to 3 times")),
            );
        }
    }
}
