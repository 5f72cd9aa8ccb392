//! The command line's grammar.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::serve::Serve;
use crate::config::{Finder, Settings};
use crate::job::Distance;
use crate::lint::Levels;
use crate::template::{Pattern, Placeholders, Sample};
use crate::{BoxWidths, Clock, Dialect, Dpi, Encoding, Job, LabelSize, Offset, Options, Pins, Rotation, Tolerance};

/// Converts print jobs between label printer languages.
///
/// The converted job prints the same labels, or labelconv says exactly what changed, or it refuses.
#[derive(Parser)]
#[command(name = "labelconv", version, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(after_help = "Status: 0 done, perhaps with warnings; 1 errors in the job, or a refusal; 2 could not run.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub convert: Convert,
}

// Only the options of the command that is run are built. A doc comment on them would replace its summary.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Convert a job to another dialect (the default command)
    Convert(Convert),
    /// Draw a job's labels as PNG, PDF or SVG
    Render(Render),
    /// List what a job prints
    Inspect(Inspect),
    /// Report what is wrong with jobs
    Lint(Lint),
    /// Describe a finding, or list them all
    Explain(Explain),
    /// Tell whether two jobs, in any dialects, print the same
    Diff(Diff),
    /// Convert a folder of jobs, verify each, and write a report
    Migrate(Migrate),
    /// Stand where the old printer stood, and forward its jobs to a new one
    Serve(Serve),
    /// Rewrite a job as raw bytes or in readable notation
    Fmt(Fmt),
    /// Serve an editor as a language server, on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long)]
        stdio: bool,
    },
    /// List the dialects
    Dialects,
    /// Write a script with which a shell completes commands and options
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Write the manual page, in roff
    Man,
}

#[derive(Args)]
pub struct Convert {
    /// The job; `-` or nothing for standard input
    pub file: Option<PathBuf>,
    /// The dialect to write
    #[arg(long, value_name = "DIALECT", required = true)]
    pub to: Option<Dialect>,
    /// The resolution of the new printer
    #[arg(long, value_name = "DPI")]
    pub to_dpi: Option<Dpi>,
    /// Where to write; standard output if left out
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Fix a date or time that the target cannot keep live, rather than refuse it
    #[arg(long)]
    pub freeze_clock: bool,
    /// Write ALFA's printable-character mode, for a printer whose switch 2 is on
    #[arg(long)]
    pub printable: bool,
    /// Convert the sound labels of a job that has errors; the status is still 1
    #[arg(long)]
    pub keep_going: bool,
    /// Read the output back and compare it with the source; a difference that was not announced is an error
    #[arg(long, conflicts_with = "keep_going")]
    pub verify: bool,
    /// What is too small to count as a difference, such as 0.5mm or 0.2mm,5%
    #[arg(long, value_name = "MM[,%]", requires = "verify")]
    pub tolerance: Option<Tolerance>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "The options for reading describe the first job; the size and the clock hold for both.")]
