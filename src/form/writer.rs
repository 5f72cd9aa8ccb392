//! Writes a label as a form, from top to bottom, since these printers feed backwards badly or not at all.
//!
//! Text and native bar codes are the dialect's to spell. All else is drawn on one picture, which goes in bands.

use crate::bitmap::{Bitmap, Paint};
use crate::diagnostic::{Code, Diagnostics};
use crate::evaluate::{self, Field, SAMPLE_CLOCK};
use crate::lower::{BarcodeSupport, ImageSupport, OpenFonts, Paints, Profile, Templates, TextSupport};
use crate::model::{Action, Edge, Element, Kind, Label, Length, Point, Rect, Shape, Size, Step, Turn};
use crate::render::{Area, Renderer};

use super::{LONGEST_FORM, WIDEST_LINE};

/// A printer's own form is at least this long.
const SHORTEST_USUAL_FORM: Length = Length::INCH.times(11);

/// How one language drives the print head. Each method appends to `out`.
pub trait Head {
    /// The rows of dots in one band of graphics.
    fn band_rows(&self) -> u32;

    /// Sets every mode that the form relies on, with the cursor at its top left.
    fn start_form(&mut self, length: Option<Length>, out: &mut Vec<u8>);

    /// The line on which the cursor must stand to print a text or bar code.
    fn line_of(&self, field: &Field<'_>) -> Length {
        field.element.at.y
    }

    /// Moves down to `y`, from the top of the form. It is never above an earlier one.
    fn go_down_to(&mut self, y: Length, out: &mut Vec<u8>);

    /// Prints a text or bar code whose content is fixed, and leaves the cursor on its line.
    fn field(&mut self, field: &Field<'_>, out: &mut Vec<u8>);

    /// Prints a band from `x`, and leaves the cursor on its line.
    fn band(&mut self, x: Length, band: &Bitmap, out: &mut Vec<u8>);

    fn end_form(&mut self, out: &mut Vec<u8>);

    /// Cuts the paper, if the profile takes that.
    fn cut(&mut self, _out: &mut Vec<u8>) {}
}

/// What all three printers have in common. Each adds its fonts and bar codes.
pub fn profile(language: &'static str, title: &'static str, dot: Size, step: Size) -> Profile {
    Profile {
        language,
        title,
        dot,
        step,
        reach: Size::new(WIDEST_LINE, LONGEST_FORM),
        from_bottom: false,
        upside_down: false,
        mirrors: false,
        text: TextSupport {
            fonts: Vec::new(),
            open_fonts: OpenFonts::No,
            turns: &[Turn::None],
            edge: Edge::Top,
            aligns: false,
            blocks: |_, _| false,
            longest: usize::MAX,
            most: usize::MAX,
        },
        barcodes: BarcodeSupport {
            symbologies: Vec::new(),
            turns: &[Turn::None],
            edge: Edge::Top,
            tallest: LONGEST_FORM,
            picks_subsets: true,
            most: usize::MAX,
        },
        images: ImageSupport {
            edge: Edge::Top,
            turns: &[Turn::None],
            scales: vec![1],
            same_scale: true,
            most_bytes: usize::MAX,
            row_overhead: 0,
            most: usize::MAX,
        },
        hollow_boxes: true,
        figures: |_, _| true,
        invert: Paints::Nothing,
        erase: Paints::Nothing,
        templates: Templates::Never,
        counters: None,
        clock: None,
        most_copies: 1,
        endless: false,
        takes: |action| *action == Action::Feed,
    }
}

pub struct FormWriter<H> {
    head: H,
    dot: Size,
    renderer: Renderer,
}

enum Item<'a> {
    Field(Field<'a>),
    Band(Length, Bitmap),
}

impl<H: Head> FormWriter<H> {
    pub fn new(head: H, dot: Size) -> FormWriter<H> {
        FormWriter { head, dot, renderer: Renderer::default() }
    }

    pub fn write(&mut self, step: &Step, out: &mut Vec<u8>, diagnostics: &mut Diagnostics) {
        match step {
            Step::Store(label) => {
                diagnostics.warning(
                    Code::Dropped,
                    label.span,
                    "this printer stores no formats, so each print of this one is sent whole",
                );
            }
            Step::Print(label, _) => self.form(label, out, diagnostics),
            Step::StoreImage(..) => {}
            Step::Device(setting) => match &setting.action {
                Action::Other { command, .. } => out.extend(command),
                Action::Cut => self.head.cut(out),
                _ => out.push(0x0C),
            },
        }
    }

