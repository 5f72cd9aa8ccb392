//! How a host spells the ends of a Codabar.

/// The four start and stop characters, each with its other name.
pub const CODABAR_ENDS: [(char, char); 4] = [('A', 'T'), ('B', 'N'), ('C', '*'), ('D', 'E')];
