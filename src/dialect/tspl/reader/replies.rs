//! What the printer sends to its host.

use super::files::Files;
use crate::dialect::Backlog;

const PAUSED: u8 = 0x10;
const PRINTING: u8 = 0x20;
const FREE_BYTES: u32 = 8 << 20;

pub fn answer(files: &Files, command: &[u8], Backlog { labels, is_full }: Backlog) -> Option<Vec<u8>> {
    Some(match command.trim_ascii_end() {
        b"\x1b!?" if is_full => vec![PAUSED],
        b"\x1b!?" => vec![if labels > 0 { PRINTING } else { 0 }],
        // The state, a warning and two errors: paused with a full buffer, printing, or all clear.
        b"\x1b!S" if is_full => b"\x02`H@@\x03\r\n".into(),
        b"\x1b!S" => if labels > 0 { b"\x02P@@@\x03\r\n" } else { b"\x02@@@@\x03\r\n" }.into(),
        b"~!T" => format!("LABELCONV V{}\r", env!("CARGO_PKG_VERSION")).into(),
        b"~!A" => format!("{}\r", if is_full { 0 } else { FREE_BYTES }).into(),
        b"~!@" => b"0\r".into(),
        b"~!C" => b"1".into(),
        b"~!F" => files.names().iter().flat_map(|name| name.bytes().chain([b'\r'])).chain([0x1A]).collect(),
        _ => return None,
    })
}
