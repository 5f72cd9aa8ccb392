//! What the printer sends to its host.

use super::Printer;
use super::selection::Selection;
use crate::dialect::Backlog;
use crate::dialect::thermocode::{LEAD_IN, LINE_END};

const STORE_BYTES: u32 = 8 << 20;

/// A request whose data is not kept gets the `OK` alone, as one for an unknown name does.
pub fn answer(printer: &Printer, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
    let (store, selection) = (&printer.store, printer.selection.as_ref());
    let command = command.strip_prefix(LEAD_IN)?.trim_ascii();
    let lines = match command {
        b"Z" => vec![concat!("\x1bZ Type LABELCONV,", env!("CARGO_PKG_VERSION")).into()],
        b"ZS" if backlog.is_full => vec!["\x1b0S0000,Print queue full".into()],
        b"ZS" => vec!["\x1b0S6108,Print on Line".into()],
        b"ZZ" => vec!["\x1bZ".into()],
        b"ZM" => vec![format!("\x1bM{STORE_BYTES},{}", if backlog.is_full { 0 } else { STORE_BYTES })],
        b"ZN" => vec![format!("\x1b0N{}", selection.map_or("", Selection::name))],
        b"ZQ" => {
            let (quantity, printed) = selection.map(Selection::progress).unwrap_or_default();
            vec![format!("\x1b0Q{quantity:06},{:06}", printed.min(999_999))]
        }
        b"ZT" => vec![format!("\x1b0T{:010}", selection.map_or(0, |selection| selection.progress().1))],
        b"ZF" => names("F", store.formats.keys()),
        b"ZA" => names("", store.fonts.keys()),
        b"ZE" => names("", store.globals.keys()),
        b"ZV" => names("", store.graphics.keys()),
        [b'Z' | b'D', ..] => Vec::new(),
        // A system variable without a value asks for it.
        [b'X', name @ ..] if !name.contains(&b' ') => Vec::new(),
        _ => return None,
    };
    let mut reply = Vec::new();
    for line in lines.iter().map(String::as_str).chain(["OK"]) {
        printer.setup.encoding.encode_into(line, &mut reply);
        reply.extend(LINE_END);
    }
    Some(reply)
}

fn names<'a>(prefix: &str, names: impl Iterator<Item = &'a String>) -> Vec<String> {
    let mut lines: Vec<_> = names.map(|name| format!("{prefix}{name:10}")).collect();
    lines.sort();
    lines
}

/// For one print.
pub fn receipt(printer: &Printer) -> &'static [u8] {
    let own = printer.selection.as_ref().and_then(|selection| selection.system().receipt);
    match own.or(printer.store.system.receipt) {
        Some(b'1') => b"\x1bDONE\r\n",
        Some(b'2' | b'3') => b"\x1bREADY\r\n",
        _ => b"",
    }
}
