//! Cuts the commands that give a name a value: variables, print parameters and system variables.

use super::line::{Line, is_name, leading_digits};
use super::{Key, TypeKey};
use crate::diagnostic::Thing;
use crate::dialect::thermocode::kinds::TIME_12;
use crate::syntax::Field::{Digits, Number, Rest};

const COUNTER: &[&str] = &["the justification", "the step", "the repeat", "the roll-over", "the last count"];
const DATE: &[&str] = &["the roll-over in minutes", "the offset in months"];

/// The most digits that always fit a number.
const LONGEST_NUMBER: usize = 18;

pub fn definition(line: &mut Line<'_>) -> Option<()> {
    let width = line.cutter.line().iter().position(|&byte| byte == b' ' || byte == b'\t');
    line.naming(Thing::Variable.field()).name(width.unwrap_or(usize::MAX))?;
    let Some((kind, length)) = line.cutter.recognise::<TypeKey>(1) else {
        return line.expected("a space and the type (0, 1, 3 to 9, A or W)", 1);
    };
    line.call("the type").mark(Key::Type(kind), length);
    match kind {
        TypeKey::Text => line.call("the value").fields(&[Rest]),
        TypeKey::Limited => limited(line),
        TypeKey::Counter => {
            let spaces = line.cutter.run(|byte| byte == b' ').len();
            numeral(line, spaces, "the start")?;
            options(line, COUNTER)
        }
        TypeKey::Time(kind) => time(line, kind),
        TypeKey::Date(_) => {
            line.cutter.digits("the style", 1)?;
            optional(line, "the offset in days")?;
            options(line, DATE)
        }
        TypeKey::Shifts => loop {
            line.skip_spaces();
            line.cutter.number("the start of a shift")?;
            if !line.mark_if(b',', Key::Comma) {
                return Some(());
            }
        },
        TypeKey::File => line.naming("the file's name").name(usize::MAX),
        TypeKey::Section => line.fields(&[Digits("the plane", 1), Number("the section")]),
    }
}

/// A number whose spelling matters, with `prefix` bytes before its digits.
fn numeral(line: &mut Line<'_>, prefix: usize, name: &'static str) -> Option<()> {
    match leading_digits(line.cutter.line().get(prefix..).unwrap_or_default()) {
        digits @ 1.. if prefix + digits <= LONGEST_NUMBER => line.call(name).text(prefix + digits),
        digits => return line.expected(&format!("{name} (1 to {LONGEST_NUMBER} digits)"), prefix + digits.max(1)),
    }
    Some(())
}

fn optional(line: &mut Line<'_>, name: &'static str) -> Option<()> {
    line.skip_spaces();
    if !line.is_over() && line.cutter.peek() != Some(b',') {
        line.cutter.number(name)?;
    }
    Some(())
}

fn options(line: &mut Line<'_>, names: &[&'static str]) -> Option<()> {
    for name in names {
        if line.mark_if(b',', Key::Comma) {
            optional(line, name)?;
        }
    }
    Some(())
}

fn comma_before(line: &mut Line<'_>, name: &'static str) -> Option<()> {
    if line.mark_if(b',', Key::Comma) { Some(()) } else { line.expected(&format!("a comma and {name}"), 1) }
}

fn limited(line: &mut Line<'_>) -> Option<()> {
    let sign = usize::from(matches!(line.cutter.peek(), Some(b'+' | b'-')));
    numeral(line, sign, "the value")?;
    if line.is_over() {
        return Some(());
    }
    ["the lower limit", "the upper limit"].into_iter().try_for_each(|name| {
        comma_before(line, name)?;
        line.skip_spaces();
        line.fields(&[Number(name)])
    })
}

fn time(line: &mut Line<'_>, kind: u8) -> Option<()> {
    if kind == TIME_12 || !line.is_over() {
        line.cutter.digits("the style", 1)?;
    }
    optional(line, "the offset in minutes")?;
    if kind == TIME_12 && line.mark_if(b',', Key::Comma) {
        let morning = line.cutter.line().iter().take_while(|&&byte| byte != b',').count();
        line.call("the text for am").text(morning);
        comma_before(line, "the text for pm")?;
        line.call("the text for pm").fields(&[Rest])?;
    }
    Some(())
}

/// The value may follow the name with no space. Without a value, the parameter is asked for.
pub fn parameter(line: &mut Line<'_>) -> Option<()> {
    let letters = line.cutter.run(|byte| byte.is_ascii_alphabetic());
    line.naming("the parameter").name(letters.len() + usize::from(letters == b"BURN"))?;
    if line.is_over() {
        return Some(());
    }
    let value = line.cutter.run(|byte| byte.is_ascii_digit() || byte == b'.');
    if !str::from_utf8(value).is_ok_and(|value| value.parse::<f64>().is_ok()) {
        return line.expected("the value (a number)", usize::MAX);
    }
    line.call("the value").text(value.len());
    Some(())
}

/// The value may be a password, so no fault may quote it.
pub fn system(line: &mut Line<'_>) -> Option<()> {
    let width = line.cutter.run(is_name).len();
    line.naming("the setting").name(width)?;
    if line.cutter.eat(b"=") {
        line.skip_spaces();
    }
    line.call("the value").fields(&[Rest])
}
