//! What a job makes a printer do. Readers emit these steps and writers spell them.

use super::{Image, Label};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Hold or store a design without printing it.
    Store(Label),
    /// Keep a named picture for later labels.
    StoreImage(Image, Span),
    /// The counters move on from label to label; the reader tracks where they end up.
    Print(Label, Quantity),
    Device(Setting),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Count(u64),
    /// Until the operator stops it.
    Endless,
}

/// A command that leaves no mark of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub action: Action,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// In millimetres a second.
    Speed(u32),
    /// In per cent of the printer's range.
    Darkness(u32),
    /// Cut after every so many labels.
    CutEvery(u32),
    /// Feed one blank label.
    Feed,
    /// Cut now.
    Cut,
    /// Something that only its own language has. It is kept there, and reported anywhere else.
    Other {
        /// The language, or the title of its one dialect that has the command with this meaning.
        language: &'static str,
        /// The whole command with its terminator, ready to be sent as it is.
        command: Vec<u8>,
        /// In words, such as "the head pressure".
        what: &'static str,
        effect: Effect,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// The print is the same without it.
    Unseen,
    /// As `Unseen`, but it changes the printer's own set-up, for every later job.
    Configures,
    /// The print may differ without it.
    Visible,
    /// The printer forgets formats or images, so a writer must send again what it needs.
    Erases,
}

impl Action {
    pub fn what(&self) -> &'static str {
        match self {
            Action::Speed(_) => "the print speed",
            Action::Darkness(_) => "the darkness",
            Action::CutEvery(_) => "the cut interval",
            Action::Feed => "the blank feed",
            Action::Cut => "the cut",
            Action::Other { what, .. } => what,
        }
    }

    pub fn effect(&self) -> Effect {
        match self {
            Action::Other { effect, .. } => *effect,
            _ => Effect::Unseen,
        }
    }
}
