//! The cursor, the margins and the form under them.

use std::sync::Arc;

use super::bands::{self, Band};
use super::cells::{self, Cell};
use super::{Look, Tabs};
use crate::bitmap::Bitmap;
use crate::diagnostic::{Code, Diagnostics};
use crate::evaluate::{self, Stated};
use crate::model::{Action, Align, Element, Kind, Label, Length, Point, Quantity, Setting, Size, Step, Turn};
use crate::source::Span;

pub const WIDEST_LINE: Length = Length::INCH.over(10).times(136);
pub const LONGEST_FORM: Length = Length::INCH.times(22);
const LETTER: Size = Size::new(Length::INCH.over(2).times(17), Length::INCH.times(11));
const MOST_MARKS: usize = 1_000_000;
const MOST_BAND_BYTES: usize = 128 << 20;
/// Previews have this dot, unless the user names one or the form holds only text.
const FINE_DOT: Length = Length::INCH.over(360);

/// From the left edge and the top of the form. `bottom` is the room that is left below the last line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Margins {
    pub left: Length,
    pub right: Length,
    pub top: Length,
    pub bottom: Length,
}

impl Default for Margins {
    fn default() -> Margins {
        Margins { left: Length::ZERO, right: WIDEST_LINE, top: Length::ZERO, bottom: Length::ZERO }
    }
}

/// What has been printed on the present form.
#[derive(Default)]
struct Sheet {
    looks: Vec<Look>,
    cells: Vec<Cell>,
    /// Characters that read upward, placed as they are when the form is turned to read them.
    sideways: Vec<Cell>,
    bands: Vec<Band>,
    band_bytes: usize,
    elements: Vec<Element>,
    /// How many cells, bands and elements come before the line that is not yet printed.
    line_start: [usize; 3],
    /// Of the first mark, even a space.
    span: Option<Span>,
    is_full: bool,
}

/// Finished forms wait here until [`Carriage::deliver`], so that no movement needs somewhere to put them.
pub struct Carriage {
    /// The left of the next character, and the top pin. Use [`Carriage::feed`] to pass the end of a form.
    pub at: Point,
    pub look: Look,
    pub margins: Margins,
    pub line_spacing: Length,
    pub align: Align,
    /// From the left edge, and from the top of the form.
    pub tabs: Tabs,
    pub vertical_tabs: Tabs,
    /// The top and bottom margins that take effect on the next form.
    pub next_margins: Option<(Length, Length)>,
    form_length: Option<Length>,
    sheet: Sheet,
    finished: Vec<(Sheet, Option<Length>)>,
    given_size: Option<Size>,
    given_dot: Option<Size>,
    text_dot: Size,
}

impl Carriage {
    /// `size` is the user's, and `dot` that of previews: the user's too if `dot_is_known`.
    pub fn new(size: Option<Size>, dot: Size, dot_is_known: bool) -> Carriage {
        Carriage {
            at: Point::default(),
            look: Look::default(),
            margins: Margins::default(),
            line_spacing: Length::INCH / 6,
            align: Align::Start,
            tabs: Tabs::default(),
            vertical_tabs: Tabs::default(),
            next_margins: None,
            form_length: None,
            sheet: Sheet::default(),
            finished: Vec::new(),
            given_size: size,
            given_dot: dot_is_known.then_some(dot),
            text_dot: dot,
        }
    }

    /// Restores every setting, and the left margin as the cursor's place. The paper stays where it is.
    pub fn reset(&mut self) {
        let fresh = Carriage::new(self.given_size, self.text_dot, self.given_dot.is_some());
        let (sheet, finished) = (std::mem::take(&mut self.sheet), std::mem::take(&mut self.finished));
        *self = Carriage { at: Point::new(Length::ZERO, self.at.y), sheet, finished, ..fresh };
    }

    pub fn form_length(&self) -> Length {
        self.form_length.or(self.given_size.map(|size| size.height)).unwrap_or(LETTER.height)
    }

    /// `None` is the printer's own length.
    pub fn set_form_length(&mut self, length: Option<Length>) {
        self.form_length = length.filter(|&length| length > Length::ZERO);
    }

    /// Makes the present line the top of a form. What is printed above it is a form of its own.
    pub fn set_top_of_form(&mut self) {
        if self.at.y > Length::ZERO && self.sheet.span.is_some() {
            self.end_form();
        }
        self.at.y = Length::ZERO;
    }

    /// Prints a character at the pitch of the present look.
    pub fn print(&mut self, character: char, span: Span) {
        self.print_spaced(character, self.look.advance(character), span);
    }

