//! Writes ALFA in its original units, in which positions are dots and bar heights millimetres.
//!
//! Only a replayed format counts or reads the clock afresh, so a label that does either is stored as one.

pub mod barcode;
mod body;
mod slots;
mod variables;

use body::Body;
use slots::Slots;

use super::{FF, FORMAT, LOGO, SUB, VT, head_width};
use crate::bitmap::Bitmap;
use crate::diagnostic::Code;
use crate::dialect::{Writer, Writing};
use crate::evaluate::{self, SAMPLE_CLOCK};
use crate::model::{Action, Effect, Keep, Kind, Label, Length, Picture, Quantity, Size, Step};
use crate::source::Span;

const MOST_REPLAYS: u64 = 9999;

pub struct Host {
    dot: Size,
    logos: Slots<Bitmap>,
    formats: Slots<Vec<u8>>,
    /// The definitions of the variables that were sent last.
    definitions: Vec<u8>,
    cuts: bool,
}

fn command(action: &Action) -> Vec<u8> {
    match action {
        Action::Speed(speed) => format!("\x1bm{:03}", speed.clamp(&20, &999)).into(),
        Action::Darkness(percent @ ..=50) => format!("\x1bh{:03}", percent + 50).into(),
        Action::Darkness(percent) => format!("\x1bh{:03}", percent.min(&100) * 2).into(),
        Action::Feed => vec![0x19, FF],
        Action::Other { command, .. } => command.clone(),
        Action::CutEvery(_) | Action::Cut => Vec::new(),
    }
}

/// The width, the height and the rows. Inline commands are switched off first, if a row could start one.
fn picture_command(head: &str, bitmap: &Bitmap) -> Vec<u8> {
    let guard = if bitmap.bytes().contains(&SUB) { "\x1bz0" } else { "" };
    [format!("{guard}\x1b{head}{:04}{:04}", bitmap.width(), bitmap.height()).as_bytes(), bitmap.bytes()].concat()
}

impl Writer for Host {
    fn write(&mut self, step: &Step, out: &mut Writing<'_>) {
        match step {
            Step::Store(label) => self.design(label, None, out),
            Step::Print(label, quantity) => self.design(label, Some(*quantity), out),
            Step::StoreImage(image, span) => drop(self.logo(&image.picture, &[], *span, out)),
            Step::Device(setting) => {
                self.cuts |= matches!(setting.action, Action::CutEvery(_));
                out.bytes.extend([&b"\x1bZO"[..], &command(&setting.action)].concat());
                if setting.action.effect() == Effect::Erases {
                    *self = Host { cuts: self.cuts, ..Host::new(self.dot) };
                }
            }
        }
    }

    fn finish(&mut self, _: &mut Writing<'_>) {}
}

impl Host {
    pub fn new(dot: Size) -> Host {
        Host { dot, logos: Slots::new(LOGO), formats: Slots::new(FORMAT), definitions: Vec::new(), cuts: false }
    }

    /// The logo's number, once the printer holds it. The numbers in `busy` are not given away.
    fn logo(&mut self, picture: &Picture, busy: &[u32], span: Span, out: &mut Writing<'_>) -> Option<u32> {
        let name = picture.name.as_deref().unwrap_or_default();
        let (slot, is_new) = self.logos.hold(name, picture.bitmap.as_ref(), busy, span, out.diagnostics)?;
        if let Some(bitmap) = picture.bitmap.as_ref().filter(|_| is_new) {
            out.bytes.extend(
                format!("\x1bX{slot}\x1bX{slot}")
                    .bytes()
                    .chain(picture_command(&format!("K{slot}{}", title(name)), bitmap)),
            );
        }
        Some(slot)
    }

    /// The logo of each element that needs one, and whether a format could print them all.
    fn logos(&mut self, label: &Label, for_format: bool, out: &mut Writing<'_>) -> (Vec<Option<u32>>, bool) {
        let (mut busy, mut is_complete) = (Vec::new(), true);
        let slots = label.elements.iter().map(|element| {
            let Kind::Image(image) = &element.kind else { return None };
            let slot = (for_format || image.picture.name.is_some())
                .then(|| self.logo(&image.picture, &busy, element.span, out))
                .flatten();
            if let (Some(name), Some(slot), None) = (&image.picture.name, slot, &image.picture.bitmap)
                && *name != super::slot_name(LOGO, slot)
            {
                out.diagnostics.warning(
                    Code::MissingImage,
                    element.span,
                    format!("the printer must hold the logo `{name}` as number {slot}"),
                );
            }
            is_complete &= slot.is_some();
            busy.extend(slot);
            slot
        });
        (slots.collect(), is_complete)
    }

