//! Other ways to ask for a symbol that scans the same.

use crate::model::{Content, Counter, Padding, Part, Wheel};
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, SHIFT};
use crate::symbology::{self, Code, Options, Symbology};

pub struct Spelling {
    pub code: Code,
    pub text: String,
    /// The live content that gives `text`, or `None` if the value has to be fixed.
    pub content: Option<Content>,
    /// How it differs from the source's, to follow "this bar code is sent".
    pub change: Option<&'static str>,
}

type Rule = fn(&Code, &str, &Content) -> Option<Spelling>;

/// In the order of preference.
pub const RULES: [Rule; 11] = [
    |&code, text, content| Some(Spelling { code, text: text.to_owned(), content: Some(content.clone()), change: None }),
    upc_as_ean,
    plain_code39_as_extended,
    without_subsets,
    with_default_options,
    with_check_worked_out,
    with_check_and_without_subsets,
    without_check_digit,
    with_first_check_worked_out,
    extended_code39_as_pairs,
    extended_code39_as_checked_pairs,
];

fn live(code: Code, text: String, content: Content, change: &'static str) -> Option<Spelling> {
    Some(Spelling { code, text, content: Some(content), change: Some(change) })
}

fn fixed(code: Code, text: String, change: &'static str) -> Option<Spelling> {
    Some(Spelling { code, text, content: None, change: Some(change) })
}

fn upc_as_ean(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    let content = [&[Part::Literal("0".into())], content.as_slice()].concat();
    live(Code::new(Symbology::Ean13), format!("0{text}"), content, "as an EAN-13 with the same bars")
        .filter(|_| code.symbology == Symbology::UpcA)
}

fn plain_code39_as_extended(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    let other = match code.symbology {
        Symbology::Code39 => Symbology::Code39Extended,
        Symbology::Code39Extended => Symbology::Code39,
        _ => return None,
    };
    symbology::code39_shifted(text).ok().filter(|shifted| shifted == text)?;
    live(
        Code { symbology: other, ..*code },
        text.to_owned(),
        content.clone(),
        "as the other kind of Code 39, with the same bars",
    )
}

fn without_subsets(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    let strip = |text: &str| text.replace([CODE_A, CODE_B, CODE_C, SHIFT], "");
    let stripped = Some(strip(text)).filter(|stripped| code.symbology == Symbology::Code128 && stripped != text)?;
    let change = "with the subsets left to the printer";
    let literals: String = content
        .iter()
        .filter_map(|part| if let Part::Literal(text) = part { Some(text.as_str()) } else { None })
        .collect();
    if literals.len() - strip(&literals).len() != text.len() - stripped.len() {
        return fixed(*code, stripped, change);
    }
    let content = content
        .iter()
        .map(|part| if let Part::Literal(text) = part { Part::Literal(strip(text)) } else { part.clone() });
    live(*code, stripped, content.collect(), change)
}

fn with_default_options(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    // These change what a scanner does with the symbol.
    let Options { mode, second_check, modulo_11, .. } = code.options;
    let options = Options { mode, second_check, modulo_11, ..Options::default() };
    let code = Some(Code { options, ..*code }).filter(|plain| plain != code)?;
    live(code, text.to_owned(), content.clone(), "with the printer's own size and error correction")
}

fn with_check_worked_out(code: &Code, text: &str, _: &Content) -> Option<Spelling> {
    let completed = symbology::with_check(code, text).ok().filter(|completed| completed != text)?;
    fixed(code.unchecked(), completed, "with its check character worked out")
}

fn with_check_and_without_subsets(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    let plain = without_subsets(code, text, content)?;
    let change = Some("with its check character worked out and the subsets left to the printer");
    Some(Spelling { change, ..with_check_worked_out(&plain.code, &plain.text, content)? })
}

fn without_check_digit(code: &Code, text: &str, _: &Content) -> Option<Spelling> {
    let payload = text.get(..text.len().checked_sub(1)?)?;
    let checked = Code { check: code.symbology.has_optional_check(), ..*code };
    symbology::with_check(&checked, payload).ok().filter(|completed| completed == text && !code.check)?;
    fixed(checked, payload.to_owned(), "without its check character, which the printer adds")
}

fn with_first_check_worked_out(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    let whole = with_check_worked_out(code, text, content).filter(|_| code.has_two_checks())?;
    let change = Some("with the first of its two check characters worked out");
    Some(Spelling { change, ..without_check_digit(&whole.code, &whole.text, content)? })
}

fn extended_code39_as_pairs(code: &Code, text: &str, _: &Content) -> Option<Spelling> {
    let pairs = symbology::code39_shifted(text).ok().filter(|_| code.symbology == Symbology::Code39Extended)?;
    fixed(Code { symbology: Symbology::Code39, ..*code }, pairs, "as plain Code 39 with the same bars")
}

fn extended_code39_as_checked_pairs(code: &Code, text: &str, content: &Content) -> Option<Spelling> {
    let pairs = extended_code39_as_pairs(code, text, content)?;
    Some(Spelling { change: pairs.change, ..with_check_worked_out(&pairs.code, &pairs.text, content)? })
}

/// Code 128 content that ends in `counter`, with subsets that suit every value of it.
/// `before` is the text ahead of the counter.
pub fn subsets_for_counter(before: &str, counter: &Counter) -> String {
    let digits = counter.text();
    let keeps_its_shape = counter.uniform_wheel() == Some(&Wheel::DECIMAL)
        && matches!(counter.padding, Padding::Full | Padding::To { fill: '0', width: 2.. });
    let planned = symbology::code128_plan(&format!("{before}{digits}")).ok().filter(|_| keeps_its_shape);
    planned.and_then(|plan| plan.strip_suffix(&digits).map(str::to_owned)).unwrap_or_else(|| {
        let ahead = symbology::code128_plan(before).unwrap_or_default();
        let in_b = ahead
            .rfind([CODE_A, CODE_B, CODE_C])
            .is_some_and(|at| ahead.get(at..).is_some_and(|rest| rest.starts_with(CODE_B)));
        if in_b { ahead } else { format!("{ahead}{CODE_B}") }
    })
}
