//! Finds out what each placeholder stands for, by reading the job with a number of its own in each.

use std::io;

use super::holes::{Role, Template};
use crate::diagnostic::Code;
use crate::evaluate::{self, Field};
use crate::job::{Flow, Replay};
use crate::model::{Kind, Label, Part, Quantity, Step};
use crate::source::notebook::{Class, Notebook};

/// Each needs a number of four digits, which is as many as the narrowest quantity takes.
const MOST_HOLES: usize = 2000;
const FIRST_TRACER: usize = 7000;
const DIGITS: &[u8] = b"12345678";

/// Where a traced value came out.
#[derive(Clone)]
pub struct Sighting {
    pub role: Role,
    /// The whole text of its field.
    pub text: String,
    pub is_printed: bool,
}

/// Makes `replay` read its job as a template, with a sample in each placeholder. A job with none stays as it is.
pub fn fill_with_samples(replay: &mut Replay<'_>) -> io::Result<()> {
    let (placeholders, mut bytes) = (&replay.options.placeholders, Vec::new());
    let ((), unmappable) = replay.rehearse(|replay| replay.copy_bytes(&mut bytes))?;
    if !placeholders.pattern.as_ref().is_some_and(|pattern| pattern.0.is_match(&bytes)) {
        return Ok(());
    }
    let notebook = Notebook::default();
    replay.rehearse(|replay| replay.take_notes(&notebook))?;
    let binary = notebook.into_pages().1.into_iter().filter(|note| note.class == Class::Blob).map(|note| note.span);
    let binary: Vec<_> = binary.collect();
    let template = Template::new(bytes, replay.start().start, placeholders, &binary, replay.conventions().encoding);
    if template.holes.len() > MOST_HOLES {
        replay.diagnostics.error(
            Code::Limit,
            replay.start(),
            format!("this job has more than {MOST_HOLES} placeholders"),
        );
        return Ok(());
    }
    replay.of_template = unmappable.into_sorted();
    let tracers: Vec<_> =
        (FIRST_TRACER..).take(template.holes.len()).map(|number| number.to_string().into_bytes()).collect();
    replay.template = Some(template).filter(|template| !template.holes.is_empty());
    let sightings = trace(replay, tracers)?;
    let Some(template) = &mut replay.template else { return Ok(()) };
    let spellings: Vec<_> = template.holes.iter().map(|hole| template.spelling(hole).to_vec()).collect();
    let mut last_retail = String::new();
    for ((hole, spelling), sighting) in template.holes.iter_mut().zip(spellings).zip(sightings) {
        let Sighting { role, text, .. } =
            sighting.unwrap_or(Sighting { role: Role::Other, text: String::new(), is_printed: false });
        hole.role = role;
        let digits = |count: usize| DIGITS.iter().copied().cycle().take(count.max(1)).collect();
        hole.sample = match role {
            _ if hole.is_set => continue,
            Role::Text => spelling.iter().map(|&byte| if byte.is_ascii_alphanumeric() { byte } else { b'*' }).collect(),
            Role::Bars(symbology) => match symbology.payload_digits() {
                // The first placeholder of the symbol makes up its length. A printer may have padded it with zeros.
                Some(length) if last_retail != text => {
                    last_retail.clone_from(&text);
                    digits((length + 4).saturating_sub(text.trim_start_matches('0').len()))
                }
                Some(_) => digits(4),
                None => digits(symbology.usual_digits()),
            },
            Role::Number | Role::Quantity | Role::Other => b"0001".to_vec(),
        };
    }
    template.values = template.samples();
    Ok(())
}

/// Reads the job with these values, and tells where each first comes out as it went in.
pub fn trace(replay: &mut Replay<'_>, values: Vec<Vec<u8>>) -> io::Result<Vec<Option<Sighting>>> {
    let texts: Vec<_> = values.iter().map(|value| String::from_utf8_lossy(value).into_owned()).collect();
    let Some(template) = &mut replay.template else { return Ok(Vec::new()) };
    template.values = values;
    let (spans, clock) = (template.spans(), replay.clock);
    let mut sightings = vec![None; texts.len()];
    let mut look = |label: &Label, quantity: Option<Quantity>| {
        for element in label.elements.iter() {
            let Some(content) = element.content() else { continue };
            let text = evaluate::text(label, content, clock);
            for ((sighting, value), span) in sightings.iter_mut().zip(&texts).zip(&spans) {
                // Another field may hold the same digits by chance, but not in this place.
                let is_own = element.span.start <= span.start && span.end <= element.span.end;
                if !text.contains(value) || !(is_own || (sighting.is_none() && element.is_live())) {
                    continue;
                }
                let counts = |part: &Part| {
                    matches!(part, Part::Counter(_)) && !value.is_empty() && {
                        let counted = evaluate::part_text(label, part, clock);
                        counted.contains(value) || value.contains(&counted)
                    }
                };
                let role = match &element.kind {
                    _ if content.iter().any(counts) => Role::Number,
                    Kind::Barcode(barcode) => Role::Bars(barcode.code.symbology),
                    _ => Role::Text,
                };
                *sighting =
                    Some(Sighting { role, is_printed: Field::new(element, text.clone()).is_ok(), text: text.clone() });
            }
        }
        for (sighting, value) in sightings.iter_mut().zip(&texts) {
            if sighting.is_none() && quantity.is_some() && value.parse().ok().map(Quantity::Count) == quantity {
                *sighting = Some(Sighting { role: Role::Quantity, text: String::new(), is_printed: true });
            }
        }
    };
    replay.rehearse(|replay| {
        replay.run(&mut |step, _, _| {
            match &step {
                Step::Print(label, quantity) => look(label, Some(*quantity)),
                Step::Store(label) => look(label, None),
                Step::StoreImage(..) | Step::Device(_) => {}
            }
            Ok(Flow::Continue)
        })
    })?;
    Ok(sightings)
}
