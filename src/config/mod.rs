//! `labelconv.toml`: options and rule levels by path. The nearest one at or above a job's folder holds for it.

mod file;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use file::ConfigFile;

use crate::Options;
use crate::files::about;
use crate::lint::Request;

pub const FILE_NAME: &str = "labelconv.toml";

/// What holds for one job.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub options: Options,
    /// Earlier jobs.
    pub include: Vec<PathBuf>,
    pub lint: Request,
    /// Whether a search of its folder passes it over.
    pub is_ignored: bool,
}

impl Settings {
    /// These, with `later` winning wherever it says something.
    pub fn overlaid(mut self, later: &Settings) -> Settings {
        self.options = later.options.clone().or(self.options);
        self.include.extend(later.include.iter().cloned());
        self.lint.levels.add(&later.lint.levels);
        self.lint.to = later.lint.to.or(self.lint.to);
        self.lint.head_width = later.lint.head_width.or(self.lint.head_width);
        self.is_ignored |= later.is_ignored;
        self
    }
}

/// Finds the settings of jobs, reading each configuration once.
#[derive(Default)]
pub struct Finder {
    /// The same for every job, if the user chose one or none.
    chosen: Option<Option<Arc<ConfigFile>>>,
    by_folder: HashMap<PathBuf, Option<Arc<ConfigFile>>>,
}

impl Finder {
    pub fn only(path: Option<&Path>) -> io::Result<Finder> {
        Ok(Finder { chosen: Some(path.map(load).transpose()?), ..Finder::default() })
    }

    /// `job` need not exist. Standard input is a job named `-` in the current folder.
    pub fn settings(&mut self, job: &Path) -> io::Result<Settings> {
        let job = real(job)?;
        let config = match &self.chosen {
            Some(chosen) => chosen.clone(),
            None => self.nearest(job.parent())?,
        };
        let mut settings = config.map(|config| config.settings(&job)).unwrap_or_default();
        settings.include.retain(|earlier| real(earlier).ok().as_ref() != Some(&job));
        Ok(settings)
    }

    fn nearest(&mut self, folder: Option<&Path>) -> io::Result<Option<Arc<ConfigFile>>> {
        let Some(folder) = folder else { return Ok(None) };
        if let Some(known) = self.by_folder.get(folder) {
            return Ok(known.clone());
        }
        let path = folder.join(FILE_NAME);
        let config = if path.is_file() { Some(load(&path)?) } else { self.nearest(folder.parent())? };
        self.by_folder.insert(folder.to_owned(), config.clone());
        Ok(config)
    }
}

fn load(path: &Path) -> io::Result<Arc<ConfigFile>> {
    let bytes = fs::read(path).map_err(about(path))?;
    let folder = real(path)?.parent().map(Path::to_owned).unwrap_or_default();
    ConfigFile::parse(&bytes, folder)
        .map(Arc::new)
        .map_err(|error| io::Error::other(format!("{}:{error}", path.display())))
}

/// With links and `..` resolved in its folder, but not in its own name: a linked job is configured where it stands.
fn real(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path).map_err(about(path))?;
    let folder = path.parent().and_then(|folder| fs::canonicalize(folder).ok());
    Ok(folder.zip(path.file_name()).map_or(path.clone(), |(folder, name)| folder.join(name)))
}
