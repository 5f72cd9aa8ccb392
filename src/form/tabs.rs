//! Tab stops, along a line or down a form.

use crate::model::Length;

/// More than any printer holds.
const MOST_STOPS: usize = 256;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tabs(Vec<Length>);

impl Tabs {
    pub fn every(interval: Length) -> Tabs {
        (1..=MOST_STOPS as i64).map(|stop| interval * stop).collect()
    }

    pub fn set(&mut self, stop: Length) {
        if let (Err(at), true) = (self.0.binary_search(&stop), self.0.len() < MOST_STOPS) {
            self.0.insert(at, stop);
        }
    }

    pub fn clear(&mut self, stop: Length) {
        self.0.retain(|&known| known != stop);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn after(&self, place: Length) -> Option<Length> {
        self.0.iter().copied().find(|&stop| stop > place)
    }
}

impl FromIterator<Length> for Tabs {
    fn from_iter<I: IntoIterator<Item = Length>>(stops: I) -> Tabs {
        let mut tabs = Tabs::default();
        stops.into_iter().for_each(|stop| tabs.set(stop));
        tabs
    }
}
