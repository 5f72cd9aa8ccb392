//! What a target printer can do. A writer declares this as data, and `lower` decides every fallback from it.

use std::ops::RangeInclusive;

use crate::model::{
    Action, Block, Caption, Edge, Figure, Font, Length, Point, Rect, Resident, Size, Turn, Unit, Wheel,
};
use crate::symbology::{Code, Symbology};

pub struct Profile {
    /// Shared by dialects that have one grammar; see [`Action::Other`] and [`Resident`].
    pub language: &'static str,
    /// For messages, such as "CDL".
    pub title: &'static str,
    pub dot: Size,
    /// The smallest move that a position can express.
    pub step: Size,
    /// The largest position or size that can be written.
    pub reach: Size,
    /// Whether rows count up from the label's bottom edge.
    pub from_bottom: bool,
    /// Whether the printer can turn the whole image by 180 degrees.
    pub upside_down: bool,
    /// Whether it can also flip the whole image from left to right.
    pub mirrors: bool,
    pub text: TextSupport,
    pub barcodes: BarcodeSupport,
    pub images: ImageSupport,
    /// Whether there is a command for a hollow box, beside the one for a solid bar.
    pub hollow_boxes: bool,
    /// Whether the writer can spell this upright figure, given the size of a dot. It is anchored at its top left.
    pub figures: fn(&Figure, Size) -> bool,
    pub invert: Paints,
    pub erase: Paints,
    pub templates: Templates,
    pub counters: Option<CounterSupport>,
    pub clock: Option<ClockSupport>,
    /// The largest quantity of one print command.
    pub most_copies: u64,
    pub endless: bool,
    /// Which of the neutral settings the writer can spell.
    pub takes: fn(&Action) -> bool,
}

/// What can be painted in a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paints {
    Nothing,
    /// Only text, white in its own black cells. It reaches the writer as a bar that is those cells, then the text.
    TextInCells,
    /// Bars and boxes, and text as in `TextInCells` where the source too has it in cells of its own.
    BarsAndCells,
    Shapes,
    Everything,
}

impl Paints {
    pub fn has_cells(self) -> bool {
        matches!(self, Paints::TextInCells | Paints::BarsAndCells)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Templates {
    /// The host fills no fields, so every print is sent whole.
    Never,
    /// A design is held or stored, with its variables, if the source's was. Its first values set their room.
    OnRequest,
    /// Every design is a stored format, so variables cost nothing.
    Always { most_variables: usize, longest_value: usize },
}

pub struct TextSupport {
    pub fonts: Vec<ResidentFont>,
    pub open_fonts: OpenFonts,
    pub turns: &'static [Turn],
    /// The edge that the writer's positions name.
    pub edge: Edge,
    /// Whether live text may reach the writer anchored at its middle or its end. Other text is anchored at its start.
    pub aligns: bool,
    /// Whether the printer breaks this text into lines as the block asks.
    pub blocks: fn(&Block, &str) -> bool,
    /// The most characters in a field, and the most fields on a label.
    pub longest: usize,
    pub most: usize,
}

/// Whether a job may name fonts beyond the resident ones, which then keep their names within the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenFonts {
    No,
    /// For text that some resident font prints.
    Limited,
    /// For any text, since the writer can spell every character.
    Unlimited,
}

pub struct ResidentFont {
    pub id: &'static str,
    /// The font at a scale of 1 by 1, or at size 1 and 100 per cent.
    pub base: Font,
    pub across: RangeInclusive<u32>,
    pub down: RangeInclusive<u32>,
    /// Whether `across` is a per cent of the natural width at that size, rather than a multiplier of its own.
    pub per_cent: bool,
    /// Whether the font prints this character, and the writer can spell it without it becoming a command.
    pub prints: fn(char) -> bool,
}

impl ResidentFont {
    /// How much wider than the base the font is at a scale.
    pub fn width_factor(&self, across: u32, down: u32) -> f64 {
        if self.per_cent { f64::from(across) * f64::from(down) / 100.0 } else { f64::from(across) }
    }

