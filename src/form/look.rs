//! How characters look, and the font that stands in for that.

use crate::font::{Face, Family};
use crate::lower::ResidentFont;
use crate::model::{Font, Length, Size, Spacing, Turn};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Script {
    #[default]
    None,
    Super,
    Sub,
}

/// The lines drawn along the text: none, single or double.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scores {
    pub under: u8,
    pub through: u8,
    pub over: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    /// The width of a character's cell, and the room that is added after it.
    pub pitch: Length,
    pub gap: Length,
    /// From the top of the cell to the baseline, and on to its bottom. Capitals are `cap` high.
    pub ascent: Length,
    pub descent: Length,
    pub cap: Length,
    /// From the cursor down to the top of the cell.
    pub drop: Length,
    /// The face of proportional text. Text at a fixed pitch is drawn in a monospaced one.
    pub proportional: Option<Family>,
    /// The advance of a proportional space, where the printer's is known.
    pub space: Option<Length>,
    pub bold: bool,
    pub italic: bool,
    pub script: Script,
    pub scores: Scores,
}

impl Default for Look {
    /// 10 to the inch, with capitals of seven pins and descenders of two.
    fn default() -> Look {
        let pin = Length::POINT;
        Look {
            pitch: Length::INCH / 10,
            gap: Length::ZERO,
            ascent: pin * 7,
            descent: pin * 2,
            cap: pin * 7,
            drop: Length::ZERO,
            proportional: None,
            space: None,
            bold: false,
            italic: false,
            script: Script::None,
            scores: Scores::default(),
        }
    }
}

impl Look {
    pub fn magnified(self, across: f64, down: f64) -> Look {
        let [ascent, descent, cap] = [self.ascent, self.descent, self.cap].map(|length| length.scaled(down));
        let space = self.space.map(|space| space.scaled(across));
        Look { pitch: self.pitch.scaled(across), gap: self.gap.scaled(across), space, ascent, descent, cap, ..self }
    }

    /// This look with the parts that differ from `before` to `after`, so that what another language has set stays.
    pub fn following(self, before: Look, after: Look) -> Look {
        fn pick<T: PartialEq>([shared, before, after]: [T; 3]) -> T {
            if before == after { shared } else { after }
        }
        let looks = [self, before, after];
        let (pitch, gap) = pick(looks.map(|look| (look.pitch, look.gap)));
        let (ascent, descent, cap, drop) = pick(looks.map(|look| (look.ascent, look.descent, look.cap, look.drop)));
        let (proportional, space) = pick(looks.map(|look| (look.proportional, look.space)));
        let (bold, italic) = (pick(looks.map(|look| look.bold)), pick(looks.map(|look| look.italic)));
        let (script, scores) = (pick(looks.map(|look| look.script)), pick(looks.map(|look| look.scores)));
        Look { pitch, gap, ascent, descent, cap, drop, proportional, space, bold, italic, script, scores }
    }

    /// How far a character moves the cursor. Proportional digits are as wide as the pitch.
    pub fn advance(&self, character: char) -> Length {
        match (self.proportional, self.space) {
            (None, _) => self.pitch + self.gap,
            (_, Some(space)) if character == ' ' => space,
            _ => self.font().advance(character),
        }
    }

    /// From the cursor down to the top of the glyphs' own cell, which is smaller in a script.
    pub(super) fn top(&self) -> Length {
        self.drop + if self.script == Script::Sub { (self.ascent + self.descent) / 3 } else { Length::ZERO }
    }

    pub fn font(&self) -> Font {
        let face = Face::new(self.proportional.unwrap_or(Family::Mono), self.bold).slanted(self.italic);
        let spacing = match self.proportional {
            Some(_) => Spacing::Proportional { em: self.pitch.scaled(1.0 / face.advance('0').max(0.1)), gap: self.gap },
            None => Spacing::Fixed { advance: self.pitch + self.gap, ink: self.pitch * 6 / 7 },
        };
        let font = Font { face, cap: self.cap, ascent: self.ascent, descent: self.descent, spacing, resident: None };
        if self.script == Script::None { font } else { font.scaled(1.0, 2.0 / 3.0) }
    }

    /// This look as a font of a profile, with its largest multipliers across and down.
    pub fn resident(&self, id: &'static str, largest: (u32, u32), prints: fn(char) -> bool) -> ResidentFont {
        ResidentFont { id, base: self.font(), across: 1..=largest.0, down: 1..=largest.1, per_cent: false, prints }
    }

    /// The size of a cell as it lies on the form.
    pub fn cell(&self, turn: Turn) -> Size {
        Size::new(self.pitch + self.gap, self.ascent + self.descent).turned(turn)
    }
}
