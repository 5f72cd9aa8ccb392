//! `labelconv migrate`.

use std::io::{self, Write};

use super::args::Migrate;
use super::{Outcome, messages};
use crate::Severity;
use crate::files::shown;
use crate::migrate::{self, Plan, Status};
use crate::source::notation::visible;

pub fn migrate(args: &Migrate) -> Outcome {
    let mut flags = args.reading.settings();
    (flags.options.to_dpi, flags.options.freeze_clock) = (args.to_dpi, args.freeze_clock);
    let plan = Plan { folder: &args.folder, out: &args.output, to: args.to, flags, tolerance: args.tolerance };
    let migration = migrate::migrate(&plan, args.reading.common.finder()?)?;
    let refused: Vec<_> = migration.entries.iter().filter(|entry| entry.status == Status::Refused).collect();
    let least = if args.reading.common.strict { Severity::Warning } else { Severity::Error };
    let causes = refused.iter().filter_map(|entry| entry.diagnostics.iter().find(|found| found.severity() >= least));
    messages::list_to_stderr(causes, args.reading.common.message_format)?;
    let mut out = io::stdout().lock();
    for entry in &refused {
        let reason = entry.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
        writeln!(out, "refused {}", visible(&format!("{}{reason}", entry.file)))?;
    }
    let counts: Vec<_> = migration.counts.iter().map(|(status, count)| format!("{count} {}", status.name())).collect();
    writeln!(out, "{}; see {}", counts.join(", "), shown(&args.output.join("report.html")))?;
    Ok(refused.is_empty())
}
