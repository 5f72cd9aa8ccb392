//! The frame of a command.

use std::fmt::{self, Arguments};
use std::iter::repeat_n;

use super::super::units::LONGEST_NAME;
use super::super::{ENCODING, ESC, LEAD_IN, LINE_END};

pub trait Lines {
    fn line(&mut self, command: Arguments<'_>);

    /// A header line, then the bytes that it has counted.
    fn download(&mut self, header: Arguments<'_>, data: &[u8]);
}

/// A field's command. It is put together piece by piece, which is quicker than `format!` with widths.
pub struct Line(pub String);

impl Line {
    pub fn text(&mut self, text: &str) -> &mut Line {
        self.0.push_str(text);
        self
    }

    pub fn name(&mut self, name: &str) -> &mut Line {
        self.text(name).0.extend(repeat_n(' ', LONGEST_NAME.saturating_sub(name.chars().count())));
        self
    }

    /// At least `width` digits.
    pub fn digits(&mut self, number: impl Into<i64>, width: u32) -> &mut Line {
        let (mut rest, mut digits) = (number.into().max(0), [b'0'; 19]);
        let count = width.max(rest.checked_ilog10().map_or(1, |log| log + 1)) as usize;
        for digit in digits.iter_mut().take(count) {
            (*digit, rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
        self.0.extend(digits.iter().take(count).rev().map(|&digit| char::from(digit)));
        self
    }

    pub fn pair(&mut self, [across, down]: [i64; 2]) -> &mut Line {
        self.digits(across, 4).digits(down, 4)
    }
}

struct Encoded<'a>(&'a mut Vec<u8>);

impl fmt::Write for Encoded<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        ENCODING.encode_into(text, self.0);
        Ok(())
    }
}

impl Lines for Vec<u8> {
    fn line(&mut self, command: Arguments<'_>) {
        self.extend(LEAD_IN);
        let _ = fmt::write(&mut Encoded(self), command);
        self.extend(LINE_END);
    }

    fn download(&mut self, header: Arguments<'_>, data: &[u8]) {
        self.line(header);
        self.push(ESC);
        self.extend(data);
    }
}
