//! What the printer sends to its host.

use crate::dialect::Backlog;
use crate::model::Counter;

const ACK: u8 = 0x06;
const X_ON: u8 = 0x11;
const X_OFF: u8 = 0x13;
const FREE_BYTES: u32 = 8 << 20;

/// The status modes.
#[derive(Clone, Default, PartialEq)]
pub struct Replies {
    /// One acknowledgement for a run, rather than for each ticket.
    is_delayed: bool,
    is_silent: bool,
    /// What is added to a status byte to make it printable, and to X-ON and X-OFF.
    offset: u8,
    flow_offset: u8,
}

impl Replies {
    pub fn obey(&mut self, command: &str) {
        match command {
            "S3" | "s3" => self.is_delayed = true,
            "S5" | "s5" => self.is_silent = true,
            "S6" | "s6" => (self.offset, self.flow_offset) = (b'0', b'0'),
            "S8" | "s8" => (self.offset, self.flow_offset) = (b'0', 0),
            "cs" => *self = Replies::default(),
            _ => {}
        }
    }

    /// `next` is the number of the next ticket.
    pub fn answer(&self, command: &[u8], next: &Counter, backlog: Backlog) -> Option<Vec<u8>> {
        Some(match command {
            b"<S1>" => vec![self.flow_offset + if backlog.is_full { X_OFF } else { X_ON }],
            b"<S2>" => format!("{} PROM = LABELCONV{}\r\n", next.text(), env!("CARGO_PKG_VERSION")).into(),
            b"<S7>" => format!("{:08X}", if backlog.is_full { 0 } else { FREE_BYTES }).into(),
            _ => return None,
        })
    }

    pub fn receipt(&self, tickets: usize, unasked: bool) -> Vec<u8> {
        let count = match (self.is_silent, self.is_delayed) {
            (false, true) => 1,
            (false, false) if unasked => tickets,
            _ => 0,
        };
        vec![ACK + self.offset; count]
    }
}
