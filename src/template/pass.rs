//! Converts a template so that its placeholders come out verbatim, and checks that the host's values will suit.

use std::io::{self, Write};
use std::ops::Range;

use super::holes::{Hole, Role, splice};
use super::roles::trace;
use crate::convert::Converter;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::dialect::Dialect;
use crate::diff::verify::read_back;
use crate::diff::{Difference, Nature, Tolerance};
use crate::job::{Flow, Job, Replay};
use crate::model::{Keep, Kind, Label, Part, Step, Variable};
use crate::source::Span;
use crate::source::notation::quoted;

/// Markers are tried in this order, until the source prints one as it is. None starts a Code 128 subset.
const ALPHABETS: [&[u8]; 3] = [b"nhukdvpx", b"NHUKDVPX", b"23456789"];
const DIGITS: usize = 2;
/// What starts a command or ends a field in some dialect.
const PUNCTUATION: &str = "a\"b>c<d^e\\f";

/// The converted job, and which hole's value stands where.
struct Output {
    bytes: Vec<u8>,
    places: Vec<(Range<usize>, usize)>,
}

/// Writes the converted template, and returns the converted job with the samples filled in.
pub fn convert(replay: &mut Replay<'_>, to: Dialect, out: &mut dyn Write) -> io::Result<Vec<u8>> {
    let Some(template) = &replay.template else { return Ok(Vec::new()) };
    let (holes, samples, spans) = (template.holes.clone(), template.samples(), template.spans());
    let spellings: Vec<_> = holes.iter().map(|hole| template.spelling(hole).to_vec()).collect();
    let markers = markers(replay, &holes)?;
    let twins: Vec<_> = holes.iter().zip(&markers).map(|(hole, marker)| twin(hole, marker)).collect();
    let (second, _) = replay.rehearse(|replay| convert_with(replay, to, &twins))?;
    let first = convert_with(replay, to, &markers)?;
    fill(replay, &samples);
    if replay.diagnostics.count(Severity::Error) > 0 {
        return Ok(Vec::new());
    }
    let (places, is_explained) = locate(&first, &second, &holes, &markers, &twins);
    let lost: Vec<_> = (0..holes.len()).filter(|hole| places.iter().all(|(_, found)| found != hole)).collect();
    // Where the outputs part ways nothing later is found, so the blame goes to those that are nowhere at all.
    let is_absent = |hole: &usize| {
        markers.get(*hole).is_some_and(|marker| {
            let marker = marker.get(marker.iter().take_while(|&&digit| digit == b'0').count()..).unwrap_or_default();
            !first.windows(marker.len().max(1)).any(|window| window == marker)
        })
    };
    let mut blamed: Vec<_> = lost.iter().copied().filter(|hole| is_explained || is_absent(hole)).collect();
    if !is_explained && blamed.is_empty() {
        blamed.push(lost.first().or(places.last().map(|(_, hole)| hole)).copied().unwrap_or(0));
    }
    for ((hole, spelling), span) in
        blamed.iter().filter_map(|&at| holes.get(at).zip(spellings.get(at)).zip(spans.get(at)))
    {
        let (name, title) = (quoted(spelling), to.description());
        let why = match hole.role {
            Role::Other => "it is not in text, bar code data or a quantity".to_owned(),
            Role::Quantity => format!("{title} cannot be sent this quantity as one number"),
            _ => format!("{title} needs this field as an image, or spells more than the value for it"),
        };
        replay.diagnostics.error(Code::PlaceholderLost, *span, format!("{name} cannot be passed through: {why}"));
    }
    let output = Output { bytes: first, places };
    if blamed.is_empty() {
        check_spellings(replay, to, &output, &holes, &spellings, &spans)?;
        fill(replay, &samples);
    }
    if replay.diagnostics.count(replay.options.failing()) == 0 {
        out.write_all(&output.with(&spellings))?;
    }
    Ok(output.with(&samples))
}

fn fill(replay: &mut Replay<'_>, values: &[Vec<u8>]) {
    replay.template.iter_mut().for_each(|template| template.values = values.to_vec());
}

/// As long as the samples, so that spans stay the same, and of the widest alphabet that each field takes.
fn markers(replay: &mut Replay<'_>, holes: &[Hole]) -> io::Result<Vec<Vec<u8>>> {
    let is_numeric = |hole: &Hole| hole.is_set && hole.sample.iter().all(u8::is_ascii_digit);
    let mut alphabets: Vec<_> = holes
        .iter()
        .map(|hole| match hole.role {
            Role::Text => 0,
            Role::Bars(_) if !is_numeric(hole) => 0,
            _ => DIGITS,
        })
        .collect();
    loop {
        let markers: Vec<_> = holes
            .iter()
            .zip(&alphabets)
            .enumerate()
            .map(|(at, (hole, &alphabet))| marker(at, hole, alphabet))
            .collect();
        let sightings = trace(replay, markers.clone())?;
        let mut unfit = alphabets
            .iter_mut()
            .zip(sightings)
            .filter(|(alphabet, seen)| **alphabet < DIGITS && !seen.as_ref().is_some_and(|seen| seen.is_printed))
            .peekable();
        if unfit.peek().is_none() {
            return Ok(markers);
        }
        unfit.for_each(|(alphabet, _)| *alphabet += 1);
    }
}

