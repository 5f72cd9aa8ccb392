//! Spells bar codes.

use super::record::{LARGEST_SHORT_NUMBER, Record, Speller};
use super::stamps::{self, Slot};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::cdl::barcodes::{self, BarType, Bars};
use crate::dialect::cdl::counting::Counting;
use crate::dialect::cdl::units::multiplier_character;
use crate::dialect::cdl::{CR, ENCODING, code128, matrix};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Barcode, Counter, Element, Length};
use crate::source::Encoding;
use crate::symbology::marks::{CODE_A, CODE_B, CODE_C, SHIFT, is_mark};
use crate::symbology::{self, Symbology};

impl Speller<'_> {
    pub(super) fn barcode(
        &self,
        element: &Element,
        barcode: &Barcode,
        diagnostics: &mut Diagnostics,
    ) -> Option<Record> {
        let value = evaluate::text(self.label, &barcode.content, SAMPLE_CLOCK);
        let mut slots = stamps::slots(self.label, &barcode.content, |character| !is_mark(character))?;
        if barcode.code.symbology.is_matrix() {
            return self.matrix(element, barcode, &value, slots);
        }
        let kind = BarType::printing(&barcode.code, barcode.bearers)?;
        let letter = char::from(if barcode.caption.is_some() { kind.letter } else { kind.letter.to_ascii_lowercase() });
        let wide = if kind.symbology.has_wide_bars() { barcode.wide } else { barcode.module };
        let dot = self.dot.turned(element.turn).width;
        let dots = |bar: Length| if kind.symbology == Symbology::Fim { 1 } else { bar.in_units(dot) };
        let [wide, narrow] = [wide, barcode.module].map(|bar| multiplier_character(dots(bar)));
        let height = self.units(barcode.height).clamp(1, LARGEST_SHORT_NUMBER);
        let (data, counting) = match self.counter(&barcode.content) {
            Some(counter) => {
                let data = barcodes::spell_as_marked(&barcode.code, &value)?;
                let counting = self.bar_counting(barcode, &kind.read(&data), counter)?;
                (data, Some(counting))
            }
            None if slots.is_empty() => {
                (barcodes::spell(&barcode.code, &value).unwrap_or_else(|| placeholder(&value)), None)
            }
            None if kind.has_specials() => (timed_code128(element, &value, &mut slots, diagnostics)?, None),
            None => {
                let data = barcodes::spell(&barcode.code, &value)?;
                move_slots(&mut slots, data.find(&value)?);
                (data, None)
            }
        };
        let record = self.field(element, &format!("{letter}{wide}{narrow}{height:03}"), counting)?;
        record.with_data(&data, &slots, ENCODING)
    }

    fn matrix(&self, element: &Element, barcode: &Barcode, value: &str, mut slots: Vec<Slot>) -> Option<Record> {
        let (kind, spelt) =
            matrix::spell(&barcode.code, value).or_else(|| matrix::spell(&barcode.code, &placeholder(value)))?;
        let counting = match self.counter(&barcode.content) {
            Some(counter) => Some(self.bar_counting(barcode, &kind.read(&spelt.data, 1.0), counter)?),
            None => None,
        };
        let dot = self.dot.turned(element.turn);
        let cell = [barcode.module.in_units(dot.width), barcode.height.in_units(dot.height)];
        let [across, down] =
            if barcode.code.symbology == Symbology::MaxiCode { ['0'; 2] } else { cell.map(multiplier_character) };
        let mut record = self.field(element, &format!("{}{across}{down}000", spelt.kind), counting)?;
        let length = spelt.data.chars().count();
        if spelt.is_counted && barcode.code.symbology != Symbology::Qr {
            record.head += &format!("{length:04}");
        }
        record.tail.extend(spelt.has_two_terminators.then_some(CR));
        record.is_fixed = spelt.is_counted;
        move_slots(&mut slots, length.checked_sub(value.chars().count())?);
        record.with_data(&spelt.data, &slots, Encoding::LATIN1).filter(|_| slots.is_empty() || !spelt.is_counted)
    }

    /// `None` if the printer would count other characters, as when the source counts a check digit.
    fn bar_counting(&self, barcode: &Barcode, bars: &Bars, counter: &Counter) -> Option<Counting> {
        let counting = Counting::of(counter, &bars.data)?;
        let split = counting.split(&bars.data)?;
        let counted = format!("{}{}{}", split.before, split.counter.after(1).text(), split.after);
        let before = evaluate::text(self.label, barcode.content.split_last()?.1, SAMPLE_CLOCK);
        let scan = |code, data: &str| symbology::encode(code, data).ok().map(|symbol| symbol.scanned);
        let wanted = scan(&barcode.code, &(before + &counter.after(counter.repeat).text()));
        (counter.labels_before_wrap() <= counter.repeat || scan(&bars.code, &counted) == wanted).then_some(counting)
    }
}

fn move_slots(slots: &mut [Slot], by: usize) {
    slots.iter_mut().for_each(|slot| slot.place = slot.place.start + by..slot.place.end + by);
}

/// Spells the sample and moves the slots to their places in it. No change of subset may cut a slot in two.
fn timed_code128(element: &Element, value: &str, slots: &mut [Slot], diagnostics: &mut Diagnostics) -> Option<String> {
    let places = |marked: &str| -> Option<Vec<usize>> {
        let plain: Vec<_> = marked.char_indices().filter(|&(_, character)| !is_mark(character)).collect();
        let place = |slot: &Slot| {
            let ((first, _), (last, _)) = (*plain.get(slot.place.start)?, *plain.get(slot.place.end.checked_sub(1)?)?);
            let before = code128::spell(marked.get(..first)?)?;
            (last - first + 1 == slot.place.len()).then_some(before.len())
        };
        slots.iter().map(place).collect()
    };
    let planned = symbology::code128_plan(value).ok()?;
    let (marked, starts) = match places(&planned) {
        Some(starts) => (planned, starts),
        None => {
            let message =
                "to keep its date or time live, this Code 128 is all in subset B, and so wider; it scans the same";
            diagnostics.warning(Code::Approximated, element.span, message);
            let plain = format!("{CODE_B}{}", planned.replace([CODE_A, CODE_B, CODE_C, SHIFT], ""));
            places(&plain).map(|starts| (plain, starts))?
        }
    };
    for (slot, start) in slots.iter_mut().zip(starts) {
        slot.place = start..start + slot.place.len();
    }
    code128::spell(&marked)
}

/// Data that is not valid only reserves room in a template.
fn placeholder(value: &str) -> String {
    value.chars().map(|character| if character.is_ascii_graphic() { character } else { '0' }).collect()
}
