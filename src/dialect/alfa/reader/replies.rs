//! What the printer sends to its host.

use super::store::Store;
use crate::dialect::Backlog;

/// What is sent after each label.
#[derive(Clone, Copy, PartialEq)]
pub enum Reporting {
    Off,
    Buffer,
    Short,
}

impl Reporting {
    pub fn set_by(command: &[u8]) -> Option<Reporting> {
        match command {
            b"\x1bs" => Some(Reporting::Buffer),
            b"\x1bt" => Some(Reporting::Off),
            b"\x1bzs" => Some(Reporting::Short),
            _ => None,
        }
    }

    pub fn report(self) -> &'static [u8] {
        match self {
            Reporting::Off => b"",
            Reporting::Buffer => b"OK 0000\r\n",
            Reporting::Short => b"*",
        }
    }
}

pub fn answer(store: &Store, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
    let lines = match command {
        // There is no code for a full buffer. Paper out is the fault that passes by itself.
        b"\x05" => return Some(if backlog.is_full { b"P" } else { b"0" }.into()),
        b"\x1bev" => vec![concat!("2050 LABELCONV V", env!("CARGO_PKG_VERSION")).into()],
        b"\x1bel" | b"\x16" => {
            let logos = store.logos.iter().filter_map(|(slot, logo)| Some((slot, logo.bitmap.as_ref()?)));
            directory("logos", logos.map(|(slot, dots)| format!("{slot}: {:03} {:03}", dots.width(), dots.height())))
        }
        b"\x1bef" | b"\x17" => directory(
            "formats",
            store.formats.iter().map(|(slot, format)| format!("{slot}: {:04}", format.bytes.len())),
        ),
        b"\x1bet" => vec![jiff::ZonedDateTime::now().strftime("%d/%m/%y %H:%M:%S").to_string()],
        // These reports are for people, and have no fixed form.
        b"\x1bec" | b"\x1bee" | b"\x1ber" | b"\x1bfl" => {
            vec![format!("{}, {} labels waiting", if backlog.is_full { "Full" } else { "Ready" }, backlog.labels)]
        }
        _ => return None,
    };
    Some(lines.iter().flat_map(|line: &String| line.bytes().chain(*b"\r\n")).collect())
}

/// Everything is in memory. Titles are not kept, so they are blank.
fn directory(what: &str, entries: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<_> = entries.map(|entry| format!("{entry} M {:10}", "")).collect();
    lines.sort();
    lines.insert(0, format!("{:02} stored {what}", lines.len()));
    lines
}
