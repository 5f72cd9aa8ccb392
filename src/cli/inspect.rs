//! `labelconv inspect`.

use std::io::{self, BufWriter, Write};

use super::args::{Inspect, Listing};
use super::{Outcome, messages};
use crate::source::notation::visible;
use crate::{Options, PrintedLabel};

pub fn inspect(args: &Inspect) -> Outcome {
    let (job, options) = args.reading.open(args.file.as_deref())?;
    let options = Options { limit: args.limit, ..options };
    let mut out = BufWriter::new(io::stdout().lock());
    let report = crate::inspect(job, &options, |label| match args.format {
        Listing::Table => table(&label, &mut out),
        Listing::Json => serde_json::to_writer(&mut out, &label).map_err(io::Error::from).and_then(|()| writeln!(out)),
    })?;
    out.flush()?;
    messages::to_stderr(&report, args.reading.common.message_format)
}

fn table(label: &PrintedLabel, out: &mut impl Write) -> io::Result<()> {
    if label.number > 1 {
        writeln!(out)?;
    }
    writeln!(out, "Label {}: {} x {} mm", label.number, label.width_mm, label.height_mm)?;
    writeln!(out, "  {:<11}{:>7}{:>7}{:>7}{:>7}{:>5}  content", "kind", "x", "y", "width", "height", "turn")?;
    for field in &label.fields {
        let kind = field.symbology.unwrap_or(field.kind);
        let content = [&field.text, &field.data, &field.name].into_iter().flatten().next();
        let row = format!(
            "  {kind:<11}{:>7.1}{:>7.1}{:>7.1}{:>7.1}{:>5}  {}",
            field.x_mm,
            field.y_mm,
            field.width_mm,
            field.height_mm,
            field.rotation,
            content.map(|content| visible(content)).unwrap_or_default()
        );
        writeln!(out, "{}", row.trim_end())?;
    }
    Ok(())
}
