//! The end of a ticket, and what outlasts it.

use std::iter::repeat;
use std::sync::Arc;

use super::super::ast::{Cut, Ending, Ticket};
use super::super::matrix::USUAL_QR_VERSION;
use super::super::{COUNT_DIGITS, LANGUAGE, LENGTH_SETTING, MOST_COPIES, TICKET_COUNT, Variant};
use super::pen::Pen;
use super::sheet::Sheet;
use super::{Printer, setting};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Reading;
use crate::evaluate::{self, SAMPLE_CLOCK, Stated};
use crate::model::{Action, Counter, Effect, Element, Label, Length, Quantity, Setting, Size, Step, Wheel};
use crate::source::{Encoding, Span};

/// What a printer can reach of the usual ticket of 2 by 5.5 inches, in eighths of a millimetre.
const USUAL_TICKET: (u32, u32) = (1050, 384);
const WINDOWS_TABLE: u32 = 4;

#[derive(Clone, PartialEq)]
pub struct Lasting {
    pub count: Counter,
    pub is_count_loaded: bool,
    pub length: Option<u32>,
    pub qr_version: u8,
    translates: bool,
    table: u32,
}

impl Default for Lasting {
    fn default() -> Lasting {
        let count = Counter::new(repeat(Wheel::DECIMAL), &format!("{:0COUNT_DIGITS$}", 1), 1);
        Lasting {
            count: Counter { name: TICKET_COUNT.into(), ..count },
            is_count_loaded: false,
            length: None,
            qr_version: USUAL_QR_VERSION,
            translates: false,
            table: 0,
        }
    }
}

impl Lasting {
    /// The character set that the job has chosen.
    pub fn encoding(&self) -> Option<Encoding> {
        (self.translates && self.table == WINDOWS_TABLE).then_some(Encoding::CP1252)
    }
}

impl Printer {
    pub(super) fn set_ticket(&mut self, command: Ticket, span: Span, out: &mut Reading<'_>) {
        match command {
            Ticket::Clear => {
                let Sheet { repeats, length, .. } = self.sheet;
                (self.pen, self.sheet) = (Pen::default(), Sheet::default());
                (self.sheet.repeats, self.sheet.length) = (repeats, length);
            }
            Ticket::Repeat(repeats) => {
                if repeats > MOST_COPIES && self.variant == Variant::Dtpl {
                    out.diagnostics.warning(Code::PrinterLimit, span, "DTPL repeats a ticket at most 9999 times");
                }
                self.sheet.repeats = repeats;
            }
            Ticket::LoadCount(count) => {
                (self.lasting.count.value, self.lasting.is_count_loaded) = (count.into(), true);
                let (command, what) = (format!("<TC{count:0COUNT_DIGITS$}>"), "the printer's own count of tickets");
                out.steps.push(Step::Device(setting(LANGUAGE, command, what, Effect::Unseen, span)));
            }
            Ticket::Length(units) => self.sheet.length = Some((units, span)),
            Ticket::QrVersion(version @ (2 | 7 | 11 | 15)) => self.lasting.qr_version = version as u8,
            Ticket::QrVersion(_) => out.diagnostics.warning(
                Code::OutOfRange,
                span,
                "the version must be 2, 7, 11 or 15; the last one stays",
            ),
            Ticket::Translate(on) => self.lasting.translates = on,
            Ticket::Table(table) => {
                if table != WINDOWS_TABLE && !self.setup.encoding_is_known {
                    let message = "this table is not known, so text is read in code page 850 unless `--encoding` says";
                    out.diagnostics.warning(Code::Assumed, span, message);
                }
                self.lasting.table = table;
            }
        }
    }

    pub(super) fn print(&mut self, ending: Ending, span: Span, out: &mut Reading<'_>) {
        let tickets = u64::from(self.sheet.repeats) + 1;
        let mut label = self.label(ending.holds, span, out.diagnostics);
        if ending.holds && !label.counters.is_empty() {
            out.diagnostics.warning(Code::Assumed, span, "the ticket count in a held image is taken to go on counting");
        }
        // Every ticket ends in a cut unless the job says otherwise, so a cut does not ask for another printer's cutter.
        label.settings.push(match ending.cut {
            Cut::No => Setting { action: Action::CutEvery(0), span },
            Cut::Yes => setting(LANGUAGE, "<p>", "the cut after each ticket", Effect::Unseen, span),
            Cut::AndEject => setting(LANGUAGE, "<z>", "the cutting and ejecting of tickets", Effect::Unseen, span),
        });
        out.steps.push(Step::Print(label, Quantity::Count(tickets)));
        self.lasting.count = self.lasting.count.after(tickets);
        self.pen = Pen::default();
    }

    /// Takes the ticket's image. `end` is the command that asks for it.
    pub(super) fn label(&mut self, holds: bool, end: Span, diagnostics: &mut Diagnostics) -> Label {
        let (span, length) = (self.sheet.unprinted(diagnostics).unwrap_or(end), self.sheet.length);
        let elements = self.sheet.finish(holds, diagnostics);
        let counters = elements.iter().any(Element::is_live).then(|| self.lasting.count.clone()).into_iter().collect();
        let settings = length
            .iter()
            .map(|&(_, span)| setting(LANGUAGE, LENGTH_SETTING, "the printing length", Effect::Unseen, span));
        let mut label = Label {
            dot: self.setup.dot,
            elements: Arc::new(elements),
            counters,
            settings: settings.collect(),
            span,
            ..Label::default()
        };
        let width =
            length.map(|(units, _)| units).or(self.lasting.length).map(|units| self.printing_length(&label, units));
        let least = Size::new(Length::MM * USUAL_TICKET.0 / 8, Length::MM * USUAL_TICKET.1 / 8);
        evaluate::settle_size(&mut label, self.setup.size, Stated { width, least, ..Stated::default() }, diagnostics);
        label
    }

    /// Older Boca printers count in pairs of dots, as DTPL does, which shows in a ticket that is longer than its length.
    fn printing_length(&self, label: &Label, units: u32) -> Length {
        let dots = |unit: u32| self.setup.dot.width * units * unit;
        let own = dots(self.variant.length_unit());
        let is_longer = evaluate::fields(label, SAMPLE_CLOCK).any(|field| field.bounds().right > own);
        if is_longer { dots(Variant::Dtpl.length_unit()) } else { own }
    }
}
