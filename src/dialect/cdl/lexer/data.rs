//! Cuts a record's data, with the registers and clocks that may stand in it.

use super::Cutter;
use super::controls::Mode;
use crate::diagnostic::Thing;
use crate::dialect::cdl::keys::{Key, Mark};
use crate::dialect::cdl::{CR, LF};
use crate::source::notebook::Class;
use crate::syntax::Token;

/// More than the largest QR code holds.
const LONGEST_QR: usize = 8000;

pub fn line(cutter: &mut Cutter<'_>, mode: Mode) -> bool {
    let data = cutter.line();
    cut(cutter, data, mode.stx());
    true
}

fn cut<'a>(cutter: &mut Cutter<'a>, mut data: &'a [u8], stx: u8) {
    if let [first, b'S', register] = *data.trim_ascii_end()
        && first == stx
    {
        cutter.push(Token::Key(Key::Mark(Mark::Register)), 2);
        return cutter.call_as(Thing::Register.field(), Class::Name).push(Token::Letter(register), 1);
    }
    loop {
        let plain = data.windows(2).position(|pair| pair == [stx, b'T'] || pair == [stx, b'D']);
        text(cutter, &mut data, plain);
        let Some(opening) = data.split_off(..2) else { return };
        cutter.push(Token::Key(Key::Mark(Mark::Clock(opening.ends_with(b"D")))), 2);
        let letters = data.iter().position(|&byte| byte == stx);
        text(cutter.call("the clock's layout"), &mut data, letters);
        if data.split_off_first().is_none() {
            return;
        }
        cutter.push(Token::Key(Key::Mark(Mark::EndOfClock)), 1);
    }
}

/// Takes `length` bytes of `data`, or all.
fn text<'a>(cutter: &mut Cutter<'a>, data: &mut &'a [u8], length: Option<usize>) {
    let text = data.split_off(..length.unwrap_or(data.len())).unwrap_or_default();
    cutter.push(Token::Text(text), text.len());
}

/// Four digits, then so many bytes of any value.
pub fn counted(cutter: &mut Cutter<'_>) -> bool {
    let Some(count) = cutter.digits("the byte count", 4) else { return false };
    let bytes = cutter.ahead(count as usize);
    cutter.push(Token::Blob(bytes), bytes.len());
    true
}

/// A QR code's data may have several lines, and ends with two terminators. Real jobs also send only one.
pub fn qr(cutter: &mut Cutter<'_>, is_manual: bool, mode: Mode) -> bool {
    let line = cutter.line();
    let settings = line.iter().skip(2).position(|&byte| byte == b',').and_then(|comma| line.get(..comma + 3));
    if let Some(settings) = settings.filter(|settings| is_manual && settings.len() <= 6 && settings.ends_with(b"M,")) {
        let length = segments(cutter, settings.len(), mode);
        let data = cutter.ahead(length);
        cutter.push(Token::Blob(data), length);
        return true;
    }
    let mut length = line.len();
    while length < LONGEST_QR {
        let ending = if cutter.ahead(length + 2).get(length..) == Some(&[CR, LF]) { 2 } else { 1 };
        let next = up_to(cutter, length + ending, |byte| mode.ends_line(byte));
        if is_command(next, mode) {
            break;
        }
        length += ending + next.len();
    }
    let data = cutter.ahead(length);
    cut(cutter, data, mode.stx());
    true
}

/// The length of manual data, in whose `B` segments any byte may stand.
fn segments(cutter: &mut Cutter<'_>, mut length: usize, mode: Mode) -> usize {
    loop {
        let ends_segment = |byte| byte == b',' || mode.ends_line(byte);
        if let [b'B', rest @ ..] = up_to(cutter, length, ends_segment)
            && let Some(count) = rest.get(..4).and_then(|digits| str::from_utf8(digits).ok()?.parse::<usize>().ok())
        {
            length += 5 + count;
        }
        length += up_to(cutter, length, ends_segment).len();
        if cutter.unread().get(length) != Some(&b',') {
            return length;
        }
        length += 1;
    }
}

/// The bytes from `start` ahead up to one that `ends` them.
fn up_to<'a>(cutter: &mut Cutter<'a>, start: usize, ends: impl Fn(u8) -> bool) -> &'a [u8] {
    let rest = cutter.unread().get(start..).unwrap_or_default();
    let length = rest.iter().position(|&byte| ends(byte));
    cutter.ahead(length.map_or(usize::MAX, |length| start + length)).get(start..).unwrap_or_default()
}

/// Whether a line is empty, or far more like a format's command than like text.
fn is_command(line: &[u8], mode: Mode) -> bool {
    let are_digits = |bytes: &[u8]| !bytes.is_empty() && bytes.iter().all(u8::is_ascii_digit);
    match line.trim_ascii_end() {
        [] | [b'E' | b'G' | b'M' | b'U' | b'X' | b'm' | b'n' | b'z'] => true,
        [b'E' | b'X', next, ..] | [next, ..] if mode.starts_command(*next) || next.is_ascii_control() => true,
        [b'E', b'<', b'x', ..] | [b'J', b'L' | b'C' | b'R'] | [b'P' | b'S' | b'p', _] | [b'F', _, b'+' | b'-'] => true,
        [b'y', b'S', _, _] => true,
        [b's', b'A'..=b'Z', name @ ..] => name.len() <= 16,
        [b'1'..=b'4', rest @ ..] => rest.get(8..14).is_some_and(are_digits) && rest.len() > 14,
        [b'+' | b'-' | b'<' | b'>' | b'(' | b')', b'0' | b' ', step @ ..] => are_digits(step),
        [b't', _, b'-', amount @ ..] | [b't', _, amount @ ..] => are_digits(amount),
        [b'Q', number @ ..] => are_digits(number.strip_suffix(b"E").unwrap_or(number)),
        [b'A'..=b'D' | b'H' | b'R' | b'T' | b'c' | b':' | b'^' | b'@', number @ ..] => {
            number.len() <= 4 && are_digits(number)
        }
        _ => false,
    }
}
