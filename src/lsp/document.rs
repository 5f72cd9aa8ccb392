//! An open file. Every offset counts its bytes as they would be saved, which are not those of the editor's text.

use std::cell::{Cell, OnceCell};
use std::ops;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use lsp_types::{Position, Range, TextDocumentContentChangeEvent, TextDocumentItem, TextEdit, Uri};

use super::findings::{self, Finding};
use super::saving::Saving;
use super::text::{Editor, Text};
use crate::anatomy::Anatomy;
use crate::config::{self, Finder, Settings};
use crate::diagnostic::Edit;
use crate::job::Replay;
use crate::{Dialect, Job, Options, files};

/// Telling the dialect of a file longer than this takes as long as linting it, so that waits for a save or for
/// [`MOST_DRIFT`] bytes of edits.
const LONG: usize = 4096;
const MOST_DRIFT: usize = 256;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub settings: Settings,
    /// What is wrong with `labelconv.toml`, or with a file that it includes.
    pub faults: Vec<String>,
    pub is_published: bool,
    pub takes_snippets: bool,
    path: Option<PathBuf>,
    text: Text,
    /// The files that the settings depend on, as they were when those were read.
    watched: Vec<(PathBuf, Stamp)>,
    /// At first, that of the language id or the extension.
    last_dialect: Cell<Option<Dialect>>,
    /// The bytes inserted and deleted since the dialect was told, if it was.
    drift: Cell<Option<usize>>,
    derived: Derived,
}

type Stamp = Option<(SystemTime, u64)>;

/// Worked out when first asked for, and forgotten at each change.
#[derive(Default)]
struct Derived {
    bytes: OnceCell<Vec<u8>>,
    dialect: OnceCell<Option<Dialect>>,
    findings: OnceCell<Vec<Finding>>,
    anatomy: OnceCell<Option<Anatomy>>,
}

impl Document {
    pub fn open(TextDocumentItem { uri, language_id, version, text }: TextDocumentItem, editor: Editor) -> Document {
        let extension = uri.path().as_str().rsplit_once('.').map_or("", |(_, extension)| extension);
        let named = language_id.parse().or_else(|_| extension.parse()).ok();
        let mut document = Document {
            path: path_of(&uri),
            uri,
            version,
            settings: Settings::default(),
            faults: Vec::new(),
            is_published: false,
            takes_snippets: editor.takes_snippets,
            text: Text::new(text, editor),
            watched: Vec::new(),
            last_dialect: Cell::new(named),
            drift: Cell::new(None),
            derived: Derived::default(),
        };
        document.read_settings();
        document.follow_file();
        document
    }

    pub fn change(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        self.version = version;
        let changed = self.text.edit(changes.into_iter().map(|change| (change.range, change.text)));
        self.drift.update(|drift| drift.map(|drift| drift + changed));
        self.forget();
    }

    /// Learns from the file on disk how the editor saves it.
    pub fn follow_file(&mut self) {
        if self.drift.take().is_some_and(|drift| drift > 0) {
            self.forget();
        }
        let Some(Ok(file)) = self.path.as_ref().filter(|path| path.is_file()).map(fs::read) else { return };
        let likely = self.settings.options.encoding.or(self.dialect().map(|dialect| dialect.0.conventions.encoding));
        let saving = Saving::of(&file, self.text.as_str(), likely);
        // A file that is all ASCII does not show that the editor has left its code page.
        let is_hidden = file.is_ascii() && matches!(self.saving(), Saving::Page(_));
        if saving != self.saving() && !is_hidden {
            self.text.set_saving(saving);
            self.forget();
        }
    }

    pub fn follow_settings(&mut self) {
        if self.watched.iter().any(|(path, known)| stamp(path) != *known) {
            self.read_settings();
            self.forget();
        }
    }