    fn design(&mut self, label: &Label, quantity: Option<Quantity>, out: &mut Writing<'_>) {
        let changes = label
            .elements
            .iter()
            .filter_map(|element| element.content())
            .flatten()
            .any(|part| part.changes_by_itself());
        let is_run = changes && quantity != Some(Quantity::Count(1));
        let (logos, is_complete) = self.logos(label, is_run || label.keep != Keep::No, out);
        let labels =
            quantity.map_or(0, |quantity| if let Quantity::Count(count) = quantity { count } else { MOST_REPLAYS });
        let body = Body::new(label, labels, &logos, self.dot, out.diagnostics);
        self.check_width(label, out);
        out.bytes.extend(b"\x1bZO");
        out.bytes.extend(label.settings.iter().flat_map(|setting| command(&setting.action)));
        self.cut(label, out);
        if self.definitions != body.definitions {
            out.bytes.extend(&body.definitions);
            self.definitions.clone_from(&body.definitions);
        }
        out.bytes.extend(&body.values);
        let count = match quantity {
            None => 0,
            Some(Quantity::Count(count)) => count,
            Some(Quantity::Endless) if changes => {
                out.diagnostics.warning(
                    Code::Approximated,
                    label.span,
                    format!("ALFA counts and reads the clock for {MOST_REPLAYS} labels, not until it is stopped"),
                );
                MOST_REPLAYS
            }
            Some(Quantity::Endless) => return out.bytes.extend([&body.fields[..], b"\x1bR000"].concat()),
        };
        let one = [&body.fields[..], &[FF], if label.counters.is_empty() { b"" } else { b"\x1bfu" }].concat();
        let held = (is_complete && (is_run || label.keep != Keep::No))
            .then(|| self.formats.hold(&label.name, Some(&one), &[], label.span, out.diagnostics))
            .flatten();
        match held {
            Some((slot, is_new)) => {
                if is_new {
                    out.bytes.extend(
                        [format!("\x1bE{slot}\x1bE{slot}\x1bD{slot}{}", title(&label.name)).as_bytes(), &one, &[VT]]
                            .concat(),
                    );
                }
                out.bytes.extend(
                    (count > 0).then(|| format!("\x1bj{slot}{count:04}")).into_iter().flat_map(String::into_bytes),
                );
            }
            None if count == 1 => out.bytes.extend(one),
            None if count > 1 && !changes => {
                out.bytes.extend([&body.fields[..], format!("\x1br{count:04}").as_bytes()].concat())
            }
            None if (1..=100).contains(&count) => out.bytes.extend(one.repeat(count as usize)),
            None => out.diagnostics.error(
                Code::NoCounterpart,
                label.span,
                "an ALFA format holds ten images, and this one needs more",
            ),
        }
    }

    fn cut(&self, label: &Label, out: &mut Writing<'_>) {
        let asked = label
            .settings
            .iter()
            .rev()
            .find(|setting| !matches!(setting.action, Action::Speed(_) | Action::Darkness(_)));
        match asked.map(|setting| &setting.action) {
            Some(Action::Other { .. }) => {}
            None if !self.cuts => {}
            _ if label.height_known => {
                out.bytes.extend(format!("\x1c\x1bC{:04}", label.size.height.in_units(Length::MM)).bytes())
            }
            _ => out.diagnostics.note(
                Code::Dropped,
                asked.map_or(label.span, |setting| setting.span),
                "the cut is left out, since ALFA needs the label's length for it",
            ),
        }
    }

    fn check_width(&self, label: &Label, out: &mut Writing<'_>) {
        let is_wide = label.size.width > head_width();
        if let Some(field) = is_wide
            .then(|| evaluate::fields(label, SAMPLE_CLOCK).find(|field| field.bounds().right > head_width()))
            .flatten()
        {
            let message = format!(
                "this passes the {} head of an ALFA 2100, which then moves it or prints an error",
                head_width()
            );
            out.diagnostics.report(
                crate::diagnostic::Diagnostic::warning(Code::PrinterLimit, field.element.span, message)
                    .with_hint("turn the label with `--rotate 90`"),
            );
        }
    }
}

fn title(name: &str) -> String {
    let plain: String = name.chars().filter(char::is_ascii_graphic).collect();
    format!("{:<10.10}", if plain.is_empty() { "labelconv" } else { &plain })
}
