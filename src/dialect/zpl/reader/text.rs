//! Text fields: their fonts, and their lines.

use super::super::fonts::{self, Asked};
use super::content::{self, Scribe};
use super::field::{Body, Field, Layout};
use super::store::{Object, Store};
use crate::diagnostic::{Code, Thing};
use crate::font::{Face, Family};
use crate::model::{Align, Block, Element, Font, Kind, Length, Point, Size, Text};

/// What the letters of `^GS` print, in a cell of 24 dots.
const SYMBOLS: [(char, char); 3] = [('A', '®'), ('B', '©'), ('C', '™')];
const SYMBOL_DOTS: u32 = 24;

pub fn element(field: &Field, scribe: &mut Scribe<'_>, store: &Store, after_text: Point) -> Option<Element> {
    let (modes, filled) = (scribe.modes, scribe.text()?);
    let (mut text, font) = (unescaped(&filled.text, field.layout, scribe), font(field, scribe, store));
    text = match field.body {
        Body::Symbol(_) if text.contains(['D', 'E']) => return scribe.refuse("the UL and CSA marks of `^GS`"),
        Body::Symbol(_) => text
            .chars()
            .map(|letter| SYMBOLS.iter().find(|symbol| symbol.0 == letter).map_or(' ', |symbol| symbol.1))
            .collect(),
        _ => printed(&text, &font, field.layout.is_some(), scribe),
    };
    if text.is_empty() && scribe.number.is_none() {
        return None;
    }
    let (mut layout, mut along) = (field.layout, Length::ZERO);
    match field.direction {
        Some(b'V' | b'R') if !filled.is_fixed() => {
            return scribe.refuse("a serial number or clock that runs down or backwards");
        }
        Some(b'V') => {
            let width = text.chars().map(|character| font.advance(character)).max().unwrap_or_default();
            layout = Some(Layout::Block {
                width,
                lines: text.chars().count().max(1) as u32,
                gap: field.gap,
                justify: b'L',
                indent: Length::ZERO,
            });
            text = text.chars().flat_map(|character| ['\n', character]).skip(1).collect();
        }
        Some(b'R') => {
            along = -font.spread(field.gap).width(&text.chars().skip(1).collect::<String>());
            text = text.chars().rev().collect();
        }
        _ => {}
    }
    let font = if field.direction == Some(b'V') { font } else { font.spread(field.gap) };
    let content = scribe.content(&filled, &text)?;
    let block = |width, most_lines| Block {
        font: font.clone(),
        content: content.clone(),
        width,
        most_lines,
        line_gap: Length::ZERO,
        indent: Length::ZERO,
        align: Align::Start,
        justified: false,
        overprints: true,
        trailing: font.advance(' '),
    };
    let kind = match layout {
        None => Kind::Text(Text { font, content }),
        Some(Layout::Block { width, .. }) if width < font.advance('i') && field.direction != Some(b'V') => {
            scribe.diagnostics.warning(
                Code::OutOfRange,
                scribe.span,
                "this block is narrower than its font, so its text is not printed",
            );
            return None;
        }
        Some(Layout::Block { width, lines, gap, justify, indent }) => {
            let align = [(b'C', Align::Middle), (b'R', Align::End)]
                .iter()
                .find(|known| known.0 == justify)
                .map_or(Align::Start, |known| known.1);
            Kind::Block(Block { line_gap: gap, indent, align, justified: justify == b'J', ..block(width, lines) })
        }
        Some(Layout::TextBlock(Size { width, height })) => {
            let align = if field.is_right_justified(modes) { Align::End } else { Align::Start };
            Kind::Block(Block {
                align,
                overprints: false,
                ..block(width, (height.ratio(font.height()).round() as u32).max(1))
            })
        }
    };
    let element = field.place(kind, field.turn.unwrap_or(modes.turn), modes, after_text);
    Some(Element { at: element.at + Point::new(along, Length::ZERO).turned(element.turn), ..element })
}

