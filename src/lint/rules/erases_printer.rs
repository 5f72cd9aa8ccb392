use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::model::{Effect, Setting};

pub static RULE: Rule = Rule {
    code: Code::Rule("erases-printer"),
    group: Group::Printer,
    level: Severity::Note,
    summary: "A command erases formats, logos or fonts that the printer holds.",
    explanation: "Other jobs may rely on them.",
    example: Example {
        dialect: "zpl",
        bad: "~EG\n^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::Setting(check),
};

fn check(setting: &Setting, out: &mut Diagnostics) {
    if setting.action.effect() == Effect::Erases {
        out.report(RULE.at(
            setting.span,
            format!("{} removes what other jobs may have stored in the printer", setting.action.what()),
        ));
    }
}
