//! Spells one design as a format.

use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::super::units::{LONGEST_LINE, LONGEST_NAME};
use super::barcode;
use super::graphic::{self, Logos};
use super::line::Lines;
use super::variables::{Value, Variables};
use crate::diagnostic::{Code, Diagnostics};
use crate::model::{Action, Element, Font, Image, Kind, Label, Length, Picture, Shape, Size, Text};
use crate::symbology::Symbology;

const QUANTITY: &[u8] = b"\x1b0Q";

pub struct Format {
    pub name: String,
    pub variables: Vec<(String, Value)>,
    /// Downloads of data that no line can hold. They come before the format.
    files: Vec<u8>,
    parameters: Vec<u8>,
    fields: Vec<u8>,
    /// The `Q` line of a format that is only stored.
    quantity: Option<Vec<u8>>,
    /// A selection takes a copy of each logo, so a changed one calls for a new selection.
    logos: u64,
}

pub fn font_name(font: &Font) -> &str {
    font.resident.as_ref().map_or("Arial", |resident| &resident.id)
}

impl Format {
    pub fn new(
        name: String,
        label: &Label,
        dot: Size,
        speed: Option<u32>,
        logos: &mut Logos,
        diagnostics: &mut Diagnostics,
    ) -> Format {
        let variables = Variables::new(&name, label);
        let mut fields = Fields { dot, variables, logos, local: HashMap::new(), graphics: Vec::new(), diagnostics };
        let mut lines = Vec::new();
        let mut logos = DefaultHasher::new();
        for element in label.elements.iter() {
            let Some(line) = fields.spell(element) else { continue };
            if line.chars().count() + 2 > LONGEST_LINE {
                let message =
                    format!("with its variables, this field is longer than Thermocode's {LONGEST_LINE} characters");
                fields.diagnostics.error(Code::NoCounterpart, element.span, message);
            }
            lines.line(format_args!("{line}"));
            if let Kind::Image(Image { picture, .. }) = &element.kind {
                picture.name.iter().for_each(|_| picture.hash(&mut logos));
            }
        }
        let Fields { variables, graphics, diagnostics, .. } = fields;
        let (variables, files, tables) = variables.finish(diagnostics);
        let parameters = parameters(label, speed, &tables);
        let quantity = own_commands(label).find(|command| command.starts_with(QUANTITY)).cloned();
        Format {
            name,
            variables,
            files,
            parameters,
            fields: [graphics, lines].concat(),
            quantity,
            logos: logos.finish(),
        }
    }

    /// Equal for formats that updates can turn into each other.
    pub fn layout(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (&self.files, &self.parameters, &self.fields, self.logos).hash(&mut hasher);
        self.variables.iter().for_each(|(name, value)| (name, value.layout()).hash(&mut hasher));
        hasher.finish()
    }

    /// `for_later` if no selection follows, so that the format itself must say where its counters stand.
    pub fn write(&self, quantity: u64, for_later: bool, out: &mut Vec<u8>) {
        out.extend(&self.files);
        out.line(format_args!("F{}", self.name));
        out.extend(&self.parameters);
        for (name, value) in &self.variables {
            out.line(format_args!("E{name:<11}{}", value.definition(for_later)));
        }
        out.extend(&self.fields);
        match &self.quantity {
            Some(line) => out.extend(line),
            None => out.line(format_args!("Q{quantity:06}")),
        }
        out.line(format_args!("K"));
    }

    pub fn write_selected(&self, quantity: u64, out: &mut Vec<u8>) {
        self.write(quantity, false, out);
        out.line(format_args!("S{}", self.name));
        for (name, value) in self.variables.iter().filter(|(_, value)| value.is_past_its_start()) {
            value.write_update(name, out);
        }
    }
}

fn own_commands(label: &Label) -> impl Iterator<Item = &Vec<u8>> {
    label.settings.iter().filter_map(|setting| match &setting.action {
        Action::Other { command, .. } => Some(command),
        _ => None,
    })
}

