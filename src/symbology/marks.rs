//! Function and subset characters inside bar code data.
//!
//! They are Unicode noncharacters, which no code page produces, so they cannot clash with text.

/// Leading, it makes a GS1 symbol; elsewhere it separates fields and scans as GS.
pub const FNC1: char = '\u{FDD0}';
/// Code 128: the scanner keeps this message and prefixes it to the next.
pub const FNC2: char = '\u{FDD1}';
/// Code 128: the message programs the scanner.
pub const FNC3: char = '\u{FDD2}';
/// Code 128: adds 128 to the next character; doubled, to all up to the next doubled one.
pub const FNC4: char = '\u{FDD3}';
/// Code 128: forces the subset of capitals and control characters.
pub const CODE_A: char = '\u{FDD4}';
/// Code 128: forces the subset of capitals and small letters.
pub const CODE_B: char = '\u{FDD5}';
/// Code 128: forces the subset of digit pairs.
pub const CODE_C: char = '\u{FDD6}';
/// Code 128: takes the next character from the other of subsets A and B.
pub const SHIFT: char = '\u{FDD7}';

/// What a scanner sends for an FNC1 that separates fields.
pub(super) const GROUP_SEPARATOR: char = '\u{1D}';

const NAMES: [(char, &str); 8] = [
    (FNC1, "FNC1"),
    (FNC2, "FNC2"),
    (FNC3, "FNC3"),
    (FNC4, "FNC4"),
    (CODE_A, "CODE A"),
    (CODE_B, "CODE B"),
    (CODE_C, "CODE C"),
    (SHIFT, "SHIFT"),
];

/// Whether `c` is one of the marks rather than text.
pub fn is_mark(c: char) -> bool {
    (FNC1..=SHIFT).contains(&c)
}

/// Whether FNC1 comes first, but for the choice of a subset.
pub fn is_gs1(data: &str) -> bool {
    data.trim_start_matches([CODE_A, CODE_B, CODE_C]).starts_with(FNC1)
}

pub(super) fn name(c: char) -> Option<&'static str> {
    NAMES.iter().find(|(mark, _)| *mark == c).map(|(_, name)| *name)
}
