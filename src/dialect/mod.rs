//! The printer languages. Each has a folder of its own and one row in the registry; none imports another.

mod alfa;
mod ansi;
mod background;
mod cdl;
mod contract;
mod emulations;
mod epl;
mod escp;
mod fgl;
mod glossary;
pub mod limits;
mod mtpl;
mod names;
mod thermocode;
mod tspl;
mod zpl;

use std::fmt;
use std::str::FromStr;

use crate::model::{Length, Size};
pub use contract::{Backlog, Counts, Definition, Emulation, Reader, Reading, Reads, Setup, Writer, Writing};
pub use glossary::{Function, Term};

const REGISTRY: &[&Definition] = &[
    &cdl::CDL,
    &cdl::DPL,
    &thermocode::DEFINITION,
    &zpl::DEFINITION,
    &epl::DEFINITION,
    &alfa::DEFINITION,
    &ansi::DEFINITION,
    &fgl::DTPL,
    &fgl::FGL,
    &mtpl::DEFINITION,
    &escp::DEFINITION,
    &tspl::DEFINITION,
];

/// A printer language. Parse one from its name, such as `cdl`.
#[derive(Clone, Copy)]
pub struct Dialect(pub(crate) &'static Definition);

impl Dialect {
    /// Every dialect that is read and written.
    pub fn all() -> impl Iterator<Item = Dialect> {
        REGISTRY.iter().map(|definition| Dialect(definition))
    }

    /// The dialect of a whole job that can be no other's, so that the rest need not be asked.
    pub(crate) fn unmistakable(job: &[u8]) -> Option<Dialect> {
        zpl::is_unmistakable(job).then_some(Dialect(&zpl::DEFINITION))
    }

    pub(crate) fn reader(self, setup: Setup) -> Box<dyn Reader> {
        match self.0.reader {
            Reads::Labels(reader) => reader(setup),
            Reads::Forms { .. } => Box::new(emulations::Printer::new(self.name(), setup)),
        }
    }

    /// The dot of the printer that is written for.
    pub(crate) fn target_dot(self, asked: Option<Size>, pins: Option<u8>) -> Size {
        match self.0.reader {
            Reads::Labels(_) => Size::square(asked.map_or(Length::dot(self.0.dpi), |dot| dot.width)),
            Reads::Forms { graphics_dot, .. } => graphics_dot(asked, pins),
        }
    }

    /// The name by which it is chosen.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// The maker and the language.
    pub fn description(self) -> &'static str {
        self.0.description
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        let name = name.to_ascii_lowercase();
        Dialect::all().find(|dialect| dialect.name() == name || dialect.0.aliases.contains(&name.as_str())).ok_or_else(
            || {
                format!(
                    "no such dialect; choose from {}",
                    Dialect::all().map(Dialect::name).collect::<Vec<_>>().join(", ")
                )
            },
        )
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Dialect) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Dialect {}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
