//! What FGL has and DTPL lacks, and so which of the two a job is in.

use super::ast::{Awaited, Bars, Command, ImageFile, Pen, Switch, Ticket};
use super::{BOCA, Variant, fonts, lexer, linear};

/// What a message calls the part of a command that only FGL has.
pub fn fgl_only(command: &Command<'_>) -> Option<&'static str> {
    Some(match command {
        Command::Pen(Pen::Font(number)) if fonts::fixed(*number).is_some_and(|font| !font.is_in_dtpl) => "this font",
        Command::Pen(Pen::TrueType { .. }) | Command::FontFile(_) => "TrueType fonts",
        Command::Pen(Pen::Switch(Switch::File(ImageFile::Bmp))) => "BMP files",
        Command::Pen(Pen::Switch(Switch::Overwrite(_))) => "an overwrite mode",
        Command::Await(Awaited::Matrix { .. }) | Command::Ticket(Ticket::QrVersion(_)) => "two-dimensional codes",
        Command::Await(Awaited::Aligned { .. }) => "aligned text",
        Command::Await(Awaited::Bars(Bars { ratio: Some(b'Y'), .. } | Bars { letter: linear::SOFTSTRIP, .. })) => {
            "this bar code"
        }
        Command::Ticket(Ticket::Translate(_) | Ticket::Table(_)) => "a choice of code pages",
        Command::Serial(_) | Command::EndSerial => "a transparent mode",
        Command::PrinterValue => "this command",
        Command::Other { other, .. } if other.language == BOCA => "this command",
        _ => return None,
    })
}

/// The two never tie: a job that DTPL can hold is DTPL, and any other is FGL.
pub fn resembles(variant: Variant, bytes: &[u8]) -> usize {
    let (mut points, mut needs_fgl, mut is_borne_out) = (0, false, false);
    for command in lexer::pieces(bytes, 0).filter_map(|lexed| lexed.command) {
        let spelt = bytes.get(command.span.start as usize..command.span.end as usize).unwrap_or_default();
        if spelt.starts_with(b"<") {
            points += 1;
            needs_fgl |= fgl_only(&command.node).is_some();
            // Markup has `<p>` and `<q>` too, but no number inside a tag of ours.
            is_borne_out |= spelt.iter().take_while(|&&byte| byte != b'>').any(u8::is_ascii_digit);
        }
    }
    match (variant, needs_fgl) {
        _ if !is_borne_out => 0,
        (Variant::Dtpl, false) | (Variant::Fgl, true) => points + 1,
        (Variant::Dtpl, true) => 0,
        (Variant::Fgl, false) => points,
    }
}
