//! Cuts one command into its fields.

use logos::Logos;

use super::controls::{Lead, Mode};
use super::{Cut, Cutter, Resume, download, record};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::cdl::keys::{self, FormatKey, Key, Mark, SystemKey};
use crate::dialect::cdl::{SOH, Variant};
use crate::source::Span;
use crate::source::notation::quoted;
use crate::source::notebook::Class;
use crate::syntax::{Field, Token};

const WRAPPER: [&[u8]; 2] = [b"<xpml>", b"</xpml>"];
const LONGEST_WRAPPER: usize = 256;

pub fn cut(cutter: &mut Cutter<'_>, opening: Option<(u8, Lead)>, mode: Mode, variant: Variant) -> Cut {
    let start = cutter.offset();
    let skipped = |cutter: &Cutter<'_>, code, message: &str| {
        Diagnostic::warning(code, Span::new(start, cutter.offset()), message)
    };
    let known = match opening {
        Some((SOH, lead)) => immediate(cutter, lead),
        Some((_, lead)) if !mode.is_in_format || cutter.ahead(2).ends_with(b"L") => system(cutter, lead, mode),
        Some(_) => {
            cutter.skip(1);
            let message = "STX is skipped inside a format, and what follows it is read as a format command";
            return Cut::refused(skipped(cutter, Code::Syntax, message), None);
        }
        None if wrapper(cutter) => Some(Cut::of("this driver's tag")),
        None if mode.is_in_format && is_foreign(cutter) => {
            skip_rest(cutter, mode);
            let message = "this line has commas between numbers, as other printer languages do, so it is skipped";
            return Cut::refused(skipped(cutter, Code::ForeignCommand, message), None);
        }
        None if mode.is_in_format => format(cutter, mode),
        None => {
            skip_rest(cutter, mode);
            let message = "this is outside any command, so it is skipped up to the next STX or SOH";
            let warning = skipped(cutter, Code::StrayText, message);
            return Cut::refused(warning.with_hint("a format starts with `<STX>L`"), Some(Resume::AtCommand));
        }
    };
    known.unwrap_or_else(|| {
        let name = quoted(cutter.ahead(opening.map_or(0, |(_, lead)| lead.length()) + 1));
        cutter.skip(1);
        skip_rest(cutter, mode);
        let message = format!("{} has no command {name}, so it is skipped", variant.title());
        Cut::refused(skipped(cutter, Code::UnknownCommand, &message), None)
    })
}

/// Passes over the rest of a command that cannot be read.
pub fn skip_rest(cutter: &mut Cutter<'_>, mode: Mode) {
    cutter.skip_while(|byte| !mode.ends_line(byte) && (mode.is_in_format || !mode.starts_command(byte)));
}

fn immediate(cutter: &mut Cutter<'_>, lead: Lead) -> Option<Cut> {
    let command = keys::immediate(*cutter.ahead(lead.length() + 1).get(lead.length())?)?;
    cutter.push(Token::Key(Key::Immediate(command)), lead.length() + 1);
    Some(Cut::of("this command"))
}

fn system(cutter: &mut Cutter<'_>, lead: Lead, mode: Mode) -> Option<Cut> {
    let (start, skip) = (cutter.offset(), lead.length());
    // Only the commands that have parameters may be waited on.
    let longest = if matches!(cutter.ahead(skip + 1).get(skip)?, b'K' | b'U') { 3 } else { 1 };
    let mut letters = SystemKey::lexer(cutter.ahead(skip + longest).get(skip..)?);
    let key = letters.next()?.ok()?;
    cutter.push(Token::Key(Key::System(key)), skip + letters.span().end);
    let (name, fields) = key.layout();
    let is_whole = cutter.fields(fields);
    let is_inside = |byte| !mode.ends_line(byte) && !mode.starts_command(byte);
    match key {
        SystemKey::Download | SystemKey::Font => {
            let cut = if key == SystemKey::Font { download::font } else { download::image };
            let refusal = if is_whole { cut(cutter, start, mode) } else { None };
            return Some(refusal.unwrap_or(Cut { outcome: Ok(name), resume: Some(Resume::AtFormat) }));
        }
        SystemKey::Copies => quantity(cutter, mode),
        SystemKey::Setting | SystemKey::Delete if is_whole => text(cutter, is_inside),
        SystemKey::Configure => parameters(cutter, is_inside),
        SystemKey::Escapes => match cutter.peek().filter(|&byte| is_inside(byte)) {
            Some(delimiter) => cutter.call("the delimiter").push(Token::Letter(delimiter), 1),
            None => cutter.expected("the delimiter", 1),
        },
        _ => {}
    }
    Some(Cut::of(name))
}

