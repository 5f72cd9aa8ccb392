//! Stands where the old printer stood.
//!
//! `intake` cuts what hosts send into whole labels and appends their bytes to the `spool`. On another thread,
//! `delivery` reads them back, converts them and sends them on. Each has its own copy of the old printer.

mod delivery;
mod intake;
mod log;
mod memory;
mod old_printer;
mod spool;

use std::io;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

pub use delivery::Outlet;
use ipnet::IpNet;
pub use log::Log;
use signal_hook::consts::{SIGINT, SIGTERM};
use spool::Spool;

use crate::{Dialect, Options};

/// How long a stop waits for the label in flight.
const GRACE: Duration = Duration::from_secs(5);
/// How often a thread that waits looks at the time and at whether it should stop.
const TICK: Duration = Duration::from_millis(25);

pub struct Config {
    pub from: Dialect,
    pub to: Target,
    pub options: Options,
    /// The jobs that the old printer has been sent before anything in the spool.
    pub included: Vec<Vec<u8>>,
    pub listen: SocketAddr,
    /// Empty if every host is.
    pub allowed: Vec<IpNet>,
    pub outlet: Outlet,
    pub spool: PathBuf,
    /// Whether labels are acknowledged even if the host has not asked for that.
    pub acknowledges: bool,
    pub limits: Limits,
    pub log: Log,
}

pub struct Limits {
    pub connections: usize,
    pub idle: Duration,
    pub patience: Duration,
    pub label_bytes: usize,
    pub spool_bytes: u64,
}

#[derive(Clone, Copy)]
pub enum Target {
    Printer(Dialect),
    Pdf,
    Png,
}

impl Target {
    pub fn name(self) -> &'static str {
        match self {
            Target::Printer(dialect) => dialect.name(),
            Target::Pdf => "pdf",
            Target::Png => "png",
        }
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(name: &str) -> Result<Target, String> {
        match [Target::Pdf, Target::Png].into_iter().find(|picture| name.eq_ignore_ascii_case(picture.name())) {
            Some(picture) => Ok(picture),
            None => name.parse().map(Target::Printer).map_err(|choices| choices + ", pdf, png"),
        }
    }
}

/// Serves until SIGTERM or SIGINT, or until the spool cannot be written.
pub fn run(config: Config) -> io::Result<()> {
    let (config, spool) = {
        let spool = Spool::open(&config.spool, config.from, config.limits.spool_bytes)?;
        (Arc::new(config), Arc::new(spool))
    };
    for signal in [SIGTERM, SIGINT] {
        signal_hook::flag::register(signal, Arc::clone(&spool.stop))?;
    }
    let mut intake = intake::Intake::new(&config, &spool)?;
    let delivery = thread::spawn({
        let (config, spool) = (Arc::clone(&config), Arc::clone(&spool));
        move || delivery::run(&config, &spool)
    });
    let outcome = intake.run(|| spool.is_stopping() || delivery.is_finished());
    drop(intake);
    spool.ask_to_stop();
    let asked = Instant::now();
    while !delivery.is_finished() && asked.elapsed() < GRACE {
        thread::sleep(TICK);
    }
    if delivery.is_finished() {
        delivery.join().map_err(|_| io::Error::other("the delivery of labels has failed"))??;
    } else {
        config.log.say("the printer has not confirmed the label in flight, which will be sent again");
    }
    outcome?;
    config.log.say(format!("stopped, with {} waiting", log::counted(spool.labels_waiting(), "label")));
    Ok(())
}