    pub fn at(&self, language: &'static str, across: u32, down: u32) -> Font {
        let resident = Some(Resident { language, id: self.id.into(), across, down });
        Font { resident, ..self.base.scaled(self.width_factor(across, down), f64::from(down)) }
    }
}

pub struct BarcodeSupport {
    pub symbologies: Vec<NativeCode>,
    pub turns: &'static [Turn],
    /// The edge that the writer's positions name.
    pub edge: Edge,
    pub tallest: Length,
    /// Whether the printer picks Code 128 subsets by itself. If not, the writer spells `code128_plan` of the data,
    /// and data with a counter reaches it with its subsets already marked.
    pub picks_subsets: bool,
    pub most: usize,
}

/// A symbology that the printer encodes by itself.
#[derive(Clone)]
pub struct NativeCode {
    pub symbology: Symbology,
    /// Widths of the narrow bar or cell, in dots.
    pub modules: RangeInclusive<u32>,
    /// The printer has only every so many of `modules`, from the first.
    pub module_step: u32,
    pub wide: Wide,
    /// Where the bars are not made of the profile's dots.
    pub grid: Option<BarGrid>,
    /// For stacked codes, the heights of a row in dots. Without them cells are square.
    pub row_heights: Option<RangeInclusive<u32>>,
    /// The caption that the printer can add, given the module width.
    pub caption: Option<fn(Length, Size) -> Caption>,
    /// Whether it can also put the caption on the other side of the bars.
    pub caption_moves: bool,
    /// Whether it can also put the caption at either end of the bars.
    pub caption_aligns: bool,
    /// How many dots the guard bars of an EAN or UPC reach below the others.
    pub guard_dots: u32,
    pub mirrors: bool,
    /// Whether this add-on can only follow an EAN or UPC. It reaches the writer after that symbol, at the same top.
    pub trails: bool,
    /// False if the printer only prints it upright. A 2D code is then stood up, and any other is drawn.
    pub turns: bool,
    /// Whether the writer can spell this check rule, these options and this data so that they scan the same.
    pub carries: fn(&Code, &str) -> bool,
    /// The symbol that the printer makes of one that it carries, where it has only some sizes of grid.
    pub sized: fn(&Code, &str) -> Option<Code>,
    /// Whether the printer can add bearer bars to this symbol.
    pub bearers: fn(&Code, &str) -> bool,
    /// Whether the printer can work out the counters and clocks of this content inside the symbol.
    pub stays_live: fn(&Code, &[crate::model::Part]) -> bool,
    /// Whether a live symbol at this turn may reach the writer with this anchor, which then holds for any value.
    pub holds: fn(crate::model::Anchor, Turn) -> bool,
}

impl NativeCode {
    /// With no caption, mirror or bearers, for any data.
    pub fn new(symbology: Symbology, modules: RangeInclusive<u32>, wide: Wide) -> NativeCode {
        let (carries, bearers) = (|_: &Code, _: &str| true, |_: &Code, _: &str| false);
        NativeCode {
            symbology,
            modules,
            module_step: 1,
            wide,
            grid: None,
            row_heights: None,
            caption: None,
            caption_moves: false,
            caption_aligns: false,
            guard_dots: 0,
            mirrors: false,
            trails: false,
            turns: true,
            carries,
            sized: |code, _| Some(*code),
            bearers,
            stays_live: |_, _| true,
            holds: |_, _| false,
        }
    }
}

/// The steps in which a printer sizes and places its own bars.
#[derive(Clone)]
pub struct BarGrid {
    /// What `modules` and `wide` count: across the form for an upright symbol, and down it for a turned one.
    pub dot: Size,
    /// Bars are one of `heights` times this high, where 0 is half a step.
    pub height_step: Length,
    pub heights: RangeInclusive<u32>,
    /// The quiet zone that the printer insists on: left of an upright symbol, and above a turned one.
    pub lead: Size,
}

impl BarGrid {
    /// Mostly rounded down, so that the bars stay clear of what is below them.
    pub fn height(&self, wanted: Length) -> Length {
        let steps = (wanted - self.height_step / 4).in_units(self.height_step);
        let steps = steps.min((*self.heights.end()).into()).max((*self.heights.start()).into());
        (self.height_step * steps).max(self.height_step / 2)
    }

