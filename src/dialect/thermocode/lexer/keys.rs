//! The letters that select a command or a type of variable, and the marks between fields.

use logos::{Lexer, Logos};

use crate::dialect::thermocode::ast::{Control, Stock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Command(CommandKey),
    Type(TypeKey),
    Reply,
    DataMatrix,
    Pdf417,
    Qr,
    Comma,
    /// The SOH on either side of a text's width.
    Width,
    /// The NULs around the name of a variable.
    Open,
    Close,
}

/// The longest of these is `CIPROG`.
pub const LONGEST_KEY: usize = 6;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum CommandKey {
    #[token(b"A")]
    Font,
    #[token(b"B")]
    Barcode,
    #[token(b"CC", |_| Control::Pause)]
    #[token(b"CR", |_| Control::Resume)]
    #[token(b"DZ", |_| Control::ClearErrors)]
    #[token(b"CINIT", |_| Control::EraseStore)]
    #[regex(br"CIN(EW|ew)", |_| Control::EraseAll)]
    #[regex(br"CIP(ROG|rog)", |_| Control::Reprogram)]
    Control(Control),
    #[token(b"DA", |_| Stock::Fonts)]
    #[token(b"DE", |_| Stock::Variables)]
    #[token(b"DF", |_| Stock::Formats)]
    #[token(b"DH", |_| Stock::Files)]
    #[token(b"DV", |_| Stock::Graphics)]
    #[token(b"DX", |_| Stock::Settings)]
    Delete(Stock),
    #[token(b"E")]
    Variable,
    #[token(b"F")]
    StartFormat,
    #[token(b"GE")]
    Global,
    #[token(b"GP")]
    Print,
    #[token(b"GQ")]
    Batch,
    #[token(b"GV")]
    GlobalGraphic,
    #[token(b"H")]
    File,
    #[token(b"I")]
    #[token(b"UE")]
    Update,
    #[token(b"K")]
    EndFormat,
    #[token(b"L")]
    Box,
    #[token(b"P")]
    Parameter,
    #[token(b"Q")]
    Quantity,
    #[token(b"S")]
    Select,
    #[token(b"T")]
    Text,
    #[token(b"UV")]
    UpdateGraphic,
    #[token(b"V")]
    Graphic,
    #[token(b"W")]
    Place,
    #[token(b"X")]
    System,
    #[token(b"Y")]
    Output,
    #[token(b"Z")]
    Request,
}

impl CommandKey {
    /// What a message calls the command.
    pub fn name(self) -> &'static str {
        match self {
            Self::Font => "this font",
            Self::Barcode => "this bar code",
            Self::Variable | Self::Global => "this variable",
            Self::File => "this file",
            Self::Update => "this update",
            Self::Box => "this box",
            Self::Parameter => "this parameter",
            Self::Quantity | Self::Batch => "this quantity",
            Self::Text => "this text",
            Self::Graphic | Self::GlobalGraphic | Self::UpdateGraphic | Self::Place => "this graphic",
            _ => "this command",
        }
    }

    /// Whether binary data follows the line.
    pub fn is_download(self) -> bool {
        matches!(self, Self::Font | Self::File | Self::Graphic | Self::GlobalGraphic | Self::UpdateGraphic)
    }
}

fn digit(lexer: &mut Lexer<'_, TypeKey>) -> Option<u8> {
    lexer.slice().first().copied()
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub enum TypeKey {
    #[token(b"0")]
    Text,
    #[token(b"1")]
    Limited,
    #[token(b"4")]
    Counter,
    #[regex(br"[38]", digit)]
    Time(u8),
    #[regex(br"[567]", digit)]
    Date(u8),
    #[token(b"9")]
    Shifts,
    #[token(b"A")]
    File,
    #[token(b"W")]
    Section,
}
