//! Hosts take turns at the old printer, since a label may rely on what its host sent just before.

use std::collections::VecDeque;
use std::io;
use std::net::SocketAddr;
use std::time::{Duration, Instant};

use super::host::{Host, Phase};
use crate::dialect::Backlog;
use crate::serve::Config;
use crate::serve::old_printer::OldPrinter;
use crate::serve::spool::{Appender, Content, Spool};

/// Even a host that keeps printing gives way, once another has waited this many times the patience.
const LONGEST_TURN: u32 = 30;

pub struct Turns<'a> {
    config: &'a Config,
    spool: &'a Spool,
    pub queue: Appender<'a>,
    /// As the end of the queue leaves it, and how often it has changed.
    pub printer: OldPrinter,
    version: u64,
    /// The first has the turn.
    line: VecDeque<u64>,
    /// The host of the job that has not ended.
    job: Option<SocketAddr>,
    /// When the turn last brought a piece, and when nobody was last kept waiting by it.
    progressed: Instant,
    unchallenged: Instant,
}

impl<'a> Turns<'a> {
    pub fn new(config: &'a Config, spool: &'a Spool) -> io::Result<Turns<'a>> {
        let (mut printer, mut is_mid_job) = (OldPrinter::new(config), false);
        let start = spool.recall(|record| drop(printer.obey(record)))?;
        let mut queue = Appender::open(spool, start, |record| {
            is_mid_job = matches!(record.content, Content::Bytes(_));
            printer.obey(record).labels()
        })?;
        if is_mid_job {
            let end = queue.record(Content::End { host: "a host that was cut off".into() });
            queue.append(&end, printer.obey(&end).labels()).and_then(|()| queue.sync())?;
        }
        let (line, now) = (VecDeque::new(), Instant::now());
        Ok(Turns { config, spool, queue, printer, version: 0, line, job: None, progressed: now, unchallenged: now })
    }

    fn has_turn(&self, host: &Host) -> bool {
        self.line.front() == Some(&host.id)
    }

    /// Those who are not in line come last.
    pub fn place_of(&self, host: &Host) -> usize {
        self.line.iter().position(|&id| id == host.id).unwrap_or(usize::MAX)
    }

    /// Gets in line, and says whether the host may add to the queue now.
    fn claim(&mut self, host: &Host) -> bool {
        if self.line.is_empty() {
            self.restart_clocks();
        }
        if !self.line.contains(&host.id) {
            self.line.push_back(host.id);
        }
        self.has_turn(host) && !self.queue.is_full()
    }

    fn restart_clocks(&mut self) {
        (self.progressed, self.unchallenged) = (Instant::now(), Instant::now());
    }

    fn backlog(&self) -> Backlog {
        let labels = self.spool.labels_waiting().saturating_add(self.queue.unsynced_labels());
        Backlog { labels, is_full: self.queue.is_full() }
    }

    fn rewind(&self, host: &mut Host) {
        host.splitter.rewind(self.printer.clone());
        (host.version, host.is_held_up) = (Some(self.version), false);
    }

    /// Queues the host's whole pieces, as far as it is its turn and there is room. Its requests are answered anyway.
    pub fn serve(&mut self, host: &mut Host) -> io::Result<()> {
        let is_last = host.phase != Phase::Sending;
        if host.version != Some(self.version) && !host.splitter.pending().is_empty() {
            let may_go_on = self.has_turn(host) && !self.queue.is_full();
            if may_go_on || host.splitter.is_at_start() {
                self.rewind(host);
            }
        }
        loop {
            let piece = host.splitter.next(is_last, self.backlog(), &mut host.replies);
            let rest = (is_last && host.splitter.has_work()).then_some(0);
            let Some(labels) = piece.as_ref().map(|piece| piece.labels).or(rest) else { break };
            if !self.claim(host) {
                (host.version, host.is_held_up) = (None, true);
                if piece.is_none() {
                    break;
                }
            } else if host.version == Some(self.version) {
                self.commit(host, labels)?;
            } else {
                self.rewind(host);
            }
        }
        if is_last && !host.is_held_up {
            self.release(host)?;
            host.phase = if host.phase == Phase::Pausing { Phase::Sending } else { Phase::Done };
        } else if host.is_held_up || (host.splitter.has_work() && !host.is_slow) {
            self.claim(host);
        }
        Ok(())
    }

    fn commit(&mut self, host: &mut Host, labels: u64) -> io::Result<()> {
        let record = self.queue.record(Content::Bytes(host.splitter.take()));
        self.queue.append(&record, labels)?;
        self.printer = host.splitter.printer.clone();
        self.version += 1;
        (self.job, self.progressed) = (Some(host.address), Instant::now());
        (host.version, host.is_slow) = (Some(self.version), false);
        host.replies.extend(host.splitter.receipt(labels, self.config.acknowledges));
        Ok(())
    }

    /// Ends the host's job and its turn, or takes it out of the line.
    pub fn release(&mut self, host: &mut Host) -> io::Result<()> {
        if self.has_turn(host) {
            if let Some(address) = self.job.take() {
                let end = self.queue.record(Content::End { host: address.to_string() });
                let labels = self.printer.obey(&end).labels();
                self.queue.append(&end, labels)?;
                self.version += 1;
                host.replies.extend(host.splitter.receipt(labels, self.config.acknowledges));
            }
            self.restart_clocks();
        }
        self.line.retain(|&id| id != host.id);
        Ok(())
    }

    /// Takes the turn from the host if it has stopped, or has had it too long.
    pub fn watch(&mut self, host: &mut Host, patience: Duration) -> io::Result<()> {
        let is_awaited = self.line.len() > 1;
        if !self.has_turn(host) {
            return Ok(());
        } else if self.queue.is_full() && (host.is_held_up || is_awaited) {
            self.restart_clocks();
        } else if !is_awaited {
            self.unchallenged = Instant::now();
        }
        let has_stopped = self.progressed.elapsed() >= patience && !host.is_held_up;
        let is_between_labels = !self.printer.reader.is_mid_label();
        let is_greedy = self.unchallenged.elapsed() >= patience * LONGEST_TURN && is_between_labels;
        if is_greedy || (has_stopped && (is_awaited || is_between_labels)) {
            self.release(host)?;
            host.is_slow = host.splitter.has_work();
        }
        Ok(())
    }

    /// Who has the turn, and how far the printer has got: a change means that somebody may be able to go on.
    pub fn stamp(&self) -> (Option<u64>, u64) {
        (self.line.front().copied(), self.version)
    }
}
