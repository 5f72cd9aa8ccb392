//! Quarter turns.

/// A clockwise turn by a multiple of 90 degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Turn {
    /// Upright.
    #[default]
    None,
    /// 90 degrees: text reads downwards.
    Right,
    /// 180 degrees.
    Half,
    /// 270 degrees: text reads upwards.
    Left,
}

impl Turn {
    /// Every turn, in clockwise order.
    pub const ALL: [Turn; 4] = [Turn::None, Turn::Right, Turn::Half, Turn::Left];

    /// The turn that so many clockwise quarters come to.
    pub const fn from_quarters(quarters: u32) -> Turn {
        match quarters % 4 {
            0 => Turn::None,
            1 => Turn::Right,
            2 => Turn::Half,
            _ => Turn::Left,
        }
    }

    /// Clockwise quarters, from 0 to 3.
    pub const fn quarters(self) -> u32 {
        self as u32
    }

    /// Clockwise degrees, from 0 to 270.
    pub const fn degrees(self) -> u32 {
        self.quarters() * 90
    }

    /// This turn followed by another.
    pub const fn then(self, next: Turn) -> Turn {
        Turn::from_quarters(self.quarters() + next.quarters())
    }

    /// The turn that undoes this one.
    pub const fn inverse(self) -> Turn {
        Turn::from_quarters(4 - self.quarters())
    }

    /// Whether width and height change places.
    pub const fn is_sideways(self) -> bool {
        matches!(self, Turn::Right | Turn::Left)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_add_up_clockwise() {
        assert_eq!(Turn::ALL.map(Turn::degrees), [0, 90, 180, 270]);
        assert_eq!(Turn::ALL.map(Turn::is_sideways), [false, true, false, true]);
        assert_eq!(Turn::Half.then(Turn::Left), Turn::Right);
        assert_eq!(Turn::from_quarters(u32::MAX), Turn::Left);
        assert_eq!(Turn::ALL.map(|turn| turn.then(turn.inverse())), [Turn::None; 4]);
    }
}