    /// A character that would pass the right margin starts a new line.
    pub fn print_spaced(&mut self, character: char, advance: Length, span: Span) {
        if self.at.x + advance - self.look.gap > self.margins.right && self.at.x > self.margins.left {
            self.new_line();
        }
        let is_seen = character != ' ' || self.look.scores != Default::default();
        if self.sheet.has_room(span) && is_seen {
            let look = self.sheet.number(self.look);
            self.sheet.cells.push(Cell { at: self.at, advance, character, look, span });
        }
        self.at.x = self.at.x + advance;
    }

    /// Prints a character that reads upward, with the top left of its turned cell at the cursor. The cursor stays.
    pub fn print_sideways(&mut self, character: char, span: Span) {
        let advance = self.look.advance(character);
        if self.sheet.has_room(span) && character != ' ' {
            let at = (self.at + Point::new(Length::ZERO, advance)).turned(Turn::Right);
            let look = self.sheet.number(self.look);
            self.sheet.sideways.push(Cell { at, advance, character, look, span });
        }
    }

    /// Prints dots with their top left at the cursor, and moves it past them. Those past the right margin are lost.
    pub fn band(&mut self, bitmap: Bitmap, dot: Size, span: Span) {
        let (at, room) = (self.at, (self.margins.right - self.at.x).in_units(dot.width).max(0));
        self.at.x = at.x + dot.width * bitmap.width();
        if !self.sheet.has_room(span) || bitmap.is_blank() {
            return;
        }
        let mut bitmap = bitmap;
        bitmap.fill(room, 0, i64::from(bitmap.width()), i64::from(bitmap.height()), crate::model::Paint::Erase);
        if let Some((left, _, inked)) = bitmap.trimmed()
            && let Ok(mut cut) = Bitmap::new(inked.width(), bitmap.height())
        {
            cut.blit(&bitmap, -i64::from(left), 0, crate::model::Paint::Over);
            self.sheet.band_bytes += cut.bytes().len();
            self.sheet.bands.push(Band { at: Point::new(at.x + dot.width * left, at.y), dot, bitmap: cut, span });
        }
    }

    /// Adds a bar code or turned text, wherever the element says. The cursor stays.
    pub fn place(&mut self, element: Element) {
        if self.sheet.has_room(element.span) {
            self.sheet.elements.push(element);
        }
    }

    /// Whether nothing has been printed on the present form.
    pub fn is_blank(&self) -> bool {
        self.sheet.span.is_none()
    }

    /// Whether anything waits on the present line.
    pub fn has_line(&self) -> bool {
        self.sheet.line_start != self.sheet.counts()
    }

    /// Moves what waits on the present line, as when a tall item on it pushes the rest down.
    pub fn shift_line(&mut self, by: Point) {
        let Sheet { cells, bands, elements, line_start: [first_cell, first_band, first_element], .. } = &mut self.sheet;
        let places = cells.iter_mut().skip(*first_cell).map(|cell| &mut cell.at);
        let places = places.chain(bands.iter_mut().skip(*first_band).map(|band| &mut band.at));
        places
            .chain(elements.iter_mut().skip(*first_element).map(|element| &mut element.at))
            .for_each(|at| *at = *at + by);
    }

    /// Forgets the line that is not yet printed.
    pub fn cancel_line(&mut self) {
        let [cells, bands, elements] = self.sheet.line_start;
        self.sheet.cells.truncate(cells);
        self.sheet.bands.truncate(bands);
        self.sheet.elements.truncate(elements);
        self.at.x = self.margins.left;
    }

    /// Forgets the last character, unless it is printed already.
    pub fn cancel_character(&mut self) {
        let [first, ..] = self.sheet.line_start;
        let is_unprinted = self.sheet.cells.len() > first;
        match self.sheet.cells.pop_if(|cell| is_unprinted && cell.at.x + cell.advance == self.at.x) {
            Some(cell) => self.at.x = cell.at.x,
            None => self.at.x = (self.at.x - self.look.advance(' ')).max(self.margins.left),
        }
    }

    /// Prints the waiting line, centred or set right if that is asked for and it holds no bar code.
    pub fn end_line(&mut self) {
        let [first, _, elements] = self.sheet.line_start;
        let is_moved = self.align != Align::Start && elements == self.sheet.elements.len();
        let line = self.sheet.cells.iter().skip(first).filter(|_| is_moved);
        if let Some(end) = line.map(|cell| cell.at.x + cell.advance).max() {
            let spare = (self.margins.right - end).max(Length::ZERO);
            self.shift_line(Point::new(if self.align == Align::Middle { spare / 2 } else { spare }, Length::ZERO));
        }
        self.sheet.line_start = self.sheet.counts();
    }