fn unescaped(text: &str, layout: Option<Layout>, scribe: &mut Scribe<'_>) -> String {
    match layout {
        None => text.to_owned(),
        Some(Layout::Block { .. }) => {
            let pieces = text
                .split("\\\\")
                .map(|piece| without_soft_hyphens(piece.replace(['\r', '\n'], "").replace("\\&", "\n"), scribe));
            pieces.collect::<Vec<_>>().join("\\")
        }
        Some(Layout::TextBlock(_)) => {
            let mut pieces = text.split("<<>").map(|piece| {
                let mut tags = piece.split('<');
                let start = tags.next().unwrap_or_default().to_owned();
                tags.fold(start, |text, tag| text + tag.split_once('>').map_or(tag, |(_, after)| after))
            });
            let start = pieces.next().unwrap_or_default();
            pieces.fold(start, |text, piece| text + "<" + &piece).replace(['\r', '\u{ad}'], "")
        }
    }
}

/// In a block, a backslash before a letter or digit is a place where the word may be broken.
fn without_soft_hyphens(text: String, scribe: &mut Scribe<'_>) -> String {
    let Some((start, rest)) = text.split_once('\\') else { return text };
    rest.split('\\').fold(start.to_owned(), |kept, piece| {
        if !piece.starts_with(|next: char| next.is_ascii_alphanumeric()) {
            return kept + "\\" + piece;
        }
        scribe.warn(Code::Approximated, "this `\\` is a soft hyphen, which is left out, so a line may break elsewhere");
        kept + piece
    })
}

/// The text as the font has it. What it lacks is a space.
fn printed(text: &str, font: &Font, has_lines: bool, scribe: &mut Scribe<'_>) -> String {
    let bitmap = font
        .resident
        .as_ref()
        .filter(|resident| resident.id.len() == 1)
        .and_then(|resident| fonts::find_bitmap(resident.id.bytes().next()?));
    let prints = bitmap.map(|bitmap| bitmap.resident(scribe.modes.dot()).prints);
    let mut lacking = None;
    let shown = text.chars().map(|character| {
        let mut shown = scribe.shown(character);
        if bitmap.is_some_and(|bitmap| bitmap.id == "B") {
            shown = shown.to_uppercase().next().unwrap_or(shown);
        }
        match shown {
            '\n' if has_lines => shown,
            _ if shown.is_control() => ' ',
            _ if content::is_live(shown) || prints.is_none_or(|prints| prints(shown)) => shown,
            _ => {
                lacking.get_or_insert(shown);
                ' '
            }
        }
    });
    let shown = shown.collect();
    if let Some((character, bitmap)) = lacking.zip(bitmap) {
        scribe.warn(Code::MissingGlyph, format!("font {} has no `{character}`, and prints a space", bitmap.id));
    }
    shown
}

pub fn font(field: &Field, scribe: &mut Scribe<'_>, store: &Store) -> Font {
    let (modes, dot) = (scribe.modes, scribe.modes.dot());
    if let Body::Symbol(asked) = field.body {
        let (across, down) = asked.unwrap_or_default().multipliers(SYMBOL_DOTS, SYMBOL_DOTS);
        return Font::proportional(
            Face::SANS,
            Size::new(dot.width * SYMBOL_DOTS * across, dot.height * SYMBOL_DOTS * down),
        );
    }
    let name = field.font.as_ref().map_or(modes.font.0, |font| font.name);
    let asked: Asked = field.font.as_ref().and_then(|font| font.asked).unwrap_or(modes.font.1);
    if let Some(file) = field.font.as_ref().and_then(|font| font.file.as_ref()).or(modes.font_files.get(&name)) {
        scribe.diagnostics.uses(Thing::Font, &file.bare(), None, scribe.span);
        let face = match store.find(file) {
            Some(Object::Font(face)) => face.clone(),
            _ => {
                scribe.diagnostics.note(
                    Code::MissingFont,
                    scribe.span,
                    format!("the font `{}` is not downloaded in this job, so its widths are a guess", file.spelt()),
                );
                stand_in(file.stem())
            }
        };
        return fonts::from_file(&file.spelt(), face, asked, dot);
    }
    let known = fonts::resident(name, asked, dot).or_else(|| {
        let message = format!("the printer has no font {} of its own, so the default font is used", char::from(name));
        scribe.diagnostics.warning(Code::UndefinedName, scribe.span, message);
        fonts::resident(modes.font.0, asked, dot)
    });
    known.unwrap_or_else(|| fonts::from_default(asked, dot))
}

fn stand_in(file: &str) -> Face {
    let family = [("COU", Family::Mono), ("TIM", Family::Serif)]
        .iter()
        .find(|known| file.starts_with(known.0))
        .map_or(Family::Sans, |known| known.1);
    Face::new(family, file.contains("BD") || file.contains("BOLD"))
}
