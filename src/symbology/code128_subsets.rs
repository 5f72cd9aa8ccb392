//! Chooses the Code 128 subsets: the shortest way up to the first subset mark, and as marked from there on.

use super::error::Fault;
use super::marks::{self, CODE_A, CODE_B, CODE_C, FNC1, FNC4, SHIFT};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subset {
    A,
    B,
    C,
}

/// One symbol character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// The start character if it comes first, else a switch.
    Enter(Subset),
    Shift,
    /// An ASCII character or a function mark.
    Single(char),
    /// Two digits, as their value.
    Pair(u8),
}

impl Subset {
    /// Ties go to the earlier one.
    const BY_PREFERENCE: [Self; 3] = [Self::B, Self::A, Self::C];

    pub(super) fn mark(self) -> char {
        match self {
            Self::A => CODE_A,
            Self::B => CODE_B,
            Self::C => CODE_C,
        }
    }

    fn marked_by(c: char) -> Option<Self> {
        Self::BY_PREFERENCE.into_iter().find(|subset| subset.mark() == c)
    }

    fn holds(self, c: char) -> bool {
        match self {
            Self::A => !('`'..='\x7F').contains(&c),
            Self::B => c >= ' ',
            Self::C => c == FNC1,
        }
    }

    fn holds_after_shift(self, c: char) -> bool {
        match self {
            Self::A => c.is_ascii() && Self::B.holds(c),
            Self::B => c.is_ascii() && Self::A.holds(c),
            Self::C => false,
        }
    }
}

/// Every symbol character from the start character up to the check character.
pub(super) fn plan(data: &str) -> Result<Vec<Step>, Fault> {
    let characters = split_high_characters(data)?;
    if characters.iter().all(|c| *c == SHIFT || Subset::marked_by(*c).is_some()) {
        return Err(Fault::Empty);
    }
    let mut free = characters;
    let forced = free.split_off(free.iter().position(|c| Subset::marked_by(*c).is_some()).unwrap_or(free.len()));
    // A shift means nothing until the subset is known.
    free.retain(|c| *c != SHIFT);
    let mut route = shortest(&free, forced.first().copied().and_then(Subset::marked_by));
    route.follow_marks(&forced);
    Ok(route.steps)
}

/// Leaves only ASCII and marks: the upper half of Latin-1 becomes FNC4 and the lower half.
fn split_high_characters(data: &str) -> Result<Vec<char>, Fault> {
    let mut characters = Vec::with_capacity(data.len());
    for c in data.chars() {
        if c.is_ascii() || marks::is_mark(c) {
            characters.push(c);
        } else {
            let byte = u8::try_from(c).map_err(|_| Fault::Character(c))?;
            // A shift has to stay next to the character it is for.
            let shift = characters.pop_if(|last| *last == SHIFT);
            characters.extend([FNC4].into_iter().chain(shift).chain([char::from(byte & 0x7F)]));
        }
    }
    Ok(characters)
}

fn leading_pair(characters: &[char]) -> Option<u8> {
    let [tens, units, ..] = characters else { return None };
    u8::try_from(tens.to_digit(10)? * 10 + units.to_digit(10)?).ok()
}

/// Steps taken so far, and the subset they end in.
struct Route {
    steps: Vec<Step>,
    subset: Option<Subset>,
}

impl Route {
    /// Switching to the current subset is left out: in A and B that symbol character is FNC4.
    fn enter(&mut self, subset: Subset) {
        if self.subset.replace(subset) != Some(subset) {
            self.steps.push(Step::Enter(subset));
        }
    }

    fn follow_marks(&mut self, mut rest: &[char]) {
        while let [c, after @ ..] = rest {
            let current = self.subset.unwrap_or(Subset::B);
            let mut consumed = 1;
            if let Some(subset) = Subset::marked_by(*c) {
                self.enter(subset);
            } else if *c == SHIFT {
                if let Some(&shifted) = after.first().filter(|next| current.holds_after_shift(**next)) {
                    self.steps.extend([Step::Shift, Step::Single(shifted)]);
                    consumed = 2;
                }
            } else if let Some(pair) = leading_pair(rest).filter(|_| current == Subset::C) {
                self.steps.push(Step::Pair(pair));
                consumed = 2;
            } else {
                // Switch before an FNC4 rather than between it and its character.
                let deciding = after.first().filter(|next| *c == FNC4 && next.is_ascii()).unwrap_or(c);
                let mut candidates = [current, Subset::B].into_iter();
                self.enter(candidates.find(|subset| subset.holds(*deciding)).unwrap_or(Subset::A));
                self.steps.push(Step::Single(*c));
            }
            rest = rest.get(consumed..).unwrap_or_default();
        }
    }
}

