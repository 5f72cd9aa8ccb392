//! Gives each job an output name of its own, also on a disk that ignores letter case.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::{Source, Survey, report};
use crate::Dialect;

fn key(path: &Path) -> String {
    path.to_string_lossy().to_lowercase()
}

fn appended(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// `a.cdl` becomes `a.zpl`. If `a.dpl` is there too, they become `a.cdl.zpl` and `a.dpl.zpl`.
pub fn assign(sources: &mut [Source], to: Dialect) {
    let folders = sources.iter().flat_map(|source| source.relative.ancestors().skip(1).map(key));
    let mut taken: HashSet<_> = folders.chain(report::OWN_NAMES.map(str::to_owned)).collect();
    let mut jobs: Vec<_> = sources.iter_mut().filter(|source| matches!(source.survey, Survey::Job(..))).collect();
    let mut rivals = HashMap::<_, usize>::new();
    jobs.iter().for_each(|job| *rivals.entry(key(&job.relative.with_extension(to.name()))).or_default() += 1);
    let is_alone = |job: &Source| rivals.get(&key(&job.relative.with_extension(to.name()))) == Some(&1);
    jobs.sort_by_key(|job| !is_alone(job));
    for job in jobs {
        let plain = is_alone(job).then(|| job.relative.with_extension(to.name()));
        let numbers = (1..).map(|number| if number == 1 { format!(".{to}") } else { format!("-{number}.{to}") });
        let mut names = plain.into_iter().chain(numbers.map(|ending| appended(&job.relative, &ending)));
        job.output = names.find(|name| taken.insert(key(name))).unwrap_or_default();
    }
}
