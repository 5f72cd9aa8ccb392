//! Follows the queue, and converts each label when it is its time to be sent.

mod account;
mod outlet;
mod parcels;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};
use std::{io, thread};

use account::Account;
pub use outlet::Outlet;
use parcels::Packer;

use super::intake::is_request;
use super::memory::Memory;
use super::old_printer::{OldPrinter, Outcome, is_lasting, labels_of};
use super::spool::{Bookmark, Content, Follower, Record, Spool};
use super::{Config, TICK};
use crate::diagnostic::{Code, Diagnostics};
use crate::job;
use crate::model::{Quantity, Step};

const FIRST_RETRY: Duration = Duration::from_millis(50);
const LAST_RETRY: Duration = Duration::from_secs(2);
const MOST_FAULTY: usize = 10_000;

struct Delivery<'a> {
    config: &'a Config,
    spool: &'a Spool,
    memory: Memory,
    bookmark: Bookmark,
    packer: Packer<'a>,
    account: Account<'a>,
    /// The start and the end of each record that could not be read. A format that was stored in one lacks something.
    faulty: BTreeMap<u64, u64>,
    /// How long to wait before the next try, while the printer cannot be reached.
    retry: Option<Duration>,
}

/// Why a step was not wholly sent.
enum Setback {
    Printer(io::Error),
    Spool(io::Error),
    Stop,
}

pub fn run(config: &Config, spool: &Spool) -> io::Result<()> {
    let mut delivery = Delivery {
        config,
        spool,
        memory: Memory::new(OldPrinter::new(config)),
        bookmark: Bookmark::open(spool)?,
        packer: Packer::new(config),
        account: Account::new(config, spool),
        faulty: BTreeMap::new(),
        retry: None,
    };
    let mut compacted = spool.recall(|record| drop(delivery.obey(record)))?;
    delivery.memory.settle();
    let mut queue = Follower::new(spool, compacted);
    while spool.wait_past(queue.position) {
        let record = queue.next()?;
        if queue.start > compacted {
            compacted = queue.start;
            delivery.bookmark.save()?;
            spool.remember(delivery.memory.compact(compacted), compacted)?;
            // Its caches grow with each new design.
            delivery.packer = Packer::new(config);
        }
        let outcome = delivery.obey(&record);
        if record.position >= delivery.bookmark.progress.position
            && !delivery.deliver(&record, outcome, queue.position)?
        {
            break;
        }
    }
    delivery.bookmark.save()
}

