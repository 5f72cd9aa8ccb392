//! Cuts the commands of the bar code add-on. Each of its controls may be spelt as `CSI n SP s`.

use super::Lexer;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::mtpl::keys::Key;
use crate::dialect::mtpl::{DC4, DLE, EM, ESC, SI, SUB};
use crate::source::Span;
use crate::syntax::Token;
use crate::syntax::control::Sequence;

const OPENERS: [u8; 4] = [SUB, DC4, DLE, SI];
/// More than the fields of any header or setting.
const LONGEST_HEADER: usize = 16;

/// Whether `bytes` start a command of the add-on that another language has too.
pub fn starts_add_on(bytes: &[u8]) -> bool {
    matches!(bytes, [ESC, b'P', b'S', b'C', ..] | [ESC, b'P', b'L', b'S', ..])
        || bytes.first().is_some_and(|byte| OPENERS.contains(byte))
}

/// The control that a sequence stands for.
pub(super) fn stood_for(sequence: &Sequence<'_>) -> Option<u8> {
    let number = sequence.numbers().next()?.filter(|_| sequence.function == b" s" && sequence.private.is_none())?;
    u8::try_from(number).ok().filter(|&control| control == EM || OPENERS.contains(&control))
}

impl<'a> Lexer<'a> {
    pub(super) fn stand_in(&mut self, control: u8, length: usize) -> Option<()> {
        if self.opens_add_on(control, length) {
            return self.add_on(control, length);
        }
        self.cutter.skip(length);
        self.warn(Code::Syntax, "this stands for a control of the bar code add-on that has no use here; it is skipped");
        None
    }

    /// A header in a job that never switches the interpreter shows that the printer's menu has it on.
    pub(super) fn opens_add_on(&mut self, control: u8, length: usize) -> bool {
        if self.modes.add_on.is_none() && [SUB, DLE].contains(&control) {
            let after = self.cutter.ahead(length + LONGEST_HEADER).get(length..).unwrap_or_default();
            let fields = after.iter().take_while(|byte| (b' '..=b'Z').contains(byte)).count();
            if fields > 0
                && after.get(fields..).is_some_and(|end| end.starts_with(&[EM]) || end.starts_with(b"\x1b[25"))
            {
                let message = "no `CSI ? 11 ~` comes first, so the printer's menu must have bar codes switched on";
                self.findings.push(Diagnostic::warning(Code::Assumed, Span::new(self.start, self.start + 1), message));
                self.modes.add_on = Some(true);
            }
        }
        self.modes.add_on == Some(true) && OPENERS.contains(&control)
    }

    /// Link controls and fillers need no word, nor does the SUB that ends a DOS file.
    pub(super) fn check_idle_control(&mut self, control: u8) {
        if [DC4, DLE].contains(&control) || (control == SUB && self.cutter.peek().is_some_and(|next| next >= b' ')) {
            self.warn(Code::Syntax, "the bar code interpreter is off, so this is skipped and its data prints as text");
        }
    }

    pub(super) fn add_on(&mut self, control: u8, length: usize) -> Option<()> {
        let key = match control {
            SUB => Key::Header,
            DLE => Key::LargeHeader,
            DC4 => Key::Barcode,
            _ => Key::LargeText,
        };
        self.cutter.push(Token::Key(key), length);
        match key {
            // The end mark of a DOS file.
            Key::Header if self.cutter.peek().is_none_or(|next| next == SUB) => return None,
            Key::Header => self.header(),
            Key::LargeHeader => self.large_header(),
            _ => {
                let data = self.data();
                self.cutter.push(Token::Text(data), data.len());
                if !self.close(control) && key == Key::Barcode {
                    self.warn(Code::InvalidBarcode, "this bar code is not printed: its data must end with DC4");
                    return None;
                }
            }
        }
        Some(())
    }

    /// Uses up `control` or its stand-in, if that comes next.
    fn close(&mut self, control: u8) -> bool {
        let stand_in = self.sequence().filter(|sequence| stood_for(sequence) == Some(control));
        let length = stand_in.map(|sequence| sequence.len()).or((self.cutter.peek() == Some(control)).then_some(1));
        length.inspect(|&length| self.cutter.push(Token::Key(Key::End), length)).is_some()
    }

