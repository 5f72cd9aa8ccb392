//! Runs labelconv and other tools in turn on generated jobs, and reports whole-process times and peak memory.
//!
//! `cargo bench --bench peers [-- RUNS]`. The first run installs the tools under `target/tmp/peers`, with cargo and pip.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use support::{Outcome, PROGRAM, inputs};

mod support;

/// A program that the step makes, and the step.
const INSTALLS: [(&str, &str); 4] = [
    ("bin/zpl", "cargo install --root . zpl_toolchain_cli@0.1.16 --no-default-features --features tcp"),
    ("bin/labelize", "cargo install --root . labelize@1.10.0 --features cli"),
    ("python/bin/pip", "python3 -m venv python"),
    ("python/bin/escapy", "python/bin/pip install zplkit==0.3.2 pyscape==1.1.1"),
];

/// zplkit is a library, so this is the least program around it.
const ZPLKIT: &str = "\
import sys, zplkit
options = zplkit.Options(profile='zd621', width=812, height=1218)
for number, job in enumerate(open(sys.argv[1], 'rb').read().split(b'^XZ')[:-1]):
    with open(f'out/{number}.png', 'wb') as picture:
        picture.write(zplkit.render(job + b'^XZ', options).labels[0].png())
";

/// The work, our arguments, and the peer's command.
const RACES: [(&str, &str, &str); 5] = [
    // First, because making a file is slow for a while after thousands have been deleted.
    (
        "One label to PNG",
        "render 1.zpl -o out/a.png",
        "bin/labelize convert 1.zpl -o out/a.png --width 101.5 --height 152.25",
    ),
    ("Lint 10 MB of ZPL", "lint 10mb.zpl", "bin/zpl lint 10mb.zpl --output json"),
    ("Convert it to DPL", TO_DPL, "bin/zpl syntax-check 10mb.zpl"),
    ("1,000 labels to PNG", "render 1000.zpl -o out/a.png", "python/bin/python draw.py 1000.zpl"),
    ("100 ESC/P pages to PDF", "render 100.escp -o out/a.pdf", "python/bin/escapy -o out/a.pdf 100.escp"),
];
const TO_DPL: &str = "10mb.zpl --to dpl -o out/a.dpl";
const SPOOLS: [&str; 4] = [
    TO_DPL,
    "100mb.zpl --to dpl -o out/a.dpl",
    "shipping.cdl --to thermocode --size 4x6in -o out/a.tc",
    "small.cdl --to thermocode --size 100x60mm -o out/a.tc",
];

/// A copy, as `cargo install` makes of the peers. The file that a linker has just written is slower to load.
const INSTALLED: &str = "bin/labelconv";
const LEAST_TIME: Duration = Duration::from_secs(5);

struct Track {
    peers: PathBuf,
    jobs: tempfile::TempDir,
    runs: usize,
}

fn main() -> Outcome {
    let runs = support::arguments().first().map_or(Ok(7), |runs| runs.parse())?;
    let track = Track { peers: Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers"), jobs: tempfile::tempdir()?, runs };
    track.install()?;
    track.generate()?;
    println!("| Work | labelconv | Peer | Times faster | Peak MiB | Peer's peak MiB |");
    for (work, ours, theirs) in RACES {
        let mut commands = [track.ours(ours), track.theirs(theirs)];
        let [ours, theirs] = track.medians(&mut commands)?;
        let [our_peak, their_peak] = commands.each_mut().map(support::memory);
        let times = format!("{:.1} ms | {:.1} ms | {:.1}", ours * 1e3, theirs * 1e3, theirs / ours);
        println!("| {work} | {times} | {} | {} |", our_peak?, their_peak?);
    }
    println!("\n| Arguments | MB | MB/s | Peak MiB |");
    let mut commands = SPOOLS.map(|arguments| track.ours(arguments));
    for ((arguments, seconds), command) in SPOOLS.iter().zip(track.medians(&mut commands)?).zip(&mut commands) {
        let job = track.jobs.path().join(arguments.split(' ').next().unwrap_or_default());
        let megabytes = job.metadata()?.len() as f64 / 1e6;
        println!("| {arguments} | {megabytes:.1} | {:.1} | {} |", megabytes / seconds, support::memory(command)?);
    }
    Ok(())
}

impl Track {
    fn install(&self) -> Outcome {
        fs::create_dir_all(self.peers.join("bin"))?;
        fs::copy(PROGRAM, self.peers.join(INSTALLED))?;
        for (_, step) in INSTALLS.iter().filter(|(program, _)| !self.peers.join(program).exists()) {
            if !self.peer(step).current_dir(&self.peers).status()?.success() {
                return Err(format!("`{step}` failed").into());
            }
        }
        Ok(())
    }

    fn generate(&self) -> Outcome {
        let (at, in_10_mb) = (|name| self.jobs.path().join(name), 10_000_000 / inputs::shipping_label(5000).len());
        for (name, count) in [("1.zpl", 1), ("1000.zpl", 1000), ("10mb.zpl", in_10_mb), ("100mb.zpl", 10 * in_10_mb)] {
            inputs::write(&at(name), count, inputs::shipping_label)?;
        }
        inputs::write(&at("shipping.cdl"), 100_000, inputs::cdl_shipping_label)?;
        inputs::write(&at("small.cdl"), 100_000, inputs::cdl_label)?;
        inputs::write(&at("100.escp"), 100, inputs::escp_page)?;
        fs::write(at("draw.py"), ZPLKIT)?;
        Ok(fs::create_dir(at("out"))?)
    }

    /// A program whose name has a slash is an installed one.
    fn peer(&self, line: &str) -> Command {
        let (program, arguments) = line.split_once(' ').unwrap_or((line, ""));
        let mut command = Command::new(if program.contains('/') { self.peers.join(program) } else { program.into() });
        command.args(arguments.split(' '));
        command
    }

    fn theirs(&self, line: &str) -> Command {
        let mut command = self.peer(line);
        // EscaPy writes its settings under the home folder.
        command.current_dir(self.jobs.path()).env("HOME", self.jobs.path());
        command
    }

    fn ours(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.peers.join(INSTALLED));
        command.current_dir(self.jobs.path()).args(arguments.split(' '));
        command
    }

    /// The commands take turns, each with an empty `out`, after one round that warms the caches. Quick ones
    /// get more rounds than were asked for.
    fn medians<const N: usize>(&self, commands: &mut [Command; N]) -> Outcome<[f64; N]> {
        let (mut times, out) = ([const { Vec::new() }; N], self.jobs.path().join("out"));
        let start = Instant::now();
        for round in (0..).take_while(|&round| round <= self.runs || start.elapsed() < LEAST_TIME) {
            for (command, times) in commands.iter_mut().zip(&mut times) {
                fs::remove_dir_all(&out).and_then(|()| fs::create_dir(&out))?;
                times.extend(Some(support::seconds(command)?).filter(|_| round > 0));
            }
        }
        Ok(times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times.get(times.len() / 2).copied().unwrap_or(f64::NAN)
        }))
    }
}
