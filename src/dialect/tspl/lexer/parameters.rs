//! The tokens after a command's name.

use super::{Lexer, Parameter, is_space, name_at, obeyed};
use crate::diagnostic::{Change, Code, Diagnostic, Fix, Thing};
use crate::dialect::tspl::LONGEST_DATA;
use crate::dialect::tspl::commands::{Key, Syntax};
use crate::dialect::tspl::quoting::QUOTE_ESCAPE;
use crate::source::Span;
use crate::source::notebook::Class;
use crate::syntax::{Token, mistyped_number};

const SIGNS: [(u8, Key<'static>); 8] = [
    (b',', Key::Comma),
    (b'+', Key::Plus),
    (b'-', Key::Minus),
    (b'*', Key::Times),
    (b'/', Key::Over),
    (b'(', Key::Open),
    (b')', Key::Close),
    (b'=', Key::Equals),
];
const UNITS: [(&[u8], Key<'static>); 3] = [(b"mm", Key::Millimetres), (b"dot", Key::Dots), (b"dots", Key::Dots)];
const DEEPEST_BRACKETS: usize = 16;

impl<'a> Lexer<'a> {
    pub(super) fn parameters(&mut self, syntax: &'static Syntax) {
        // The place among the parameters that have no letter, and the length that an option has announced.
        let (mut place, mut announced) = (0, None);
        loop {
            let start = self.cutter.offset();
            if let Some(length) = announced.or_else(|| self.binary_length(syntax.key)) {
                return self.counted(length, syntax);
            }
            self.cutter.skip_while(is_space);
            self.go_on_in_next_line();
            let line = self.cutter.line();
            let first = self.cutter.offset();
            let (name, count) = if place >= syntax.required.len() && starts_with_flag(line, syntax) {
                announced = self.flags(syntax);
                ("an option", None)
            } else {
                let name = parameter_name(syntax, place, line);
                place += 1;
                (name, self.expression(name, syntax))
            };
            let end = if self.cutter.offset() == first { start } else { self.cutter.offset() };
            self.cut.push(Parameter { name, span: Span::new(start, end), count });
            if self.cutter.has_fault() {
                let rest = self.cutter.line();
                return self.cutter.skip(rest.len());
            }
            if self.cutter.peek() != Some(b',') {
                return;
            }
            self.cutter.push(Token::Key(Key::Comma), 1);
        }
    }

    /// The length of the binary data, if the parameters so far announce some.
    fn binary_length(&self, key: Key<'_>) -> Option<usize> {
        match (key, self.cut.as_slice()) {
            (Key::Bitmap, [_, _, across, down, _]) => Some(across.count?.saturating_mul(down.count?)),
            (Key::Download, [_, length]) | (Key::Aztec, [_, _, _, _, _, _, _, _, _, length]) => length.count,
            _ => None,
        }
    }

    fn counted(&mut self, length: usize, syntax: &Syntax) {
        let data = self.cutter.ahead(length);
        if data.len() < length {
            let message = format!("the job ends after {} of this command's {length} bytes", data.len());
            let span = self.cut.first().map_or(self.span_of(&[]), |first| first.span.to(self.span_of(&[])));
            self.slips.push(Diagnostic::error(Code::Unfinished, span, message));
        }
        self.cutter.call(if syntax.last.is_empty() { "the file" } else { syntax.last });
        self.cutter.push(Token::Blob(data), data.len());
    }

    /// Text that was copied from a page may be broken between a comma and a string.
    fn go_on_in_next_line(&mut self) {
        if self.cut.is_empty() || !self.cutter.line().is_empty() {
            return;
        }
        let gap = self.cutter.run(|byte| byte.is_ascii_whitespace()).len();
        if self.cutter.unread().get(gap) == Some(&b'"') {
            let span = Span::new(self.cutter.offset(), self.cutter.offset() + gap as u64);
            let warning = Diagnostic::warning(
                Code::Syntax,
                span,
                "this command goes on in the next line, and a printer may skip it",
            );
            self.slips.push(warning.with_fix(Fix::safe("join the lines", Change::Replace(Vec::new()))));
            self.cutter.skip(gap);
        }
    }

    /// Cuts options such as `E3R4`, and returns the length that `L` gives.
    fn flags(&mut self, syntax: &Syntax) -> Option<usize> {
        let mut length = None;
        while let Some(letter) = self.cutter.peek().map(|letter| letter.to_ascii_uppercase())
            && let Some(&(_, name)) = syntax.flags.iter().find(|flag| flag.0 == letter)
        {
            self.cutter
                .call(name)
                .push(if letter == b'U' { Token::Key(Key::Readable) } else { Token::Letter(letter) }, 1);
            let count = self.number(name);
            length = length.or(count.filter(|_| letter == b'L'));
        }
        self.cutter.skip_while(is_space);
        if !matches!(self.cutter.line(), [] | [b',', ..]) {
            self.cutter.expected("an option", 1);
        }
        length
    }

    /// Cuts up to the next comma outside brackets. Returns the value of a lone whole number.
    fn expression(&mut self, name: &'static str, syntax: &Syntax) -> Option<usize> {
        let (mut depth, mut tokens, mut count) = (0_usize, 0, None);
        while !self.cutter.has_fault() {
            self.cutter.skip_while(is_space);
            let sign = |first| SIGNS.iter().find(|sign| sign.0 == first);
            match self.cutter.peek() {
                None | Some(b'\r' | b'\n') => break,
                Some(b',') if depth == 0 => break,
                Some(b'<') if self.cutter.line().starts_with(b"<xpml>") => break,
                Some(b';') if depth == 0 && tokens > 0 => self.skip_remark(),
                Some(b'"') => self.string(name, syntax),
                Some(b'0'..=b'9' | b'.') => count = self.number(name),
                Some(b'(') if depth == DEEPEST_BRACKETS => self.cutter.expected("fewer brackets", 1),
                Some(first) => match sign(first) {
                    Some(&(_, key)) => {
                        depth = (depth + usize::from(key == Key::Open)).saturating_sub(usize::from(key == Key::Close));
                        self.cutter.push(Token::Key(key), 1);
                    }
                    None => self.word(name, syntax),
                },
            }
            tokens += 1;
        }
        if tokens == 0 {
            self.cutter.call(name).omit();
        }
        count.filter(|_| tokens == 1)
    }

    fn skip_remark(&mut self) {
        let remark = self.cutter.line();
        let message = "TSPL has no comment after a command, so a printer may skip this line";
        self.slips.push(Diagnostic::warning(Code::StrayText, self.span_of(remark), message));
        self.cutter.skip(remark.len());
    }

    fn word(&mut self, name: &'static str, syntax: &Syntax) {
        self.cutter.run(|byte| byte.is_ascii_alphanumeric() || b"@_$".contains(&byte));
        let word = name_at(self.cutter.unread());
        let name = if name.is_empty() { "the end of the line" } else { name };
        match UNITS.iter().find(|unit| syntax.key == Key::Size && unit.0.eq_ignore_ascii_case(word)) {
            _ if word.is_empty() => self.cutter.call(name).expected(name, 1),
            Some(&(_, key)) => self.cutter.call("the unit").push(Token::Key(key), word.len()),
            None => self.cutter.call_as(name, Class::Name).push(Token::Key(Key::Name(word)), word.len()),
        }
    }

    /// Returns its value if it is whole.
    fn number(&mut self, name: &'static str) -> Option<usize> {
        let typed = self.cutter.run(|byte| byte.is_ascii_digit() || byte == b'.');
        let text = str::from_utf8(typed).unwrap_or_default();
        let word = self.cutter.run(|byte| byte.is_ascii_alphanumeric());
        self.cutter.call(name);
        if let Some(fix) = mistyped_number(word) {
            self.cutter.mistyped(&format!("{name} (a number)"), word.len(), fix);
        } else if let Ok(value) = text.parse::<f64>() {
            self.cutter.push(Token::Number((value * 1000.0).round() as i64), typed.len());
        } else {
            self.cutter.expected(&format!("{name} (a number)"), typed.len().max(1));
        }
        text.parse().ok()
    }

    fn string(&mut self, name: &'static str, syntax: &Syntax) {
        let unread = self.cutter.unread();
        let closed = self.closing_quote(syntax.key == Key::Block || syntax.last == "the data");
        let end = closed.unwrap_or_else(|| self.cutter.line().len());
        if closed.is_none() {
            let typed = unread.get(..end).unwrap_or_default();
            let message = "this string has no closing quote, so it ends with its line; a printer may skip it";
            let fix = Fix::guess("close the string", Change::Replace([typed, b"\""].concat()));
            self.slips.push(Diagnostic::warning(Code::UnclosedField, self.span_of(typed), message).with_fix(fix));
        }
        let class = if Thing::in_field(name).is_some() { Class::Name } else { Class::Text };
        let text = Token::Text(unread.get(1..end).unwrap_or_default());
        self.cutter.call_as(name, class).push(text, end + usize::from(closed.is_some()));
    }

    /// A string of several lines is not closed if one of them is a command in capitals.
    fn closing_quote(&mut self, spans_lines: bool) -> Option<usize> {
        let (unread, mut at) = (self.cutter.unread(), 1);
        loop {
            match unread.get(at..).unwrap_or_default() {
                [] => break self.cutter.want_more(),
                [b'"', rest @ ..] => {
                    // It may yet turn out to be an escape.
                    if rest.is_empty() {
                        self.cutter.want_more();
                    }
                    return Some(at);
                }
                [b'\r' | b'\n', rest @ ..] => {
                    let line = rest.split(|byte| b"\r\n".contains(byte)).next().unwrap_or(rest);
                    if !spans_lines || at > 2 * LONGEST_DATA {
                        break;
                    } else if line.len() == rest.len() {
                        self.cutter.want_more();
                    }
                    if is_command(line) {
                        break;
                    }
                    at += 1;
                }
                rest => at += if rest.starts_with(QUOTE_ESCAPE) { QUOTE_ESCAPE.len() } else { 1 },
            }
        }
        None
    }
}

/// Words of a text may be commands too, but no number follows those.
fn is_command(line: &[u8]) -> bool {
    let length = obeyed(line).map(|found| found.1);
    length.and_then(|length| line.split_at_checked(length)).is_some_and(|(name, rest)| {
        let has_numbers =
            rest.trim_ascii().first().is_some_and(u8::is_ascii_digit) && (name == b"PRINT" || rest.contains(&b','));
        name == b"CLS" || (has_numbers && !name.iter().any(u8::is_ascii_lowercase))
    })
}

/// An option is never the last parameter, where the same letters would be a variable.
fn starts_with_flag(line: &[u8], syntax: &Syntax) -> bool {
    let [letter, digit, ..] = line else { return false };
    let word = name_at(line);
    digit.is_ascii_digit()
        && syntax.flags.iter().any(|flag| flag.0 == letter.to_ascii_uppercase())
        && !word.ends_with(b"$")
        && line.get(word.len()..).is_some_and(|rest| rest.trim_ascii_start().starts_with(b","))
}

fn parameter_name(syntax: &Syntax, place: usize, line: &[u8]) -> &'static str {
    let is_text = matches!(line.first(), Some(b'"' | b'@')) || name_at(line).ends_with(b"$");
    let optional = place.checked_sub(syntax.required.len()).and_then(|place| syntax.optional.get(place));
    let optional = optional.filter(|_| syntax.last.is_empty() || !(is_text || line.is_empty()));
    syntax.required.get(place).or(optional).unwrap_or(&syntax.last)
}
