//! What the benchmarks share.
#![allow(dead_code, reason = "each benchmark takes what it needs")]

use std::error::Error;
use std::fs;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub mod inputs;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_labelconv");

/// What follows `--` on cargo's command line.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| argument != "--bench").collect()
}

/// Known on Linux only.
pub fn peak_mib(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kib = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kib.parse::<f64>().ok()? / 1024.0)
}

fn quiet(command: &mut Command) -> &mut Command {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null())
}

/// The wall time of the whole process, which must succeed.
pub fn seconds(command: &mut Command) -> Outcome<f64> {
    let start = Instant::now();
    let status = quiet(command).status()?;
    if status.success() { Ok(start.elapsed().as_secs_f64()) } else { Err(format!("{command:?}: {status}").into()) }
}

/// The peak in MiB when last seen. It takes a run of its own, since watching costs time.
pub fn memory(command: &mut Command) -> Outcome<String> {
    let (mut child, mut peak) = (quiet(command).spawn()?, None);
    while child.try_wait()?.is_none() {
        peak = peak_mib(child.id()).or(peak);
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(peak.map_or("unknown".into(), |peak| format!("{peak:.1}")))
}
