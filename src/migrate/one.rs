//! The migration of one file.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::Path;

use super::report::{Entry, Scans, Status, picture_names, slashed};
use super::{Plan, Source, Survey};
use crate::diagnostic::{Code, Severity};
use crate::diff::verify::convert_and_verify;
use crate::diff::{Pair, picture};
use crate::evaluate::{self, DateTime};
use crate::files::{self, Draft, about};
use crate::job::{Flow, each_label};
use crate::lint::{self, Group, Rule};
use crate::model::{Kind, Label};
use crate::preview::{Page, png};
use crate::render::Renderer;
use crate::{Job, Options};

pub fn survey(source: &mut Source) {
    source.survey = match &source.survey {
        Survey::Unreadable(_) => return,
        _ if source.settings.is_ignored => Survey::Skipped("labelconv.toml ignores it".into()),
        _ if files::is_document(&source.path) => Survey::Skipped("it is a document or a picture".into()),
        _ => match open(source, &[]).and_then(|job| lint::names(job, &source.settings.options)) {
            Ok((report, names)) => match (report.dialect, report.diagnostics.first()) {
                (Some(dialect), _) if names.does_something => Survey::Job(dialect, names),
                (Some(dialect), _) if !report.is_success() => Survey::Job(dialect, names),
                (Some(dialect), _) => {
                    Survey::Skipped(format!("read as {dialect}, it prints nothing and stores nothing"))
                }
                (None, why) => Survey::Skipped(why.map(|why| why.message().to_owned()).unwrap_or_default()),
            },
            Err(error) => Survey::Unreadable(error.to_string()),
        },
    }
}

/// Files are named from the folder, so that the report is the same wherever that is.
fn open(source: &Source, providers: &[&Source]) -> io::Result<Job<'static>> {
    let alone = |source: &Source| {
        io::Result::Ok(Job::new(slashed(&source.relative), File::open(&source.path).map_err(about(&source.relative))?))
    };
    let job = providers
        .iter()
        .rev()
        .try_fold(alone(source)?, |job, provider| alone(provider).map(|earlier| job.after(earlier)))?;
    files::after(job, &source.settings.include)
}

/// An error means that the output cannot be written, which holds for all files.
pub fn convert(plan: &Plan<'_>, all: &[Source], source: &Source, index: usize) -> io::Result<Entry> {
    let entry = |status, reason: &str| Entry::new(slashed(&source.relative), status, Some(reason.to_owned()));
    let dialect = match &source.survey {
        Survey::Job(dialect, _) => *dialect,
        Survey::Skipped(why) => return Ok(entry(Status::Skipped, why)),
        Survey::Unreadable(why) => return Ok(entry(Status::Refused, why)),
    };
    let providers: Vec<_> = source.providers.iter().filter_map(|&at| all.get(at)).collect();
    let (options, mut output) = (Options { from: Some(dialect), ..source.settings.options.clone() }, files::scratch());
    let converted = open(source, &providers)
        .and_then(|job| convert_and_verify(job, plan.to, &options, plan.tolerance, &mut output));
    let (report, compared) = match converted {
        Ok(converted) => converted,
        Err(error) => return Ok(entry(Status::Refused, &error.to_string())),
    };
    let is_change = |found: &crate::Diagnostic| {
        let is_of_conversion = Rule::named(found.code()).is_some_and(|rule| rule.group == Group::Conversion);
        // What is not in the folder is not on the new printer either.
        found.severity() > Severity::Note
            && (is_of_conversion || matches!(found.code, Code::MissingImage | Code::UndefinedName))
            || found.code == Code::LikelyPlaceholder
    };
    let status = match report.is_success() {
        false => Status::Refused,
        true if report.diagnostics.iter().any(is_change) || !source.doubts.is_empty() => Status::Changed,
        true => Status::Same,
    };
    let mut entry = Entry::new(
        slashed(&source.relative),
        status,
        Some(source.doubts.join("; ")).filter(|doubts| !doubts.is_empty()),
    );
    (entry.dialect, entry.diagnostics) = (Some(dialect.name()), report.diagnostics);
    entry.uses = providers.iter().map(|provider| slashed(&provider.relative)).collect();
    if status != Status::Refused {
        output.rewind()?;
        write(&plan.out.join(&source.output), |draft| io::copy(&mut output, draft).map(drop))?;
        entry.output = Some(slashed(&source.output));
    }
    let sample = compared.and_then(|compared| {
        (entry.labels, entry.differences) = (Some(compared.labels), compared.differences);
        compared.sample
    });
    match sample {
        Some(pair) => show_pair(plan.out, &pair, index, &mut entry)?,
        None => {
            let mut first = None;
            // A source that cannot be read again has no picture, and its refusal is in the entry already.
            let _ = open(source, &providers).and_then(|job| {
                each_label(job, &Options { limit: Some(1), ..options }, 1, &mut |printed, _| {
                    first = Some((printed.label.clone(), printed.clock));
                    Ok(Flow::Stop)
                })
            });
            if let Some((label, clock)) = first {
                let [name, ..] = picture_names(index);
                entry.before = show_label(plan.out, &label, clock, name)?;
                entry.barcodes = scans(&label, None, clock);
            }
        }
    }
    Ok(entry)
}

