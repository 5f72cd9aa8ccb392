//! What the printer sends to its host.

use super::store::Store;
use crate::dialect::Backlog;
use crate::dialect::epl::ast::Shelf;

const ACK: u8 = 0x06;
const NO_ERROR: &str = "00";
const BUSY: &str = "50";

#[derive(Clone, Default, PartialEq)]
pub struct Replies {
    acknowledges: bool,
}

impl Replies {
    pub fn obey(&mut self, spelling: &str) {
        match spelling {
            "US" | "UT" => self.acknowledges = true,
            "UN" => self.acknowledges = false,
            _ => {}
        }
    }

    pub fn receipt(&self, labels: usize) -> Vec<u8> {
        vec![ACK; if self.acknowledges { labels } else { 0 }]
    }
}

pub fn answer(store: &Store, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
    let list = |shelf| {
        let names = store.names(shelf);
        [format!("{:03}", names.len())].into_iter().chain(names).collect()
    };
    let lines: Vec<String> = match command.trim_ascii_end() {
        b"^ee" => vec![if backlog.is_full { BUSY } else { NO_ERROR }.into()],
        b"UF" => list(Shelf::Forms),
        b"UG" => list(Shelf::Graphics),
        b"UE" => list(Shelf::Fonts),
        b"UQ" => vec![format!("LABELCONV V{}", env!("CARGO_PKG_VERSION"))],
        _ => return None,
    };
    Some(lines.iter().flat_map(|line| line.bytes().chain(*b"\r\n")).collect())
}
