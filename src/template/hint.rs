//! Tells a user who has not named a pattern that a job looks like a host's template.

use std::sync::LazyLock;

use regex::Regex;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::model::{Label, Part};

/// The usual spellings: the byte that starts one, what is taken for one, and the pattern to suggest.
const STYLES: [(char, &str, &str); 6] = [
    ('{', r"\{\{ ?[A-Za-z_][\w.]* ?\}\}", r"\{\{ ?([\w.]+) ?\}\}"),
    ('$', r"\$\{[A-Za-z_][\w.]*\}", r"\$\{([\w.]+)\}"),
    ('[', r"\[[A-Za-z_]\w{2,}\]", r"\[(\w+)\]"),
    ('<', r"<(V\d+|[A-Za-z][a-z_]{3,})>", r"<(\w+)>"),
    ('%', r"%[A-Za-z_]\w{2,}%", r"%(\w+)%"),
    ('@', r"@[A-Za-z_]\w{2,}@", r"@(\w+)@"),
];

static LIKELY: [LazyLock<Option<Regex>>; STYLES.len()] = {
    fn compile<const INDEX: usize>() -> Option<Regex> {
        Regex::new(&STYLES.get(INDEX)?.1.replace(r"\w", "[[:word:]]").replace(r"\d", "[0-9]")).ok()
    }
    [
        LazyLock::new(compile::<0>),
        LazyLock::new(compile::<1>),
        LazyLock::new(compile::<2>),
        LazyLock::new(compile::<3>),
        LazyLock::new(compile::<4>),
        LazyLock::new(compile::<5>),
    ]
};

fn hint(text: &str) -> Option<String> {
    let mut styles = STYLES.iter().zip(&LIKELY).filter(|((start, ..), _)| text.contains(*start));
    styles.find_map(|((.., pattern), likely)| {
        let found = likely.as_ref()?.find(text)?.as_str();
        Some(format!("if the host fills in `{found}`, pass it through with `--placeholder '{pattern}'`"))
    })
}

/// For a placeholder that would be printed as it is.
pub fn check(label: &Label, diagnostics: &mut Diagnostics) {
    for element in label.elements.iter() {
        let texts = element.content().into_iter().flatten().filter_map(|part| match part {
            Part::Literal(text) => Some(text),
            Part::Variable(index) => label.variables.get(*index).map(|variable| &variable.value),
            _ => None,
        });
        if let Some(hint) =
            texts.filter(|text| text.bytes().any(|byte| b"{[<%@".contains(&byte))).find_map(|text| hint(text))
        {
            let message = "this looks like a placeholder, but is taken for fixed text";
            diagnostics.report(Diagnostic::note(Code::LikelyPlaceholder, element.span, message).with_hint(hint));
        }
    }
}

/// For a located finding about a command that a placeholder has spoilt.
pub fn explain(found: &mut Diagnostic) {
    let (excerpt, marked) = (&found.location.excerpt, &found.location.marked);
    let near = excerpt.char_indices().filter(|(at, _)| (marked.start.saturating_sub(2)..marked.end + 24).contains(at));
    let near: String = near.map(|(_, character)| character).collect();
    let is_spoilt = matches!(
        found.code,
        Code::Syntax
            | Code::ShortField
            | Code::InvalidBarcode
            | Code::UnknownCommand
            | Code::StrayText
            | Code::MissingGlyph
    );
    if let Some(hint) = Some(near).filter(|_| is_spoilt && found.severity > Severity::Note).and_then(|near| hint(&near))
    {
        *found = found.clone().with_hint(hint);
    }
}
