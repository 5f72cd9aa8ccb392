//! Spells the modes and fields of one design.

use std::sync::Arc;

use super::data::Speller;
use super::{Host, barcode, graphics, matrix, quality, quoted_name, shape, stock, text};
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::Writing;
use crate::dialect::epl::{HEAD, LARGEST, LENGTH_COMMENT, STOCK_DOT, TURNS, barcodes};
use crate::model::{Element, Image, Kind, Label, Length, Paint, Picture, Point, Size, Turn};

#[derive(Default)]
pub struct Body {
    pub commands: Vec<u8>,
    /// The name and the value of each variable, in the order of their numbers.
    pub values: Vec<(String, Vec<u8>)>,
    /// A form cannot hold `GW`, so its pictures are stored graphics, which these bytes send.
    pub downloads: Vec<u8>,
    pub pictures: Vec<(String, Arc<Picture>)>,
}

/// Turns lengths into the printer's dots.
#[derive(Clone, Copy)]
pub struct Ruler(pub Size);

impl Ruler {
    pub fn dots(self, length: Length) -> i64 {
        length.in_units(self.0.width).clamp(0, LARGEST.into())
    }

    pub fn at(self, point: Point) -> String {
        format!("{},{}", self.dots(point.x), self.dots(point.y))
    }
}

pub fn turn_number(turn: Turn) -> usize {
    TURNS.iter().position(|&known| known == turn).unwrap_or(0)
}

fn modes(label: &Label, ruler: Ruler, diagnostics: &mut Diagnostics) -> String {
    // `R` undoes the printer's own `q`, which centres a narrow label under the head.
    let reference = if label.width_known || label.size.width >= HEAD { "R0,0\n" } else { "" };
    let mut modes = format!("{reference}Z{}\n", if label.upside_down { 'B' } else { 'T' });
    modes.extend(label.width_known.then(|| format!("q{}\n", ruler.dots(label.size.width).max(1))));
    let length = ruler.dots(label.size.height);
    // A guessed gap would switch the printer to gapped stock.
    if let Some(stock) = label.settings.iter().find_map(|setting| stock(&setting.action)) {
        modes += &format!("Q{length}{}\n", stock.spelt(STOCK_DOT, ruler.0));
    } else if label.height_known {
        modes += &format!(";{LENGTH_COMMENT}{length}\n");
        let message = "EPL sets a length only with the gap between labels, so the printer keeps the length that it has";
        diagnostics.note(Code::Dropped, label.span, message);
    }
    modes.extend(label.settings.iter().filter_map(|setting| quality(&setting.action)));
    modes
}

/// A QR code hides what is under it, as a picture may, so they go first where the order is free.
fn in_order(label: &Label) -> Vec<&Element> {
    let mut elements: Vec<_> = label.elements.iter().enumerate().collect();
    if elements.iter().all(|(_, element)| element.paint == Paint::Over) {
        let covering = barcodes::covering(label);
        elements.sort_by_key(|(index, element)| {
            (covering.binary_search_by_key(index, |symbol| symbol.0).is_err(), !matches!(element.kind, Kind::Image(_)))
        });
    }
    elements.into_iter().map(|(_, element)| element).collect()
}

impl Body {
    /// Outside a `form`, variables and counters are spelt as their present values.
    pub fn new(label: &Label, form: Option<&str>, host: &mut Host, out: &mut Writing<'_>) -> Body {
        let (ruler, mut body) = (Ruler(host.dot), Body::default());
        let mut speller = Speller::new(label, form.is_some(), modes(label, ruler, out.diagnostics));
        let elements = in_order(label);
        let mut rest = elements.as_slice();
        while let Some((&element, later)) = rest.split_first() {
            rest = later;
            let is_spelt = match &element.kind {
                Kind::Text(line) => {
                    let font = text::soft_font(&line.font).filter(|&font| host.fonts.insert(font.to_owned()));
                    if let Some(font) = font {
                        out.diagnostics.note(
                            Code::NeedsFont,
                            element.span,
                            format!("the printer must hold the font `{font}`"),
                        );
                    }
                    text::spell(element, line, ruler, &mut speller)
                }
                Kind::Barcode(symbol) if symbol.code.symbology.is_matrix() => {
                    let rim = ruler.dots(barcodes::rim(symbol));
                    if ruler.dots(element.at.x.min(element.at.y)) < rim {
                        let message =
                            "EPL keeps one cell clear around a Data Matrix, so this one moves away from the edge";
                        out.diagnostics.warning(Code::Approximated, element.span, message);
                    }
                    matrix::spell(element, symbol, ruler, &mut speller)
                }
                Kind::Barcode(symbol) => barcode::spell(element, symbol, later, ruler, &mut speller),
                // Reversed text brings its own black cells.
                Kind::Shape(_) if later.first().is_some_and(|next| text::is_reversed(next)) => Some(()),
                Kind::Shape(figure) => {
                    shape::spell(element, figure, ruler).map(|lines| speller.commands.extend(lines.bytes()))
                }
                Kind::Image(image) => {
                    let command = body.image(&ruler.at(element.at), image, form, host, out.bytes);
                    command.map(|command| speller.commands.extend(command))
                }
                Kind::Block(_) => None,
            };
            if is_spelt.is_none() {
                out.diagnostics.error(Code::NoCounterpart, element.span, "EPL cannot spell this field");
            }
            if std::mem::take(&mut speller.has_fixed_a_variable) {
                let message =
                    "an EPL variable cannot hold this value, so this field is sent with it and cannot be updated";
                out.diagnostics.warning(Code::Unrolled, element.span, message);
            }
        }
        Body { values: speller.values(), commands: speller.commands, ..body }
    }

    fn image(
        &mut self,
        at: &str,
        image: &Image,
        form: Option<&str>,
        host: &mut Host,
        out: &mut Vec<u8>,
    ) -> Option<Vec<u8>> {
        let name = match (form, &image.picture.name) {
            (None, None) => return image.picture.bitmap.as_ref().map(|bitmap| graphics::direct(at, bitmap)),
            (Some(form), None) => {
                let name = host.graphics.download(
                    &image.picture,
                    Some((form, self.pictures.len() + 1)),
                    &mut self.downloads,
                )?;
                self.pictures.push((name.clone(), image.picture.clone()));
                name
            }
            (_, Some(_)) => host.graphics.store(&image.picture, out)?,
        };
        Some([format!("GG{at},").as_bytes(), &quoted_name(&name), b"\n"].concat())
    }
}
