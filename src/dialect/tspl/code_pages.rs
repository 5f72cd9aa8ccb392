//! What the bytes of a text stand for.

use crate::form::Charset;
use crate::source::Encoding;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CodePage {
    Own(Encoding),
    /// A variant of ASCII, as in [`Charset`].
    National(&'static str),
    /// One that only TSPL names, which is decoded and never written.
    Further(&'static encoding_rs::Encoding),
}

/// The national variants of ISO 646.
const NATIONAL: [(&str, &str); 9] = [
    ("USA", Charset::ASCII),
    ("BRI", Charset::BRITISH),
    ("GER", Charset::GERMAN),
    ("SWE", Charset::SWEDISH),
    ("FRE", "£$à°ç§^`éùè¨"),
    ("DAN", "#$@ÆØÅ^`æøå~"),
    ("ITA", "£$§°çé^ùàòèì"),
    ("SPA", "£$§¡Ñ¿^`°ñç~"),
    ("SWI", "ù$àéçêîôäöüû"),
];

/// The labels by which `encoding_rs` knows the Asian code pages.
const ASIAN: [(&str, &str); 4] = [("932", "shift_jis"), ("936", "gbk"), ("949", "euc-kr"), ("950", "big5")];

impl CodePage {
    pub fn named(name: &str) -> Option<CodePage> {
        if let Some((_, national)) = NATIONAL.iter().find(|set| set.0.eq_ignore_ascii_case(name)) {
            return Some(CodePage::National(national));
        }
        let full = if name.starts_with("8859") { format!("iso-{name}") } else { name.to_owned() };
        full.parse().ok().map(CodePage::Own).or_else(|| {
            let label = match ASIAN.iter().find(|page| page.0 == name) {
                Some((_, label)) => (*label).to_owned(),
                None if name.starts_with("125") => format!("windows-{name}"),
                None => full,
            };
            encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(CodePage::Further)
        })
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            CodePage::Own(encoding) => encoding.decode(bytes),
            CodePage::National(national) => {
                bytes.iter().map(|&byte| Charset { national, upper: Encoding::CP437 }.character(byte)).collect()
            }
            CodePage::Further(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }
}