    /// While `labelconv.toml` has a mistake, the last sound settings hold.
    fn read_settings(&mut self) {
        let Some(path) = &self.path else { return };
        let watch = |path: PathBuf| {
            let stamp = stamp(&path);
            (path, stamp)
        };
        let folder = path.parent().map(|folder| fs::canonicalize(folder).unwrap_or(folder.to_owned()));
        let configurations =
            folder.iter().flat_map(|folder| folder.ancestors()).map(|folder| folder.join(config::FILE_NAME));
        self.watched = configurations.map(watch).collect();
        self.faults.clear();
        self.drift.set(None);
        match Finder::default().settings(path) {
            Ok(settings) => self.settings = settings,
            Err(error) => self.faults.push(error.to_string()),
        }
        self.watched.extend(self.settings.include.iter().cloned().map(watch));
        // A pipe or a device would keep the server waiting.
        let unread = self.settings.include.extract_if(.., |earlier| !earlier.is_file());
        self.faults.extend(
            unread.map(|path| format!("{} includes {}, which is no file", config::FILE_NAME, files::shown(&path))),
        );
    }

    fn forget(&mut self) {
        (self.derived, self.is_published) = (Derived::default(), false);
    }

    /// What the editor shows. Offsets do not count in this, but in [`Document::bytes`].
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    pub fn saving(&self) -> Saving {
        self.text.saving()
    }

    /// The file as it would be saved now.
    pub fn bytes(&self) -> &[u8] {
        self.derived.bytes.get_or_init(|| self.saving().encode(self.text()))
    }

    /// The file, after the jobs that its settings include.
    pub fn job(&self) -> io::Result<Job<'_>> {
        files::after(Job::from_bytes("", self.bytes()), &self.settings.include)
    }

    /// The options of its settings, with its dialect.
    pub fn options(&self) -> Options {
        Options { from: self.dialect(), ..self.settings.options.clone() }
    }

    /// That of its settings or its content, else the last that it had.
    pub fn dialect(&self) -> Option<Dialect> {
        *self.derived.dialect.get_or_init(|| {
            if self.text().len() <= LONG || self.drift.get().is_none_or(|drift| drift > MOST_DRIFT) {
                let told = self
                    .job()
                    .and_then(|job| Replay::new(job, &self.settings.options))
                    .ok()
                    .and_then(|replay| replay.dialect);
                self.last_dialect.update(|last| told.or(last));
                self.drift.set(told.map(|_| 0));
            }
            self.last_dialect.get()
        })
    }

    pub fn findings(&self) -> &[Finding] {
        self.derived.findings.get_or_init(|| findings::of(self))
    }

    pub fn anatomy(&self) -> Option<&Anatomy> {
        self.derived.anatomy.get_or_init(|| Anatomy::of(self.job().ok()?, &self.options()).ok()?).as_ref()
    }

    pub fn position(&self, offset: u64) -> Position {
        self.text.position(usize::try_from(offset).unwrap_or(usize::MAX))
    }

    pub fn offset(&self, position: Position) -> u64 {
        self.text.offset(position) as u64
    }

    pub fn range(&self, bytes: &ops::Range<u64>) -> Range {
        Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    /// `None` if the edit would split a character, or its bytes are not text.
    pub fn text_edit(&self, edit: &Edit) -> Option<TextEdit> {
        let range = self.range(&edit.bytes);
        let is_exact = edit.bytes == (self.offset(range.start)..self.offset(range.end));
        Some(TextEdit::new(range, self.saving().decode(&edit.new).filter(|_| is_exact)?))
    }
}

fn stamp(path: &Path) -> Stamp {
    let found = fs::metadata(path).ok()?;
    Some((found.modified().ok()?, found.len()))
}

fn path_of(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.eq_lowercase("file"))?;
    let path = uri.path().as_estr().decode().into_string_lossy();
    Some(match uri.authority().map_or("", |authority| authority.as_str()) {
        "" | "localhost" if cfg!(windows) => path.trim_start_matches('/').into(),
        "" | "localhost" => path.as_ref().into(),
        host => format!("//{host}{path}").into(),
    })
}
