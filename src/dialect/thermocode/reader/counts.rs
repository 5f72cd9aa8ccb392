//! Where the counters among some variables stand, named by their owner and themselves.

use super::value::{Value, Variables};
use crate::dialect::Counts;

/// The owner of a stored format's variables.
pub fn stored(format: &str) -> String {
    format!("stored {format}")
}

pub fn of<'a>(owner: &'a str, variables: &'a Variables) -> impl Iterator<Item = (String, String)> + 'a {
    variables.iter().filter_map(move |(name, value)| match value {
        Value::Counter(counter) => Some((format!("{owner}/{name}"), counter.progress())),
        _ => None,
    })
}

pub fn differ(owner: &str, variables: &Variables, counts: &Counts) -> bool {
    of(owner, variables).any(|(name, progress)| counts.get(&name).is_some_and(|wanted| *wanted != progress))
}

pub fn set(owner: &str, variables: &mut Variables, counts: &Counts) {
    for (name, value) in variables {
        if let Value::Counter(counter) = value
            && let Some(progress) = counts.get(&format!("{owner}/{name}"))
        {
            counter.resume(progress);
        }
    }
}
