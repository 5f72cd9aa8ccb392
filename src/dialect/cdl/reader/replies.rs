//! What the printer sends to its host.

use crate::dialect::Backlog;
use crate::dialect::cdl::{CR, SOH, STX, Variant};

const LABEL_DONE: u8 = 0x1E;
const BATCH_DONE: u8 = 0x1F;

pub fn answer(variant: Variant, command: &[u8], Backlog { labels, is_full }: Backlog) -> Option<Vec<u8>> {
    // Interpreter busy, no paper, no ribbon, printing a batch, busy, off-line, label presented, and one unused.
    let flags = [is_full, false, false, labels > 0, is_full, false, false, false];
    let mut reply = match (command, variant) {
        ([SOH, b'A', CR], _) => flags.map(|is_set| if is_set { b'Y' } else { b'N' }).to_vec(),
        ([SOH, b'E', CR], _) => format!("{:04}", labels.min(9999)).into(),
        ([SOH, b'F', CR], _) => vec![flags.iter().rev().fold(0, |byte, &is_set| byte << 1 | u8::from(is_set))],
        ([SOH, b'#', CR], Variant::Cdl) => return Some(b"\rT".into()),
        ([SOH, b'#', CR], Variant::Dpl) => return Some(b"\x11T".into()),
        ([STX, b'k', CR], Variant::Dpl) => return Some(b"Y".into()),
        ([STX, b'v', CR], Variant::Dpl) => concat!("VER: labelconv ", env!("CARGO_PKG_VERSION")).into(),
        _ => return None,
    };
    reply.push(CR);
    Some(reply)
}

pub fn receipt(labels: usize) -> Vec<u8> {
    std::iter::repeat_n(LABEL_DONE, labels).chain([BATCH_DONE]).collect()
}
