//! Spells text. One command has one code page and one layout for each clock, so a field may need several.

use super::body::{Ruler, turn_number};
use super::data::{Piece, Shown, Speller};
use crate::dialect::epl::charset::{self, Page};
use crate::dialect::epl::clock;
use crate::model::{Element, Font, Kind, Length, Paint, Point, Text};

pub fn is_reversed(element: &Element) -> bool {
    matches!(element.kind, Kind::Text(_)) && element.paint != Paint::Over
}

pub fn soft_font(font: &Font) -> Option<&str> {
    Some(&*font.resident.as_ref()?.id).filter(|id| id.starts_with(char::is_alphabetic))
}

pub fn spell(element: &Element, line: &Text, ruler: Ruler, speller: &mut Speller<'_>) -> Option<()> {
    let (font, mut along) = (line.font.resident.as_ref()?, Length::ZERO);
    let video = if is_reversed(element) { 'R' } else { 'N' };
    for (page, pieces) in runs(speller.pieces(&line.content, |_| true)?, speller.usual_page)? {
        let at = ruler.at(element.at + Point::new(along, Length::ZERO).turned(element.turn));
        let head = format!("A{at},{},{},{},{},{video},", turn_number(element.turn), font.id, font.across, font.down);
        speller.command(&head, &pieces, Some(page));
        along = pieces.iter().fold(along, |along, (_, shown)| along + line.font.width(shown));
    }
    Some(())
}

/// The pieces in as few commands as can hold them. Values are always in the `usual` page.
fn runs(pieces: Vec<Shown>, usual: Page) -> Option<Vec<(Page, Vec<Shown>)>> {
    let mut runs: Vec<(Page, Vec<Shown>)> = Vec::new();
    for (piece, shown) in pieces {
        for (page, piece) in by_page(piece, shown, usual)? {
            let takes = |(its_page, run): &&mut (Page, Vec<Shown>)| {
                let stamps = run
                    .iter()
                    .chain([&piece])
                    .filter_map(|(piece, _)| if let Piece::Stamp(stamp) = piece { Some(stamp) } else { None });
                (*its_page == page || piece.1.is_ascii()) && clock::agree(stamps)
            };
            match runs.last_mut().filter(takes) {
                Some((_, run)) => run.push(piece),
                None => runs.push((page, vec![piece])),
            }
        }
    }
    Some(runs)
}

/// Cuts a literal that no one page holds.
fn by_page(piece: Piece, shown: String, usual: Page) -> Option<Vec<(Page, Shown)>> {
    if charset::holds(usual, &shown) {
        return Some(vec![(usual, (piece, shown))]);
    }
    let (mut rest, mut cuts) = (shown.as_str(), Vec::new());
    while !rest.is_empty() {
        let reach = |page: Page| rest.find(|character| !page.1.holds(character)).unwrap_or(rest.len());
        let page =
            charset::pages().min_by_key(|&page| std::cmp::Reverse(reach(page))).filter(|&page| reach(page) > 0)?;
        let (text, after) = rest.split_at_checked(reach(page))?;
        cuts.push((page, (Piece::Literal(text.into()), text.into())));
        rest = after;
    }
    Some(cuts)
}
