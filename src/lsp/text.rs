//! The editor's text, and the way from its lines and columns to the bytes of the file and back.

use std::iter::successors;

use lsp_types::{Position, Range};
use serde_json::Value;

use super::saving::Saving;

/// A place is kept every so many characters, so that none is far from one even in a file of one line.
const STRIDE: usize = 64;

/// How an editor counts.
#[derive(Clone, Copy)]
pub struct Editor {
    pub unit: Unit,
    pub takes_snippets: bool,
    lone_return: LoneReturn,
}

/// What a column is counted in.
#[derive(Clone, Copy)]
pub enum Unit {
    Utf8,
    Utf16,
    Utf32,
}

/// Whether a CR with no LF after it ends a line. The protocol says so, but two editors count otherwise.
#[derive(Clone, Copy)]
enum LoneReturn {
    Always,
    InAFileWithoutLineFeeds,
    Never,
}

impl Editor {
    /// From the parameters of `initialize`.
    pub fn of(params: &Value) -> Editor {
        let offered = params.pointer("/capabilities/general/positionEncodings").and_then(Value::as_array);
        let known = |name: &Value| [Unit::Utf8, Unit::Utf16, Unit::Utf32].into_iter().find(|unit| name == unit.name());
        let lone_return = match params.pointer("/clientInfo/name").and_then(Value::as_str) {
            Some("Neovim") => LoneReturn::InAFileWithoutLineFeeds,
            Some("helix") => LoneReturn::Never,
            _ => LoneReturn::Always,
        };
        let snippets = params.pointer("/capabilities/textDocument/completion/completionItem/snippetSupport");
        Editor {
            takes_snippets: snippets == Some(&Value::Bool(true)),
            unit: offered.into_iter().flatten().find_map(known).unwrap_or(Unit::Utf16),
            lone_return,
        }
    }
}

