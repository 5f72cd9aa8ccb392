//! Host templates: files in which a host puts values for placeholders such as `[EAN]` before it sends them.
//!
//! No reader or writer knows of them. A job is read with a sample in each placeholder's place. It is converted twice,
//! with two sets of marker values, and where the outputs differ by just those, the placeholders are put back.

pub mod hint;
mod holes;
mod pass;
mod roles;

use std::str::FromStr;

use regex::bytes::{Regex, RegexBuilder};

pub use holes::Template;
pub use pass::convert;
pub use roles::fill_with_samples;

/// What the user says of a host's placeholders.
#[derive(Clone, Debug, Default)]
pub struct Placeholders {
    pub pattern: Option<Pattern>,
    /// Later ones win.
    pub samples: Vec<Sample>,
}

#[derive(Clone, Debug)]
pub struct Pattern(Regex);

/// `NAME=VALUE`.
#[derive(Clone, Debug)]
pub struct Sample {
    pub name: String,
    pub value: String,
}

impl Placeholders {
    /// These, with `other` filling their gaps.
    pub fn or(self, other: Placeholders) -> Placeholders {
        Placeholders { pattern: self.pattern.or(other.pattern), samples: [other.samples, self.samples].concat() }
    }
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Pattern, String> {
        // Jobs are in code pages, whose upper half `.` and `[^]]` must match too.
        let regex = RegexBuilder::new(text).unicode(!text.is_ascii()).build().map_err(|error| {
            let error = error.to_string();
            format!(
                "this is no regular expression: {}",
                error.lines().last().unwrap_or_default().trim_start_matches("error: ")
            )
        })?;
        if regex.is_match(b"") { Err("this expression matches even an empty text".into()) } else { Ok(Pattern(regex)) }
    }
}

impl FromStr for Sample {
    type Err = String;

    fn from_str(text: &str) -> Result<Sample, String> {
        let (name, value) = text.split_once('=').ok_or("expected a name and a value, such as EAN=501234567890")?;
        Ok(Sample { name: name.into(), value: value.into() })
    }
}
