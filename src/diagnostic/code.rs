//! The kinds of finding. Their names are part of the public interface, and `lint/rules/` explains each.

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($variant,)*
            /// Found by a rule of the linter, which holds the name.
            Rule(&'static str),
        }

        impl Code {
            #[cfg(test)]
            pub const RAISED_BELOW_THE_LINTER: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                    Code::Rule(name) => name,
                }
            }
        }
    };
}

codes! {
    UnknownDialect "unknown-dialect",
    Syntax "syntax",
    ShortField "short-field",
    LetterInNumber "letter-in-number",
    UnclosedField "unclosed-field",
    StrayText "stray-text",
    MisplacedCommand "misplaced-command",
    UnknownCommand "unknown-command",
    ForeignCommand "foreign-command",
    OutsideSubset "outside-subset",
    OutOfRange "out-of-range",
    UndefinedName "undefined-name",
    Unfinished "unfinished",
    Unsupported "unsupported",
    BadImage "bad-image",
    MissingImage "missing-image",
    MissingFont "missing-font",
    InvalidBarcode "invalid-barcode",
    WrongCheckDigit "wrong-check-digit",
    MissingGlyph "missing-glyph",
    WrongEncoding "wrong-encoding",
    LineEnds "line-ends",
    PrinterLimit "printer-limit",
    ModelDefault "model-default",
    Assumed "assumed",
    AssumedSize "assumed-size",
    NothingPrinted "nothing-printed",
    Limit "limit",
    Composed "composed",
    Approximated "approximated",
    Unrolled "unrolled",
    Rasterized "rasterized",
    Dropped "dropped",
    NoCounterpart "no-counterpart",
    FrozenClock "frozen-clock",
    NeedsFont "needs-font",
    LikelyPlaceholder "likely-placeholder",
    PlaceholderLost "placeholder-lost",
    PlaceholderSpelling "placeholder-spelling",
    Differs "differs",
}