pub struct Diff {
    /// The job as it was: `before` in JSON
    pub first: PathBuf,
    /// The job that should print the same: `after` in JSON
    pub second: PathBuf,
    /// The dialect of the second job; detected if left out
    #[arg(long, value_name = "DIALECT")]
    pub to: Option<Dialect>,
    /// The resolution of the second job's printer
    #[arg(long, value_name = "DPI")]
    pub to_dpi: Option<Dpi>,
    /// What is too small to count: a length, and perhaps a share of a size, such as 0.2mm,5%
    #[arg(long, value_name = "MM[,%]", default_value = "0.5mm")]
    pub tolerance: Tolerance,
    /// Draw the first labels that differ over each other: red is only in the first job, blue only in the second
    #[arg(long, value_name = "OUT.png")]
    pub image: Option<PathBuf>,
    /// Lines for people, or one line of JSON for each difference
    #[arg(long, value_enum, default_value = "table")]
    pub format: Listing,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Migrate {
    /// The folder of jobs, which is never changed
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// The dialect to write
    #[arg(long, value_name = "DIALECT")]
    pub to: Dialect,
    /// The resolution of the new printer
    #[arg(long, value_name = "DPI")]
    pub to_dpi: Option<Dpi>,
    /// The folder for the converted jobs, report.html and report.json
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Fix a date or time that the target cannot keep live, rather than refuse it
    #[arg(long)]
    pub freeze_clock: bool,
    /// What is too small to count as a difference, such as 0.2mm,5%
    #[arg(long, value_name = "MM[,%]", default_value = "0.5mm")]
    pub tolerance: Tolerance,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Render {
    /// The job; `-` or nothing for standard input
    pub file: Option<PathBuf>,
    /// A .png, .pdf or .svg file. Several labels become OUT-0001.png and on, or PDF pages
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Stop after this many labels
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub limit: Option<u64>,
    /// Draw the labels of a job that has errors; the status is still 1
    #[arg(long)]
    pub keep_going: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Inspect {
    /// The job; `-` or nothing for standard input
    pub file: Option<PathBuf>,
    /// A table for people, or one line of JSON for each label
    #[arg(long, value_enum, default_value = "table")]
    pub format: Listing,
    /// Stop after this many labels
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub limit: Option<u64>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Lint {
    /// Files, or folders to search; `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Apply the safe fixes, and report what is left
    #[arg(long)]
    pub fix: bool,
    /// Show what --fix would change, and change nothing; the status is 1 if there is something
    #[arg(long)]
    pub diff: bool,
    /// With --fix or --diff, include the fixes that guess what was meant
    #[arg(long)]
    pub unsafe_fixes: bool,
    /// Also list what a conversion to this dialect would lose
    #[arg(long, value_name = "DIALECT")]
    pub to: Option<Dialect>,
    /// The resolution of the new printer
    #[arg(long, value_name = "DPI", requires = "to")]
    pub to_dpi: Option<Dpi>,
    /// Take it that the conversion may fix dates and times
    #[arg(long, requires = "to")]
    pub freeze_clock: bool,
    /// The level of a rule or a group: off, note, warning or error; may be repeated
    #[arg(long, value_name = "RULE=LEVEL")]
    pub level: Vec<Levels>,
    /// The width of the print head, such as 104mm
    #[arg(long, value_name = "WIDTH")]
    pub head_width: Option<Distance>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Explain {
    /// Such as quiet-zone
    pub code: Option<String>,
}

#[derive(Args)]
pub struct Fmt {
    /// The job; `-` or nothing for standard input
    pub file: Option<PathBuf>,
    /// The printer's bytes, or text with control bytes spelt as <STX>
    #[arg(long, value_enum, default_value = "readable")]
    pub notation: Notation,
    /// Where to write; standard output if left out
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub common: Common,
}

// The options of every command that opens a job.
#[derive(Args)]
#[command(next_help_heading = "Reading the job")]
pub struct Common {
    /// The job's dialect; detected from its content if left out
    #[arg(long, value_name = "DIALECT")]
    pub from: Option<Dialect>,
    /// The character set of the job's text, such as cp437 or utf-8
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Treat warnings as errors
    #[arg(long)]
    pub strict: bool,
    /// How diagnostics are written
    #[arg(long, value_enum, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// Take settings from this file, not from the nearest labelconv.toml
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Take no settings from labelconv.toml
    #[arg(long, conflicts_with = "config")]
    pub no_config: bool,
}

// The options of every command that works out a job's labels.
#[derive(Args)]
#[command(next_help_heading = "Reading the job")]
pub struct Reading {
    #[command(flatten)]
    pub common: Common,
    /// The resolution of the old printer; 203 means 8 dots/mm
    #[arg(long, value_name = "DPI")]
    pub from_dpi: Option<Dpi>,
    /// Width by height as the label is read, such as 100x60mm or 4x6in
    #[arg(long, value_name = "WxH")]
    pub size: Option<LabelSize>,
    /// Turn the whole label clockwise by 90, 180 or 270 degrees
    #[arg(long, value_name = "DEGREES")]
    pub rotate: Option<Rotation>,
    /// Shift the whole label right and down, in millimetres unless `in` follows
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub offset: Option<Offset>,
    /// The printer's clock, such as 2026-01-15T10:00:00; the default is now
    #[arg(long, value_name = "TIME")]
    pub clock: Option<Clock>,
    /// An earlier job whose logos and formats this one uses; may be repeated
    #[arg(long, value_name = "FILE")]
    pub include: Vec<PathBuf>,
    /// The head of an Epson printer, 9 or 24; inferred when reading, and 24 when writing
    #[arg(long, value_name = "N")]
    pub pins: Option<Pins>,
    /// The digits in the four sizes of a Thermocode box, such as 4,4,3,3
    #[arg(long, value_name = "W,H,V,R")]
    pub box_widths: Option<BoxWidths>,
    /// What a host replaces before it sends the job, such as '\[(\w+)\]'; it is passed through verbatim
    #[arg(long, value_name = "REGEX")]
    pub placeholder: Option<Pattern>,
    /// A sample value of a placeholder, for previews and checks; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<Sample>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
    Sarif,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Listing {
    Table,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    Raw,
    Readable,
}

impl Common {
    pub fn options(&self) -> Options {
        Options { from: self.from, encoding: self.encoding, strict: self.strict, ..Options::default() }
    }

    pub fn finder(&self) -> io::Result<Finder> {
        if self.no_config || self.config.is_some() {
            Finder::only(self.config.as_deref())
        } else {
            Ok(Finder::default())
        }
    }

    /// What `labelconv.toml` says of a job.
    pub fn configured(&self, job: Option<&Path>) -> io::Result<Settings> {
        self.finder()?.settings(job.unwrap_or(Path::new("-")))
    }
}

impl Reading {
    /// What the flags alone say.
    pub fn settings(&self) -> Settings {
        Settings { options: self.options(), include: self.include.clone(), ..Settings::default() }
    }

    /// The job, and its options from the flags and from `labelconv.toml`.
    pub fn open(&self, file: Option<&Path>) -> io::Result<(Job<'static>, Options)> {
        let settings = self.common.configured(file)?.overlaid(&self.settings());
        Ok((crate::files::open(file, &settings.include)?, settings.options))
    }

    fn options(&self) -> Options {
        let Reading { from_dpi, size, rotate, offset, clock, box_widths, pins, .. } = *self;
        let placeholders = Placeholders { pattern: self.placeholder.clone(), samples: self.set.clone() };
        Options { from_dpi, size, rotate, offset, clock, box_widths, pins, placeholders, ..self.common.options() }
    }
}
