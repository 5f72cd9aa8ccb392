use crate::diagnostic::{Code, Diagnostics, Severity};
use crate::lint::rule::{Check, Example, Group, Rule};
use crate::source::{Form, Span};

pub static RULE: Rule = Rule {
    code: Code::Rule("saved-as-unicode"),
    group: Group::Syntax,
    level: Severity::Warning,
    summary: "The file is in UTF-16, or starts with a byte-order mark.",
    explanation: "labelconv reads it as it was meant, but a printer that is sent the file as it is gets other bytes.\n\
        It can make nothing of UTF-16, and may print the mark.",
    example: Example {
        dialect: "zpl",
        bad: "\u{feff}^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
        good: "^XA\n^FO40,40^A0N,40,40^FDLOT 7^FS\n^XZ\n",
    },
    check: Check::File(check),
};

fn check(form: &Form, start: Span, out: &mut Diagnostics) {
    let hint = "`labelconv fmt --notation raw` writes the bytes that the printer expects";
    if form.is_readable() {
        // Readable notation is not for printers at all.
    } else if form.alignment() > 1 {
        out.report(RULE.at(start, "this file is saved as UTF-16, which a printer cannot read").with_hint(hint));
    } else if form.mark > 0 {
        let finding = RULE.at(start, "this file starts with a byte-order mark, which the printer is sent too");
        out.report(finding.with_severity(Severity::Note).with_hint(hint));
    }
}