fn text(cutter: &mut Cutter<'_>, is_inside: impl Fn(u8) -> bool) {
    let text = cutter.run(is_inside);
    cutter.push(Token::Text(text), text.len());
}

/// The list of `STX Kc`: two letters and a value, with `;` after each.
fn parameters(cutter: &mut Cutter<'_>, is_inside: impl Fn(u8) -> bool) {
    for parameter in cutter.run(is_inside).split_inclusive(|&byte| byte == b';') {
        let plain = parameter.strip_suffix(b";").unwrap_or(parameter);
        let (name, value) = plain.split_at_checked(2).unwrap_or((plain, &[]));
        cutter.call("the setting").push(Token::Text(name), name.len());
        cutter.call("the value").push(Token::Text(value), parameter.len() - name.len());
    }
}

/// Four digits, or in DPL one to five that end their line.
fn quantity(cutter: &mut Cutter<'_>, mode: Mode) {
    let digits = cutter.run(|byte| byte.is_ascii_digit()).len();
    if matches!(digits, 1..=3 | 5) && cutter.unread().get(digits).is_some_and(|&byte| mode.ends_line(byte)) {
        cutter.number("the quantity");
    } else {
        cutter.digits("the quantity", 4);
    }
}

fn wrapper(cutter: &mut Cutter<'_>) -> bool {
    let [open, close] = WRAPPER;
    if cutter.peek() != Some(b'<') || cutter.ahead(2) != b"<x" || cutter.ahead(open.len()) != open {
        return false;
    }
    let near = cutter.unread().get(..LONGEST_WRAPPER).unwrap_or(cutter.unread());
    let end = near.windows(close.len()).position(|bytes| bytes == close);
    let Some(tag) = end.and_then(|end| near.get(open.len()..end)) else {
        cutter.ahead(LONGEST_WRAPPER);
        return false;
    };
    cutter.push(Token::Key(Key::Mark(Mark::Wrapper)), open.len());
    cutter.push(Token::Text(tag), tag.len() + close.len());
    true
}

/// Whether the line starts as EPL's do. A printer might obey `A3` of `A30,40`, but nobody meant that.
fn is_foreign(cutter: &mut Cutter<'_>) -> bool {
    let takes_no_number = |first: u8| !first.is_ascii_uppercase() || first == b'E';
    if cutter.peek().is_none_or(takes_no_number) {
        return false;
    }
    let digits = cutter.unread().iter().skip(1).take(5).take_while(|byte| byte.is_ascii_digit()).count();
    (1..=4).contains(&digits) & (cutter.ahead(digits + 2).last() == Some(&b','))
}

fn format(cutter: &mut Cutter<'_>, mode: Mode) -> Option<Cut> {
    let (key, length) = cutter.recognise::<FormatKey>(1)?;
    cutter.call(if matches!(key, FormatKey::Record(_)) { "the rotation" } else { "" });
    cutter.push(Token::Key(Key::Format(key)), length);
    let (name, fields) = key.layout();
    if cutter.fields(fields) {
        match key {
            FormatKey::Record(_) => return Some(Cut::of(record::cut(cutter, mode).unwrap_or(name))),
            FormatKey::Recall | FormatKey::Save => cut_name(cutter, Thing::Format),
            FormatKey::Copies => quantity(cutter, mode),
            FormatKey::Count(_) => count(cutter),
            _ => {}
        }
    }
    Some(Cut::of(name))
}

pub fn cut_name(cutter: &mut Cutter<'_>, thing: Thing) {
    cutter.call_as(thing.field(), Class::Name);
    if cutter.line().trim_ascii().is_empty() {
        cutter.expected("the name", 0);
    }
    cutter.field(Field::Rest);
}

fn count(cutter: &mut Cutter<'_>) {
    match *cutter.line() {
        [fill, b'0'..=b'9', ..] => {
            cutter.call("the fill character").push(Token::Letter(fill), 1);
            cutter.number("the step");
        }
        _ => cutter.expected("the fill character and then the step", usize::MAX),
    }
}
