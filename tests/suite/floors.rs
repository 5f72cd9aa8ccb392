//! The floors of docs/architecture.md: no import goes up, and no dialect imports another.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use regex::Regex;
use walkdir::WalkDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

/// From the page's own table.
fn floor(module: &str) -> u32 {
    let (page, names) = (read("docs/architecture.md"), [format!("`{module}`"), format!("`{module}/")]);
    let rows =
        page.lines().filter_map(|line| Some((line.split('|').nth(1)?.trim().parse().ok()?, line.split('|').nth(2)?)));
    let mut rows = rows.filter(|(_, modules)| names.iter().any(|name| modules.contains(name)));
    rows.next().unwrap_or_else(|| panic!("`{module}` is on no floor")).0
}

/// Each path that starts at `text`, with braces spread out.
fn spread(text: &str) -> Vec<String> {
    let end =
        text.find(|character: char| !(character.is_alphanumeric() || "_:".contains(character))).unwrap_or(text.len());
    let (head, rest) = text.split_at(end);
    if !(rest.starts_with('{') && head.ends_with("::")) {
        return vec![head.to_owned()];
    }
    let (mut depth, mut paths) = (0, Vec::new());
    for (at, character) in rest.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match (depth, character) {
            (0, _) => break,
            (1, '{' | ',') => {
                paths.extend(spread(rest[at + 1..].trim_start()).iter().map(|tail| format!("{head}{tail}")))
            }
            _ => {}
        }
    }
    paths.into_iter().filter(|path| !path.ends_with("::")).collect()
}

/// What the module `own` names outside itself, from the crate's root. Its unit tests may name anything.
fn imports(own: &[&str], source: &str) -> Vec<Vec<String>> {
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String =
        source.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
    let (mut paths, mut past) = (Vec::new(), 0);
    for start in Regex::new(r"\b(crate|super)::").unwrap().find_iter(&code) {
        if std::mem::replace(&mut past, start.end()) == start.start() && start.start() > 0 {
            continue;
        }
        for path in spread(&code[start.start()..]) {
            let ups = path.split("::").take_while(|part| *part == "super").count();
            let base = if ups == 0 { &[] } else { &own[..own.len() - ups] };
            paths.push(base.iter().copied().chain(path.split("::").skip(ups.max(1))).map(str::to_owned).collect());
        }
    }
    paths
}

fn faults(own: &[&str], source: &str) -> BTreeSet<String> {
    let exported: Vec<_> = imports(&[], &read("src/lib.rs").replace("pub use ", "use crate::"));
    let is_dialect = |name: &str| Path::new(ROOT).join("src/dialect").join(name).is_dir();
    let mut faults = BTreeSet::new();
    for path in imports(own, source) {
        let is_module = Path::new(ROOT).join("src").join(&path[0]).is_dir();
        let path = exported.iter().find(|export| !is_module && export.last() == path.first()).unwrap_or(&path);
        let goes_up = path[0] != own[0] && floor(&path[0]) > floor(own[0]);
        let dialect = path.get(1).filter(|name| path[0] == "dialect" && is_dialect(name));
        // Only the registry names a dialect from outside.
        let crosses = dialect.is_some_and(|name| own != ["dialect"] && !own.starts_with(&["dialect", name]));
        if goes_up || crosses {
            faults.insert(format!("{} imports {}", own.join("::"), path.join("::")));
        }
    }
    faults
}

#[test]
fn the_source_keeps_to_its_floors() {
    let (source, mut all, mut files) = (Path::new(ROOT).join("src"), BTreeSet::new(), 0);
    for entry in WalkDir::new(&source).into_iter().map(Result::unwrap).filter(|entry| entry.file_type().is_file()) {
        let name = entry.path().strip_prefix(&source).unwrap().to_str().unwrap().replace('\\', "/");
        let Some(name) = name.strip_suffix(".rs") else { continue };
        let own: Vec<&str> = name.split('/').filter(|part| *part != "mod").collect();
        if !own.iter().any(|part| ["lib", "main", "generated_docs", "tests", "property"].contains(part)) {
            all.extend(faults(&own, &read(entry.path())));
            files += 1;
        }
    }
    assert!(files > 100 && all.is_empty(), "{all:#?}");
}

#[test]
fn each_kind_of_breach_is_seen() {
    for (own, source) in [
        ("model/label", "use crate::{source::Span, render::Area};"),
        ("lower", "fn f() { crate::Job::new() }"),
        ("dialect/zpl/reader", "use super::super::epl::ast;"),
        ("dialect/names", "use crate::dialect::{zpl, Setup};"),
    ] {
        assert_eq!(faults(&own.split('/').collect::<Vec<_>>(), source).len(), 1, "{source}");
    }
}
