use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;

pub static RULE: Rule = Rule {
    code: Code::Rule("gs1-date"),
    group: Group::Barcodes,
    level: Severity::Warning,
    summary: "A GS1 date does not exist.",
    explanation: "Dates are year, month and day, two digits each. A day of 00 stands for the end of the month.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>817261331^FS\n^XZ\n",
        good: "^XA\n^FO40,120^BY2^BCN,100,N^FD>;>817261231^FS\n^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    for (mark, field) in scene.gs1_elements().filter(|(_, field)| field.format.is_date) {
        if exists(field.value) == Some(false) {
            out.report(
                RULE.at(mark.span(), format!("the GS1 field ({}) is no date in the order year, month, day", field.ai)),
            );
        }
    }
}

fn exists(date: &str) -> Option<bool> {
    let part = |at: usize| date.get(at..at + 2)?.parse::<i8>().ok();
    Some(jiff::civil::Date::new(2000 + i16::from(part(0)?), part(2)?, part(4)?.max(1)).is_ok())
}
