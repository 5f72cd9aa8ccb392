//! `labelconv serve`, on loopback, with a mock printer.
#![cfg(unix)]

mod crashes;
mod delivery;
mod hosts;
mod memory;
mod printer;
mod server;
mod spool;
mod status;

use std::thread;
use std::time::{Duration, Instant};

use printer::Printer;
use server::Site;

/// Only a test that fails waits this long.
const DEADLINE: Duration = Duration::from_secs(120);

fn wait_for<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = found() {
            return found;
        }
        assert!(start.elapsed() < DEADLINE, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(2));
    }
}

/// A CDL label, with nothing after its `E`.
fn label(text: impl std::fmt::Display) -> String {
    format!("\x02L\rD11\r121100001000020{text}\rE")
}

fn labels(numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(label).collect()
}

fn texts(numbers: impl Iterator<Item = usize>) -> Vec<String> {
    numbers.map(|number| number.to_string()).collect()
}
