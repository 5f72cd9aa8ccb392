//! `labelconv diff`.

use std::io::{self, Write};
use std::path::Path;

use super::args::{Diff, Listing};
use super::{Outcome, messages};
use crate::diff::{self, Pair, picture};
use crate::files::{self, Draft};
use crate::render::Renderer;
use crate::{Job, Options};

pub fn diff(args: &Diff) -> Outcome {
    if args.image.as_ref().is_some_and(|path| !path.extension().is_some_and(|name| name.eq_ignore_ascii_case("png"))) {
        return Err(io::Error::other("the name after `--image` must end in .png"));
    } else if files::is_standard(&args.first) && files::is_standard(&args.second) {
        return Err(io::Error::other("only one of the jobs can come from standard input"));
    }
    let (first, first_options) = args.reading.open(Some(&args.first))?;
    let (second, second_options) = open_second(args, &first_options)?;
    let (comparison, sample) =
        diff::diff_with_sample((first, &first_options), (second, &second_options), args.tolerance)?;
    messages::all_to_stderr(&comparison.reports, args.reading.common.message_format)?;
    let mut out = io::stdout().lock();
    for difference in &comparison.differences {
        match args.format {
            Listing::Table => writeln!(out, "{difference}")?,
            Listing::Json => writeln!(out, "{}", serde_json::to_string(difference)?)?,
        }
    }
    if comparison.is_same() && args.format == Listing::Table {
        writeln!(out, "the two jobs print the same")?;
    }
    if let Some(path) = &args.image {
        draw(&sample.ok_or_else(|| io::Error::other("the jobs have no pair of labels to draw"))?, path)?;
    }
    Ok(comparison.is_same())
}

/// The stock and the clock are the same for both jobs; the printer is the second's own.
fn open_second(args: &Diff, first: &Options) -> io::Result<(Job<'static>, Options)> {
    let own = args.reading.common.configured(Some(&args.second))?;
    let size = first.size.map(|size| first.rotate.map_or(size, |rotation| size.turned(rotation)));
    let Options { clock, pins, strict, .. } = *first;
    let placeholders = first.placeholders.clone();
    let flags =
        Options { from: args.to, from_dpi: args.to_dpi, size, clock, pins, strict, placeholders, ..Options::default() };
    Ok((files::open(Some(&args.second), &own.include)?, flags.or(own.options)))
}

fn draw(pair: &Pair, path: &Path) -> io::Result<()> {
    let bitmaps =
        pair.draw(pair.dot(), &mut Renderer::default()).map_err(|error| io::Error::other(error.to_string()))?;
    let mut draft = Draft::new(path)?;
    picture::write_overlay(pair, &bitmaps, pair.dot(), &mut draft)?;
    draft.commit()
}
