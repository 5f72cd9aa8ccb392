use super::*;

fn anatomy(dialect: Dialect, bytes: &[u8]) -> Anatomy {
    let options = Options { from: Some(dialect), ..Options::default() };
    Anatomy::of(Job::from_bytes("", bytes), &options).unwrap().unwrap()
}

#[test]
fn each_lexer_knows_every_spelling_in_its_glossary() {
    // Some commands are known only in a format, or once they are switched on, and some only by their parameter.
    let settings: [&[u8]; 3] = [b"", b"\x02L\r", b"\x1b[?11~"];
    let parameters: [&[u8]; 3] = [b"", b"1", b"6"];
    for dialect in Dialect::all() {
        let glossary = (dialect.0.glossary)();
        assert!(glossary.len() > 30, "{dialect}");
        for term in glossary {
            let is_known = |before: &[u8], parameter: &[u8]| {
                let anatomy = anatomy(dialect, &[before, &term.start, parameter, &term.end].concat());
                let command = anatomy.commands(0..u64::MAX / 2).find(|it| it.entry.span.start == before.len() as u64);
                command.and_then(|command| command.term()).is_some_and(|found| found.words == term.words)
            };
            let is_known = settings.iter().any(|before| parameters.iter().any(|parameter| is_known(before, parameter)));
            assert!(is_known, "{dialect}: {}{}", term.start.escape_ascii(), term.end.escape_ascii());
        }
    }
}

/// The linter's examples are of many dialects, and each is also tried as it is while being typed.
#[test]
fn colours_and_headings_stay_in_order_and_inside_a_half_typed_file() {
    for example in crate::lint::RULES.iter().map(|rule| &rule.example).step_by(3) {
        let Ok(dialect) = example.dialect.parse() else { continue };
        for length in (0..=example.bad.len()).rev().step_by(7) {
            let (anatomy, end) = (anatomy(dialect, &example.bad.as_bytes()[..length]), length as u64);
            let edges: Vec<_> = anatomy.colours(0..end).flat_map(|(range, _)| [range.start, range.end]).collect();
            assert!(edges.is_sorted() && edges.last() <= Some(&end), "{}", example.bad);
            for heading in anatomy.outline() {
                let is_inside =
                    |it: &Heading| heading.range.start <= it.range.start && it.range.end <= heading.range.end;
                assert!(heading.range.end <= end && heading.children.iter().all(is_inside), "{}", example.bad);
            }
        }
    }
}
