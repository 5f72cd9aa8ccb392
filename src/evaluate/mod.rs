//! Works out what one label shows, and where: variables, counters and clocks filled in, extents measured.

mod caption;
mod clock;
mod field;
mod nearby;
mod size;
mod wrap;

pub use caption::is_guard;
pub use clock::text as clock_text;
pub use field::Field;
pub use jiff::civil::DateTime;
pub use nearby::Nearby;
pub use size::{Stated, guessed_length, settle_size};
pub use wrap::lines;

use crate::model::{Element, Label, Part};

/// What a part of a field shows on the next label.
pub fn part_text(label: &Label, part: &Part, clock: DateTime) -> String {
    match part {
        Part::Literal(text) => text.clone(),
        Part::Variable(index) => label.variables.get(*index).map(|variable| variable.value.clone()).unwrap_or_default(),
        Part::Counter(index) => label.counters.get(*index).map(|counter| counter.text()).unwrap_or_default(),
        Part::Clock(field) => clock::text(field, clock),
    }
}

pub fn text(label: &Label, content: &[Part], clock: DateTime) -> String {
    match content {
        [only] => part_text(label, only, clock),
        _ => content.iter().map(|part| part_text(label, part, clock)).collect(),
    }
}

/// The label's elements with their variables and counters as they are now, for a later label that keeps its image.
pub fn settled(label: &Label) -> Vec<Element> {
    let mut elements = label.elements.to_vec();
    for part in
        elements.iter_mut().filter_map(Element::content_mut).flatten().filter(|part| !matches!(part, Part::Clock(_)))
    {
        *part = Part::Literal(part_text(label, part, SAMPLE_CLOCK));
    }
    elements
}

/// A fixed date for measuring. A layout must not depend on the day it is converted, and at this one
/// every number has its full width and the English names are their longest.
pub const SAMPLE_CLOCK: DateTime = DateTime::constant(2028, 9, 20, 22, 28, 28, 0);

/// The elements that the next label prints. A bar code whose data is invalid is not among them.
pub fn fields(label: &Label, clock: DateTime) -> impl Iterator<Item = Field<'_>> {
    label.elements.iter().filter_map(move |element| Field::of(label, element, clock).ok())
}