/// Spells the hole's number with no two neighbours alike. A quantity is kept to three digits.
fn marker(number: usize, hole: &Hole, alphabet: usize) -> Vec<u8> {
    let (letters, length) = (ALPHABETS.get(alphabet).copied().unwrap_or_default(), hole.sample.len());
    let zeros = if hole.role == Role::Quantity { length.saturating_sub(3) } else { 0 };
    let (mut rest, mut at) = (number, number);
    let mut marker = vec![b'0'; zeros];
    for _ in zeros..length {
        marker.extend(letters.iter().cycle().nth(at % 8));
        (at, rest) = (at + 1 + rest / 8 % 7, rest / 7);
    }
    marker
}

/// Differs from `marker` in its first character that counts, and is as wide in any font.
fn twin(hole: &Hole, marker: &[u8]) -> Vec<u8> {
    let mut twin = marker.to_vec();
    let zeros = if hole.role == Role::Quantity { marker.len().saturating_sub(3) } else { 0 };
    match twin.get_mut(zeros..).unwrap_or_default() {
        [only] => {
            *only = ALPHABETS
                .concat()
                .into_iter()
                .rfind(|other| {
                    other != only
                        && other.is_ascii_digit() == only.is_ascii_digit()
                        && other.is_ascii_lowercase() == only.is_ascii_lowercase()
                })
                .unwrap_or(b'1')
        }
        several => several.rotate_left(1),
    }
    twin
}

fn convert_with(replay: &mut Replay<'_>, to: Dialect, values: &[Vec<u8>]) -> io::Result<Vec<u8>> {
    fill(replay, values);
    let texts: Vec<_> = values.iter().map(|value| String::from_utf8_lossy(value).into_owned()).collect();
    let mut bytes = Vec::new();
    let mut converter = Converter::for_job(replay, to, replay.options, &mut bytes);
    replay.run(&mut |mut step, _, diagnostics| {
        if let Step::Print(label, _) = &mut step {
            make_live(label, &texts);
        }
        converter.step(step, diagnostics).map(|()| Flow::Continue)
    })?;
    converter.finish(&mut replay.diagnostics)?;
    Ok(bytes)
}

/// Text that is centred or set right is left to the printer only if it is known to change.
fn make_live(label: &mut Label, markers: &[String]) {
    if label.keep != Keep::No {
        return;
    }
    let mut variables = std::mem::take(&mut label.variables);
    for element in label.elements_mut() {
        let is_aligned = matches!(element.kind, Kind::Block(_))
            || (element.anchor.along != Default::default() && matches!(element.kind, Kind::Text(_)));
        for part in element.content_mut().filter(|_| is_aligned).into_iter().flatten() {
            if let Part::Literal(text) = part
                && markers.iter().any(|marker| text.contains(marker))
            {
                variables.push(Variable {
                    name: format!("Host{}", variables.len() + 1),
                    value: text.clone(),
                    declared: false,
                });
                *part = Part::Variable(variables.len() - 1);
            }
        }
    }
    label.variables = variables;
}

/// The places of the holes in `first`, and whether they are all in which it differs from `second`.
fn locate(
    first: &[u8],
    second: &[u8],
    holes: &[Hole],
    markers: &[Vec<u8>],
    twins: &[Vec<u8>],
) -> (Vec<(Range<usize>, usize)>, bool) {
    let (mut places, mut done) = (Vec::<(Range<usize>, usize)>::new(), 0);
    while let Some(at) = (done..first.len().max(second.len())).find(|&at| first.get(at) != second.get(at)) {
        let mut candidates: Vec<_> = holes
            .iter()
            .zip(markers.iter().zip(twins))
            .enumerate()
            .filter_map(|(index, (hole, (marker, twin)))| {
                // The target may write a quantity with fewer leading zeros.
                let zeros = if hole.role == Role::Quantity {
                    marker.iter().take_while(|&&digit| digit == b'0').count()
                } else {
                    0
                };
                let holds = |bytes: &[u8], value: &[u8]| Some(bytes.get(at..)?.starts_with(value.get(zeros..)?));
                let kept = first.get(done..at)?.iter().rev().take(zeros).take_while(|&&digit| digit == b'0').count();
                (holds(first, marker)? && holds(second, twin)?).then(|| (at - kept..at + marker.len() - zeros, index))
            })
            .collect();
        // Short markers repeat; then the holes come in their order.
        candidates.sort_by_key(|(place, index)| {
            (std::cmp::Reverse(place.end), places.iter().any(|(_, found)| found == index))
        });
        let Some(found) = candidates.into_iter().next() else { return (places, false) };
        done = found.0.end;
        places.push(found);
    }
    (places, true)
}

