use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::lint::scene::Scene;
use crate::model::Part;

pub static RULE: Rule = Rule {
    code: Code::Rule("unfilled-variable"),
    group: Group::References,
    level: Severity::Note,
    summary: "A label is printed while one of its variables is empty.",
    explanation: "The host may have left out a value. Optional lines of an address are the harmless case.",
    example: Example {
        dialect: "zpl",
        bad: "^XA^DFR:LOT.ZPL^FO40,40^A0N,40,40^FN1^FS^FO40,100^A0N,40,40^FDLOT^FS^XZ\n^XA^XFR:LOT.ZPL^XZ\n",
        good: "^XA^DFR:LOT.ZPL^FO40,40^A0N,40,40^FN1^FS^XZ\n^XA^XFR:LOT.ZPL^FN1^FDLOT 7^FS^XZ\n",
    },
    check: Check::Label(check),
};

fn check(scene: &Scene<'_>, out: &mut Diagnostics) {
    let is_empty = |part: &Part| {
        let Part::Variable(index) = part else { return false };
        scene.label.variables.get(*index).is_some_and(|variable| variable.declared && variable.value.is_empty())
    };
    for element in scene.label.elements.iter().filter(|_| scene.quantity.is_some()) {
        if element.content().is_some_and(|content| content.iter().any(is_empty)) {
            out.report(RULE.at(element.span, "a variable of this field is printed with no value"));
        }
    }
}
