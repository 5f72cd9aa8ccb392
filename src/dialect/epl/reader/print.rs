//! Makes labels of the image.

use std::sync::Arc;

use super::scribe::{Scribe, Steadiness};
use super::{Mark, Printer, field, own};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::epl::ast::{Field, Operand, Quantity, word};
use crate::dialect::epl::{HEAD, LARGEST, STOCK_DOT, barcodes, counter};
use crate::dialect::limits::Unrolling;
use crate::dialect::{Reading, background};
use crate::evaluate::{self, Stated};
use crate::model::{self, Counter, Effect, Element, Keep, Label, Length, Memory, Paint, Setting, Size, Step};
use crate::source::Span;

/// The most runs into which one `P` is cut.
const MOST_RUNS: usize = 10_000;

impl Printer {
    pub(super) fn place(&mut self, field: Field, span: Span, diagnostics: &mut Diagnostics) {
        self.image.note_field(span);
        if field::depends_on_form(&field) {
            return self.image.marks.push(Mark::Live(field, self.modes.clone(), span));
        }
        let mut label = Label::default();
        let elements = field::elements(&field, &mut Scribe::new(self, &self.modes, &mut label, span, diagnostics));
        self.image.marks.extend(elements.into_iter().map(Mark::Drawn));
    }

    /// `copies` is `None` for a form that is only stored.
    pub(super) fn design(&self, copies: Option<u64>, diagnostics: &mut Diagnostics) -> (Label, Steadiness) {
        let (modes, dot) = (&self.modes, self.setup.dot);
        let span = self.image.start.unwrap_or_default();
        let mut label = Label { dot, upside_down: modes.from_bottom, span, ..Label::default() };
        if let Some(form) = self.image.form.as_ref().map(|recalled| &recalled.form) {
            (label.name, label.settings) = (form.name.clone(), form.settings.clone());
            (label.keep, label.memory) = (Keep::Stored, Memory::Lasting);
        }
        if let Some((stock, span)) = modes.stock {
            let command = format!("Q0{}", stock.spelt(dot.height, Size::square(STOCK_DOT)));
            label
                .settings
                .push(Setting { action: own(&[command.as_bytes()], "the kind of stock", Effect::Unseen), span });
        }
        let (mut elements, mut steadiness) = (Vec::new(), Steadiness::Always);
        for mark in &self.image.marks {
            match mark {
                Mark::Drawn(element) => elements.push(element.clone()),
                Mark::Rows(strip) => elements.extend(strip.element(dot)),
                Mark::Live(field, modes, span) => {
                    let mut scribe = Scribe::new(self, modes, &mut label, *span, diagnostics);
                    scribe.copies = copies;
                    elements.extend(field::elements(field, &mut scribe));
                    steadiness = steadiness.min(scribe.steadiness);
                }
            }
        }
        label.elements = Arc::new(elements);
        for (index, rect) in barcodes::covering(&label).into_iter().rev() {
            let span = label.elements.get(index).map_or(span, |symbol| symbol.span);
            label.elements_mut().insert(index, Element { paint: Paint::Erase, ..Element::bar(rect, span) });
        }
        self.measure(&mut label, diagnostics);
        (label, steadiness)
    }

    fn measure(&self, label: &mut Label, diagnostics: &mut Diagnostics) {
        let (modes, dot) = (&self.modes, self.setup.dot);
        let width = modes.width.map(|width| dot.width * width);
        let least = width.unwrap_or(if modes.spans_head || modes.from_bottom { HEAD } else { Length::ZERO });
        let mut stated = Stated {
            width: width.filter(|_| !modes.spans_head),
            height: modes.length.map(|length| dot.height * length),
            least: Size::new(least, Length::ZERO),
            from_bottom: false,
        };
        // On continuous stock the whole image is printed, however short the length is.
        if let (Some(length), Some((stock, _))) = (stated.height, modes.stock)
            && stock.gap == 0
            && evaluate::fields(label, evaluate::SAMPLE_CLOCK).any(|field| field.bounds().bottom > length)
        {
            stated.height = None;
        }
        evaluate::settle_size(label, self.setup.size, stated, diagnostics);
    }

    fn amount(&self, operand: Operand) -> Option<u64> {
        let number = match operand {
            Operand::Number(number) => number,
            Operand::Variable(number) => {
                word(&self.image.form.as_ref()?.slot(false, number)?.value.as_ref()?.0).trim().parse().ok()?
            }
        };
        (1..=LARGEST).contains(&number).then_some(number.into())
    }

    pub(super) fn print(&mut self, quantity: Quantity, span: Span, out: &mut Reading<'_>) {
        let copies = quantity.copies.map_or(Some(1), |copies| self.amount(copies));
        let Some((sets, copies)) = self.amount(quantity.sets).zip(copies) else {
            let message =
                format!("nothing is printed, since the quantity's variable holds no number from 1 to {LARGEST}");
            return out.diagnostics.warning(Code::OutOfRange, span, message);
        };
        self.image.start.get_or_insert(span);
        background::forget_hidden(&mut self.image.marks, self.image.held, |mark| match mark {
            Mark::Drawn(element) => Some(element),
            Mark::Rows(_) | Mark::Live(..) => None,
        });
        (self.image.unprinted, self.image.held) = (None, self.image.marks.len());
        let (mut left, mut unrolling) = (sets, Unrolling::default());
        for _ in 0..MOST_RUNS {
            let (label, steadiness) = self.design(Some(copies), out.diagnostics);
            let keeps_width = |counter: &Counter| {
                let (most, width) = (counter.labels_before_wrap().min(left * copies), counter.text().len());
                counter::labels_while(most, |labels| counter.after(labels).text().len() == width).div_ceil(copies)
            };
            let run = match steadiness {
                Steadiness::Always => left,
                Steadiness::WhileAsWide => label.counters.iter().map(keeps_width).min().unwrap_or(left),
                Steadiness::OneSet => 1,
            };
            out.steps.push(Step::Print(label, model::Quantity::Count(run * copies)));
            let slots = self.image.form.iter_mut().flat_map(|recalled| &mut recalled.slots);
            slots.filter_map(|slot| slot.counter.as_mut()).for_each(|counter| *counter = counter.after(run));
            left -= run;
            if left == 0 || !unrolling.goes_on(span, out) {
                return;
            }
        }
        out.diagnostics.error(Code::Limit, span, format!("this run would be cut into more than {MOST_RUNS} pieces"));
    }
}
