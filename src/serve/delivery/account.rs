//! What became of each job: its line in the log, and its refused labels.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Cursor};
use std::path::PathBuf;

use codespan_reporting::term::termcolor::NoColor;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::serve::Config;
use crate::serve::log::counted;
use crate::serve::spool::{Content, Record, Spool};
use crate::source::{Form, Span, locate};

/// After so many different findings, each may be told again.
const MOST_TOLD: usize = 1000;

pub struct Account<'a> {
    config: &'a Config,
    spool: &'a Spool,
    told: HashSet<(Code, String)>,
    /// The last bytes of the job so far, to which a finding at its end belongs, and whether they were refused.
    last: (Option<Record>, bool),
    pub job: Tally,
}

#[derive(Default)]
pub struct Tally {
    pub sent: u64,
    refused: u64,
    first_refused: Option<PathBuf>,
    /// The codes of its warnings and errors.
    codes: BTreeSet<&'static str>,
}

impl<'a> Account<'a> {
    pub fn new(config: &'a Config, spool: &'a Spool) -> Account<'a> {
        Account { config, spool, told: HashSet::new(), last: (None, false), job: Tally::default() }
    }

    /// Tells each finding the first time, and keeps the record aside if one fails it.
    pub fn enter(&mut self, record: &Record, diagnostics: Diagnostics) -> io::Result<()> {
        let is_refused = diagnostics.count(self.config.options.failing()) > 0;
        let (last, was_refused) = std::mem::replace(&mut self.last, (Some(record.clone()), is_refused));
        let is_end = matches!(record.content, Content::End { .. });
        let record = last.as_ref().filter(|last| is_end && matches!(last.content, Content::Bytes(_))).unwrap_or(record);
        let is_refused = is_refused && !(is_end && was_refused);
        let mut found = diagnostics.into_sorted();
        self.job
            .codes
            .extend(found.iter().filter(|found| found.severity > Severity::Note).map(|found| found.code.name()));
        let is_new = |found: &Diagnostic| !self.told.contains(&(found.code, found.message().to_owned()));
        if !is_refused && !found.iter().any(is_new) {
            return Ok(());
        }
        let bytes = if let Content::Bytes(bytes) = &record.content { bytes.as_slice() } else { &[] };
        let name = format!("{:020}", record.position);
        self.locate(&mut found, bytes, record.position, &format!("{name}.{}", self.config.from))?;
        if is_refused {
            let mut reasons = NoColor::new(Vec::new());
            found.iter().try_for_each(|found| found.write_for_people(&mut reasons))?;
            let path = self.spool.set_aside(&name, bytes, reasons.get_ref())?;
            self.job.refused += 1;
            self.job.first_refused.get_or_insert(path);
        }
        if self.told.len() >= MOST_TOLD {
            self.told.clear();
        }
        let untold = found.iter().filter(|found| self.told.insert((found.code, found.message().to_owned())));
        untold.for_each(|found| self.config.log.report(found));
        Ok(())
    }

    /// A finding in something that was stored earlier is put at the start of the bytes that use it.
    fn locate(&self, found: &mut [Diagnostic], bytes: &[u8], base: u64, name: &str) -> io::Result<()> {
        let own = |span: Span| (base..=base + bytes.len() as u64).contains(&span.start).then_some(span);
        let spans: Vec<_> = found.iter().map(|found| own(found.span).unwrap_or(Span::new(base, base))).collect();
        let form = Form::raw(self.config.from.0.conventions);
        for (found, location) in found.iter_mut().zip(locate(&mut Cursor::new(bytes), form, name, base, &spans)?) {
            (*found.location, found.fix) = (location, None);
        }
        Ok(())
    }

    pub fn end_job(&mut self, number: u64, host: &str) {
        let Tally { sent, refused, first_refused, codes } = std::mem::take(&mut self.job);
        let mut line = format!("job {number} from {host}: {} sent", counted(sent, "label"));
        if let Some(first) = first_refused {
            line += &format!(", {refused} refused and kept from {}", first.display());
        }
        if !codes.is_empty() {
            line += &format!(" ({})", Vec::from_iter(codes).join(", "));
        }
        self.config.log.say(line);
    }
}
