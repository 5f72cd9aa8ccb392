//! Spells shapes and pictures, and remembers the pictures that the printer holds.

use std::collections::HashMap;
use std::sync::Arc;

use super::body::Speller;
use super::{LONGEST_NAME, download, line};
use crate::bitmap::{Bitmap, bmp, pcx};
use crate::diagnostic::Code;
use crate::dialect::names::Names;
use crate::evaluate::Field;
use crate::model::{Element, Figure, Image, Outline, Paint, Picture, Point, Rect, Shape, Size, Tile};
use crate::render::{Area, Renderer};

/// The modes of `BITMAP`.
const ADD: u8 = 1;
const INVERT: u8 = 2;

pub struct Logos {
    names: Names,
    sent: HashMap<String, Arc<Picture>>,
}

impl Default for Logos {
    fn default() -> Logos {
        Logos { names: Names::new(LONGEST_NAME, true), sent: HashMap::new() }
    }
}

fn is_bmp(file: &str) -> bool {
    file.to_ascii_uppercase().ends_with(".BMP")
}

impl Logos {
    /// A name that has one of the printer's extensions is kept as it is, since other jobs use it.
    fn file(&mut self, picture: &Picture) -> Option<String> {
        let name = picture.name.as_deref()?;
        let is_plain = name.chars().all(|character| character.is_ascii_alphanumeric() || " .-_".contains(character));
        Some(match is_bmp(name) || name.to_ascii_uppercase().ends_with(".PCX") {
            true if is_plain => name.to_owned(),
            false if is_plain && picture.bitmap.is_none() => format!("{name}.PCX"),
            _ => format!("{}.PCX", self.names.of(name)),
        })
    }

    /// Sends a named picture unless the printer has it.
    pub fn store(&mut self, picture: &Arc<Picture>, out: &mut Vec<u8>) {
        let (Some(file), Some(bitmap)) = (self.file(picture), &picture.bitmap) else { return };
        if self.sent.get(&file) != Some(picture) {
            let data = if is_bmp(&file) { bmp::encode(bitmap) } else { pcx::encode(bitmap) };
            line(out, [format!("{},{},", download(picture.memory, &file), data.len()).into(), data].concat());
            self.sent.insert(file, picture.clone());
        }
    }

    pub fn forget(&mut self) {
        self.sent.clear();
    }
}

/// The command for an upright figure with its top left at `at`.
pub fn figure(at: Point, figure: &Figure, dot: Size) -> Option<String> {
    let Area { x, y, width, height } = Area::of(Rect::new(at, figure.size), dot);
    let wall = match figure.fill {
        Tile::BLANK => figure.wall.in_units(dot.width).max(1),
        Tile::SOLID => (width.min(height) + 1) / 2,
        _ => return None,
    };
    match &figure.outline {
        Outline::Ellipse if width == height => Some(format!("CIRCLE {x},{y},{width},{wall}")),
        Outline::Ellipse => Some(format!("ELLIPSE {x},{y},{width},{height},{wall}")),
        Outline::Rounded(radius) => {
            Some(format!("BOX {x},{y},{},{},{wall},{}", x + width, y + height, radius.in_units(dot.width)))
        }
        Outline::Polygon(corners) => {
            let ends = <[Point; 2]>::try_from(corners.as_slice()).ok().filter(|_| figure.fill == Tile::BLANK)?;
            let [start, end] = ends
                .map(|end| format!("{},{}", (at.x + end.x).in_units(dot.width), (at.y + end.y).in_units(dot.height)));
            Some(format!("DIAGONAL {start},{end},{wall}"))
        }
    }
}

impl Speller<'_> {
    pub fn shape(&mut self, element: &Element, shape: &Shape) {
        let dot = self.dot;
        let area = |rect: Rect| Area::of(rect.placed(element.turn, element.at), dot);
        let rects: Vec<Area> = shape.rects().into_iter().flatten().map(area).collect();
        let name = match (element.paint, shape) {
            (Paint::Over, Shape::Figure(own)) => {
                return figure(element.at, own, dot).into_iter().for_each(|own| self.line(own));
            }
            (_, Shape::Figure(_)) => return self.drawn(element),
            (Paint::Over, Shape::Box { size, walls })
                if rects.len() > 1 && self.dots(walls.width) == self.dots(walls.height) =>
            {
                let Area { x, y, width, height } = area(Rect::new(Point::default(), *size));
                return self.line(format!(
                    "BOX {x},{y},{},{},{}",
                    x + width,
                    y + height,
                    self.dots(walls.width).max(1)
                ));
            }
            (Paint::Over, _) => "BAR",
            (Paint::Invert, _) => "REVERSE",
            (Paint::Erase, _) => "ERASE",
        };
        rects
            .into_iter()
            .for_each(|Area { x, y, width, height }| self.line(format!("{name} {x},{y},{width},{height}")));
    }

    /// Only a bitmap can invert a figure. Painting it first makes that an erasure.
    fn drawn(&mut self, element: &Element) {
        let Ok(field) = Field::new(element, String::new()) else { return };
        let area = Area::of(field.bounds(), self.dot);
        match Renderer::default().ink(&field, area, self.dot) {
            Ok(bitmap) => {
                let at = area.rect(self.dot).corner();
                if element.paint == Paint::Erase {
                    self.bitmap(at, &bitmap, ADD);
                }
                self.bitmap(at, &bitmap, INVERT);
                let message = "TSPL inverts and erases only rectangles, so this shape is sent as an image";
                self.diagnostics.warning(Code::Rasterized, element.span, message);
            }
            Err(error) => self.diagnostics.error(Code::Limit, element.span, error.to_string()),
        }
    }

    pub fn image(&mut self, element: &Element, image: &Image, logos: &mut Logos) {
        match (logos.file(&image.picture), &image.picture.bitmap) {
            (Some(file), _) => {
                self.line(format!(
                    "{} {},\"{file}\"",
                    if is_bmp(&file) { "PUTBMP" } else { "PUTPCX" },
                    self.at(element.at)
                ));
            }
            (None, Some(bitmap)) => self.bitmap(element.at, bitmap, ADD),
            (None, None) => {}
        }
    }

    fn bitmap(&mut self, at: Point, bitmap: &Bitmap, mode: u8) {
        let dots: Vec<u8> = bitmap.bytes().iter().map(|byte| !byte).collect();
        self.command(&format!("BITMAP {},{},{},{mode}", self.at(at), bitmap.stride(), bitmap.height()), &dots);
    }
}
