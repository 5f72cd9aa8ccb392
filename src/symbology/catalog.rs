//! The symbologies and the fixed facts about each.

/// How a symbology carries its data.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Modules,
    TwoWidth,
    Postal,
    Matrix,
}

struct Descriptor {
    name: &'static str,
    title: &'static str,
    form: Form,
    optional_check: bool,
    payload_digits: Option<usize>,
    quiet_modules: u32,
}

/// Far more than fits on any label; linear codes have no limit of their own.
const MOST_LINEAR_CHARACTERS: usize = 1024;
/// The digits in the largest QR code, and a leading FNC1.
const MOST_MATRIX_CHARACTERS: usize = 7090;

/// Builds the enum, its list and its descriptors from one table, so that none can miss a row.
macro_rules! symbologies {
    ($($variant:ident: $name:literal, $title:literal, $form:ident, $check:literal, $digits:expr, $quiet:literal;)*) => {
        /// A kind of bar code.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Symbology {
            $(#[doc = $title] $variant,)*
        }

        impl Symbology {
            /// Every symbology.
            #[cfg(test)]
            pub const ALL: &[Symbology] = &[$(Self::$variant,)*];

            const fn descriptor(self) -> Descriptor {
                match self {
                    $(Self::$variant => Descriptor {
                        name: $name,
                        title: $title,
                        form: Form::$form,
                        optional_check: $check,
                        payload_digits: $digits,
                        quiet_modules: $quiet,
                    },)*
                }
            }
        }
    };
}

symbologies! {
    //                  name                    title                       form      optional payload   quiet
    //                                                                                check    digits    modules
    Code39:             "code39",               "Code 39",                  TwoWidth, true,    None,     10;
    Code39Extended:     "code39",               "Code 39 full ASCII",       TwoWidth, true,    None,     10;
    Code93:             "code93",               "Code 93",                  Modules,  false,   None,     10;
    Code128:            "code128",              "Code 128",                 Modules,  true,    None,     10;
    Ean13:              "ean13",                "EAN-13",                   Modules,  false,   Some(12), 11;
    Ean8:               "ean8",                 "EAN-8",                    Modules,  false,   Some(7),  7;
    UpcA:               "upca",                 "UPC-A",                    Modules,  false,   Some(11), 9;
    UpcE:               "upce",                 "UPC-E",                    Modules,  false,   Some(6),  9;
    AddOn2:             "addon2",               "2-digit add-on",           Modules,  false,   None,     5;
    AddOn5:             "addon5",               "5-digit add-on",           Modules,  false,   None,     5;
    Itf:                "itf",                  "Interleaved 2 of 5",       TwoWidth, true,    None,     10;
    Industrial25:       "industrial25",         "Industrial 2 of 5",        TwoWidth, true,    None,     10;
    Iata25:             "iata25",               "IATA 2 of 5",              TwoWidth, true,    None,     10;
    Matrix25:           "matrix25",             "Matrix 2 of 5",            TwoWidth, true,    None,     10;
    Codabar:            "codabar",              "Codabar",                  TwoWidth, true,    None,     10;
    Code11:             "code11",               "Code 11",                  TwoWidth, true,    None,     10;
    Msi:                "msi",                  "MSI",                      TwoWidth, true,    None,     12;
    Plessey:            "plessey",              "Plessey",                  TwoWidth, false,   None,     12;
    Telepen:            "telepen",              "Telepen",                  TwoWidth, false,   None,     10;
    Postnet:            "postnet",              "POSTNET",                  Postal,   false,   None,     6;
    Planet:             "planet",               "PLANET",                   Postal,   false,   None,     6;
    Fim:                "fim",                  "FIM",                      Modules,  false,   None,     6;
    DataBar:            "databar",              "GS1 DataBar",              Modules,  false,   None,     1;
    DataBarLimited:     "databar-limited",      "GS1 DataBar Limited",      Modules,  false,   None,     1;
    DataBarStacked:     "databar-stacked",      "GS1 DataBar Stacked",      Modules,  false,   None,     1;
    DataBarStackedOmni: "databar-stacked-omni", "GS1 DataBar Stacked Omni", Modules,  false,   None,     1;
    DataBarExpanded:    "databar-expanded",     "GS1 DataBar Expanded",     Modules,  false,   None,     1;
    Aztec:              "aztec",                "Aztec Code",               Matrix,   false,   None,     0;
    DataMatrix:         "datamatrix",           "Data Matrix",              Matrix,   false,   None,     1;
    MaxiCode:           "maxicode",             "MaxiCode",                 Matrix,   false,   None,     1;
    Pdf417:             "pdf417",               "PDF417",                   Matrix,   false,   None,     2;
    Qr:                 "qr",                   "QR Code",                  Matrix,   false,   None,     4;
}

impl Symbology {
    /// The name in JSON output. Both kinds of Code 39 share one, as their bars cannot be told apart.
    pub const fn name(self) -> &'static str {
        self.descriptor().name
    }

    /// The name in messages.
    pub const fn title(self) -> &'static str {
        self.descriptor().title
    }

    /// Whether the symbol is a grid rather than a row of bars.
    pub const fn is_matrix(self) -> bool {
        matches!(self.descriptor().form, Form::Matrix)
    }

    /// Whether bars are narrow or wide, in a ratio that the printer chooses.
    pub const fn has_wide_bars(self) -> bool {
        matches!(self.descriptor().form, Form::TwoWidth)
    }

    /// Whether `Code::check` makes a difference.
    pub const fn has_optional_check(self) -> bool {
        self.descriptor().optional_check
    }

    /// The digits of an EAN or UPC code before its check digit.
    pub const fn payload_digits(self) -> Option<usize> {
        self.descriptor().payload_digits
    }

    /// How many digits it is sure to take.
    pub const fn usual_digits(self) -> usize {
        match self {
            Self::AddOn2 => 2,
            Self::AddOn5 | Self::Postnet => 5,
            Self::Planet => 11,
            _ => 8,
        }
    }

    /// The blank margin that a scanner needs, in modules or narrow bars.
    pub const fn quiet_modules(self) -> u32 {
        self.descriptor().quiet_modules
    }

    pub(super) const fn most_characters(self) -> usize {
        if self.is_matrix() { MOST_MATRIX_CHARACTERS } else { MOST_LINEAR_CHARACTERS }
    }
}
