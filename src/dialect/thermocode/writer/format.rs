//! Spells one design as a format.

use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::super::units::LONGEST_LINE;
use super::barcode;
use super::graphic::{self, Logos};
use super::line::{Line, Lines};
use super::variables::{Value, Variables};
use crate::diagnostic::{Code, Diagnostics};
use crate::model::{Action, Element, Font, Image, Kind, Label, Length, Picture, Shape, Size, Text};
use crate::symbology::Symbology;

const USUAL_LINE: usize = 64;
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
        let mut lines = Vec::with_capacity(USUAL_LINE * label.elements.len());
        let mut line = Line(String::with_capacity(USUAL_LINE));
        let mut logos = DefaultHasher::new();
        for element in label.elements.iter() {
            line.0.clear();
            fields.spell(element, &mut line);
            if line.0.is_empty() {
                continue;
            } else if line.0.chars().count() + 2 > LONGEST_LINE {
                let message =
                    format!("with its variables, this field is longer than Thermocode's {LONGEST_LINE} characters");
                fields.diagnostics.error(Code::NoCounterpart, element.span, message);
            }
            lines.line(format_args!("{}", line.0));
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
        out.reserve(self.fields.len() + 4 * USUAL_LINE);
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
    let mut out = Vec::with_capacity(USUAL_LINE);
    let own_speed = label.settings.iter().rev().find_map(|setting| match setting.action {
        Action::Speed(speed) => Some(speed),
        _ => None,
    });
    if let Some(speed) = own_speed.or(speed) {
        out.line(format_args!("P{:<11}{:04}", "SPEED", speed.min(9999)));
    }
    out.line(format_args!("PROTATE     {}", if label.upside_down { "2" } else { "0" }));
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
    /// Leaves `line` empty for an element that the profile does not have.
    fn spell(&mut self, element: &Element, line: &mut Line) {
        let (at, turn) = (self.pair(Size::new(element.at.x, element.at.y)), element.turn.quarters());
        match &element.kind {
            Kind::Block(_) | Kind::Shape(Shape::Figure(_) | Shape::Undrawn(_)) => {}
            Kind::Text(Text { font, content }) => {
                let (per_cent, points) = font.resident.as_ref().map_or((100, 10), |font| (font.across, font.down));
                line.text("T").name(font_name(font)).pair(at).digits(points, 2).digits(turn, 1).text("01");
                if per_cent != 100 {
                    line.text("\x01").digits(per_cent, 3).text("\x01");
                }
                line.text(&self.variables.spell(content, false, element.span, self.diagnostics));
            }
            Kind::Barcode(symbol) => {
                if symbol.code.symbology == Symbology::Qr {
                    let message = "the Thermocode manual does not show a QR command; scan a test print of this one";
                    self.diagnostics.warning(Code::Assumed, element.span, message);
                }
                let content = barcode::spell(element, symbol, &self.variables, at, self.dot, line);
                let in_files = symbol.code.symbology.is_matrix();
                line.text(&self.variables.spell(&content, in_files, element.span, self.diagnostics));
            }
            Kind::Shape(Shape::Box { size, walls }) => {
                let is_solid = walls.width * 2 >= size.width || walls.height * 2 >= size.height;
                // Both corners are rounded, so that bars which touch still do.
                let near = Size::new(element.at.x.snapped(self.dot.width), element.at.y.snapped(self.dot.height));
                let size = Size::new(
                    (element.at.x + size.width - near.width).max(self.dot.width),
                    (element.at.y + size.height - near.height).max(self.dot.height),
                );
                line.text("L").pair(at).pair(self.pair(size)).pair(if is_solid { [0; 2] } else { self.pair(*walls) });
            }
            Kind::Image(image) => {
                let scale = image.dot.width.in_units(self.dot.width).max(1).ilog2();
                line.text("W").name(&self.graphic(&image.picture)).pair(at).digits(scale, 1).digits(turn, 1);
            }
        }
    }

    fn pair(&self, size: Size) -> [i64; 2] {
        let dots = |length: Length, dot: Length| length.in_units(dot).clamp(0, 9999);
        [dots(size.width, self.dot.width), dots(size.height, self.dot.height)]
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
