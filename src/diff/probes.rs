//! The counter values and dates at which two runs are compared.

use super::difference::{Difference, Nature};
use super::runs::Run;
use crate::evaluate::DateTime;
use crate::model::{Keep, Label, Part};

/// Every label of a run is compared up to here, and as many again past its end if a later job can go on with it.
const EVERY_LABEL: u64 = 12;
/// How far an endless run, or a design that is only stored, is followed.
const HORIZON: u64 = 1_000_000;

/// Month ends, a leap day, weeks that straddle New Year, every weekday and month, and both halves of the day.
const DATES: [DateTime; 14] = [
    DateTime::constant(2031, 1, 31, 23, 59, 58, 0),
    DateTime::constant(2032, 2, 29, 0, 0, 1, 0),
    DateTime::constant(2032, 3, 1, 5, 59, 0, 0),
    DateTime::constant(2033, 4, 5, 6, 1, 0, 0),
    DateTime::constant(2033, 5, 11, 12, 0, 0, 0),
    DateTime::constant(2033, 6, 30, 13, 30, 30, 0),
    DateTime::constant(2033, 7, 9, 14, 1, 0, 0),
    DateTime::constant(2034, 8, 31, 18, 15, 0, 0),
    DateTime::constant(2034, 9, 17, 21, 59, 0, 0),
    DateTime::constant(2035, 10, 22, 22, 1, 0, 0),
    DateTime::constant(2036, 11, 30, 9, 9, 9, 0),
    DateTime::constant(2029, 12, 31, 11, 59, 59, 0),
    DateTime::constant(2033, 1, 1, 2, 0, 0, 0),
    DateTime::constant(2040, 12, 24, 16, 45, 0, 0),
];

#[derive(Clone, Copy)]
pub struct Probe {
    /// How many labels of the run come before it.
    pub after: u64,
    pub clock: DateTime,
    /// Whether it is past the end of the run.
    is_beyond: bool,
}

pub fn of(first: &Run, second: &Run, count: Option<u64>, clock: DateTime) -> Vec<Probe> {
    let labels = [&first.label, &second.label];
    let counters = labels.iter().flat_map(|label| &label.counters);
    let goes_on = |run: &Run| run.label.keep != Keep::No && !run.label.counters.is_empty();
    let has_sequel = first.is_whole && second.is_whole && goes_on(first) && goes_on(second);
    let reach = count.map_or(HORIZON, |count| count.saturating_add(if has_sequel { EVERY_LABEL } else { 0 }));
    let mut afters = vec![0];
    for counter in counters {
        let (repeat, wrap) = (counter.repeat.max(1), counter.labels_before_wrap());
        let carries = (1..19).map(|power| 10_u64.pow(power).saturating_mul(repeat));
        let turns = [counter.labels_before_change(), wrap, wrap.saturating_add(repeat), count.unwrap_or(0), reach];
        afters
            .extend((1..EVERY_LABEL).chain(turns.into_iter().chain(carries).flat_map(|at| [at.saturating_sub(1), at])));
    }
    afters.retain(|&after| after < reach);
    afters.sort_unstable();
    afters.dedup();
    let counted =
        afters.into_iter().map(|after| Probe { after, clock, is_beyond: count.is_some_and(|count| after >= count) });
    let dated = DATES.into_iter().filter(|_| labels.into_iter().any(shows_clock));
    counted.chain(dated.map(|clock| Probe { after: 0, clock, is_beyond: false })).collect()
}

fn shows_clock(label: &Label) -> bool {
    label.elements.iter().filter_map(|element| element.content()).flatten().any(|part| matches!(part, Part::Clock(_)))
}

impl Probe {
    /// Says when the difference shows, if this job would not show it now.
    pub fn qualify(&self, difference: &mut Difference, now: DateTime) {
        let (nature, when) = match self.clock {
            _ if self.is_beyond => (Nature::Counter, "if a later job goes on counting".to_owned()),
            clock if clock != now => (Nature::Clock, format!("on {}", clock.strftime("%Y-%m-%d at %H:%M"))),
            _ => return,
        };
        difference.message = format!("{when}, {}", difference.message);
        if !difference.nature.is_of_layout() {
            (difference.nature, difference.kind) = (nature, nature.name());
        }
    }
}
