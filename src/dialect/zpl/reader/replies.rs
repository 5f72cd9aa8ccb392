//! What the printer sends to its host.

use super::Printer;
use crate::dialect::Backlog;
use crate::model::Length;

const MEMORY_KIB: u32 = 8192;
/// The error of `~HQES` that says the printer is paused.
const PAUSED: u32 = 0x1_0000;

pub fn answer(printer: &Printer, command: &[u8], Backlog { labels, is_full }: Backlog) -> Option<Vec<u8>> {
    let (dot, full) = (printer.setup.dot.height, u8::from(is_full));
    let strings = match command.to_ascii_uppercase().as_slice() {
        b"~HS" => {
            let length = printer.modes.length.or(printer.setup.size.map(|size| size.height));
            let dots = length.map_or(0, |length| length.in_units(dot)).clamp(0, 9999);
            let (formats, is_partial) = (labels.min(999), u8::from(printer.open.is_some()));
            vec![
                format!("030,0,{full},{dots:04},{formats:03},{full},0,{is_partial},000,0,0,0"),
                format!("000,0,0,0,0,2,6,0,{:08},1,000", labels.min(99_999_999)),
                "0000,0".into(),
            ]
        }
        b"~HI" => vec![format!("LABELCONV,V{},{},{MEMORY_KIB}KB", env!("CARGO_PKG_VERSION"), Length::MM.in_units(dot))],
        b"~HM" => vec![format!("{MEMORY_KIB},{MEMORY_KIB},{}", if is_full { 0 } else { MEMORY_KIB })],
        b"~HQES" => vec![format!(
            "\r\n\r\n  PRINTER STATUS\r\n   ERRORS:         {full} 00000000 {:08X}\r\n   WARNINGS:       0 00000000 00000000\r\n",
            if is_full { PAUSED } else { 0 }
        )],
        _ => return None,
    };
    Some(strings.iter().flat_map(|string| format!("\x02{string}\x03\r\n").into_bytes()).collect())
}
