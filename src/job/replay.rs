//! Feeds a job to its dialect's virtual printer, and hands on each step as it comes.

use std::io;

use super::{File, Job, Options, Report, check, detect};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::dialect::{Dialect, Reader, Reading, Reads, Setup};
use crate::evaluate::DateTime;
use crate::model::{Length, Size, Step};
use crate::source::notebook::Notebook;
use crate::source::{Conventions, Encoding, Form, Span, Stream, Transcript, Window, locate};

/// No command, with its data, may be longer.
const LONGEST_COMMAND: usize = 128 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    Stop,
}

/// Takes a step, and whether it was read without a failing diagnostic.
pub type Visit<'a> = dyn FnMut(Step, bool, &mut Diagnostics) -> io::Result<Flow> + 'a;

pub struct Replay<'a> {
    job: Job<'a>,
    options: &'a Options,
    /// `None` if it could not be told, which is then an error among the diagnostics.
    pub dialect: Option<Dialect>,
    /// One time for the whole job, so that its labels agree.
    pub clock: DateTime,
    pub diagnostics: Diagnostics,
    /// Takes the commands of the job itself, if it is given.
    pub notebook: Option<&'a Notebook>,
    /// The failing diagnostics that there were when the last design was finished.
    failures: u64,
    made_something: bool,
}

impl<'a> Replay<'a> {
    pub fn new(mut job: Job<'a>, options: &'a Options) -> io::Result<Replay<'a>> {
        let mut diagnostics = Diagnostics::default();
        let start = job.start();
        let dialect = match options.from {
            Some(dialect) => Some(dialect),
            None => detect::detect(&mut job.files, start)?.map_err(|error| diagnostics.report(error)).ok(),
        };
        Ok(Replay {
            job,
            options,
            dialect,
            clock: options.time(),
            diagnostics,
            notebook: None,
            failures: 0,
            made_something: false,
        })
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
        let Some(dialect) = self.dialect else { return Ok(()) };
        let conventions = self.conventions();
        let mut files = std::mem::take(&mut self.job.files);
        let forms = files.iter_mut().map(|file| file.form(conventions)).collect::<io::Result<Vec<_>>>()?;
        let mut reader = dialect.reader(Setup {
            dot: match (self.options.from_dpi, dialect.0.reader) {
                (Some(dpi), Reads::Forms { .. }) => dpi.0,
                (dpi, _) => Size::square(dpi.map_or(Length::dot(dialect.0.dpi), |dpi| dpi.0.width)),
            },
            dot_is_known: self.options.from_dpi.is_some(),
            pins: self.options.pins.map(|pins| pins.0),
            size: self.options.size.map(|size| size.0),
            encoding: conventions.encoding,
            encoding_is_known: self.options.encoding.is_some() || forms.iter().all(Form::is_unicode),
            box_widths: self.options.box_widths.map(|widths| widths.0),
        });
        let last = files.len().saturating_sub(1);
        for (index, (file, form)) in files.iter_mut().zip(forms).enumerate() {
            let stream = Stream::new(&mut *file.input, form, Span::base_of(index))?;
            self.read_file(stream, &mut *reader, (index == last).then_some(&mut *visit))?;
        }
        self.job.files = files;
        if !self.made_something && self.diagnostics.count(Severity::Error) == 0 {
            let message = format!("read as {dialect}, this job prints nothing and stores nothing");
            self.diagnostics.warning(Code::NothingPrinted, self.job.start(), message);
        }
        Ok(())
    }

    fn read_file(
        &mut self,
        mut stream: Stream<'_>,
        reader: &mut dyn Reader,
        mut visit: Option<&mut Visit<'_>>,
    ) -> io::Result<()> {
        let (mut steps, notebook) = (Vec::new(), self.notebook.filter(|_| visit.is_some()));
        loop {
            let window = Window { notebook, ..stream.window() };
            let mut out = Reading { steps: &mut steps, diagnostics: &mut self.diagnostics };
            let mut ended = false;
            let used = if window.bytes.is_empty() { None } else { reader.read(window, &mut out) };
            if let Some(notebook) = notebook {
                notebook.settle(used.map(|used| Span::new(window.base, window.base + used as u64)));
            }
            match used {
                Some(used) => stream.advance(used.max(1)),
                None if window.is_last => {
                    reader.finish(&mut out);
                    ended = true;
                }
                None if window.bytes.len() >= LONGEST_COMMAND => {
                    let message = format!("this command is longer than {} MiB", LONGEST_COMMAND >> 20);
                    self.diagnostics.error(Code::Limit, Span::new(window.base, window.base + 1), message);
                    ended = true;
                }
                None => self.refill(&mut stream)?,
            }
            for step in steps.drain(..) {
                if let Some(visit) = visit.as_deref_mut()
                    && self.hand_on(step, visit)? == Flow::Stop
                {
                    return Ok(());
                }
            }
            if ended {
                return Ok(());
            }
        }
    }

    fn refill(&mut self, stream: &mut Stream<'_>) -> io::Result<()> {
        stream.refill()?;
        let encoding = self.conventions().encoding;
        for (character, span) in stream.unmappable.drain(..) {
            let message = format!("the printer's character set, {encoding}, has no `{character}`; it is read as `?`");
            let hint = "`--encoding` names another set; `--encoding utf-8` keeps every character";
            self.diagnostics.report(Diagnostic::warning(Code::MissingGlyph, span, message).with_hint(hint));
        }
        Ok(())
    }

    fn hand_on(&mut self, mut step: Step, visit: &mut Visit<'_>) -> io::Result<Flow> {
        self.made_something |= !matches!(step, Step::Device(_));
        check::check(&step, self.clock, &mut self.diagnostics);
        let (Step::Store(label) | Step::Print(label, _)) = &mut step else {
            return visit(step, true, &mut self.diagnostics);
        };
        if self.options.rotate.is_some() || self.options.offset.is_some() {
            label.apply_flips();
            self.options.rotate.into_iter().for_each(|rotation| label.turn(rotation.0));
            self.options.offset.into_iter().for_each(|offset| label.shift(offset.0));
        }
        let failing = self.options.failing();
        let flow = visit(step, self.diagnostics.count(failing) == self.failures, &mut self.diagnostics);
        self.failures = self.diagnostics.count(failing);
        self.diagnostics.next_label();
        flow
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
