//! What stands for SOH, STX and CR: a printer can be set to other characters, and a copied job may have lost them.

use super::Cutter;
use crate::dialect::cdl::keys::immediate;
use crate::dialect::cdl::{CR, LF, SOH, STX};

const ALTERNATE_SOH: u8 = b'^';
const ALTERNATE_STX: u8 = b'~';
const ALTERNATE_CR: u8 = b'|';
const DOS_END_MARK: u8 = 0x1A;
/// How far ahead a `~` must be borne out, since other languages start commands with it too.
const HORIZON: usize = 1024;

/// The control codes that the job has shown itself to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Codes {
    #[default]
    Unseen,
    Standard,
    Alternate,
    /// The alternate codes, and `|` for CR.
    AlternateWithBar,
}

/// How a command spells its SOH or STX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    Standard,
    Alternate,
    /// `%01` or `^01`, and `%02` or `^02`.
    Easy,
    Lost,
}

impl Lead {
    pub fn length(self) -> usize {
        match self {
            Lead::Standard | Lead::Alternate => 1,
            Lead::Easy => 3,
            Lead::Lost => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode {
    pub is_in_format: bool,
    pub terminator: u8,
    pub codes: Codes,
}

impl Mode {
    pub fn line_ends(self) -> [u8; 4] {
        match (self.terminator, self.codes) {
            (CR, Codes::AlternateWithBar) => [CR, LF, ALTERNATE_CR, ALTERNATE_CR],
            (CR, _) => [CR, LF, CR, LF],
            (terminator, _) => [terminator; 4],
        }
    }

    pub fn ends_line(self, byte: u8) -> bool {
        self.line_ends().contains(&byte)
    }

    /// Whether the byte means nothing between commands.
    pub fn ignores(self, byte: u8) -> bool {
        matches!(byte, 0 | b'\t' | b' ' | CR | LF | DOS_END_MARK) || self.ends_line(byte)
    }

    pub fn stx(self) -> u8 {
        if matches!(self.codes, Codes::Alternate | Codes::AlternateWithBar) { ALTERNATE_STX } else { STX }
    }

    pub fn starts_command(self, byte: u8) -> bool {
        matches!(byte, SOH | STX) || byte == self.stx()
    }

    /// The control code that the next command starts with, and how it is spelt.
    pub fn opening(self, cutter: &mut Cutter<'_>) -> Option<(u8, Lead)> {
        let is_alternate = self.stx() == ALTERNATE_STX;
        match cutter.peek()? {
            control @ (SOH | STX) => Some((control, Lead::Standard)),
            ALTERNATE_STX if is_alternate => Some((STX, Lead::Alternate)),
            ALTERNATE_SOH if is_alternate && cutter.ahead(2).last().copied().and_then(immediate).is_some() => {
                Some((SOH, Lead::Alternate))
            }
            _ if self.is_in_format => None,
            b'%' | b'^' => match cutter.ahead(3) {
                [_, b'0', b'1'] => Some((SOH, Lead::Easy)),
                [_, b'0', b'2'] => Some((STX, Lead::Easy)),
                _ => None,
            },
            _ => self.has_lost_stx(cutter).then_some((STX, Lead::Lost)),
        }
    }

    /// Whether the line is just a common system command without its STX. Once one has had it, only `L` is trusted.
    fn has_lost_stx(self, cutter: &mut Cutter<'_>) -> bool {
        let is_trusted = self.codes == Codes::Unseen;
        let digits = match cutter.peek() {
            Some(b'L') => 0,
            Some(b'U') if is_trusted => return matches!(cutter.ahead(3), [_, b'0'..=b'9', b'0'..=b'9']),
            Some(b'm' | b'n' | b'G') if is_trusted => 0,
            Some(b'V') if is_trusted => 1,
            Some(b'f') if is_trusted => 3,
            Some(b'c' | b'E' | b'M' | b'O') if is_trusted => 4,
            _ => return false,
        };
        let (number, end) = match cutter.ahead(digits + 2).get(1..).and_then(|rest| rest.split_at_checked(digits)) {
            Some(parts) => parts,
            None => return false,
        };
        number.iter().all(u8::is_ascii_digit) && end.iter().all(|&byte| self.ends_line(byte))
    }
}

/// The codes of a job whose first command may be ahead.
pub fn first_codes(cutter: &mut Cutter<'_>) -> Codes {
    if !matches!(cutter.peek(), Some(ALTERNATE_SOH | ALTERNATE_STX)) {
        return Codes::Unseen;
    }
    let near = cutter.unread().get(..HORIZON).unwrap_or(cutter.unread());
    let is_borne_out = near.windows(2).any(|pair| matches!(pair, [ALTERNATE_STX, b'L' | b'I' | b'G']));
    match near.iter().find(|byte| matches!(**byte, CR | LF | ALTERNATE_CR)) {
        Some(&ALTERNATE_CR) if is_borne_out => Codes::AlternateWithBar,
        Some(_) if is_borne_out => Codes::Alternate,
        _ => {
            cutter.ahead(HORIZON);
            if is_borne_out { Codes::Alternate } else { Codes::Unseen }
        }
    }
}