/// The fewest symbol characters that finish the data from one position, for each subset one may be in there.
#[derive(Clone, Copy)]
struct Costs {
    a: usize,
    b: usize,
    c: usize,
}

impl Costs {
    fn new(cost: impl Fn(Subset) -> usize) -> Self {
        Self { a: cost(Subset::A), b: cost(Subset::B), c: cost(Subset::C) }
    }

    fn of(self, subset: Subset) -> usize {
        match subset {
            Subset::A => self.a,
            Subset::B => self.b,
            Subset::C => self.c,
        }
    }
}

/// A way to encode the next character or two.
struct Move {
    subset: Subset,
    shifted: bool,
    step: Step,
}

impl Move {
    fn within(subset: Subset, rest: &[char]) -> Option<Self> {
        let c = *rest.first()?;
        match leading_pair(rest) {
            Some(pair) if subset == Subset::C => Some(Self { subset, shifted: false, step: Step::Pair(pair) }),
            _ if subset.holds(c) => Some(Self { subset, shifted: false, step: Step::Single(c) }),
            _ => subset.holds_after_shift(c).then_some(Self { subset, shifted: true, step: Step::Single(c) }),
        }
    }

    fn consumed(&self) -> usize {
        if matches!(self.step, Step::Pair(_)) { 2 } else { 1 }
    }
}

/// FNC4 does not reach across a switch on every scanner, and never applies to a digit pair.
fn may_switch(characters: &[char], position: usize) -> bool {
    characters.get(..position).and_then(<[char]>::last) != Some(&FNC4)
}

/// The move within `subset` at `position` and the cost of finishing with it, given the costs at all later positions.
fn priced(characters: &[char], costs: &[Costs], position: usize, subset: Subset) -> Option<(Move, usize)> {
    let next = Move::within(subset, characters.get(position..)?)?;
    let cost = costs.get(position + next.consumed())?.of(subset).saturating_add(1 + usize::from(next.shifted));
    Some((next, cost))
}

/// The cheapest move at `position`, counting a switch from `current`.
fn best_move(characters: &[char], costs: &[Costs], position: usize, current: Option<Subset>) -> Option<Move> {
    let others = Subset::BY_PREFERENCE.into_iter().filter(|_| may_switch(characters, position));
    let moves = current.into_iter().chain(others).filter_map(|subset| priced(characters, costs, position, subset));
    moves
        .min_by_key(|(next, cost)| cost.saturating_add(usize::from(current != Some(next.subset))))
        .map(|(next, _)| next)
}

/// The shortest encoding of `characters`, counting the switch to the subset that is `marked_next`.
fn shortest(characters: &[char], marked_next: Option<Subset>) -> Route {
    let at_end = Costs::new(|subset| usize::from(marked_next.is_some_and(|next| next != subset)));
    let mut costs = vec![at_end; characters.len() + 1];
    for position in (0..characters.len()).rev() {
        let staying =
            Costs::new(|subset| priced(characters, &costs, position, subset).map_or(usize::MAX, |(_, cost)| cost));
        let switching = staying.a.min(staying.b).min(staying.c).saturating_add(1);
        let here = if may_switch(characters, position) {
            Costs::new(|subset| staying.of(subset).min(switching))
        } else {
            staying
        };
        if let Some(slot) = costs.get_mut(position) {
            *slot = here;
        }
    }
    let mut route = Route { steps: Vec::with_capacity(characters.len() + 16), subset: None };
    let mut position = 0;
    while let Some(next) = best_move(characters, &costs, position, route.subset) {
        route.enter(next.subset);
        route.steps.extend(next.shifted.then_some(Step::Shift).into_iter().chain([next.step]));
        position += next.consumed();
    }
    route
}
