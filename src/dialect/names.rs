//! Gives a job's formats, pictures and variables names that the target printer takes.

use std::collections::{HashMap, HashSet};

/// Each source name keeps one target name, and no two share one, even where letter case is ignored.
pub struct Names {
    longest: usize,
    upper_case: bool,
    given: HashMap<String, String>,
    taken: HashSet<String>,
}

impl Names {
    /// Names are made of letters, digits and underscores.
    pub fn new(longest: usize, upper_case: bool) -> Names {
        Names { longest, upper_case, given: HashMap::new(), taken: HashSet::new() }
    }

    /// The name for `source`, which is `source` itself wherever the printer allows that.
    pub fn of(&mut self, source: &str) -> String {
        if let Some(name) = self.given.get(source) {
            return name.clone();
        }
        let name = self.fresh(source);
        self.given.insert(source.to_owned(), name.clone());
        name
    }

    /// A name like `wish` that has not been given before.
    pub fn fresh(&mut self, wish: &str) -> String {
        let legal = |character: char| match character {
            _ if !character.is_ascii_alphanumeric() => '_',
            _ if self.upper_case => character.to_ascii_uppercase(),
            _ => character,
        };
        let stem: String = wish.trim().chars().map(legal).collect();
        let mut number = usize::from(stem.is_empty());
        loop {
            let suffix = if number == 0 { String::new() } else { number.to_string() };
            let name: String =
                stem.chars().take(self.longest.saturating_sub(suffix.len())).chain(suffix.chars()).collect();
            if self.taken.insert(name.to_ascii_uppercase()) {
                return name;
            }
            // Starting from the count keeps a long run of like names from being tried again each time.
            number = if number < 9 { number.max(1) + 1 } else { (number + 1).max(self.taken.len()) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_collide_once_cut_stay_apart() {
        let mut names = Names::new(6, false);
        let given = ["best before", "best by", "BEST_B", "", "best before"].map(|source| names.of(source));
        assert_eq!(given, ["best_b", "best_2", "BEST_3", "1", "best_b"]);
    }
}
