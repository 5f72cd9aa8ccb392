//! Converts a spool of different labels between every two dialects, and reports labels a second and peak memory.
//!
//! `cargo bench --bench spool [-- LABELS [FROM [TO]]]`

use std::path::Path;
use std::process::Command;

use labelconv::Dialect;
use support::{Outcome, PROGRAM, inputs};

mod support;

fn main() -> Outcome {
    let arguments = support::arguments();
    let labels: usize = arguments.first().map_or(Ok(1000), |count| count.parse())?;
    let chosen = |at: usize| {
        let name = arguments.get(at);
        Dialect::all().map(Dialect::name).filter(move |known| name.is_none_or(|name| name == known))
    };
    let folder = tempfile::tempdir()?;
    let [seed, spool, out] = ["seed", "spool", "out"].map(|name| folder.path().join(name));
    inputs::write(&seed, labels, inputs::cdl_label)?;
    println!("{labels} labels\n{:<12}{:<12}{:>10}{:>10}{:>10}", "from", "to", "labels/s", "MB/s", "peak MiB");
    for from in chosen(1) {
        support::seconds(&mut conversion("cdl", from, &seed, &spool))?;
        let megabytes = spool.metadata()?.len() as f64 / 1e6;
        for to in chosen(2) {
            let mut command = conversion(from, to, &spool, &out);
            let (seconds, peak) = (support::seconds(&mut command)?, support::memory(&mut command)?);
            println!("{from:<12}{to:<12}{:>10.0}{:>10.1}{peak:>10}", labels as f64 / seconds, megabytes / seconds);
        }
    }
    Ok(())
}

fn conversion(from: &str, to: &str, job: &Path, out: &Path) -> Command {
    let mut command = Command::new(PROGRAM);
    command.arg(job).args(["--from", from, "--to", to, "--size", "100x60mm", "-o"]).arg(out);
    command
}
