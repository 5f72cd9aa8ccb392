//! Where in a job something stands.

/// A range of a job's bytes, as the printer would receive them.
///
/// The top bits tell which file it is in, so that a span in an included job needs no other context.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u64,
    pub end: u64,
}

const OFFSET_BITS: u32 = 48;

impl Span {
    pub fn new(start: u64, end: u64) -> Span {
        Span { start, end }
    }

    /// The offset at which the bytes of a job's `index`th file are counted from.
    pub fn base_of(index: usize) -> u64 {
        (index as u64) << OFFSET_BITS
    }

    pub fn is_empty(self) -> bool {
        self.end <= self.start
    }

    pub fn file_index(self) -> usize {
        (self.start >> OFFSET_BITS) as usize
    }

    /// From the start of this span to the end of `other`.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start, end: other.end.max(self.end) }
    }

    /// `length` bytes of this span, from its `skip`th.
    pub fn part(self, skip: usize, length: usize) -> Span {
        let start = self.start.saturating_add(skip as u64).min(self.end);
        Span { start, end: start.saturating_add(length as u64).min(self.end) }
    }
}

/// A syntax node and the bytes it was read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Span,
}

impl<T> Spanned<T> {
    pub fn new(start: u64, node: T, end: u64) -> Spanned<T> {
        Spanned { node, span: Span { start, end } }
    }
}
