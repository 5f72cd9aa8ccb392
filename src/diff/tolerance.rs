//! What is too small to count.

use std::str::FromStr;

use crate::job::Distance;
use crate::model::Length;

/// A length, and perhaps a share: `0.5mm` or `0.2mm,5%`.
///
/// A move counts if it is longer than the length. A change of size counts if it is beyond both. The default is
/// 0.5 mm, with 15 % for text and 10 % for bar codes, as in the warning `approximated`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    pub(super) length: Length,
    share: Option<f64>,
}

impl Default for Tolerance {
    fn default() -> Tolerance {
        Tolerance { length: Length::MM / 2, share: None }
    }
}

impl Tolerance {
    pub(super) fn resizes(&self, before: Length, after: Length, usual_share: f64) -> bool {
        let change = (after - before).abs();
        change > self.length && change > before.scaled(self.share.unwrap_or(usual_share) + 0.001)
    }
}

impl FromStr for Tolerance {
    type Err = String;

    fn from_str(text: &str) -> Result<Tolerance, String> {
        let parsed = text.split(',').try_fold(Tolerance::default(), |tolerance, part| match part.strip_suffix('%') {
            Some(number) => {
                let share = number.trim().parse::<f64>().ok().filter(|share| (0.0..=1000.0).contains(share))?;
                Some(Tolerance { share: Some(share / 100.0), ..tolerance })
            }
            None => {
                let length = part.parse::<Distance>().ok().filter(|length| length.0 <= Length::INCH)?.0;
                Some(Tolerance { length, ..tolerance })
            }
        });
        parsed.ok_or_else(|| "expected a length up to an inch, and perhaps a share, such as 0.5mm or 0.2mm,5%".into())
    }
}
