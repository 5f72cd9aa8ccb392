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
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    pub thing: Thing,
    pub name: String,
    /// The format to which the name belongs, if it is not the whole printer's.
    pub scope: Option<Span>,
    pub is_definition: bool,
    pub span: Span,
}
