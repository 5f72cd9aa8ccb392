//! Converts a file with the library: `cargo run --example convert -- examples/almonds.cdl thermocode 100x60mm`.

use std::error::Error;
use std::fs::File;
use std::io::Write;

use labelconv::{Job, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [path, dialect, size] = args.as_slice() else { return Err("usage: convert FILE DIALECT SIZE".into()) };

    let mut options = Options::default();
    options.size = Some(size.parse()?);

    let mut converted = Vec::new();
    let report = labelconv::convert(Job::new(path, File::open(path)?), dialect.parse()?, &options, &mut converted)?;
    for finding in &report.diagnostics {
        eprintln!("{finding}");
    }
    if !report.is_success() {
        return Err("the job was refused".into());
    }
    Ok(std::io::stdout().write_all(&converted)?)
}
