//! The cursor, the margins and the form under them.

use super::bands::Band;
use super::cells::Cell;
use super::sheet::Sheet;
use super::stack::Stack;
use super::{Look, Tabs};
use crate::bitmap::{Bitmap, Paint};
use crate::diagnostic::Diagnostics;
use crate::model::{Align, Element, Length, Point, Size, Step, Turn};
use crate::source::Span;

/// The unit of the two ANSI languages.
pub const DECIPOINT: Length = Length::INCH.over(720);
pub const WIDEST_LINE: Length = Length::INCH.over(10).times(136);
pub const LONGEST_FORM: Length = Length::INCH.times(22);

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

#[derive(Clone, PartialEq)]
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
    stack: Stack,
}

impl Carriage {
    /// `size` is the user's, and `dot` that of previews: the user's too if `dot_is_known`.
    pub fn new(size: Option<Size>, dot: Size, dot_is_known: bool) -> Carriage {
        Carriage::over(Sheet::default(), Stack::new(size, dot, dot_is_known))
    }

    fn over(sheet: Sheet, stack: Stack) -> Carriage {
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
            sheet,
            stack,
        }
    }

    /// Restores every setting, and the left margin as the cursor's place. The paper stays where it is.
    pub fn reset(&mut self) {
        let fresh = Carriage::over(std::mem::take(&mut self.sheet), std::mem::take(&mut self.stack));
        *self = Carriage { at: Point::new(Length::ZERO, self.at.y), ..fresh };
    }

    pub fn form_length(&self) -> Length {
        self.form_length.unwrap_or(self.stack.usual_length())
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

    /// Whether a character would pass the right margin, and so start a new line.
    pub fn wraps(&self, advance: Length) -> bool {
        self.at.x + advance - self.look.gap > self.margins.right && self.at.x > self.margins.left
    }

    pub fn print_spaced(&mut self, character: char, advance: Length, span: Span) {
        if self.wraps(advance) {
            self.new_line();
        }
        let is_seen = character != ' ' || self.look.scores != Default::default();
        if self.sheet.has_room(span, self.form_length) && is_seen {
            let look = self.sheet.number(self.look);
            self.sheet.add_cell(Cell { at: self.at, advance, character, look, span });
        }
        self.at.x = self.at.x + advance;
    }

    /// Prints a character that reads upward, with the top left of its turned cell at the cursor. The cursor stays.
    pub fn print_sideways(&mut self, character: char, span: Span) {
        let advance = self.look.advance(character);
        if self.sheet.has_room(span, self.form_length) && character != ' ' {
            let at = (self.at + Point::new(Length::ZERO, advance)).turned(Turn::Right);
            let look = self.sheet.number(self.look);
            self.sheet.add_sideways(Cell { at, advance, character, look, span });
        }
    }

    /// Prints dots with their top left at the cursor, and moves it past them. Those past the right margin are lost.
    pub fn band(&mut self, mut bitmap: Bitmap, dot: Size, span: Span) {
        let (at, room) = (self.at, (self.margins.right - self.at.x).in_units(dot.width).max(0));
        self.at.x = at.x + dot.width * bitmap.width();
        if !self.sheet.has_room(span, self.form_length) || bitmap.is_blank() {
            return;
        }
        let passes_margin = |row| bitmap.black_runs(row).any(|run| i64::from(run.end) > room);
        if i64::from(bitmap.width()) > room && (0..bitmap.height()).any(passes_margin) {
            self.sheet.clipped.get_or_insert(span);
        }
        bitmap.fill(room, 0, i64::from(bitmap.width()), i64::from(bitmap.height()), Paint::Erase);
        if let Some((left, _, inked)) = bitmap.trimmed()
            && let Ok(mut cut) = Bitmap::new(inked.width(), bitmap.height())
        {
            cut.blit(&bitmap, -i64::from(left), 0, Paint::Over);
            self.sheet.add_band(Band { at: Point::new(at.x + dot.width * left, at.y), dot, bitmap: cut, span });
        }
    }

    /// Adds a bar code or turned text, wherever the element says. The cursor stays.
    pub fn place(&mut self, element: Element) {
        if self.sheet.has_room(element.span, self.form_length) {
            self.sheet.add_element(element);
        }
    }

    /// Whether nothing has been printed on the present form.
    pub fn is_blank(&self) -> bool {
        self.sheet.span.is_none()
    }

    /// Whether anything waits on the present line.
    pub fn has_line(&self) -> bool {
        self.sheet.has_line()
    }

    /// Moves what waits on the present line, as when a tall item on it pushes the rest down.
    pub fn shift_line(&mut self, by: Point) {
        self.sheet.shift_line(by);
    }

    /// Forgets the line that is not yet printed.
    pub fn cancel_line(&mut self) {
        self.sheet.cancel_line();
        self.at.x = self.margins.left;
    }

    /// Forgets the last character, unless it is printed already.
    pub fn cancel_character(&mut self) {
        let space = (self.at.x - self.look.advance(' ')).max(self.margins.left);
        self.at.x = self.sheet.cancel_character(self.at.x).unwrap_or(space);
    }

    /// Prints the waiting line, centred or set right if that is asked for and it holds no bar code.
    pub fn end_line(&mut self) {
        if self.align != Align::Start
            && let Some(end) = self.sheet.end_of_text()
        {
            let spare = (self.margins.right - end).max(Length::ZERO);
            self.shift_line(Point::new(if self.align == Align::Middle { spare / 2 } else { spare }, Length::ZERO));
        }
        self.sheet.close_line();
    }

    /// Spreads the waiting line over the width between the margins, by widening the gaps between its words.
    pub fn justify_line(&mut self) {
        self.sheet.spread_line(self.margins.right);
    }

    /// Moves half a line for a subscript or a superscript. That passes the ends of the form, and ends no line.
    pub fn half_line(&mut self, line: Length) {
        self.at.y = self.at.y + line / 2;
    }

    pub fn carriage_return(&mut self) {
        self.end_line();
        self.at.x = self.margins.left;
    }

    pub fn new_line(&mut self) {
        self.carriage_return();
        self.feed(self.line_spacing);
    }

    /// Moves the paper. Backwards it stops at the top of the form; past the bottom margin it starts the next form,
    /// which takes the rows of graphics that lie on it.
    pub fn feed(&mut self, by: Length) {
        self.end_line();
        self.at.y = (self.at.y + by).max(Length::ZERO);
        let length = self.form_length();
        if by > Length::ZERO && self.at.y >= length - self.margins.bottom {
            let beyond =
                if self.margins.bottom > Length::ZERO { Length::ZERO } else { (self.at.y - length).remainder(length) };
            let crossing = self.sheet.take_bands_below(length);
            self.next_form();
            self.at.y = beyond.max(self.margins.top);
            for band in crossing {
                if self.sheet.has_room(band.span, self.form_length) {
                    self.sheet.add_band(band);
                }
            }
            self.sheet.close_line();
        }
    }

    /// Goes to the top margin of the next form, keeping the column. `span` is that of the command.
    pub fn form_feed(&mut self, span: Span) {
        if self.sheet.span.is_none() {
            self.stack.add_blank(span);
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
            self.sheet.length = self.form_length.or(self.sheet.length);
            self.stack.add(std::mem::take(&mut self.sheet));
        }
    }

    /// Spaces that nothing follows make no form.
    pub fn end_job(&mut self) {
        if self.sheet.is_empty() {
            self.sheet = Sheet::default();
        }
        self.end_form();
    }

    /// Hands on the forms that are finished.
    pub fn deliver(&mut self, steps: &mut Vec<Step>, diagnostics: &mut Diagnostics) {
        self.stack.deliver(steps, diagnostics);
    }
}
