//! Database units: the whole numbers that all geometry is held in, as in DEF.

use super::Figure;

/// How many database units make one unit of the user's. With two, the centre of every gate is a
/// whole number. Each choice keeps lengths and areas within a figure's three decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Units {
    #[default]
    Whole = 1,
    Halves = 2,
    Tenths = 10,
}

impl Units {
    pub fn per_user_unit(self) -> i64 {
        self as i64
    }

    /// A length or a coordinate as the user sees it.
    pub fn length(self, length: i64) -> Figure {
        Figure::from_thousandths(Figure::whole(length).thousandths() / self as i128)
    }

    /// An area as the user sees it.
    pub fn area(self, area: i128) -> Figure {
        Figure::from_thousandths(Figure::whole(area).thousandths() / (self as i128).pow(2))
    }
}