pub fn write(path: &Path, fill: impl FnOnce(&mut Draft) -> io::Result<()>) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(about(path))?;
    let mut draft = Draft::new(path)?;
    fill(&mut draft).map_err(about(path))?;
    draft.commit()
}

fn show_label(out: &Path, label: &Label, clock: DateTime, name: String) -> io::Result<Option<String>> {
    let Ok(bitmap) = Renderer::default().label(label, clock) else { return Ok(None) };
    write(&out.join(&name), |draft| png::write(&Page::new(bitmap, label.dot), draft)).map(|()| Some(name))
}

fn show_pair(out: &Path, pair: &Pair, index: usize, entry: &mut Entry) -> io::Result<()> {
    let [old, new] = &pair.labels;
    entry.barcodes = scans(old, Some(new), pair.clock);
    let (dot, [before_name, after_name, overlay_name]) = (pair.dot(), picture_names(index));
    let Ok(bitmaps) = pair.draw(dot, &mut Renderer::default()) else { return Ok(()) };
    write(&out.join(&overlay_name), |draft| picture::write_overlay(pair, &bitmaps, dot, draft))?;
    for (bitmap, name) in bitmaps.into_iter().zip([&before_name, &after_name]) {
        write(&out.join(name), |draft| png::write(&Page::new(bitmap, dot), draft))?;
    }
    (entry.before, entry.after, entry.overlay) = (Some(before_name), Some(after_name), Some(overlay_name));
    Ok(())
}

/// Each bar code of the source beside the one at its place in the output.
fn scans(before: &Label, after: Option<&Label>, clock: DateTime) -> Vec<Scans> {
    let later: Vec<_> = after.into_iter().flat_map(|label| evaluate::fields(label, clock)).collect();
    let rows = evaluate::fields(before, clock).filter_map(|field| {
        let (Kind::Barcode(barcode), Some(symbol)) = (&field.element.kind, &field.symbol) else { return None };
        let there = || later.iter().filter(|other| other.body_bounds().overlap(field.body_bounds()).is_some());
        let twin =
            there().filter_map(|other| other.symbol.as_ref()).min_by_key(|other| other.scanned != symbol.scanned);
        Some(Scans {
            symbology: barcode.code.symbology.name(),
            before: symbol.scanned.clone(),
            after: twin.map(|twin| twin.scanned.clone()),
            is_image: twin.is_none() && there().any(|other| matches!(other.element.kind, Kind::Image(_))),
        })
    });
    rows.collect()
}
