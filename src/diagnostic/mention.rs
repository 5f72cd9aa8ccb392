//! Where a job defines a name or uses one, for the linter and for editors.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Thing {
    Logo,
    Format,
    Variable,
    Register,
    Font,
}

impl Thing {
    pub fn word(self) -> &'static str {
        match self {
            Thing::Logo => "logo",
            Thing::Format => "format",
            Thing::Variable => "variable",
            Thing::Register => "register",
            Thing::Font => "font",
        }
    }

    pub fn in_field(name: &str) -> Option<Thing> {
        [Thing::Logo, Thing::Format, Thing::Variable, Thing::Register, Thing::Font]
            .into_iter()
            .find(|thing| thing.field() == name)
    }

    /// What the field that holds such a name is called, by which an editor knows what to offer in it.
    pub const fn field(self) -> &'static str {
        match self {
            Thing::Logo => "the logo's name",
            Thing::Format => "the format's name",
            Thing::Variable => "the variable's name",
            Thing::Register => "the register",
            Thing::Font => "the font's name",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    Use,
    /// A definition that may well go unused, or be made again.
    Offer,
    /// It names the thing, but prints nothing of it.
    Reference,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    pub thing: Thing,
    pub name: String,
    /// The format to which the name belongs, if it is not the whole printer's.
    pub scope: Option<Span>,
    pub role: Role,
    pub span: Span,
}
