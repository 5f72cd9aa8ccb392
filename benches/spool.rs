//! Converts a spool of different labels between every two dialects, and reports labels a second and peak memory.
//!
//! `cargo bench --bench spool [-- LABELS [FROM [TO]]]`. Each conversion runs in a process of its own, from a file.

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use labelconv::{Dialect, Job, Options};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    let args: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    if let [mode, from, to, path] = args.as_slice()
        && mode == "measure"
    {
        return measure(from.parse()?, to.parse()?, Path::new(path));
    }
    let labels: u32 = args.first().map_or(Ok(100_000), |count| count.parse())?;
    let chosen = |at: usize| {
        let name = args.get(at);
        Dialect::all().filter(move |dialect| name.is_none_or(|name| name == dialect.name()))
    };
    let folder = tempfile::tempdir()?;
    let (seed, spool) = (folder.path().join("seed"), folder.path().join("spool"));
    write_seed(&seed, labels)?;
    println!("{labels} labels\n{:<12}{:<12}{:>10}{:>10}{:>10}", "from", "to", "labels/s", "MB/s", "peak MiB");
    for from in chosen(1) {
        convert("cdl".parse()?, from, &seed, &mut BufWriter::new(File::create(&spool)?))?;
        let megabytes = fs::metadata(&spool)?.len() as f64 / 1e6;
        for to in chosen(2) {
            let child = Command::new(std::env::current_exe()?)
                .args(["measure", from.name(), to.name()])
                .arg(&spool)
                .output()?;
            let answer = String::from_utf8(child.stdout)?;
            let (seconds, peak) =
                answer.trim().split_once(' ').ok_or_else(|| String::from_utf8_lossy(&child.stderr).into_owned())?;
            let seconds: f64 = seconds.parse()?;
            println!(
                "{:<12}{:<12}{:>10.0}{:>10.1}{peak:>10}",
                from.name(),
                to.name(),
                f64::from(labels) / seconds,
                megabytes / seconds
            );
        }
    }
    Ok(())
}

/// Three texts, a frame and two bar codes, with other data on each label.
fn write_seed(path: &Path, labels: u32) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    for number in 0..labels {
        let (lot, weight) = (number / 7, number % 997);
        write!(
            out,
            "\x02L\rD11\r141100001900020ROASTED ALMONDS\r121100001600020Lot {lot:05}\r121100001400020Net {weight} g\r\
             1X1100000050010B370220002002\r1e2204000800020BPAL{number:08}\r1F2204000200020400638{number:06}\rE\r",
            number = number % 1_000_000
        )?;
    }
    out.flush()
}

fn convert(from: Dialect, to: Dialect, path: &Path, out: &mut dyn Write) -> Outcome {
    let mut options = Options::default();
    (options.from, options.size) = (Some(from), Some("100x60mm".parse()?));
    let report = labelconv::convert(Job::new("spool", File::open(path)?), to, &options, out)?;
    if report.is_success() { Ok(()) } else { Err(format!("{:?}", report.diagnostics).into()) }
}

fn measure(from: Dialect, to: Dialect, path: &Path) -> Outcome {
    let start = Instant::now();
    convert(from, to, path, &mut io::sink())?;
    println!("{} {}", start.elapsed().as_secs_f64(), peak_mib().map_or("unknown".into(), |peak| format!("{peak:.1}")));
    Ok(())
}

/// Known on Linux only.
fn peak_mib() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kib: f64 =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()?;
    Some(kib / 1024.0)
}