    /// Where the cursor must stand for bars with these bounds.
    pub fn origin(&self, bars: Rect, turn: Turn) -> Point {
        match turn.is_sideways() {
            true => Point::new(bars.left, bars.top - self.lead.height),
            false => Point::new(bars.left - self.lead.width, bars.top),
        }
    }
}

/// How the wide bar is set.
#[derive(Clone, Copy, Debug)]
pub enum Wide {
    /// In dots, up to this many.
    Dots(u32),
    /// In dots up to this many, as is the narrow bar, and then both are magnified.
    Magnified(u32),
    /// As one of these multiples of the narrow bar, in tenths. A fraction of a dot is dropped.
    Tenths(&'static [u32]),
}

pub struct ImageSupport {
    /// The edge that the writer's positions name.
    pub edge: Edge,
    pub turns: &'static [Turn],
    /// The magnifications that the printer has, and whether it needs the same one in both directions.
    pub scales: Vec<u32>,
    pub same_scale: bool,
    /// The most bytes in one download, counting `row_overhead` for each row. Larger pictures are cut into bands.
    pub most_bytes: usize,
    pub row_overhead: usize,
    pub most: usize,
}

pub struct CounterSupport {
    /// The printer counts when all positions have the same one of these wheels.
    pub wheels: &'static [Wheel],
    /// Whether it also counts when positions have different ones, or stay fixed.
    pub mixes: bool,
    pub most_wheels: usize,
    pub steps: RangeInclusive<i64>,
    pub most_repeats: u64,
    /// Whether all the counters of a label must repeat their values equally often.
    pub one_repeat: bool,
    /// Whether it can fill the width with this character, beside zeros.
    pub fills: fn(char) -> bool,
    /// Whether it can print a number without padding, and let it outgrow its width.
    pub grows: bool,
    pub wrap: Wrap,
    pub placing: Placing,
    pub most: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// From all nines to all zeros. Counters reach the writer with no roll-over.
    Odometer,
    /// Printers differ, so a run is cut where the counter would wrap.
    Unstated,
    /// From a stated last value to the start. Counters reach the writer with a roll-over; where its `restart` is
    /// not the present value, the writer sets that value after selecting the format.
    Rollover,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placing {
    /// Counters are variables, which may stand anywhere in any number of fields.
    Anywhere,
    /// A counter is the end of a field's data. It reaches the writer as at most one literal, then the counter.
    FieldEnd,
    /// A field has one counter, and carries nothing into the literals that may stand before and after it.
    /// One that is filled with spaces must be the field's last number.
    OnceInField,
    /// The printer has one count, of all that it has printed, which fields may show anywhere. Setting it would spoil
    /// its record, so only the counter with this name, which stands for that count, is kept.
    OwnCount(&'static str),
}

impl Placing {
    /// Whether fields refer to a counter, rather than hold one.
    pub fn is_shared(self) -> bool {
        matches!(self, Placing::Anywhere | Placing::OwnCount(_))
    }
}

pub struct ClockSupport {
    /// Whether the printer can print this unit with these names (`None` for numbers) at this offset.
    pub shows: fn(&crate::model::ClockField) -> bool,
    /// Whether it can print these together, where it has some units only beside others.
    pub combines: fn(&[crate::model::Part]) -> bool,
    /// How many different lists of names one label can have for a unit.
    pub name_lists: fn(Unit) -> usize,
    /// How many different offsets, beside none, one label can have.
    pub most_offsets: usize,
    /// Whether the parts of one field must share their offset, if they have any.
    pub one_offset_a_field: bool,
}
