//! `labelconv render`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::args::Render;
use super::{Outcome, messages};
use crate::files::{Closed, Draft, write_last};
use crate::preview::pdf::{Document, Sheet};
use crate::preview::render_with;
use crate::progress::counter;
use crate::{Job, Options, Preview, Report};

type WritePicture = fn(&Preview, &mut dyn Write) -> io::Result<()>;

pub fn render(args: &Render) -> Outcome {
    let write: Option<WritePicture> = match args.output.extension().map(|name| name.to_ascii_lowercase()) {
        Some(name) if name == "png" => Some(Preview::write_png),
        Some(name) if name == "svg" => Some(Preview::write_svg),
        Some(name) if name == "pdf" => None,
        _ => {
            return Err(io::Error::other(format!(
                "{}: the name must end in .png, .pdf or .svg",
                args.output.display()
            )));
        }
    };
    let (job, options) = args.reading.open(args.file.as_deref())?;
    let options = Options { limit: args.limit, ..options };
    match write {
        Some(write) => pictures(job, &options, args, write),
        None => document(job, &options, args),
    }
}

/// A picture that waits for the job to pass.
enum Waiting {
    /// One stays in memory, since it is often the only one.
    Held(Vec<u8>),
    Written(Closed),
}

fn pictures(job: Job<'_>, options: &Options, args: &Render, write: WritePicture) -> Outcome {
    let (mut pictures, holds_one) = (Vec::new(), AtomicBool::new(false));
    let progress = counter("labels");
    let draw = |page| {
        if !holds_one.swap(true, Ordering::Relaxed) {
            let mut bytes = Vec::new();
            return write(&Preview(page), &mut bytes).map(|()| Waiting::Held(bytes));
        }
        let mut draft = Draft::new(&args.output)?;
        write(&Preview(page), &mut draft)?;
        draft.close().map(Waiting::Written)
    };
    let report = render_with(job, options, draw, |picture| {
        pictures.push(picture);
        progress.inc(1);
        Ok(())
    })?;
    progress.finish_and_clear();
    conclude(&report, args, pictures.is_empty(), || commit(pictures, &args.output))
}

fn commit(pictures: Vec<Waiting>, path: &Path) -> io::Result<()> {
    if let [Waiting::Held(bytes)] = pictures.as_slice() {
        return write_last(path, bytes);
    }
    let written = |picture| match picture {
        Waiting::Held(bytes) => Draft::new(path)?.fill(&bytes)?.close(),
        Waiting::Written(draft) => Ok(draft),
    };
    let drafts: Vec<_> = pictures.into_iter().map(written).collect::<io::Result<_>>()?;
    let is_alone = drafts.len() == 1;
    drafts
        .into_iter()
        .zip(1..)
        .try_for_each(|(draft, number)| draft.commit(&if is_alone { path.to_owned() } else { numbered(path, number) }))
}

fn document(job: Job<'_>, options: &Options, args: &Render) -> Outcome {
    let mut document = Document::new(Draft::new(&args.output)?);
    let mut is_empty = true;
    let progress = counter("pages");
    let report = render_with(
        job,
        options,
        |page| Ok(Sheet::of(&page)),
        |sheet| {
            is_empty = false;
            progress.inc(1);
            document.add(&sheet)
        },
    )?;
    progress.finish_and_clear();
    conclude(&report, args, is_empty, || document.finish()?.commit())
}

/// Reports, and keeps what was drawn if the job allows it. With no label there is no file, which is a failure.
fn conclude(report: &Report, args: &Render, is_empty: bool, commit: impl FnOnce() -> io::Result<()>) -> Outcome {
    let passed = messages::to_stderr(report, args.reading.common.message_format)?;
    if is_empty && passed {
        writeln!(io::stderr(), "error: the job has no label to draw")?;
    } else if !is_empty && (passed || args.keep_going) {
        commit()?;
    }
    Ok(passed && !is_empty)
}

fn numbered(path: &Path, number: u64) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:04}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}
