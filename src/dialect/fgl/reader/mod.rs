//! A virtual ticket printer. Text and data are printed at a cursor, and a print command ends the ticket.

mod barcode;
mod download;
mod graphics;
mod pen;
mod print;
mod replies;
mod shades;
mod sheet;
mod store;
mod text;

use download::{Calls, Download};
use pen::Pen;
use print::Lasting;
use replies::Replies;
use sheet::Sheet;
use store::Store;

use super::ast::{Awaited, Command, Rule};
use super::commands::{Key, Other};
use super::lexer::{self, Lexed, Mode};
use super::{BOCA, FACTORY_LOGO, Variant, subset};
use crate::diagnostic::{Code, Severity};
use crate::dialect::{Backlog, Counts, Reader, Reading, Setup};
use crate::model::{Action, Effect, Element, Kind, Setting, Shape, Size, Step};
use crate::source::{Span, Spanned, Window};

const COUNT: &str = "tickets";

#[derive(Clone, PartialEq)]
pub struct Printer {
    variant: Variant,
    setup: Setup,
    pen: Pen,
    sheet: Sheet,
    lasting: Lasting,
    store: Store,
    download: Option<Download>,
    calls: Calls,
    replies: Replies,
}

impl Reader for Printer {
    fn read(&mut self, window: Window<'_>, out: &mut Reading<'_>) -> Option<usize> {
        let mode = if self.download.is_some() { Mode { awaited: None, is_downloading: true } } else { self.mode() };
        let mut lexed = lexer::next(window, mode)?;
        let used = lexed.used;
        self.calls.allow_for(used);
        match &mut self.download {
            Some(download) if lexed.key != Some(Key::Escape) => {
                download.bytes.extend(window.bytes.iter().take(used));
                // Lesser faults are reported when the download is looked at as a whole.
                lexed.slips.retain(|slip| slip.severity() == Severity::Error);
                lexed.slips.into_iter().for_each(|slip| out.diagnostics.report(slip));
            }
            _ => self.take(lexed, out),
        }
        Some(used)
    }

    fn finish(&mut self, out: &mut Reading<'_>) {
        if let Some(download) = self.download.take() {
            out.diagnostics.error(Code::Unfinished, download.span, "no ESC ends this download");
        }
        if let Some(span) = self.sheet.unprinted(out.diagnostics) {
            out.diagnostics.warning(Code::Unfinished, span, "no print command follows, so this is not printed");
            (self.pen, self.sheet) = Default::default();
        }
    }

    fn is_mid_label(&self) -> bool {
        let Sheet { span, run, strips, .. } = &self.sheet;
        self.download.is_some() || span.is_some() || run.is_some() || strips.is_some()
    }

    fn counts(&self) -> Counts {
        Counts::from([(COUNT.into(), self.lasting.count.progress())])
    }

    fn set_counts(&mut self, counts: &Counts) {
        counts.get(COUNT).into_iter().for_each(|progress| self.lasting.count.resume(progress));
    }

    fn answer(&self, command: &[u8], backlog: Backlog) -> Option<Vec<u8>> {
        self.replies.answer(command, &self.lasting.count, backlog)
    }

    fn receipt(&self, labels: usize, unasked: bool) -> Vec<u8> {
        self.replies.receipt(labels, unasked)
    }
}

/// Both as one span, if the second follows closely. It may not, where a macro starts a field and the ticket ends it.
fn joined(first: Span, second: Span) -> Option<Span> {
    const LONGEST_GAP: u64 = 64;
    (second.start.checked_sub(first.end)? <= LONGEST_GAP).then(|| first.to(second))
}

fn setting(
    language: &'static str,
    command: impl Into<Vec<u8>>,
    what: &'static str,
    effect: Effect,
    span: Span,
) -> Setting {
    Setting { action: Action::Other { language, command: command.into(), what, effect }, span }
}

impl Printer {
    pub fn new(variant: Variant, setup: Setup) -> Printer {
        Printer {
            variant,
            setup,
            pen: Pen::default(),
            sheet: Sheet::default(),
            lasting: Lasting::default(),
            store: Store::default(),
            download: None,
            calls: Calls::default(),
            replies: Replies::default(),
        }
    }

    fn mode(&self) -> Mode {
        Mode { awaited: self.pen.awaited.map(|awaited| awaited.node), is_downloading: false }
    }

    fn take(&mut self, lexed: Lexed<'_>, out: &mut Reading<'_>) {
        lexed.slips.into_iter().for_each(|slip| out.diagnostics.report(slip));
        match (lexed.command, lexed.key) {
            (Some(command), _) => self.obey(command, out),
            (None, Some(Key::Data)) => (self.pen.awaited, self.pen.has_caption) = (None, false),
            (None, Some(Key::Rc)) => self.pen.is_lost = true,
            (None, _) => {}
        }
    }

