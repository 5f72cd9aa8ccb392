//! The kinds of finding. Their names are part of the public interface.

macro_rules! codes {
    ($($variant:ident $name:literal $summary:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = $summary] $variant,)*
        }

        impl Code {
            #[cfg(test)]
            pub const SUMMARIES: &[(&str, &str)] = &[$(($name, $summary),)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    UnknownDialect "unknown-dialect" "The language of the file could not be told. Name it with `--from`.",
    Syntax "syntax" "A command is malformed or out of place.",
    UnknownCommand "unknown-command" "The language has no such command; a printer skips it.",
    OutsideSubset "outside-subset" "The command belongs to a larger language than the one named. It is obeyed, but the printer may skip it.",
    OutOfRange "out-of-range" "A value is outside the range that the printer takes.",
    UndefinedName "undefined-name" "A variable, register, format or file is used but was never defined.",
    Unfinished "unfinished" "The job ends inside a format or a download.",
    Unsupported "unsupported" "The printer would print something here that labelconv cannot read.",
    BadImage "bad-image" "A downloaded image or font cannot be decoded.",
    MissingImage "missing-image" "A logo is placed but was not downloaded in this job. It keeps its name.",
    InvalidBarcode "invalid-barcode" "The symbology cannot hold the data, so the bar code is not printed.",
    WrongCheckDigit "wrong-check-digit" "The data ends in a check digit that does not match it.",
    MissingGlyph "missing-glyph" "The font or code page lacks a character.",
    WrongEncoding "wrong-encoding" "The text looks like UTF-8, Windows-1252 or plain ASCII, but the printer or its font has another set.",
    LineEnds "line-ends" "Lines end in a way that not every printer takes.",
    PrinterLimit "printer-limit" "The job passes a limit that the printer's manual states.",
    Assumed "assumed" "The manual leaves something open, and labelconv chose a reading.",
    AssumedSize "assumed-size" "The label's size is taken from its content. Give it with `--size`.",
    NothingPrinted "nothing-printed" "The job neither prints nor stores anything.",
    Limit "limit" "The job passes one of labelconv's own limits.",
    Composed "composed" "The same print is put together from other commands.",
    Approximated "approximated" "The print differs: text by more than 15 % in size, a bar code by more than 10 %.",
    Unrolled "unrolled" "The target cannot fill in a field itself, so each label is sent with its value.",
    Rasterized "rasterized" "The target has no command for an element, so it is sent as an image.",
    Dropped "dropped" "A command is left out. It is a warning if the print may differ.",
    NoCounterpart "no-counterpart" "The target cannot print this, and the conversion is refused.",
    FrozenClock "frozen-clock" "A date or time was fixed by `--freeze-clock`, and will not change.",
    NeedsFont "needs-font" "The target printer must hold the named font.",
}
