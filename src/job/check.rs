//! What is wrong with a design in any dialect.

use super::Options;
use crate::diagnostic::{Change, Code, Diagnostic, Diagnostics, Fix};
use crate::dialect::limits;
use crate::evaluate::{self, DateTime, Field};
use crate::model::{Element, Kind, Label, Quantity, Step};
use crate::template::hint;

/// Checks a step that a reader has emitted, then turns and shifts it as the user asks.
pub fn prepare(step: &mut Step, clock: DateTime, options: &Options, diagnostics: &mut Diagnostics) {
    if let Step::Store(label) | Step::Print(label, _) = step
        && label.elements.len() > limits::MOST_FIELDS
    {
        limits::overfull(label.span, diagnostics);
        // It is refused, so no more time is spent on it.
        label.elements = Default::default();
    }
    check(step, clock, options, diagnostics);
    if let Step::Store(label) | Step::Print(label, _) = step
        && (options.rotate.is_some() || options.offset.is_some())
    {
        label.apply_flips();
        options.rotate.into_iter().for_each(|rotation| label.turn(rotation.0));
        options.offset.into_iter().for_each(|offset| label.shift(offset.0));
    }
}

fn check(step: &Step, clock: DateTime, options: &Options, diagnostics: &mut Diagnostics) {
    let (label, quantity) = match step {
        Step::Print(label, quantity) => (label, Some(*quantity)),
        Step::Store(label) => (label, None),
        Step::StoreImage(..) | Step::Device(_) => return,
    };
    if options.placeholders.pattern.is_none() {
        hint::check(label, diagnostics);
    }
    for element in label.elements.iter() {
        match &element.kind {
            // In a design that is only stored, live data is a placeholder.
            Kind::Barcode(_) if quantity.is_some() || !element.is_live() => {
                check_data(label, element, clock, diagnostics)
            }
            Kind::Image(image) if image.picture.bitmap.is_none() => {
                let name = image.picture.name.as_deref().unwrap_or_default();
                let message = format!("the logo `{name}` is not downloaded in this job, so it is blank in previews");
                let hint = "name the job that downloads it with `--include`";
                diagnostics.report(Diagnostic::warning(Code::MissingImage, element.span, message).with_hint(hint));
            }
            _ => {}
        }
    }
    // A counter can outgrow its symbol or spoil a check digit, which shows by the end of the run.
    if let (Some(Quantity::Count(count @ 2..)), false) = (quantity, label.counters.is_empty()) {
        let mut last = label.clone();
        last.count(count - 1);
        for element in
            label.elements.iter().filter(|element| matches!(element.kind, Kind::Barcode(_)) && element.is_live())
        {
            check_data(&last, element, clock, diagnostics);
        }
    }
}

fn check_data(label: &Label, element: &Element, clock: DateTime, diagnostics: &mut Diagnostics) {
    match Field::of(label, element, clock).map(|field| (field.symbol.and_then(|symbol| symbol.wrong_check), field.text))
    {
        Ok((None, _)) => {}
        // Zeros are a printer's answer to a wrong check digit, which its reader has reported.
        Ok((_, data)) if data.trim_start_matches('0').len() == 1 => {}
        Ok((Some(expected), data)) => {
            let message = format!("the check digit should be {expected}, so this bar code will not scan as given");
            let warning = Diagnostic::warning(Code::WrongCheckDigit, element.span, message);
            diagnostics.report(warning.with_fix(Fix::check_digit(&data, expected)));
        }
        Err(error) => {
            let message = format!("this bar code is not printed: {error}");
            let data = evaluate::text(label, element.content().map_or(&[], Vec::as_slice), clock);
            let capitals = Field::new(element, data.to_ascii_uppercase()).ok();
            let fix =
                capitals.map(|field| Fix::guess("write the data in capitals", Change::within(&data, &field.text)));
            diagnostics.report(Diagnostic::warning(Code::InvalidBarcode, element.span, message).with_fix(fix));
        }
    }
}
