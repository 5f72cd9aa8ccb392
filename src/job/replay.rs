//! Feeds a job to its dialect's virtual printer, and hands on each step as it comes.

use std::collections::VecDeque;
use std::io::{self, Cursor};

use super::{File, Job, Options, Report, Steps, detect};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::dialect::Dialect;
use crate::evaluate::DateTime;
use crate::model::Step;
use crate::source::notebook::Notebook;
use crate::source::{Conventions, Encoding, Form, Span, Stream, Transcript, locate};
use crate::template::{self, Template};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Stop,
}

/// Takes a step, and whether it was read without a failing diagnostic.
pub type Visit<'a> = dyn FnMut(Step, bool, &mut Diagnostics) -> io::Result<Flow> + 'a;

pub struct Replay<'a> {
    job: Job<'a>,
    pub options: &'a Options,
    /// `None` if it could not be told, which is then an error among the diagnostics.
    pub dialect: Option<Dialect>,
    /// One time for the whole job, so that its labels agree.
    pub clock: DateTime,
    pub diagnostics: Diagnostics,
    /// Takes the commands of the job itself, if it is given.
    pub notebook: Option<&'a Notebook>,
    /// The job with its placeholders, if it has any. Until the report is made, spans are those of the filled job.
    pub template: Option<Template>,
    /// Findings whose spans are the template's own.
    pub of_template: Vec<Diagnostic>,
}

