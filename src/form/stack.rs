//! The forms that have left the printer, which become labels.

use std::sync::Arc;

use super::sheet::Sheet;
use crate::diagnostic::Diagnostics;
use crate::evaluate::{self, Stated};
use crate::model::{Action, Kind, Label, Length, Quantity, Setting, Size, Step};
use crate::source::Span;

const LETTER: Size = Size::new(Length::INCH.over(2).times(17), Length::INCH.times(11));
/// Previews have this dot, unless the user names one or the form holds only text.
const FINE_DOT: Length = Length::INCH.over(360);

#[derive(Clone, PartialEq)]
enum Fed {
    Blank(Span),
    Printed(Box<Sheet>),
}

/// Finished forms wait here, so that no movement needs somewhere to put them.
#[derive(Clone, Default, PartialEq)]
pub struct Stack {
    forms: Vec<Fed>,
    given_size: Option<Size>,
    dot: Size,
    dot_is_known: bool,
}

impl Stack {
    pub fn new(given_size: Option<Size>, dot: Size, dot_is_known: bool) -> Stack {
        Stack { forms: Vec::new(), given_size, dot, dot_is_known }
    }

    /// The length of a form where the job sets none.
    pub fn usual_length(&self) -> Length {
        self.given_size.unwrap_or(LETTER).height
    }

    pub fn add(&mut self, sheet: Sheet) {
        self.forms.push(Fed::Printed(Box::new(sheet)));
    }

    pub fn add_blank(&mut self, span: Span) {
        self.forms.push(Fed::Blank(span));
    }

    pub fn deliver(&mut self, steps: &mut Vec<Step>, diagnostics: &mut Diagnostics) {
        for form in std::mem::take(&mut self.forms) {
            steps.push(match form {
                Fed::Blank(span) => Step::Device(Setting { action: Action::Feed, span }),
                Fed::Printed(sheet) => Step::Print(self.label(*sheet, diagnostics), Quantity::Count(1)),
            });
        }
    }

    fn label(&self, sheet: Sheet, diagnostics: &mut Diagnostics) -> Label {
        let (span, height) = (sheet.span.unwrap_or_default(), sheet.length);
        sheet.report_losses(height.or(self.given_size.map(|size| size.height)), diagnostics);
        let elements = sheet.into_elements(diagnostics);
        let has_dots = elements.iter().any(|element| matches!(element.kind, Kind::Image(_) | Kind::Barcode(_)));
        let dot = if has_dots && !self.dot_is_known { Size::square(FINE_DOT) } else { self.dot };
        let mut label = Label { elements: Arc::new(elements), dot, span, ..Label::default() };
        let stated = Stated { height, least: LETTER, ..Stated::default() };
        evaluate::settle_size(&mut label, self.given_size, stated, diagnostics);
        label
    }
}
