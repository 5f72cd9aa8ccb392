//! What a migration did, and `report.json`.

use std::io::{self, Write};
use std::path::{Component, Path};

use indexmap::IndexMap;
use serde::{Serialize, Serializer};
use serde_json::Value;

use super::{one, page};
use crate::{Diagnostic, Dialect, Difference};

const JSON: &str = "report.json";
const HTML: &str = "report.html";
const PICTURES: &str = "report-pictures";
pub const OWN_NAMES: [&str; 2] = [JSON, HTML];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(into = "&str")]
pub enum Status {
    /// No difference was found, and the conversion gave no warning.
    Same,
    Changed,
    Refused,
    Skipped,
}

#[derive(Serialize)]
pub struct Migration {
    pub labelconv: &'static str,
    pub to: &'static str,
    #[serde(serialize_with = "as_map")]
    pub counts: IndexMap<Status, usize>,
    #[serde(rename = "files")]
    pub entries: Vec<Entry>,
}

/// Paths have forward slashes, and start in the source folder or the output folder.
#[derive(Serialize)]
pub struct Entry {
    pub file: String,
    pub status: Status,
    /// What the diagnostics do not tell.
    pub reason: Option<String>,
    pub dialect: Option<&'static str>,
    pub output: Option<String>,
    /// The files that store what it needs.
    pub uses: Vec<String>,
    pub labels: Option<u64>,
    pub barcodes: Vec<Scans>,
    pub differences: Vec<Difference>,
    #[serde(serialize_with = "with_source_lines")]
    pub diagnostics: Vec<Diagnostic>,
    pub before: Option<String>,
    pub after: Option<String>,
    pub overlay: Option<String>,
}

#[derive(Serialize)]
pub struct Scans {
    pub symbology: &'static str,
    pub before: String,
    pub after: Option<String>,
    /// Whether the output holds it as an image, which was checked against `before`.
    #[serde(rename = "image")]
    pub is_image: bool,
}

impl Status {
    const ALL: [Status; 4] = [Status::Same, Status::Changed, Status::Refused, Status::Skipped];

    pub fn name(self) -> &'static str {
        match self {
            Status::Same => "same",
            Status::Changed => "changed",
            Status::Refused => "refused",
            Status::Skipped => "skipped",
        }
    }
}

impl From<Status> for &str {
    fn from(status: Status) -> &'static str {
        status.name()
    }
}

fn as_map<S: Serializer>(counts: &IndexMap<Status, usize>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(counts)
}

fn with_source_lines<S: Serializer>(diagnostics: &[Diagnostic], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(diagnostics.iter().map(|found| {
        let mut json = found.to_json();
        json.as_object_mut().map(|keys| keys.insert("source".into(), found.location.excerpt.as_str().into()));
        json
    }))
}

pub fn slashed(path: &Path) -> String {
    path.iter().map(|name| name.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// Before, after and overlaid. They are numbered, since a file's own name may not suit a link.
pub fn picture_names(index: usize) -> [String; 3] {
    ["before", "after", "overlay"].map(|kind| format!("{PICTURES}/{:04}-{kind}.png", index + 1))
}

/// What the report in `out` lists as its own, if there is one.
pub fn files_of_earlier_run(out: &Path) -> Option<Vec<String>> {
    let report: Value = serde_json::from_slice(&std::fs::read(out.join(JSON)).ok()?).ok()?;
    let entries = report.get("labelconv").and(report.get("files"))?.as_array()?.iter();
    let names = entries.flat_map(|entry| ["output", "before", "after", "overlay"].map(|key| entry.get(key)?.as_str()));
    let is_inside = |name: &&str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    Some(names.flatten().filter(is_inside).map(str::to_owned).collect())
}

impl Entry {
    pub fn new(file: String, status: Status, reason: Option<String>) -> Entry {
        let (dialect, output, uses, labels, barcodes, differences, diagnostics, before, after, overlay) =
            Default::default();
        Entry {
            file,
            status,
            reason,
            dialect,
            output,
            uses,
            labels,
            barcodes,
            differences,
            diagnostics,
            before,
            after,
            overlay,
        }
    }
}

impl Migration {
    pub fn new(to: Dialect, entries: Vec<Entry>) -> Migration {
        let count = |status| (status, entries.iter().filter(|entry| entry.status == status).count());
        Migration {
            labelconv: env!("CARGO_PKG_VERSION"),
            to: to.name(),
            counts: Status::ALL.map(count).into(),
            entries,
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.entries
            .iter()
            .flat_map(|entry| [&entry.output, &entry.before, &entry.after, &entry.overlay])
            .filter_map(Option::as_deref)
    }

    pub fn write(&self, out: &Path) -> io::Result<()> {
        one::write(&out.join(JSON), |draft| {
            serde_json::to_writer_pretty(&mut *draft, self).map_err(io::Error::from).and_then(|()| writeln!(draft))
        })?;
        one::write(&out.join(HTML), |draft| draft.write_all(page::page(self).into_string().as_bytes()))
    }
}