    /// The characters up to the next control or sequence. Nothing is used up.
    fn data(&mut self) -> &'a [u8] {
        let (run, modes) = (self.cutter.run(|byte| byte >= b' '), self.modes);
        let starts_sequence = |at: &usize| match run.get(*at..).unwrap_or_default() {
            [0x9B, b'0'..=b'?', ..] => modes.upper_controls != Some(false) && !modes.is_utf8,
            [b'$', b'$', ..] => modes.dollars == Some(true),
            _ => false,
        };
        (0..run.len()).find(starts_sequence).and_then(|end| run.get(..end)).unwrap_or(run)
    }

    fn next_is(&mut self, test: impl Fn(&u8) -> bool) -> Option<u8> {
        self.cutter.peek().filter(test)
    }

    fn header(&mut self) {
        if let Some(feature) = self.next_is(|byte| (b' '..=b'1').contains(byte)) {
            self.cutter.call("the feature").push(Token::Key(Key::Feature(feature)), 1);
        }
        if let Some(kind) = self.next_is(u8::is_ascii_uppercase) {
            self.cutter.call("the type").push(Token::Letter(kind), 1);
            if self.next_is(u8::is_ascii_digit).is_some() {
                self.cutter.number("the height");
            }
        }
        if self.next_is(|&byte| byte == b';').is_some() {
            self.cutter.push(Token::Key(Key::Semicolon), 1);
            for name in ["the bar", "the space", "the ratio"] {
                self.next_is(u8::is_ascii_digit).and_then(|_| self.cutter.digits(name, 1));
            }
        }
        self.end_header();
    }

    fn large_header(&mut self) {
        if let Some(feature) = self.next_is(|&byte| byte == b'!') {
            self.cutter.push(Token::Key(Key::Feature(feature)), 1);
        }
        self.cutter.number("the enlargement factor");
        self.end_header();
    }

    /// A faulty header is skipped up to its EM.
    fn end_header(&mut self) {
        if !self.close(EM) {
            self.cutter.expected("the closing `<EM>`", 1);
            let rest = self.data();
            self.cutter.skip(rest.len());
            self.close(EM);
        }
    }

    /// What follows `ESC P`, up to `ESC \`.
    pub(super) fn setting(&mut self, introducer: usize) -> Option<()> {
        let (key, digits) = match self.cutter.ahead(introducer + 2).get(introducer..) {
            Some(b"SC") => (Key::Secured, 1),
            Some(b"LS") => (Key::LargeSet, 2),
            _ => {
                self.cutter.skip(introducer);
                self.warn(Code::UnknownCommand, "MTPL has `ESC P` only ahead of `SC` and `LS`; it is skipped");
                return None;
            }
        };
        self.cutter.push(Token::Key(key), introducer + 2);
        // The manual has the letter in one of its examples.
        match self.next_is(|&byte| byte == b'O' && key == Key::Secured) {
            Some(_) => self.cutter.push(Token::Digits(1, 0), 1),
            None => drop(self.cutter.digits("the setting", digits)),
        }
        let rest = self.data();
        if !rest.is_empty() {
            self.cutter.expected("`<ESC>\\`", 1);
            self.cutter.skip(rest.len().min(LONGEST_HEADER));
        }
        match self.escape().filter(|&length| self.cutter.ahead(length + 1).get(length) == Some(&b'\\')) {
            Some(length) => self.cutter.push(Token::Key(Key::End), length + 1),
            None => self.cutter.expected("`<ESC>\\`", 1),
        }
        Some(())
    }

    /// The control that ends the digits is not obeyed.
    pub(super) fn postnet(&mut self) {
        loop {
            let data = self.cutter.run(|byte| byte >= b' ');
            self.cutter.push(Token::Text(data), data.len());
            if self.cutter.peek() != Some(b'\t') {
                return self.cutter.skip(1);
            }
            self.cutter.push(Token::Key(Key::Tab), 1);
        }
    }
}