    /// Spreads the waiting line over the width between the margins, by widening the gaps between its words.
    pub fn justify_line(&mut self) {
        let [first, ..] = self.sheet.line_start;
        let line = self.sheet.cells.get_mut(first..).unwrap_or_default();
        let is_gap = |a: &Cell, b: &Cell| b.at.x > a.at.x + a.advance;
        let gaps = line.iter().zip(line.iter().skip(1)).filter(|(a, b)| is_gap(a, b)).count() as i64;
        let spare = line.last().map_or(Length::ZERO, |last| self.margins.right - last.at.x - last.advance);
        for (word, index) in line.chunk_by_mut(|a, b| !is_gap(a, b)).zip(0_i64..) {
            word.iter_mut().for_each(|cell| cell.at.x = cell.at.x + spare * index / gaps);
        }
    }

    pub fn carriage_return(&mut self) {
        self.end_line();
        self.at.x = self.margins.left;
    }

    pub fn new_line(&mut self) {
        self.carriage_return();
        self.feed(self.line_spacing);
    }

    /// Moves the paper. Backwards it stops at the top of the form; past the bottom margin it starts the next form.
    pub fn feed(&mut self, by: Length) {
        self.end_line();
        self.at.y = (self.at.y + by).max(Length::ZERO);
        let length = self.form_length();
        if by > Length::ZERO && self.at.y >= length - self.margins.bottom {
            let beyond =
                if self.margins.bottom > Length::ZERO { Length::ZERO } else { (self.at.y - length).remainder(length) };
            self.next_form();
            self.at.y = beyond.max(self.margins.top);
        }
    }

    /// Goes to the top margin of the next form, keeping the column. `span` is that of the command.
    pub fn form_feed(&mut self, span: Span) {
        if self.sheet.span.is_none() {
            self.finished.push((Sheet { span: Some(span), ..Sheet::default() }, Some(Length::ZERO)));
        }
        self.next_form();
    }

    /// As a form feed, but a form with nothing on it is not fed.
    pub fn next_form(&mut self) {
        self.end_form();
        if let Some((top, bottom)) = self.next_margins.take() {
            self.margins = Margins { top, bottom, ..self.margins };
        }
        self.at.y = self.margins.top;
    }

    /// Ends the form if anything is printed on it.
    pub fn end_form(&mut self) {
        self.end_line();
        if self.sheet.span.is_some() {
            self.finished.push((std::mem::take(&mut self.sheet), self.form_length));
        }
    }

    /// Hands on the forms that are finished.
    pub fn deliver(&mut self, steps: &mut Vec<Step>, diagnostics: &mut Diagnostics) {
        for (sheet, length) in std::mem::take(&mut self.finished) {
            let span = sheet.span.unwrap_or_default();
            steps.push(match length {
                Some(Length::ZERO) => Step::Device(Setting { action: Action::Feed, span }),
                _ => Step::Print(self.label(sheet, length, span, diagnostics), Quantity::Count(1)),
            });
        }
    }

    fn label(&self, sheet: Sheet, length: Option<Length>, span: Span, diagnostics: &mut Diagnostics) -> Label {
        if sheet.is_full {
            diagnostics.error(
                Code::Limit,
                span,
                format!("this form has more than {MOST_MARKS} marks or {} MiB of graphics", MOST_BAND_BYTES >> 20),
            );
        }
        let mut elements = cells::join(sheet.cells, &sheet.looks);
        let sideways = cells::join(sheet.sideways, &sheet.looks).into_iter();
        elements.extend(sideways.map(|text| Element { at: text.at.turned(Turn::Left), turn: Turn::Left, ..text }));
        elements.extend(
            bands::join(sheet.bands)
                .map_err(|error| diagnostics.error(Code::Limit, span, error.to_string()))
                .unwrap_or_default(),
        );
        elements.extend(sheet.elements);
        let has_dots = elements.iter().any(|element| matches!(element.kind, Kind::Image(_) | Kind::Barcode(_)));
        let dot = self.given_dot.unwrap_or(if has_dots { Size::square(FINE_DOT) } else { self.text_dot });
        let mut label = Label { elements: Arc::new(elements), dot, span, ..Label::default() };
        evaluate::settle_size(
            &mut label,
            self.given_size,
            Stated { height: length, least: LETTER, ..Stated::default() },
            diagnostics,
        );
        label
    }
}

impl Sheet {
    fn counts(&self) -> [usize; 3] {
        [self.cells.len(), self.bands.len(), self.elements.len()]
    }

    fn number(&mut self, look: Look) -> u32 {
        self.looks.extend((self.looks.last() != Some(&look)).then_some(look));
        self.looks.len() as u32 - 1
    }

    fn has_room(&mut self, span: Span) -> bool {
        self.span.get_or_insert(span);
        self.is_full |= self.counts().iter().sum::<usize>() + self.sideways.len() >= MOST_MARKS
            || self.band_bytes > MOST_BAND_BYTES;
        !self.is_full
    }
}
