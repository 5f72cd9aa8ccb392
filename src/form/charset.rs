//! What a byte prints: a national variant of ASCII below 128, and a code page above.

use crate::source::Encoding;

/// The places of ASCII that national sets fill with their own characters.
const REPLACED: &[u8; 12] = b"#$@[\\]^`{|}~";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charset {
    /// Twelve characters, for `# $ @ [ \ ] ^ ` { | } ~`.
    pub national: &'static str,
    pub upper: Encoding,
}

impl Charset {
    pub const ASCII: &str = "#$@[\\]^`{|}~";
    pub const BRITISH: &str = "£$@[\\]^`{|}~";
    pub const DANISH: &str = "#$@ÆØÅ^`æøå~";
    pub const GERMAN: &str = "#$§ÄÖÜ^`äöüß";
    pub const ITALIAN: &str = "£$§°çé^ùàòèì";
    pub const SPANISH: &str = "₧$@¡Ñ¿^`¨ñ}~";
    pub const SWEDISH: &str = "#¤ÉÄÖÅÜéäöåü";

    pub fn character(&self, byte: u8) -> char {
        let national =
            REPLACED.iter().position(|&replaced| replaced == byte).and_then(|at| self.national.chars().nth(at));
        national.or_else(|| self.upper.character(byte)).unwrap_or(' ')
    }
}