    fn check_subset(&self, command: &Spanned<Command<'_>>, out: &mut Reading<'_>) {
        if let Some(what) = subset::fgl_only(&command.node).filter(|_| self.variant == Variant::Dtpl) {
            let message = format!("only FGL has {what}; a DTPL printer may skip it");
            out.diagnostics.warning(Code::OutsideSubset, command.span, message);
        }
    }

    fn obey(&mut self, command: Spanned<Command<'_>>, out: &mut Reading<'_>) {
        self.check_subset(&command, out);
        let Spanned { node, span } = command;
        self.pen.is_lost &= matches!(node, Command::Text(_) | Command::Return);
        match node {
            Command::Text(bytes) => self.text(bytes, span, out.diagnostics),
            Command::Return => self.pen.next_line(self.setup.dot),
            Command::Escape => self.escape(span, out),
            Command::Print(ending) => self.print(ending, span, out),
            Command::Pen(command) => self.set_pen(command, span, out.diagnostics),
            Command::Ticket(command) => self.set_ticket(command, span, out),
            Command::Rule(rule) => self.rule(rule, span, out),
            Command::Await(awaited) => self.pen.awaited = Some(Spanned { node: awaited, span }),
            Command::Data(data) => {
                let Some(Spanned { node: awaited, span: head }) = self.pen.awaited.take() else { return };
                let (span, diagnostics) = (joined(head, span).unwrap_or(span), &mut *out.diagnostics);
                match awaited {
                    Awaited::Bars(bars) => self.bars(bars, data, span, diagnostics),
                    Awaited::Matrix { kind, tilde } => self.matrix(kind, tilde, data, span, diagnostics),
                    Awaited::Aligned { align, width } => self.aligned(align, width, data, span, diagnostics),
                }
            }
            Command::Graphic(graphic) => self.graphic(graphic, span, out.diagnostics),
            Command::Logo(number) => self.logo(number, span, out),
            Command::FactoryLogo(number) => self.absent_logo(format!("{FACTORY_LOGO}{number}"), span, out.diagnostics),
            Command::File(_) | Command::FontFile(_) if self.calls.is_rehearsal => {}
            Command::File(command) => self.store.obey(command, span, out),
            Command::FontFile(file) => self.store.keep_font(file, false, span, out),
            Command::Serial(bytes) if !bytes.trim_ascii().is_empty() => {
                let command = [b"<t>", bytes, b"<n>"].concat();
                out.steps.push(Step::Device(setting(
                    BOCA,
                    command,
                    "the data for the serial port",
                    Effect::Unseen,
                    span,
                )));
            }
            Command::Serial(_) | Command::EndSerial => {}
            Command::TicketCount => self.ticket_count(span, out.diagnostics),
            Command::PrinterValue => {
                out.diagnostics.warning(Code::Dropped, span, "only the printer knows this value, so it is left out")
            }
            Command::Unreadable(what) => {
                out.diagnostics.error(Code::Unsupported, span, format!("labelconv cannot read {what}"))
            }
            Command::Other { other, number } => self.other(other, number, span, out),
        }
    }

    fn other(&mut self, other: &Other, number: Option<i64>, span: Span, out: &mut Reading<'_>) {
        match other.name {
            "pl" => self.lasting.length = number.and_then(|number| u32::try_from(number).ok()),
            "dpl" => self.lasting.length = None,
            "pf" | "tf" if !self.calls.is_rehearsal => self.store.keep_in(other.name == "pf"),
            name if !self.calls.is_rehearsal => self.replies.obey(name),
            _ => {}
        }
        // The two printers count lengths in different units.
        let language = if matches!(other.name, "pl" | "tl") { self.variant.title() } else { other.language };
        let command = format!("<{}{}>", other.name, number.map(|number| number.to_string()).unwrap_or_default());
        out.steps.push(Step::Device(setting(language, command, other.what, other.effect, span)));
    }

    fn rule(&mut self, rule: Rule, span: Span, out: &mut Reading<'_>) {
        let thickness = std::mem::replace(&mut self.pen.thickness, 1);
        let dots = |width: u32, height: u32| Size::new(self.setup.dot.width * width, self.setup.dot.height * height);
        let (size, walls) = match rule {
            Rule::Box { rows, columns } => (dots(columns, rows), dots(thickness.min(columns), thickness.min(rows))),
            Rule::Across(length) => (dots(length, thickness), dots(length, thickness)),
            Rule::Down(length) => (dots(thickness, length), dots(thickness, length)),
        };
        let at = self.pen.cursor(span, out.diagnostics);
        self.sheet.draw(Element::new(at, Kind::Shape(Shape::Box { size, walls }), span), out.diagnostics);
        self.pen.is_unsure = true;
    }
}
