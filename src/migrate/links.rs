//! Finds the file that stores a logo, format or font that another one uses.

use std::collections::HashMap;
use std::fs;

use super::{Source, Survey};
use crate::Dialect;
use crate::diagnostic::Thing;

/// Dialects that share a grammar share their stored things.
type Key<'a> = (&'static str, Thing, &'a str);

fn language(dialect: Dialect) -> &'static str {
    (dialect.0.profile)(dialect.target_dot(None, None)).language
}

pub fn resolve(sources: &mut [Source]) {
    let languages: HashMap<_, _> = Dialect::all().map(|dialect| (dialect.name(), language(dialect))).collect();
    let jobs = || {
        sources.iter().enumerate().filter_map(|(index, source)| match &source.survey {
            Survey::Job(dialect, names) => Some((index, *languages.get(dialect.name())?, names)),
            _ => None,
        })
    };
    let mut definers = HashMap::<Key<'_>, Vec<usize>>::new();
    for (index, language, names) in jobs() {
        names
            .defined
            .iter()
            .for_each(|(thing, name)| definers.entry((language, *thing, name)).or_default().push(index));
    }
    let mut links = vec![(Vec::new(), Vec::new()); sources.len()];
    for (index, language, names) in jobs() {
        for (thing, name) in &names.needed {
            let candidates = definers.get(&(language, *thing, name.as_str())).map_or(&[][..], Vec::as_slice);
            if let Some(((best, rival), (providers, doubts))) =
                nearest(sources, index, candidates).zip(links.get_mut(index))
            {
                providers.push(best);
                doubts.extend(rival.zip(sources.get(best)).map(|(rival, best)| {
                    let (chosen, other) = (best.relative.display(), rival.relative.display());
                    format!("the {} `{name}` is taken from {chosen}, but {other} stores one too", thing.word())
                }));
            }
        }
    }
    for (index, source) in sources.iter_mut().enumerate() {
        let mut seen = vec![index];
        follow(index, &links, &mut seen, &mut source.providers);
        source.doubts = seen.iter().filter_map(|&at| links.get(at)).flat_map(|(_, doubts)| doubts.clone()).collect();
    }
}

/// The candidate in the nearest folder, and one as near that is not the same file.
fn nearest<'a>(sources: &'a [Source], user: usize, candidates: &[usize]) -> Option<(usize, Option<&'a Source>)> {
    let own = &sources.get(user)?.relative;
    let closeness = |source: &Source| {
        let shared = own.iter().zip(&source.relative).take_while(|(a, b)| a == b).count();
        (shared, std::cmp::Reverse(source.relative.iter().count()))
    };
    let others = candidates.iter().filter(|&&at| at != user).filter_map(|&at| Some((at, sources.get(at)?)));
    let (at, best) = others.clone().rev().max_by_key(|(_, source)| closeness(source))?;
    let mut as_near = others.map(|(_, source)| source).filter(|source| closeness(source) == closeness(best));
    Some((
        at,
        as_near.find(|source| source.path != best.path && fs::read(&source.path).ok() != fs::read(&best.path).ok()),
    ))
}

/// A format may itself need a logo from a third file, which must then come first.
fn follow(index: usize, links: &[(Vec<usize>, Vec<String>)], seen: &mut Vec<usize>, order: &mut Vec<usize>) {
    const MOST_FILES: usize = 64;
    for &provider in links.get(index).into_iter().flat_map(|(providers, _)| providers) {
        if !seen.contains(&provider) && seen.len() < MOST_FILES {
            seen.push(provider);
            follow(provider, links, seen, order);
            order.push(provider);
        }
    }
}
