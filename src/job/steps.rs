//! A job's steps, one at a time, so that two jobs can be read side by side.

use std::collections::VecDeque;
use std::io;

use super::{Replay, check};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::limits::Pile;
use crate::dialect::{Reader, Reading};
use crate::model::Step;
use crate::source::notebook::Notebook;
use crate::source::{Span, Stream, Window};

/// No command, with its data, may be longer.
const LONGEST_COMMAND: usize = 128 << 20;

pub struct Steps<'r, 'a> {
    pub replay: &'r mut Replay<'a>,
    pub(super) notebook: Option<&'r Notebook>,
    reader: Box<dyn Reader>,
    /// The job itself is the last. What the earlier ones print is left out.
    streams: VecDeque<Stream<'r>>,
    /// The next is the last.
    ready: Vec<Step>,
    /// The failing diagnostics that there were when the last design was finished.
    failures: u64,
    gave_a_design: bool,
    pile: Pile,
    pub(super) made_something: bool,
}

impl<'r, 'a> Steps<'r, 'a> {
    pub(super) fn new(replay: &'r mut Replay<'a>, reader: Box<dyn Reader>, streams: VecDeque<Stream<'r>>) -> Self {
        Steps {
            notebook: None,
            replay,
            reader,
            streams,
            ready: Vec::new(),
            failures: 0,
            gave_a_design: false,
            pile: Pile::default(),
            made_something: false,
        }
    }

    pub fn diagnostics(&mut self) -> &mut Diagnostics {
        &mut self.replay.diagnostics
    }

    /// The step, and whether it was read without a failing diagnostic.
    pub fn next(&mut self) -> io::Result<Option<(Step, bool)>> {
        let (options, failing) = (self.replay.options, self.replay.options.failing());
        if std::mem::take(&mut self.gave_a_design) {
            self.failures = self.replay.diagnostics.count(failing);
            self.replay.diagnostics.next_label();
        }
        loop {
            // The rest of such a job could take any time, and cannot save it.
            if self.replay.diagnostics.is_past_a_limit() && !options.keep_going {
                return Ok(None);
            } else if !self.ready.is_empty() || self.streams.is_empty() {
                break;
            }
            self.read()?;
        }
        let Some(mut step) = self.ready.pop() else { return Ok(None) };
        self.made_something |= !matches!(step, Step::Device(_));
        if let Step::Print(label, _) = &step {
            self.pile.note(label, &mut self.replay.diagnostics);
        }
        check::prepare(&mut step, self.replay.clock, options, &mut self.replay.diagnostics);
        if !matches!(step, Step::Store(_) | Step::Print(..)) {
            return Ok(Some((step, true)));
        }
        self.gave_a_design = true;
        Ok(Some((step, self.replay.diagnostics.count(failing) == self.failures)))
    }

    /// Obeys one command.
    fn read(&mut self) -> io::Result<()> {
        let is_own = self.streams.len() == 1;
        let Some(stream) = self.streams.front_mut() else { return Ok(()) };
        let notebook = self.notebook.filter(|_| is_own);
        let window = Window { notebook, ..stream.window() };
        let mut out = Reading { steps: &mut self.ready, diagnostics: &mut self.replay.diagnostics };
        let used = if window.bytes.is_empty() { None } else { self.reader.read(window, &mut out) };
        if let Some(notebook) = notebook {
            notebook.settle(used.map(|used| Span::new(window.base, window.base + used as u64)));
        }
        match used {
            Some(used) => stream.advance(used.max(1)),
            None if window.is_last => {
                self.reader.finish(&mut out);
                self.streams.pop_front();
            }
            None if window.bytes.len() >= LONGEST_COMMAND => {
                let message = format!("this command is longer than {} MiB", LONGEST_COMMAND >> 20);
                out.diagnostics.error(Code::Limit, Span::new(window.base, window.base + 1), message);
                self.streams.pop_front();
            }
            None => self.replay.refill(stream)?,
        }
        if is_own {
            self.ready.reverse()
        } else {
            self.ready.clear()
        }
        Ok(())
    }
}
