//! Symbol characters. A value is split in two, and each half numbers a way to share modules among every other element.

/// The values from `first` on. The odd and the even elements each have their modules and their widest element.
struct Group {
    first: u32,
    /// The count of ways for the half that runs faster.
    ways: u32,
    odd: (u8, u8),
    even: (u8, u8),
}

const fn group(first: u32, ways: u32, odd: (u8, u8), even: (u8, u8)) -> Group {
    Group { first, ways, odd, even }
}

pub(super) struct CharacterSet {
    groups: &'static [Group],
    pairs: u8,
    odd_runs_faster: bool,
    /// Whether it is the odd elements, rather than the even, of which one must be a single module.
    odd_has_narrow: bool,
}

pub(super) const OUTSIDE: CharacterSet = CharacterSet {
    groups: &[
        group(0, 1, (12, 8), (4, 1)),
        group(161, 10, (10, 6), (6, 3)),
        group(961, 34, (8, 4), (8, 5)),
        group(2015, 70, (6, 3), (10, 6)),
        group(2715, 126, (4, 1), (12, 8)),
    ],
    pairs: 4,
    odd_runs_faster: false,
    odd_has_narrow: false,
};

pub(super) const INSIDE: CharacterSet = CharacterSet {
    groups: &[
        group(0, 4, (5, 2), (10, 7)),
        group(336, 20, (7, 4), (8, 5)),
        group(1036, 48, (9, 6), (6, 3)),
        group(1516, 81, (11, 8), (4, 1)),
    ],
    pairs: 4,
    odd_runs_faster: true,
    odd_has_narrow: true,
};

pub(super) const LIMITED: CharacterSet = CharacterSet {
    groups: &[
        group(0, 28, (17, 6), (9, 3)),
        group(183_064, 728, (13, 5), (13, 4)),
        group(820_064, 6454, (9, 3), (17, 6)),
        group(1_000_776, 203, (15, 5), (11, 4)),
        group(1_491_021, 2408, (11, 4), (15, 5)),
        group(1_979_845, 1, (19, 8), (7, 1)),
        group(1_996_939, 16632, (7, 1), (19, 8)),
    ],
    pairs: 7,
    odd_runs_faster: false,
    odd_has_narrow: false,
};

/// Without the two narrow elements that end it.
pub(super) const LIMITED_CHECK: CharacterSet =
    CharacterSet { groups: &[group(0, 21, (8, 3), (8, 3))], pairs: 6, odd_runs_faster: false, odd_has_narrow: false };

pub(super) const EXPANDED: CharacterSet = CharacterSet {
    groups: &[
        group(0, 4, (12, 7), (5, 2)),
        group(348, 20, (10, 5), (7, 4)),
        group(1388, 52, (8, 4), (9, 5)),
        group(2948, 104, (6, 3), (11, 6)),
        group(3988, 204, (4, 1), (13, 8)),
    ],
    pairs: 4,
    odd_runs_faster: false,
    odd_has_narrow: true,
};

impl CharacterSet {
    pub(super) fn widths(&self, value: u32) -> Vec<u8> {
        let Some(group) = self.groups.iter().rfind(|group| group.first <= value) else { return Vec::new() };
        let (slow, fast) = ((value - group.first) / group.ways, (value - group.first) % group.ways);
        let (odd, even) = if self.odd_runs_faster { (fast, slow) } else { (slow, fast) };
        let odd = nth_way(odd, self.pairs, group.odd, self.odd_has_narrow);
        let even = nth_way(even, self.pairs, group.even, !self.odd_has_narrow);
        odd.into_iter().zip(even).flat_map(<[u8; 2]>::from).collect()
    }
}

/// The sum of the widths, each weighted by the next power of three from the power `first` on.
pub(super) fn checksum(widths: &[u8], first: usize, modulus: u32) -> u32 {
    let weights = std::iter::successors(Some(1), |weight| Some(weight * 3 % modulus)).skip(first);
    widths.iter().zip(weights).map(|(width, weight)| u32::from(*width) * weight).sum::<u32>() % modulus
}

/// The ways are numbered in dictionary order.
fn nth_way(mut index: u32, elements: u8, (mut modules, widest): (u8, u8), mut needs_narrow: bool) -> Vec<u8> {
    let mut widths = Vec::new();
    for later in (0..elements).rev() {
        for width in 1..=widest.min(modules) {
            let (rest, still_needs) = (modules - width, needs_narrow && width > 1);
            let without_narrow = if still_needs { ways(rest, later, 2, widest) } else { 0 };
            let count = ways(rest, later, 1, widest) - without_narrow;
            if index < count {
                widths.push(width);
                (modules, needs_narrow) = (rest, still_needs);
                break;
            }
            index -= count;
        }
    }
    widths
}

fn ways(modules: u8, elements: u8, narrowest: u8, widest: u8) -> u32 {
    if !(elements * narrowest..=elements * widest).contains(&modules) {
        return 0;
    }
    if elements <= 1 {
        return 1;
    }
    (narrowest..=widest.min(modules)).map(|width| ways(modules - width, elements - 1, narrowest, widest)).sum()
}
