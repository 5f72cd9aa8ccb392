use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::model::{Effect, Setting};

pub static RULE: Rule = Rule {
    code: Code::Rule("reconfigures-printer"),
    group: Group::Printer,
    level: Severity::Note,
    summary: "A command changes the printer's own set-up.",
    explanation: "Passwords, ports, sensors, the clock and saved settings stay as they are set, for every later job.\n\
        They seldom belong in a label.",
    example: Example {
        dialect: "zpl",
        bad: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^JUS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Setting(check),
};

fn check(setting: &Setting, out: &mut Diagnostics) {
    if setting.action.effect() == Effect::Configures {
        out.report(RULE.at(setting.span, format!("{} stays in force for every later job", setting.action.what())));
    }
}