impl Output {
    fn with(&self, values: &[Vec<u8>]) -> Vec<u8> {
        splice(
            &self.bytes,
            self.places.iter().map(|(place, hole)| (place.clone(), values.get(*hole).map_or(&[][..], Vec::as_slice))),
        )
    }
}

/// Other values that a host may send. Those that the source itself does not take are passed over.
fn trials(hole: &Hole) -> [Option<Vec<u8>>; 4] {
    let some = |text: &str| Some(text.as_bytes().to_vec());
    match hole.role {
        Role::Text => [some("Wg 17"), Some(b"K\xc3\xa4se".to_vec()), Some(b"K\xe4se".to_vec()), some(PUNCTUATION)],
        Role::Bars(symbology) if symbology.payload_digits().is_some() => {
            let checked = str::from_utf8(&hole.sample)
                .ok()
                .and_then(|digits| Some(format!("{digits}{}", crate::symbology::gs1_check_digit(digits)?)));
            [checked.map(String::into_bytes), hole.sample.split_last().map(|(_, payload)| payload.to_vec()), None, None]
        }
        Role::Bars(_) => [some("12345"), some("AB-12"), some("ab 12"), some(PUNCTUATION)],
        Role::Quantity => [some("2"), some("0002"), None, None],
        Role::Number | Role::Other => Default::default(),
    }
}

/// Fills the source and the output alike, as the host would, and compares their prints.
fn check_spellings(
    replay: &mut Replay<'_>,
    to: Dialect,
    output: &Output,
    holes: &[Hole],
    spellings: &[Vec<u8>],
    spans: &[Span],
) -> io::Result<()> {
    let samples: Vec<_> = holes.iter().map(|hole| hole.sample.clone()).collect();
    let usual_faults = faults(replay, &samples)?;
    let usual = differences(replay, to, output, &samples)?;
    let is_of_content = |difference: &&Difference| !difference.nature.is_of_layout();
    for (index, ((hole, spelling), span)) in holes.iter().zip(spellings).zip(spans).enumerate().take(MOST_TRIED) {
        let is_own = |difference: &&Difference| {
            difference.span.is_some_and(|field| field.start <= span.start && span.end <= field.end)
                || (difference.nature == Nature::Quantity && hole.role == Role::Quantity)
        };
        let mut found =
            usual.iter().filter(is_of_content).find(is_own).map(|difference| (hole.sample.clone(), difference.clone()));
        for trial in trials(hole).into_iter().flatten() {
            let mut values = samples.clone();
            values.iter_mut().skip(index).take(1).for_each(|value| value.clone_from(&trial));
            if found.is_none() && faults(replay, &values)? <= usual_faults {
                let new = differences(replay, to, output, &values)?;
                let is_new =
                    |new: &&Difference| usual.iter().filter(is_of_content).all(|old| old.message != new.message);
                found = new.iter().filter(is_of_content).find(is_new).map(|difference| (trial, difference.clone()));
            }
        }
        if let Some((value, difference)) = found {
            let shown = replay.conventions().encoding.decode(&value);
            // Most hosts send none of these, and it holds for every field alike.
            let is_unusual = value != hole.sample && (!value.is_ascii() || value == PUNCTUATION.as_bytes());
            let message = match is_unusual {
                true if value.is_ascii() => format!("the host must escape some of `{shown}` for {}", to.description()),
                true => {
                    format!("the host must send accented letters in another character set for {}", to.description())
                }
                false => format!(
                    "the host would have to spell {} differently for {}: with `{shown}`, {}",
                    quoted(spelling),
                    to.description(),
                    difference.message
                ),
            };
            let severity = if is_unusual { Severity::Note } else { Severity::Warning };
            replay.diagnostics.report(Diagnostic::new(severity, Code::PlaceholderSpelling, *span, message));
        }
    }
    Ok(())
}

/// Each is tried in readings of its own.
const MOST_TRIED: usize = 100;

fn faults(replay: &mut Replay<'_>, values: &[Vec<u8>]) -> io::Result<u64> {
    fill(replay, values);
    Ok(replay.rehearse(|replay| replay.run(&mut |_, _, _| Ok(Flow::Continue)))?.1.count(Severity::Warning))
}

fn differences(
    replay: &mut Replay<'_>,
    to: Dialect,
    output: &Output,
    values: &[Vec<u8>],
) -> io::Result<Vec<Difference>> {
    fill(replay, values);
    Ok(read_back(replay, Job::from_bytes("", output.with(values)), to, Tolerance::default())?.0.differences)
}