fn parameters(label: &Label, speed: Option<u32>, tables: &BTreeMap<&str, String>) -> Vec<u8> {
    let mut out = Vec::new();
    let own_speed = label.settings.iter().rev().find_map(|setting| match setting.action {
        Action::Speed(speed) => Some(speed),
        _ => None,
    });
    if let Some(speed) = own_speed.or(speed) {
        out.line(format_args!("P{:<11}{:04}", "SPEED", speed.min(9999)));
    }
    out.line(format_args!("P{:<11}{}", "ROTATE", if label.upside_down { 2 } else { 0 }));
    let own = own_commands(label).filter(|command| !command.starts_with(QUANTITY));
    // Parameters must come before anything else in a format.
    let (first, rest): (Vec<_>, Vec<_>) = own.partition(|command| command.starts_with(b"\x1b0P"));
    out.extend(first.into_iter().chain(rest).flatten());
    for (table, names) in tables {
        out.line(format_args!("X{table:<11}{names}"));
    }
    out
}

struct Fields<'a> {
    dot: Size,
    variables: Variables<'a>,
    logos: &'a mut Logos,
    local: HashMap<Arc<Picture>, String>,
    graphics: Vec<u8>,
    diagnostics: &'a mut Diagnostics,
}

impl Fields<'_> {
    fn spell(&mut self, element: &Element) -> Option<String> {
        let at = self.pair(Size::new(element.at.x, element.at.y));
        let turn = element.turn.quarters();
        Some(match &element.kind {
            // The profile has neither.
            Kind::Block(_) | Kind::Shape(Shape::Figure(_) | Shape::Undrawn(_)) => return None,
            Kind::Text(Text { font, content }) => {
                let (per_cent, points) = font.resident.as_ref().map_or((100, 10), |font| (font.across, font.down));
                let width = if per_cent == 100 { String::new() } else { format!("\x01{per_cent:03}\x01") };
                let text = self.variables.spell(content, false, element.span, self.diagnostics);
                format!("T{:<LONGEST_NAME$}{at}{points:02}{turn}01{width}{text}", font_name(font))
            }
            Kind::Barcode(symbol) => {
                if symbol.code.symbology == Symbology::Qr {
                    let message = "the Thermocode manual does not show a QR command; scan a test print of this one";
                    self.diagnostics.warning(Code::Assumed, element.span, message);
                }
                let (header, content) = barcode::spell(element, symbol, &self.variables, &at, self.dot);
                let in_files = symbol.code.symbology.is_matrix();
                header + &self.variables.spell(&content, in_files, element.span, self.diagnostics)
            }
            Kind::Shape(Shape::Box { size, walls }) => {
                let is_solid = walls.width * 2 >= size.width || walls.height * 2 >= size.height;
                // Both corners are rounded, so that bars which touch still do.
                let near = Size::new(element.at.x.snapped(self.dot.width), element.at.y.snapped(self.dot.height));
                let size = Size::new(
                    (element.at.x + size.width - near.width).max(self.dot.width),
                    (element.at.y + size.height - near.height).max(self.dot.height),
                );
                format!("L{at}{}{}", self.pair(size), self.pair(if is_solid { Size::default() } else { *walls }))
            }
            Kind::Image(image) => {
                let scale = image.dot.width.in_units(self.dot.width).max(1).ilog2();
                format!("W{:<10}{at}{scale}{turn}", self.graphic(&image.picture))
            }
        })
    }

    fn pair(&self, size: Size) -> String {
        let dots = |length: Length, dot: Length| length.in_units(dot).clamp(0, 9999);
        format!("{:04}{:04}", dots(size.width, self.dot.width), dots(size.height, self.dot.height))
    }

    fn graphic(&mut self, picture: &Arc<Picture>) -> String {
        if let Some(name) = self.logos.name(picture).or_else(|| self.local.get(picture).cloned()) {
            return name;
        }
        let name = self.logos.local_name(self.local.len() + 1);
        picture.bitmap.iter().for_each(|bitmap| graphic::download("V", &name, bitmap, &mut self.graphics));
        self.local.insert(picture.clone(), name.clone());
        name
    }
}
