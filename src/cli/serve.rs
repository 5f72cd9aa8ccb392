//! `labelconv serve`.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use ipnet::IpNet;

use super::Outcome;
use super::args::{MessageFormat, Reading};
use crate::files;
use crate::serve::{self, Config, Limits, Log, Outlet, Target};
use crate::{Dpi, Options, Pins};

#[derive(Args)]
pub struct Serve {
    /// The new printer's dialect; or pdf or png, with --out
    #[arg(long, value_name = "DIALECT")]
    to: Target,
    /// The resolution of the new printer
    #[arg(long, value_name = "DPI")]
    to_dpi: Option<Dpi>,
    /// Write ALFA's printable-character mode, for a printer whose switch 2 is on
    #[arg(long)]
    printable: bool,
    /// The address to listen on, or a port of 127.0.0.1
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:9100", value_parser = address)]
    listen: SocketAddr,
    /// The hosts that may connect, such as 10.0.0.7,10.1.0.0/16; all if left out
    #[arg(long, value_name = "HOSTS", value_delimiter = ',', value_parser = hosts)]
    allow: Vec<IpNet>,
    /// The new printer: HOST:PORT, or the path of a device
    #[arg(long, value_name = "PRINTER", required_unless_present = "out", conflicts_with = "out")]
    forward: Option<String>,
    /// Write numbered files in this folder
    #[arg(short, long, visible_alias = "output", value_name = "DIR")]
    out: Option<PathBuf>,
    /// The folder for the queue and the old printer's memory
    #[arg(long, value_name = "DIR")]
    spool: PathBuf,
    /// Acknowledge each label unasked, as ALFA and FGL printers do from power-on
    #[arg(long)]
    acknowledge: bool,
    /// For a printer that never closes a connection: take a label as delivered after so long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "forward")]
    close_wait: Option<Duration>,
    /// The hosts that are served at once; others wait
    #[arg(long, value_name = "N", default_value = "64", value_parser = clap::value_parser!(u16).range(1..))]
    #[arg(help_heading = "Limits")]
    max_connections: u16,
    /// Close a connection that has been silent so long
    #[arg(long, value_name = "SECONDS", default_value = "3600", value_parser = seconds, help_heading = "Limits")]
    idle_timeout: Duration,
    /// A host that completes nothing for so long has ended its job, and loses its turn
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds, help_heading = "Limits")]
    patience: Duration,
    /// The most bytes of one label, format or download
    #[arg(long, value_name = "BYTES", default_value = "16M", value_parser = label_size, help_heading = "Limits")]
    max_label_size: u64,
    /// The most bytes that wait for the printer
    #[arg(long, value_name = "BYTES", default_value = "64M", value_parser = size, help_heading = "Limits")]
    max_spool_size: u64,
    #[command(flatten)]
    reading: Reading,
}

pub fn serve(args: &Serve) -> Outcome {
    let common = &args.reading.common;
    let settings = common.configured(None)?.overlaid(&args.reading.settings());
    let options = Options { to_dpi: args.to_dpi, printable: args.printable, ..Options::default() }.or(settings.options);
    let from = options.from.ok_or_else(|| io::Error::other("name the old printer's dialect with --from"))?;
    if args.reading.placeholder.is_some() {
        return Err(io::Error::other("a host fills its placeholders before it sends a job; leave out --placeholder"));
    } else if common.message_format == MessageFormat::Sarif {
        return Err(io::Error::other("a log never ends, so it cannot be SARIF; use --message-format json"));
    }
    let mut options = Options { placeholders: Default::default(), ..options };
    let log = Log { is_json: common.message_format == MessageFormat::Json };
    // Inferring them reads far ahead, and the first label would wait for that.
    if from.name() == "escp" && options.pins.is_none() {
        options.pins = Some(Pins(24));
        log.say("the old printer is taken to have 24 pins; if it had 9, use --pins 9");
    }
    let outlet = match (&args.forward, &args.out, args.to) {
        (Some(printer), _, Target::Printer(_)) => Outlet::printer(printer, args.close_wait)?,
        (_, Some(folder), _) => Outlet::folder(folder, args.to)?,
        _ => return Err(io::Error::other(format!("--to {} writes files, so it needs --out", args.to.name()))),
    };
    if let Target::Printer(to) = args.to {
        crate::convert::check_modes(to, &options)?;
    }
    let included = settings.include.iter().map(|path| printer_bytes(path, &options)).collect::<io::Result<_>>()?;
    let limits = Limits {
        connections: args.max_connections.into(),
        idle: args.idle_timeout,
        patience: args.patience,
        label_bytes: args.max_label_size as usize,
        spool_bytes: args.max_spool_size,
    };
    serve::run(Config {
        from,
        to: args.to,
        options,
        included,
        listen: args.listen,
        allowed: args.allow.clone(),
        outlet,
        spool: args.spool.clone(),
        acknowledges: args.acknowledge,
        limits,
        log,
    })?;
    Ok(true)
}

fn printer_bytes(path: &Path, options: &Options) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    crate::convert::reformat(files::open(Some(path), &[])?, false, options, &mut bytes)?;
    Ok(bytes)
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let on_loopback = text.parse().map(|port| SocketAddr::from(([127, 0, 0, 1], port)));
    on_loopback.or_else(|_| text.parse()).map_err(|_| "expected a port, or an address such as 0.0.0.0:9100")
}

fn hosts(text: &str) -> Result<IpNet, &'static str> {
    let one = text.parse::<IpAddr>().map(IpNet::from);
    one.or_else(|_| text.parse()).map_err(|_| "expected an address such as 10.0.0.7, or a network such as 10.1.0.0/16")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.01..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected a number of seconds from 0.01 to 1000000000")
}

fn size(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let unit = unit.to_ascii_uppercase();
    let power = ["", "K", "M", "G"].iter().position(|known| *known == unit.trim_end_matches('B').trim_end_matches('I'));
    let bytes = power.zip(digits.parse::<u64>().ok()).and_then(|(power, count)| count.checked_mul(1 << (10 * power)));
    bytes.filter(|&bytes| bytes > 0).ok_or("expected a number of bytes, such as 4096, 512K, 64M or 1G")
}

fn label_size(text: &str) -> Result<u64, &'static str> {
    Some(size(text)?).filter(|&bytes| bytes <= 128 << 20).ok_or("the most is 128M")
}