impl<'a> Replay<'a> {
    pub fn new(mut job: Job<'a>, options: &'a Options) -> io::Result<Replay<'a>> {
        let mut diagnostics = Diagnostics::default();
        let start = job.start();
        let dialect = match options.from {
            Some(dialect) => Some(dialect),
            None => detect::detect(&mut job.files, start)?.map_err(|error| diagnostics.report(error)).ok(),
        };
        let clock = options.time();
        let mut replay = Replay {
            job,
            options,
            dialect,
            clock,
            diagnostics,
            notebook: None,
            template: None,
            of_template: Vec::new(),
        };
        if options.placeholders.pattern.is_some() {
            template::fill_with_samples(&mut replay)?;
        }
        Ok(replay)
    }

    pub fn conventions(&self) -> Conventions {
        let unknown = Conventions { controls: b"", line_end: b"", encoding: Encoding::LATIN1, printable: None };
        let own = self.dialect.map_or(unknown, |dialect| dialect.0.conventions);
        Conventions { encoding: self.options.encoding.unwrap_or(own.encoding), ..own }
    }

    pub fn start(&self) -> Span {
        self.job.start()
    }

    /// How the job itself was saved.
    pub fn form(&mut self) -> io::Result<Option<Form>> {
        let conventions = self.conventions();
        self.job.files.last_mut().map(|file| file.form(conventions)).transpose()
    }

    /// Whether the start of the job itself has one of its dialect's control bytes.
    pub fn holds_controls(&mut self) -> io::Result<bool> {
        let conventions = self.conventions();
        let Some(file) = self.job.files.last_mut() else { return Ok(false) };
        let form = file.form(conventions)?;
        let mut stream = Stream::new(&mut *file.input, form, 0)?;
        stream.refill()?;
        Ok(stream.window().bytes.iter().any(|byte| conventions.controls.contains(byte)))
    }

    /// The printer's bytes for the job itself, all at once.
    pub fn transcript(&mut self) -> io::Result<Option<Transcript>> {
        let (form, base) = (self.form()?, self.start().start);
        self.job
            .files
            .last_mut()
            .zip(form)
            .map(|(file, form)| Transcript::new(&mut *file.input, form, base))
            .transpose()
    }

    pub fn run(&mut self, visit: &mut Visit<'_>) -> io::Result<()> {
        self.with_steps(|steps| {
            while let Some((step, is_sound)) = steps.next()? {
                if visit(step, is_sound, steps.diagnostics())? == Flow::Stop {
                    break;
                }
            }
            Ok(())
        })
    }

    /// Does `work`, and keeps what it finds apart from the job's own diagnostics.
    pub fn rehearse<T>(&mut self, work: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<(T, Diagnostics)> {
        let own = std::mem::take(&mut self.diagnostics);
        let outcome = work(self);
        let found = std::mem::replace(&mut self.diagnostics, own);
        Ok((outcome?, found))
    }

    /// Reads the job only for how its commands are cut.
    pub fn take_notes(&mut self, notebook: &Notebook) -> io::Result<()> {
        self.with_notes(Some(notebook), |steps| {
            while steps.next()?.is_some() {}
            Ok(())
        })
    }

    /// Reads the job from its start, on a fresh printer, as far as `work` takes its steps.
    pub fn with_steps(&mut self, work: impl FnOnce(&mut Steps<'_, 'a>) -> io::Result<()>) -> io::Result<()> {
        self.with_notes(self.notebook, work)
    }

    fn with_notes(
        &mut self,
        notebook: Option<&Notebook>,
        work: impl FnOnce(&mut Steps<'_, 'a>) -> io::Result<()>,
    ) -> io::Result<()> {
        let Some(dialect) = self.dialect else { return Ok(()) };
        let conventions = self.conventions();
        let mut files = std::mem::take(&mut self.job.files);
        let forms = files.iter_mut().map(|file| file.form(conventions)).collect::<io::Result<Vec<_>>>()?;
        let reader = dialect.reader(self.options.setup(dialect, forms.iter().all(Form::is_unicode)));
        let mut streams = VecDeque::new();
        let mut filled = self.template.as_ref().map(|template| Cursor::new(template.filled()));
        for (index, (file, form)) in files.iter_mut().zip(forms).enumerate() {
            streams.push_back(Stream::new(&mut *file.input, form, Span::base_of(index))?);
        }
        if let Some(filled) = &mut filled {
            streams.pop_back();
            streams.push_back(Stream::new(filled, Form::raw(conventions), Span::base_of(streams.len()))?);
        }
        let mut steps = Steps::new(self, reader, streams);
        steps.notebook = notebook;
        work(&mut steps)?;
        let made_something = steps.made_something;
        drop(steps);
        self.job.files = files;
        if !made_something && self.diagnostics.count(Severity::Error) == 0 {
            let message = format!("read as {dialect}, this job prints nothing and stores nothing");
            self.diagnostics.warning(Code::NothingPrinted, self.job.start(), message);
        }
        Ok(())
    }

    pub(super) fn refill(&mut self, stream: &mut Stream<'_>) -> io::Result<()> {
        stream.refill()?;
        let encoding = self.conventions().encoding;
        for (character, span) in stream.unmappable.drain(..) {
            let message = format!("the printer's character set, {encoding}, has no `{character}`; it is read as `?`");
            let hint = "`--encoding` names another set; `--encoding utf-8` keeps every character";
            self.diagnostics.report(Diagnostic::warning(Code::MissingGlyph, span, message).with_hint(hint));
        }
        Ok(())
    }

    /// The printer's bytes for the job itself, without the earlier ones, in pieces.
    pub fn copy_bytes(&mut self, out: &mut dyn io::Write) -> io::Result<()> {
        let conventions = self.conventions();
        let mut files = std::mem::take(&mut self.job.files);
        let base = Span::base_of(files.len().saturating_sub(1));
        if let (Some(file), Some(_)) = (files.last_mut(), self.dialect) {
            let form = file.form(conventions)?;
            let mut stream = Stream::new(&mut *file.input, form, base)?;
            while !stream.window().is_last {
                self.refill(&mut stream)?;
                out.write_all(stream.window().bytes)?;
                stream.advance(usize::MAX);
            }
        }
        self.job.files = files;
        Ok(())
    }

    /// Finds each diagnostic's line and column.
    pub fn into_report(mut self) -> io::Result<Report> {
        let conventions = self.conventions();
        let mut diagnostics = self.diagnostics.into_sorted();
        if let Some(unfill) = self.template.as_ref().map(Template::unfilling) {
            for found in &mut diagnostics {
                // A fix could change a sample, which is not in the file.
                let span = unfill(found.span);
                found.fix = found.fix.take().filter(|_| span.end - span.start == found.span.end - found.span.start);
                found.span = span;
            }
        }
        diagnostics.append(&mut self.of_template);
        for (index, file) in self.job.files.iter_mut().enumerate() {
            let mut here: Vec<_> = diagnostics.iter_mut().filter(|found| found.span.file_index() == index).collect();
            if here.is_empty() {
                continue;
            }
            let spans: Vec<_> = here.iter().map(|found| found.span).collect();
            let form = file.form(conventions)?;
            let File { name, input } = file;
            for (found, location) in
                here.iter_mut().zip(locate(&mut **input, form, name, Span::base_of(index), &spans)?)
            {
                found.fix = match found.fix.take() {
                    Some(fix) => fix.located(&mut **input, form, &location.bytes)?.map(Box::new),
                    None => None,
                };
                *found.location = location;
                if self.options.placeholders.pattern.is_none() {
                    template::hint::explain(found);
                }
            }
        }
        Ok(Report { dialect: self.dialect, diagnostics, failing: self.options.failing() })
    }
}

impl Job<'_> {
    /// The first byte of the job itself.
    pub(crate) fn start(&self) -> Span {
        let base = Span::base_of(self.files.len().saturating_sub(1));
        Span::new(base, base)
    }
}
