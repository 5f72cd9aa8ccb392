//! Listens to hosts, all on one thread, and puts what they send in the queue.

mod host;
mod splitter;
mod turns;

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::time::{Duration, Instant};

use host::{Host, Phase};
use mio::net::TcpListener;
use mio::{Events, Interest, Poll, Token};
use splitter::Splitter;
pub use splitter::is_request;
use turns::Turns;

use super::log::counted;
use super::spool::Spool;
use super::{Config, TICK};

/// Every socket is tried on every round, so an event need not say whose it is.
const ANY: Token = Token(0);
/// How long a stop goes on reading what has already arrived.
const LAST_CALL: Duration = Duration::from_secs(2);

pub struct Intake<'a> {
    config: &'a Config,
    spool: &'a Spool,
    poll: Poll,
    listener: TcpListener,
    /// In the order in which they connected.
    hosts: Vec<Host>,
    connections: u64,
    turns: Turns<'a>,
    /// When the log last said that the queue is full.
    told_full: Option<Instant>,
}

impl<'a> Intake<'a> {
    pub fn new(config: &'a Config, spool: &'a Spool) -> io::Result<Intake<'a>> {
        let turns = Turns::new(config, spool)?;
        let refusal =
            |error: io::Error| io::Error::new(error.kind(), format!("cannot listen on {}: {error}", config.listen));
        let (poll, mut listener) = (Poll::new()?, TcpListener::bind(config.listen).map_err(refusal)?);
        poll.registry().register(&mut listener, ANY, Interest::READABLE)?;
        let address = listener.local_addr()?;
        if config.outlet.leads_to(address) {
            return Err(io::Error::other("--forward names the address that is listened on"));
        }
        let (from, to, waiting) = (config.from, config.to.name(), counted(spool.labels_waiting(), "label"));
        config.log.say(format!(
            "listening on {address} for {from}, sending {to} to {}, with {waiting} waiting",
            config.outlet
        ));
        Ok(Intake { config, spool, poll, listener, hosts: Vec::new(), connections: 0, turns, told_full: None })
    }

    pub fn run(&mut self, should_stop: impl Fn() -> bool) -> io::Result<()> {
        let (mut events, mut scratch) = (Events::with_capacity(64), Vec::new());
        while !should_stop() {
            let wait = match self.round(&mut scratch)? {
                true => Duration::ZERO,
                false if self.hosts.is_empty() => TICK * 10,
                false => TICK,
            };
            match self.poll.poll(&mut events, Some(wait)) {
                Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error),
                _ => {}
            }
        }
        self.stop(&mut scratch)
    }

    /// Returns whether anything happened, after which more may be possible at once.
    fn round(&mut self, scratch: &mut Vec<u8>) -> io::Result<bool> {
        self.accept();
        let (limits, before) = (&self.config.limits, (self.turns.stamp(), self.hosts.len()));
        let (mut hosts, mut has_received) = (std::mem::take(&mut self.hosts), false);
        for host in &mut hosts {
            has_received |= host.receive(limits.label_bytes, scratch);
            if host.is_held_up {
                host.heard = Instant::now();
            } else if host.phase == Phase::Sending && host.heard.elapsed() >= limits.idle {
                host.phase = Phase::Ending;
            } else if host.phase == Phase::Sending
                && host.heard.elapsed() >= limits.patience
                && !std::mem::replace(&mut host.is_known_quiet, true)
                && host.splitter.has_work()
                && host.splitter.is_complete()
            {
                host.phase = Phase::Pausing;
            }
            self.turns.serve(host)?;
            if !host.is_held_up && host.splitter.pending().len() > limits.label_bytes {
                let why = format!("a label is longer than {} bytes, the limit of --max-label-size", limits.label_bytes);
                self.cut_off(host, &why)?;
            }
            self.turns.watch(host, limits.patience)?;
        }
        self.hosts = hosts;
        self.conclude()?;
        Ok(has_received || before != (self.turns.stamp(), self.hosts.len()))
    }

    /// A host learns of nothing that is not on disk.
    fn conclude(&mut self) -> io::Result<()> {
        self.turns.queue.sync()?;
        self.hosts.iter_mut().for_each(Host::send_replies);
        self.hosts.iter().filter(|host| host.phase == Phase::Done).for_each(Host::confirm);
        self.hosts.retain(|host| !matches!(host.phase, Phase::Done | Phase::Dropped));
        if self.turns.queue.is_full() && self.told_full.is_none_or(|told| told.elapsed().as_secs() >= 600) {
            self.config.log.say("the spool is full, so hosts must wait");
            self.told_full = Some(Instant::now());
        }
        Ok(())
    }

    /// Hosts beyond the limit wait in the system's backlog.
    fn accept(&mut self) {
        while self.hosts.len() < self.config.limits.connections
            && let Ok((mut socket, address)) = self.listener.accept()
        {
            let address = SocketAddr::new(address.ip().to_canonical(), address.port());
            self.connections += 1;
            let splitter = Splitter::new(self.config, self.turns.printer.clone());
            let registered = self.poll.registry().register(&mut socket, ANY, Interest::READABLE | Interest::WRITABLE);
            let allowed = &self.config.allowed;
            match registered.and_then(|()| Host::new(self.connections, socket, address, splitter)) {
                Ok(host) if allowed.is_empty() || allowed.iter().any(|hosts| hosts.contains(&address.ip())) => {
                    self.hosts.push(host)
                }
                Ok(_) => self.config.log.say(format!("{address} is turned away: it is not in --allow")),
                Err(error) => self.config.log.say(format!("{address} is turned away: {error}")),
            }
        }
    }

    /// Resets the connection, and keeps aside what it has sent that is not in the queue.
    fn cut_off(&mut self, host: &mut Host, why: &str) -> io::Result<()> {
        self.turns.release(host)?;
        host.phase = Phase::Dropped;
        if host.splitter.has_work() {
            let name = format!("{:020}-{}", self.turns.queue.position, host.address.port());
            let reason = format!("error[limit]: {why}\n");
            let path = self.spool.set_aside(&name, host.splitter.pending(), reason.as_bytes())?;
            self.config.log.say(format!(
                "{} is cut off: {why}; what it sent is kept as {}",
                host.address,
                path.display()
            ));
        }
        Ok(())
    }

    /// What hosts have sent is queued even if the spool is full, since it cannot wait any longer.
    fn stop(&mut self, scratch: &mut Vec<u8>) -> io::Result<()> {
        self.turns.queue.lift_limit();
        let asked = Instant::now();
        self.accept();
        let mut hosts = std::mem::take(&mut self.hosts);
        hosts.sort_by_key(|host| self.turns.place_of(host));
        for host in &mut hosts {
            self.turns.serve(host)?;
            while asked.elapsed() < LAST_CALL && host.receive(self.config.limits.label_bytes, scratch) {
                self.turns.serve(host)?;
            }
            if host.phase == Phase::Sending && (host.splitter.is_between_labels() || host.splitter.is_complete()) {
                host.phase = Phase::Pausing;
                self.turns.serve(host)?;
            }
            if host.phase != Phase::Done {
                self.cut_off(host, "labelconv was stopped in the middle of a label")?;
            }
        }
        self.hosts = hosts;
        self.conclude()
    }
}
