//! Finds the font of a text record.

use super::content::Script;
use super::record::{Reading, unread};
use crate::diagnostic::{Code, Diagnostic, Thing};
use crate::dialect::cdl::ast::{Em, FontSize};
use crate::dialect::cdl::fonts::{COURIER, SCALABLE, Typeface};
use crate::dialect::cdl::scalable::{self, Choice};
use crate::model::Font;
use crate::source::{Span, Spanned};

/// DPL numbers its downloaded and double-byte fonts from here.
const FIRST_DOWNLOADED: u32 = 96;
/// The size of `000`.
const SMALLEST_POINTS: u32 = 5;

impl Reading<'_> {
    pub(super) fn font(&mut self, digit: u8, size: Spanned<FontSize>) -> Result<(Font, Script), Diagnostic> {
        let typeface = match (digit, size.node) {
            (b':', _) => {
                let message = "the size of PPLA's Courier is not known; it is taken to have 15 characters to the inch";
                self.diagnostics.warning(Code::Assumed, self.span, message);
                Some(&COURIER)
            }
            (..=b'8', _) => Typeface::find(digit, None),
            (_, FontSize::Scalable { id, height, width }) => return self.scalable(id, width, height, size.span),
            (_, FontSize::Numbered(0)) => Typeface::of_points(SMALLEST_POINTS),
            (_, FontSize::Numbered(FIRST_DOWNLOADED..)) => return Err(unread("a downloaded bitmap font", size.span)),
            (_, FontSize::Numbered(number)) => Typeface::find(digit, Some(number)),
            (_, FontSize::Named([b'U' | b'u', ..])) => return Err(unread("a double-byte font", size.span)),
            (_, FontSize::Named([b'A'..=b'Z', digits @ ..])) => {
                str::from_utf8(&digits).ok().and_then(|digits| Typeface::of_points(digits.parse().ok()?))
            }
            (_, FontSize::Named(_)) => None,
        };
        let typeface = typeface.ok_or_else(|| {
            let message = "this record is skipped: font 9 has sizes 001 to 010, and in DPL `A` with the points of one of them, 04, 05 or 72";
            Diagnostic::warning(Code::OutOfRange, size.span, message)
        })?;
        let (across, down) = self.magnification();
        let mut font = typeface.at(self.printer.head, across, down);
        // No writer may name a font whose size is a guess.
        font.resident.take_if(|_| digit == b':');
        // Another capital picks another face, which keeps its name.
        if let (b'9', FontSize::Named(name @ [b'B'..=b'Z', ..]), Some(resident)) =
            (digit, size.node, &mut font.resident)
        {
            resident.id = format!("9{}", name.escape_ascii()).into();
        }
        Ok((font, Script { font: typeface.digit(), characters: typeface.characters, symbol_set: None }))
    }

    fn scalable(&mut self, number: [u8; 2], width: Em, height: Em, span: Span) -> Result<(Font, Script), Diagnostic> {
        let (printer, modes) = (self.printer, &self.draft.modes);
        let choice = Choice { number, is_bold: modes.is_bold, is_italic: modes.is_italic };
        let [width, height] = [width, height].map(|em| scalable::dots(em, printer.head.dot));
        if width == 0 || height == 0 {
            return Err(Diagnostic::warning(
                Code::OutOfRange,
                self.span,
                "this record is skipped: its font has a size of 0",
            ));
        }
        self.diagnostics.uses(Thing::Font, &format!("S{}", number.escape_ascii()), None, span);
        let face = printer.faces.get(&number).cloned().or_else(|| choice.resident_face()).unwrap_or_else(|| {
            let message = format!(
                "the font S{} is not downloaded in this job, so it is taken to be a sans",
                number.escape_ascii()
            );
            let hint = "name the job that downloads it with `--include`";
            self.diagnostics.report(Diagnostic::warning(Code::MissingFont, span, message).with_hint(hint));
            choice.stand_in()
        });
        let (across, down) = self.magnification();
        let script = Script { font: '9', characters: SCALABLE, symbol_set: printer.state.symbol_set };
        Ok((choice.font(face, printer.head, width * across, height * down), script))
    }
}