impl Unit {
    pub fn name(self) -> &'static str {
        match self {
            Unit::Utf8 => "utf-8",
            Unit::Utf16 => "utf-16",
            Unit::Utf32 => "utf-32",
        }
    }

    fn width(self, character: char) -> usize {
        match self {
            Unit::Utf8 => character.len_utf8(),
            Unit::Utf16 => character.len_utf16(),
            Unit::Utf32 => 1,
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Place {
    in_text: usize,
    in_file: usize,
    position: Position,
}

pub struct Text {
    text: String,
    editor: Editor,
    return_ends_line: bool,
    saving: Saving,
    /// In order. While edits are made, they reach only as far as one has needed.
    marks: Vec<Place>,
}

impl Text {
    pub fn new(text: String, editor: Editor) -> Text {
        let mut new =
            Text { text: String::new(), editor, return_ends_line: true, saving: Saving::default(), marks: Vec::new() };
        new.edit([(None, text)]);
        new
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn saving(&self) -> Saving {
        self.saving
    }

    pub fn set_saving(&mut self, saving: Saving) {
        self.saving = saving;
        self.marks.clear();
        self.mark_to(None);
    }

    /// Each edit applies to the result of the last. One with no range replaces all. Returns the bytes put in and taken out.
    pub fn edit(&mut self, edits: impl IntoIterator<Item = (Option<Range>, String)>) -> usize {
        let mut changed = 0;
        for (range, new) in edits {
            changed += new.len();
            let Some(Range { start, end }) = range else {
                self.return_ends_line = match self.editor.lone_return {
                    LoneReturn::Always => true,
                    LoneReturn::InAFileWithoutLineFeeds => !new.contains('\n'),
                    LoneReturn::Never => false,
                };
                changed += self.text.len();
                (self.text, self.marks) = (new, Vec::new());
                continue;
            };
            self.mark_to(Some(start.max(end)));
            let [start, end] = [start.min(end), start.max(end)].map(|position| self.place(position).in_text);
            self.text.replace_range(start..end, &new);
            changed += end - start;
            self.marks.truncate(self.marks.partition_point(|mark| mark.in_text < start));
        }
        self.mark_to(None);
        changed
    }

    /// An offset inside a character, or between CR and LF, is that of its start.
    pub fn position(&self, offset: usize) -> Position {
        self.last_place(|place| place.in_file <= offset).position
    }

    /// A position past the end of its line is at that end.
    pub fn offset(&self, position: Position) -> usize {
        self.place(position).in_file
    }

    fn place(&self, position: Position) -> Place {
        self.last_place(|place| place.position <= position)
    }

    fn last_place(&self, is_early: impl Fn(&Place) -> bool) -> Place {
        let mark = self.marks.get(..self.marks.partition_point(&is_early)).and_then(<[Place]>::last);
        let from = mark.copied().unwrap_or(self.start());
        self.places(from).take_while(is_early).last().unwrap_or(from)
    }

    fn mark_to(&mut self, goal: Option<Position>) {
        let places = self.places(self.marks.last().copied().unwrap_or(self.start())).step_by(STRIDE).skip(1);
        let more: Vec<_> = places.take_while(|place| goal.is_none_or(|goal| place.position <= goal)).collect();
        self.marks.extend(more);
    }

    fn start(&self) -> Place {
        Place { in_file: self.saving.mark().len(), ..Place::default() }
    }

    fn places(&self, from: Place) -> impl Iterator<Item = Place> {
        successors(Some(from), |&Place { in_text, in_file, position: Position { line, character: column } }| {
            let rest = self.text.get(in_text..)?;
            let character = rest.chars().next()?;
            let count = if rest.starts_with("\r\n") { 2 } else { 1 };
            let ends_line = count == 2 || character == '\n' || (character == '\r' && self.return_ends_line);
            Some(Place {
                in_text: in_text + count * character.len_utf8(),
                in_file: in_file + count * self.saving.width(character),
                position: match ends_line {
                    true => Position::new(line.saturating_add(1), 0),
                    false => Position::new(line, column.saturating_add(self.editor.unit.width(character) as u32)),
                },
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const EDITOR: Editor = Editor { takes_snippets: false, unit: Unit::Utf16, lone_return: LoneReturn::Always };

    fn counted(before: &str) -> Position {
        let before = before.replace("\r\n", "\n").replace('\r', "\n");
        let last = before.rsplit('\n').next().unwrap();
        Position::new(before.matches('\n').count() as u32, last.encode_utf16().count() as u32)
    }

    fn boundaries(text: &str) -> Vec<usize> {
        let splits_pair = |at: usize| text.split_at(at).0.ends_with('\r') && text.split_at(at).1.starts_with('\n');
        (0..=text.len()).filter(|&at| text.is_char_boundary(at) && !splits_pair(at)).collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, failure_persistence: None, ..ProptestConfig::default() })]
        #[test]
        fn edits_and_places_agree_with_a_plain_count(
            mut plain in "[a\r\n\x02é😀]{0,300}",
            edits in prop::collection::vec((0..400_usize, 0..9_usize, "[b\r\n😀]{0,4}"), 0..12),
        ) {
            let (mut text, mut changes) = (Text::new(plain.clone(), EDITOR), Vec::new());
            for (start, length, new) in edits {
                let all = boundaries(&plain);
                let [start, end] = [start, start + length].map(|index| all[index.min(all.len() - 1)]);
                let range = Range::new(counted(plain.split_at(start).0), counted(plain.split_at(end).0));
                plain.replace_range(start..end, &new);
                changes.push((Some(range), new));
            }
            text.edit(changes);
            prop_assert_eq!(text.as_str(), &plain);
            for at in boundaries(&plain) {
                let position = counted(plain.split_at(at).0);
                prop_assert_eq!((text.position(at), text.offset(position)), (position, at));
            }
        }
    }

    #[test]
    fn places_that_do_not_exist_move_back() {
        let text = Text::new("a😀\r\nb".into(), EDITOR);
        assert_eq!([(0, 2), (0, 99), (7, 0)].map(|(line, column)| text.offset(Position::new(line, column))), [1, 5, 8]);
        assert_eq!([3, 6, 99].map(|offset| text.position(offset).character), [1, 3, 1]);
    }
}