impl Delivery<'_> {
    fn obey(&mut self, record: &Record) -> Outcome {
        let outcome = self.memory.obey(record);
        if let Content::Bytes(bytes) = &record.content
            && outcome.diagnostics.count(self.config.options.failing()) > 0
        {
            self.faulty.insert(record.position, record.position + bytes.len() as u64);
            if self.faulty.len() > MOST_FAULTY {
                self.faulty.pop_first();
            }
        }
        outcome
    }

    /// Sends what is not yet sent of a record that ends at `end`. False if it is time to stop.
    fn deliver(&mut self, record: &Record, Outcome { steps, mut diagnostics }: Outcome, end: u64) -> io::Result<bool> {
        let (options, mut first) = (&self.config.options, 0_u64);
        let is_sound = diagnostics.count(options.failing()) == 0;
        for mut step in steps {
            // The new printer is sent formats, logos and lasting settings with each label that needs them.
            let items = match &step {
                Step::Print(..) => labels_of(&step),
                Step::Device(setting) => {
                    u64::from(!is_lasting(&setting.action) && !is_request(&self.memory.printer, &step))
                }
                Step::Store(_) | Step::StoreImage(..) => 0,
            };
            let next = first.saturating_add(items);
            if self.bookmark.progress.done < next && items > 0 {
                let (labels, failures) = (labels_of(&step), diagnostics.count(options.failing()));
                if is_sound {
                    self.check_origin(&step, &mut diagnostics);
                    job::prepare(&mut step, options.time(), options, &mut diagnostics);
                }
                if is_sound
                    && diagnostics.count(options.failing()) == failures
                    && !self.insist(&step, first, &mut diagnostics)?
                {
                    return Ok(false);
                }
                self.spool.pass(record.position, next.saturating_sub(self.bookmark.progress.done).min(labels));
                self.bookmark.progress.done = next;
                diagnostics.next_label();
            }
            first = next;
        }
        self.account.enter(record, diagnostics)?;
        (self.bookmark.progress.position, self.bookmark.progress.done) = (end, 0);
        self.spool.pass(end, 0);
        if let Content::End { host } = &record.content {
            self.bookmark.progress.jobs += 1;
            self.bookmark.save()?;
            self.account.end_job(self.bookmark.progress.jobs, host);
        }
        Ok(true)
    }

    fn check_origin(&self, step: &Step, diagnostics: &mut Diagnostics) {
        if let Step::Print(label, _) = step
            && let Some((start, _)) =
                self.faulty.range(..=label.span.start).next_back().filter(|(_, end)| label.span.start < **end)
        {
            let message = format!("this prints a format that was refused, as {start:020}.{}", self.config.from);
            diagnostics.error(Code::UndefinedName, label.span, message);
        }
    }

    /// Tries until the step is sent. `first` of the record's items come before it. False if it is time to stop.
    fn insist(&mut self, step: &Step, first: u64, diagnostics: &mut Diagnostics) -> io::Result<bool> {
        loop {
            // It is converted afresh for each try, so that it shows the time at which it does get through.
            let wait = match self.attempt(rest(step, self.bookmark.progress.done.saturating_sub(first)), diagnostics) {
                Ok(()) => return Ok(true),
                Err(Setback::Stop) => return Ok(false),
                Err(Setback::Spool(error)) => return Err(error),
                Err(Setback::Printer(error)) if self.retry.is_none() => {
                    self.config.log.say(format!(
                        "cannot send to {}: {error}; labels wait, and are tried again",
                        self.config.outlet
                    ));
                    FIRST_RETRY
                }
                Err(Setback::Printer(_)) => self.retry.map_or(FIRST_RETRY, |last| (last * 2).min(LAST_RETRY)),
            };
            self.retry = Some(wait);
            let start = Instant::now();
            while start.elapsed() < wait && !self.spool.is_stopping() {
                thread::sleep(TICK);
            }
        }
    }

    fn attempt(&mut self, step: Step, diagnostics: &mut Diagnostics) -> Result<(), Setback> {
        let Delivery { config, spool, bookmark, account, retry, packer, memory, .. } = self;
        let span = match &step {
            Step::Print(label, _) | Step::Store(label) => label.span,
            Step::StoreImage(_, span) => *span,
            Step::Device(setting) => setting.span,
        };
        let mut send = |bytes: &[u8], labels: u64| {
            if spool.is_stopping() {
                return Err(Setback::Stop);
            }
            config.outlet.send(bytes, &mut bookmark.progress.files, config.log).map_err(Setback::Printer)?;
            bookmark.progress.done = bookmark.progress.done.saturating_add(labels.max(1));
            bookmark.save().map_err(Setback::Spool)?;
            spool.pass(bookmark.progress.position, labels);
            account.job.sent = account.job.sent.saturating_add(labels);
            retry.take().inspect(|_| config.log.say(format!("{} takes labels again", config.outlet)));
            Ok(())
        };
        let mut setback = None;
        // A fault in one conversion would otherwise come back after every restart, with all later labels behind it.
        let packed = catch_unwind(AssertUnwindSafe(|| {
            packer.pack(step, &memory.printer.settings, diagnostics, &mut |bytes, labels| {
                setback = send(bytes, labels).err();
                if setback.is_some() { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
            })
        }));
        if setback.is_none() && !matches!(packed, Ok(Ok(()))) {
            diagnostics.error(Code::Unsupported, span, "labelconv has failed to convert this");
            self.packer = Packer::new(self.config);
        }
        setback.map_or(Ok(()), Err)
    }
}

/// What is left of a step after so many labels.
fn rest(step: &Step, sent: u64) -> Step {
    let mut step = step.clone();
    if let Step::Print(label, Quantity::Count(count)) = &mut step
        && sent > 0
    {
        label.count(sent);
        *count = count.saturating_sub(sent);
    }
    step
}
