//! Keeps text as text, in the nearest resident font, with its start and baseline where they were.

use super::Paints;
use super::fit::Fit;
use super::font_choice::{self, Request};
use crate::diagnostic::Code;
use crate::evaluate::Field;
use crate::model::{Align, Anchor, Edge, Element, Font, Kind, Length, Paint, Part, Point, Rect, Text, Wheel};

/// Text that is further off its size than this is reported.
pub const TOLERANCE: f64 = 0.15;
/// Stands in for a variable that is empty.
const SAMPLE: &str = "Sample TEXT 0123";
const MOST_REMEMBERED: usize = 1024;
const LONGEST_REMEMBERED: usize = 256;

impl Fit<'_> {
    pub fn fit_text(&mut self, element: Element, out: &mut Vec<Element>) {
        let (Kind::Text(line), Some(field)) = (&element.kind, self.field(&element)) else { return };
        if field.text.trim().is_empty() && !element.is_live() {
            return;
        }
        let (title, support) = (self.profile.title, &self.profile.text);
        let why = if element.mirrored {
            format!("{title} cannot mirror text")
        } else if !support.turns.contains(&element.turn) {
            format!("{title} cannot turn text this way")
        } else if let Some(font) = self.choose_font(&field, line) {
            let is_changed = font != line.font;
            if let Some(pieces) = self.in_font(&field, line, font) {
                if is_changed && lies_on(&self.grids, &field) {
                    let message =
                        format!("in its {title} font this text covers other cells of a 2D code, which may not scan");
                    self.diagnostics.warning(Code::Approximated, element.span, message);
                }
                return out.extend(pieces);
            }
            if self.drops_off_label(&field) {
                return;
            }
            format!("{title} cannot start text off the label")
        } else {
            let lacking =
                field.text.chars().find(|&character| !support.fonts.iter().any(|font| (font.prints)(character)));
            lacking.map_or_else(
                || format!("no one {title} font has these characters"),
                |c| format!("no {title} font has `{c}`"),
            )
        };
        if let Some(image) = self.rasterize(&element, &why) {
            self.fit_image(image, out);
        }
    }

    pub fn choose_font(&mut self, field: &Field<'_>, line: &Text) -> Option<Font> {
        let characters = self.characters(field, line);
        let is_open = line.content.iter().any(|part| matches!(part, Part::Variable(_)));
        let text = if field.text.trim().is_empty() { SAMPLE } else { &field.text };
        let needs_cells = self.profile.invert.has_cells() && field.element.paint != Paint::Over;
        let request = Request { font: &line.font, text, characters: &characters, is_open, needs_cells };
        if let Some(font) = font_choice::same(&request, self.profile, self.label.dot == self.profile.dot) {
            return Some(font);
        }
        if !field.element.is_live() {
            let known = &mut self.caches.fonts_of_texts;
            if let Some((_, font)) = known.get(text).filter(|(source, _)| *source == line.font && !needs_cells) {
                return Some(font.clone());
            }
            let font = font_choice::nearest(&request, self.profile)?;
            if known.len() >= MOST_REMEMBERED {
                known.clear();
            }
            if !needs_cells && text == characters && text.len() <= LONGEST_REMEMBERED {
                known.insert(characters, (line.font.clone(), font.clone()));
            }
            return Some(font);
        }
        if let Some((source, font)) = self.caches.fonts.get(&field.element.span)
            && *source == line.font
            && font.width(text).ratio(line.font.width(text)) <= 1.0 + TOLERANCE
            && let Some(font) = font_choice::same(&Request { font, ..request }, self.profile, true)
        {
            return Some(font);
        }
        let font = font_choice::nearest(&request, self.profile)?;
        if self.caches.fonts.len() >= MOST_REMEMBERED {
            self.caches.fonts.clear();
        }
        self.caches.fonts.insert(field.element.span, (line.font.clone(), font.clone()));
        Some(font)
    }

    /// What the field shows now, and what its counters and clock may show later.
    fn characters(&self, field: &Field<'_>, line: &Text) -> String {
        let mut characters = field.text.clone();
        if let Kind::Block(_) = field.element.kind {
            characters.retain(|character| character != '\n');
        }
        for part in &line.content {
            match part {
                Part::Counter(index) => {
                    for wheel in self.label.counters.get(*index).iter().flat_map(|counter| counter.wheels.iter()) {
                        if let Wheel::Symbols(symbols) = wheel {
                            characters.push_str(symbols);
                        }
                    }
                }
                Part::Clock(clock) => characters.extend(clock.names.iter().flat_map(|names| names.iter().cloned())),
                Part::Literal(_) | Part::Variable(_) => {}
            }
        }
        characters
    }

    /// The text in the target's font, in as many fields as it needs. `None` if one cannot be addressed.
    fn in_font(&mut self, field: &Field<'_>, line: &Text, font: Font) -> Option<Vec<Element>> {
        let (source, support) = (field.element, &self.profile.text);
        let whole = on_baseline(field, Text { font: font.clone(), content: line.content.clone() });
        let is_aligned = support.aligns && source.is_live() && field.text.chars().count() <= support.longest;
        let anchor = Anchor { along: if is_aligned { source.anchor.along } else { Align::Start }, edge: support.edge };
        let at = field.with(&whole).position(anchor);
        let start = self.without_indent(Element { at, anchor, ..whole }, field, line, &font);
        let mut pieces = if field.text.chars().count() > support.longest {
            split(&start, &font, &field.text, support.longest)
        } else {
            vec![start]
        };
        // The target's cell may hang a little over an edge where the source's did not.
        let slack = (font.height() - line.font.height()).abs().max(font.descent).min(Length::MM);
        let before: Vec<Point> = pieces.iter().map(|piece| piece.at).collect();
        if !pieces.iter_mut().all(|piece| self.reaches(piece, slack)) {
            return None;
        }
        let title = self.profile.title;
        let moved =
            pieces.iter().zip(before).map(|(piece, at)| (piece.at.x - at.x).abs().max((piece.at.y - at.y).abs())).max();
        if let Some(moved) = moved.filter(|&moved| moved > self.profile.step.width.max(self.profile.step.height)) {
            self.diagnostics.warning(
                Code::Approximated,
                source.span,
                format!("this text is moved {moved} to stay on the label"),
            );
        }
        if pieces.len() > 1 {
            let why = format!("{title} takes {} characters in a field", support.longest);
            self.diagnostics.note(Code::Composed, source.span, format!("{why}, so this text is split"));
            self.bake(source, &why);
        } else if source.anchor.along != Align::Start && source.is_live() && !is_aligned {
            let message = format!("{title} cannot align text, so this field is placed for its present value");
            self.diagnostics.warning(Code::Approximated, source.span, message);
        }
        let seen = field.text.trim();
        let wider = if seen.is_empty() { 1.0 } else { font.width(seen).ratio(line.font.width(seen)) };
        self.report_size(source, font.cap.ratio(line.font.cap), wider);
        Some(pieces)
    }

    /// Leading spaces that are wider or narrower in the new font would move the words, so a position takes their place.
    fn without_indent(&self, mut start: Element, field: &Field<'_>, line: &Text, font: &Font) -> Element {
        let words = field.text.trim_start_matches(' ');
        let indent = field.text.strip_suffix(words).unwrap_or_default();
        let (wanted, source) = (line.font.width(indent), field.element);
        let has_cells = self.profile.invert == Paints::TextInCells
            || (self.profile.invert.has_cells() && source.paint != Paint::Over);
        let is_plain = !source.is_live() && !has_cells && source.anchor.along == Align::Start;
        if is_plain
            && field.text.chars().count() <= self.profile.text.longest
            && (font.width(indent) - wanted).abs() > self.profile.step.width
        {
            start.at = start.at + Point::new(wanted, Length::ZERO).turned(start.turn);
            start.content_mut().into_iter().for_each(|content| *content = vec![Part::Literal(words.to_owned())]);
        }
        start
    }

    fn report_size(&mut self, source: &Element, taller: f64, wider: f64) {
        if (taller - 1.0).abs() > TOLERANCE || (wider - 1.0).abs() > TOLERANCE {
            // To the nearest 5 %, so that like labels give one finding.
            let [height, width] = [taller, wider].map(|ratio| (ratio * 20.0).round() * 5.0);
            let message = format!(
                "in the nearest {} font this text has about {height} % of its height and {width} % of its width",
                self.profile.title
            );
            self.diagnostics.warning(Code::Approximated, source.span, message);
        }
    }
}

/// `text` where `field` is, with the same baseline.
pub fn on_baseline(field: &Field<'_>, text: Text) -> Element {
    let anchor = Anchor { along: field.element.anchor.along, edge: Edge::Baseline };
    Element { at: field.position(anchor), anchor, kind: Kind::Text(text), ..*field.element }
}

fn split(start: &Element, font: &Font, text: &str, longest: usize) -> Vec<Element> {
    let characters: Vec<char> = text.chars().collect();
    let mut along = Length::ZERO;
    let pieces = characters.chunks(longest.max(1)).map(|piece| {
        let piece: String = piece.iter().collect();
        let at = start.at + Point::new(along, Length::ZERO).turned(start.turn);
        along = along + font.width(&piece);
        Element {
            at,
            kind: Kind::Text(Text { font: font.clone(), content: vec![Part::Literal(piece)] }),
            ..start.clone()
        }
    });
    pieces.collect()
}

fn lies_on(grids: &[Rect], field: &Field<'_>) -> bool {
    // The cell reaches beyond the ink.
    let letters = || field.bounds().grown(-field.body.height / 4);
    grids.iter().any(|grid| grid.overlap(letters()).is_some())
}
