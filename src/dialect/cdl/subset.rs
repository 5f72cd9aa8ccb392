//! What DPL has and CDL lacks, and so which of the two a job is in.

use super::ast::{Command, Data, End, Figure, FontSize, Format, Object, Record, System};
use super::lexer::{Lead, Lexed, Lexer};
use super::{Variant, drive, units};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::{Span, Spanned, Window};

/// What a message calls the part of a command that only DPL has.
pub fn dpl_only(lexed: &Lexed<'_>) -> Option<&'static str> {
    match (&lexed.command.node, lexed.lead) {
        (_, Some(Lead::Alternate | Lead::Easy)) => Some("these control codes"),
        (Command::Wrapper(_), _) => Some("a driver's `<xpml>` tags"),
        (Command::System(command), _) => system(command),
        (Command::Format(command), _) => format(command),
        (Command::End(End::Save { drive, .. }), _) => on_drive(*drive),
        (Command::Immediate(_) | Command::Recall(_) | Command::Terminator(_) | Command::End(_), _) => None,
    }
}

fn on_drive(letter: Spanned<u8>) -> Option<&'static str> {
    (!drive::is_in_cdl(letter.node)).then_some("this drive")
}

fn speed(letter: u8) -> Option<&'static str> {
    (letter > units::FASTEST_IN_CDL && Variant::Dpl.speed(letter).is_some()).then_some("this speed")
}

fn system(command: &System<'_>) -> Option<&'static str> {
    match command {
        System::Download(download) if download.is_hex || !b"PpBb".contains(&download.format) => {
            Some("this image format")
        }
        System::Download(download) => on_drive(download.drive),
        System::Erase(drive) | System::SelectDrive(drive) => on_drive(*drive),
        System::Copies(copies) => (!copies.has_four_digits).then_some("a quantity that is not four digits"),
        System::FeedSpeed(letter) => speed(letter.node),
        System::Options(switches) => (!b"0145".contains(switches)).then_some("this cutter and sensor setting"),
        System::Replace { is_trimmed: true, .. }
        | System::Dpl(_)
        | System::Configure(_)
        | System::Escapes(_)
        | System::Delete { .. }
        | System::Font { .. }
        | System::SymbolSet(_) => Some("this command"),
        _ => None,
    }
}

fn format(command: &Format) -> Option<&'static str> {
    match command {
        Format::Record(own) => record(own),
        Format::Overlap(3 | 5) => Some("this overlap mode"),
        Format::Heat(heat) => {
            (Variant::Cdl.hottest() + 1..=Variant::Dpl.hottest()).contains(heat).then_some("this heat")
        }
        Format::Speed(_, letter) => speed(*letter),
        Format::Copies(copies) => (!copies.has_four_digits).then_some("a quantity that is not four digits"),
        Format::Count { sign: b'(' | b')', .. } => Some("hexadecimal counters"),
        Format::OtherRecord => Some("this type of record"),
        Format::Attribute(..)
        | Format::BarScale(_)
        | Format::CountBy(_)
        | Format::DateOffset { .. }
        | Format::Justify(_)
        | Format::Mirror
        | Format::PlainZero
        | Format::Replaceable
        | Format::SymbolSet(_) => Some("this command"),
        _ => None,
    }
}

fn record(record: &Record) -> Option<&'static str> {
    let is_large = |times: Spanned<u8>| units::multiplier(times.node) > units::LARGEST_MULTIPLIER;
    match &record.object {
        Object::Text { font: b':', .. } => Some("this font"),
        Object::Text { font: b'9', size, .. } if !matches!(size.node, FontSize::Numbered(1..=95)) => Some("this font"),
        Object::Barcode { kind, .. } if !matches!(kind, b'A'..=b'O' | b'a'..=b'p') => Some("this bar code"),
        Object::Matrix { .. } => Some("two-dimensional codes"),
        Object::Text { data, .. } | Object::Barcode { data, .. } if matches!(data.node, Data::Timed { .. }) => {
            Some("a clock")
        }
        Object::Figure { figure: Figure::Polygon(_) | Figure::Circle { .. }, .. } => Some("polygons and circles"),
        Object::Figure { .. } => None,
        _ => (is_large(record.scale.across) || is_large(record.scale.down)).then_some("multipliers above O"),
    }
}

/// The warning for a job that was only detected as CDL, where DPL `differs`.
pub fn may_be_dpl(differs: &str, span: Span) -> Diagnostic {
    Diagnostic::warning(Code::Assumed, span, format!("this job is taken to be CDL, but DPL would {differs}"))
        .with_hint("name the dialect with `--from cdl` or `--from dpl`")
}

/// The two never tie: a job that CDL can hold is CDL, and any other is DPL.
pub fn resembles(variant: Variant, bytes: &[u8]) -> usize {
    let mut survey = Survey::of(bytes, Variant::Cdl);
    // They end a changed terminator at different places.
    if survey.changes_terminator {
        let as_dpl = Survey { needs_dpl: true, ..Survey::of(bytes, Variant::Dpl) };
        survey = std::cmp::max_by_key(as_dpl, survey, |survey| survey.points);
    }
    match (variant, survey.needs_dpl) {
        (Variant::Cdl, false) => survey.points,
        (Variant::Cdl, true) => 0,
        (Variant::Dpl, false) => survey.points.saturating_sub(1),
        (Variant::Dpl, true) => survey.points + survey.points.min(1),
    }
}

#[derive(Default)]
struct Survey {
    /// One for each sound command that ends a line. A bare STX and a letter also turn up in any binary data.
    points: usize,
    needs_dpl: bool,
    changes_terminator: bool,
}

impl Survey {
    fn of(mut bytes: &[u8], variant: Variant) -> Survey {
        let (mut lexer, mut survey, mut is_in_format) = (Lexer::new(variant), Survey::default(), false);
        let (mut unheard, mut is_borne_out) = (Diagnostics::default(), false);
        while !bytes.is_empty()
            && let Some((used, lexed)) = lexer.next(Window::whole(bytes, 0), is_in_format, &mut unheard)
        {
            bytes = bytes.get(used..).unwrap_or_default();
            let Some(lexed) = lexed else { continue };
            let command = &lexed.command.node;
            let is_download = matches!(command, Command::System(System::Download(_) | System::Font { .. }));
            survey.points += usize::from(is_download || lexed.ends_line);
            survey.needs_dpl |= dpl_only(&lexed).is_some();
            survey.changes_terminator |= matches!(command, Command::Terminator(_));
            // Printable stand-ins for STX turn up in other languages too.
            is_borne_out |= is_download
                || matches!(lexed.lead, Some(Lead::Standard | Lead::Easy))
                || matches!(command, Command::Format(Format::Record(_)) | Command::Recall(_));
            is_in_format = match command {
                Command::System(System::StartFormat) => true,
                Command::End(_) => false,
                _ => is_in_format,
            };
        }
        if is_borne_out { survey } else { Survey::default() }
    }
}