    fn form(&mut self, label: &Label, out: &mut Vec<u8>, diagnostics: &mut Diagnostics) {
        let is_spelt = |element: &Element| {
            matches!(element.kind, Kind::Text(_) | Kind::Barcode(_) | Kind::Shape(Shape::Undrawn(_)))
        };
        let (spelt, drawn): (Vec<_>, Vec<_>) =
            evaluate::fields(label, SAMPLE_CLOCK).partition(|field| is_spelt(field.element));
        for field in &drawn {
            if let Kind::Image(image) = &field.element.kind
                && image.picture.bitmap.is_none()
            {
                diagnostics.warning(
                    Code::Dropped,
                    field.element.span,
                    "this logo is left out: the printer stores none, and the job does not download it",
                );
            }
        }
        let is_long = label.size.height > SHORTEST_USUAL_FORM;
        let length = (label.height_known || is_long).then_some(label.size.height.min(LONGEST_FORM));
        let page = Rect::new(Point::default(), Size::new(WIDEST_LINE, length.unwrap_or(SHORTEST_USUAL_FORM)));
        let is_cut = |bounds: Rect| {
            bounds.right.min(label.size.width) > page.right || bounds.bottom.min(label.size.height) > page.bottom
        };
        for field in drawn.iter().filter(|field| is_cut(field.bounds())) {
            let message = "this passes the largest form, of 13.6 by 22 inches, and is cut there";
            diagnostics.warning(Code::Dropped, field.element.span, message);
        }
        let mut items = self.bands(drawn, page).unwrap_or_else(|error| {
            diagnostics.error(Code::Limit, label.span, error.to_string());
            Vec::new()
        });
        for mut field in spelt {
            cut_at_end_of_line(&mut field, diagnostics);
            match self.head.line_of(&field).max(Length::ZERO) {
                line if line < page.bottom => items.push((line, Item::Field(field))),
                _ => diagnostics.warning(
                    Code::Dropped,
                    field.element.span,
                    "this is below the end of the form, and is left out",
                ),
            }
        }
        items.sort_by_key(|(line, _)| *line);
        self.head.start_form(length, out);
        // A form with no mark would be taken for a blank feed.
        out.extend(items.is_empty().then_some(b' '));
        for (line, item) in &items {
            self.head.go_down_to(*line, out);
            match item {
                Item::Field(field) => self.head.field(field, out),
                Item::Band(x, band) => self.head.band(*x, band, out),
            }
        }
        self.head.end_form(out);
    }

    /// Bands start on a half inch, since a printer places them less finely than its dots are.
    fn bands(
        &mut self,
        drawn: Vec<Field<'_>>,
        page: Rect,
    ) -> Result<Vec<(Length, Item<'static>)>, crate::bitmap::ImageError> {
        let Some(inked) = drawn.iter().map(Field::bounds).reduce(Rect::union).and_then(|bounds| bounds.overlap(page))
        else {
            return Ok(Vec::new());
        };
        let area = Area::of(Rect { left: Length::ZERO, ..inked }, self.dot);
        let picture = self.renderer.area(drawn, area, self.dot)?;
        let (rows, mut bands, mut next) = (self.head.band_rows(), Vec::new(), 0);
        for (_, top) in picture.rows().zip(0_u32..).filter(|(row, _)| row.iter().any(|&byte| byte != 0)) {
            if top < next {
                continue;
            }
            let mut band = Bitmap::new(picture.width(), rows)?;
            band.blit(&picture, 0, -i64::from(top), Paint::Over);
            let (left, _, inked) = band.trimmed().unwrap_or((0, 0, Bitmap::new(0, 0)?));
            // Every head can skip a whole number of half inches.
            let half_inch = u32::try_from((Length::INCH / 2).in_units(self.dot.width)).unwrap_or(1).max(1);
            let skipped = left / half_inch * half_inch;
            let mut cut = Bitmap::new(left - skipped + inked.width(), rows)?;
            cut.blit(&band, -i64::from(skipped), 0, Paint::Over);
            bands.push((self.dot.height * (area.y + i64::from(top)), Item::Band(self.dot.width * skipped, cut)));
            next = top + rows;
        }
        Ok(bands)
    }
}

/// The printer would wrap the rest, and so move everything below it.
fn cut_at_end_of_line(field: &mut Field<'_>, diagnostics: &mut Diagnostics) {
    let (Kind::Text(text), Turn::None) = (&field.element.kind, field.element.turn) else { return };
    let mut end = field.bounds().left;
    let passes = field.text.char_indices().find(|&(_, character)| {
        end = end + text.font.advance(character);
        end > WIDEST_LINE
    });
    if let Some((at, _)) = passes {
        field.text.truncate(at);
        let message = "this text passes the end of the printer's line, at 13.6 inches, and is cut there";
        diagnostics.warning(Code::Dropped, field.element.span, message);
    }
}
