//! The format of `labelconv.toml`. Users store it, so a key keeps its meaning in every release.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use serde::{Deserialize, Deserializer, de};
use toml::Spanned;

use super::Settings;
use crate::job::Distance;
use crate::lint::{Level, Levels, Request};
use crate::template::{Pattern, Placeholders, Sample};
use crate::{BoxWidths, Dialect, Dpi, Encoding, LabelSize, Offset, Options, Pins, Rotation};

const VERSION: i64 = 1;

pub struct ConfigFile {
    folder: PathBuf,
    everywhere: Settings,
    sections: Vec<(GlobSet, Settings)>,
}

/// The top of the file, or one `[[files]]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Table {
    version: Option<Spanned<i64>>,
    #[serde(default)]
    files: Vec<Spanned<Table>>,
    #[serde(rename = "match")]
    patterns: Option<Spanned<List>>,
    from: Option<Parsed<Dialect>>,
    from_dpi: Option<Parsed<Dpi>>,
    to_dpi: Option<Parsed<Dpi>>,
    size: Option<Parsed<LabelSize>>,
    rotate: Option<Parsed<Rotation>>,
    offset: Option<Parsed<Offset>>,
    encoding: Option<Parsed<Encoding>>,
    pins: Option<Parsed<Pins>>,
    box_widths: Option<Parsed<BoxWidths>>,
    head_width: Option<Parsed<Distance>>,
    include: Option<List>,
    placeholder: Option<Parsed<Pattern>>,
    #[serde(default)]
    set: BTreeMap<String, Parsed<String>>,
    #[serde(default)]
    ignore: bool,
    #[serde(default)]
    rules: BTreeMap<Spanned<String>, Parsed<Level>>,
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a string or a list of strings")]
enum List {
    One(String),
    Many(Vec<String>),
}

/// A value in its command-line spelling. A number needs no quotes.
struct Parsed<T>(T);

/// The offset in the text, and what is wrong there.
type Fault = (usize, String);

impl ConfigFile {
    /// An error starts with its line and column.
    pub fn parse(bytes: &[u8], folder: PathBuf) -> Result<ConfigFile, String> {
        let text = crate::source::saved_text(bytes);
        ConfigFile::of(&text, folder).map_err(|(offset, message)| {
            let before = text.get(..offset).unwrap_or_default();
            let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
            format!("{}:{column}: {message}", before.matches('\n').count() + 1)
        })
    }

    fn of(text: &str, folder: PathBuf) -> Result<ConfigFile, Fault> {
        let fault = |error: toml::de::Error| (error.span().unwrap_or_default().start, error.message().to_owned());
        let version = toml::from_str::<Versioned>(text).map_err(fault)?.version;
        if let Some(version) = version.filter(|version| *version.get_ref() != VERSION) {
            return Err((version.span().start, format!("this release reads version {VERSION} of this file")));
        }
        let mut top: Table = toml::from_str(text).map_err(fault)?;
        if let Some(patterns) = &top.patterns {
            return Err((patterns.span().start, "`match` belongs under `[[files]]`".into()));
        }
        let mut sections = Vec::new();
        for section in std::mem::take(&mut top.files) {
            let (start, mut table) = (section.span().start, section.into_inner());
            if table.version.is_some() || !table.files.is_empty() {
                return Err((start, "`version` and `files` belong at the top of the file".into()));
            }
            let patterns = table.patterns.take().ok_or((start, "`[[files]]` needs a `match`".to_owned()))?;
            let start = patterns.span().start;
            let globs = globs(patterns.into_inner()).map_err(|error| (start, error.kind().to_string()))?;
            sections.push((globs, table.settings(&folder)?));
        }
        Ok(ConfigFile { everywhere: top.settings(&folder)?, folder, sections })
    }

    pub fn settings(&self, job: &Path) -> Settings {
        let path = job.strip_prefix(&self.folder).unwrap_or(job);
        let matching = self.sections.iter().filter(|(globs, _)| globs.is_match(path));
        matching.fold(self.everywhere.clone(), |settings, (_, section)| settings.overlaid(section))
    }
}

/// A pattern with no slash matches in any folder, and one that matches a folder matches all that is in it.
fn globs(patterns: List) -> Result<GlobSet, globset::Error> {
    let mut set = GlobSetBuilder::new();
    for pattern in patterns.into_vec() {
        let pattern = pattern.replace('\\', "/");
        let pattern = pattern.trim_end_matches('/');
        let lead = if pattern.contains('/') { "" } else { "**/" };
        for tail in ["", "/**"] {
            let glob = format!("{lead}{}{tail}", pattern.trim_start_matches("./").trim_start_matches('/'));
            set.add(GlobBuilder::new(&glob).literal_separator(true).case_insensitive(true).build()?);
        }
    }
    set.build()
}

impl Table {
    fn settings(self, folder: &Path) -> Result<Settings, Fault> {
        fn value<T>(parsed: Option<Parsed<T>>) -> Option<T> {
            parsed.map(|Parsed(value)| value)
        }
        let named = self.rules.into_iter().map(|(name, Parsed(level))| {
            Levels::named(name.get_ref(), level).map_err(|message| (name.span().start, message))
        });
        let mut named = named.collect::<Result<Vec<_>, _>>()?;
        // A rule's own level wins over its group's.
        named.sort_by_key(|levels| !levels.is_of_a_group());
        let mut lint = Request { head_width: value(self.head_width).map(|width| width.0), ..Request::default() };
        named.iter().for_each(|levels| lint.levels.add(levels));
        let options = Options {
            from: value(self.from),
            from_dpi: value(self.from_dpi),
            to_dpi: value(self.to_dpi),
            size: value(self.size),
            rotate: value(self.rotate),
            offset: value(self.offset),
            encoding: value(self.encoding),
            pins: value(self.pins),
            box_widths: value(self.box_widths),
            placeholders: Placeholders {
                pattern: value(self.placeholder),
                samples: self.set.into_iter().map(|(name, Parsed(value))| Sample { name, value }).collect(),
            },
            ..Options::default()
        };
        let include = self.include.into_iter().flat_map(List::into_vec).map(|name| folder.join(name)).collect();
        Ok(Settings { options, include, lint, is_ignored: self.ignore })
    }
}

impl List {
    fn into_vec(self) -> Vec<String> {
        match self {
            List::One(one) => vec![one],
            List::Many(many) => many,
        }
    }
}

impl<'de, T: FromStr<Err: Display>> Deserialize<'de> for Parsed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Parsed<T>, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected a string or a whole number")]
        enum Spelt {
            Text(String),
            Number(i64),
        }
        let text = match Spelt::deserialize(deserializer)? {
            Spelt::Text(text) => text,
            Spelt::Number(number) => number.to_string(),
        };
        text.parse().map(Parsed).map_err(de::Error::custom)
    }
}
