//! Database units: the whole numbers that all geometry is held in, as in DEF.

use super::{Coordinate, Figure, Point};

/// How many database units make one unit of the user's. With two, the centre of every gate is a
/// whole number. Down to thousandths, lengths keep within a figure's three decimals. Past tenths,
/// an area is rounded down to them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Units {
    #[default]
    Whole = 1,
    Halves = 2,
    Tenths = 10,
    Twentieths = 20,
    Hundredths = 100,
    Thousandths = 1000,
    /// For gates that are points, which may stand anywhere.
    Millionths = 1_000_000,
}

impl Units {
    /// From the coarsest to the finest.
    pub const ALL: [Self; 7] = [
        Self::Whole,
        Self::Halves,
        Self::Tenths,
        Self::Twentieths,
        Self::Hundredths,
        Self::Thousandths,
        Self::Millionths,
    ];

    pub fn per_user_unit(self) -> i64 {
        self as i64
    }

    /// A length as the user sees it, to the nearest thousandth.
    pub fn length(self, length: i64) -> Figure {
        Figure::from_thousandths(self.rescaled(length, Self::Thousandths))
    }

    /// A coordinate as the user sees it, with nothing rounded.
    pub fn coordinate(self, at: i64) -> Coordinate {
        Coordinate { millionths: self.convert(at, Self::Millionths) }
    }

    /// A length in these units as one in `other`: the nearest, and of two the farther from zero.
    pub fn convert(self, length: i64, other: Self) -> i64 {
        const MAX: i128 = i64::MAX as i128;
        self.rescaled(length, other).clamp(-MAX, MAX) as i64
    }

    pub fn convert_point(self, point: Point, other: Self) -> Point {
        Point::new(self.convert(point.x, other), self.convert(point.y, other))
    }

    /// Whether a whole number of these units makes so many thousandths of the user's.
    pub fn holds(self, thousandths: i64) -> bool {
        thousandths % (Self::Thousandths as i64 / self as i64).max(1) == 0
    }

    /// An area as the user sees it.
    pub fn area(self, area: i128) -> Figure {
        Figure::from_thousandths(Figure::whole(area).thousandths() / (self as i128).pow(2))
    }

    fn rescaled(self, length: i64, other: Self) -> i128 {
        let length = i128::from(length);
        (length * other as i128 + length.signum() * (self as i128 / 2)) / self as i128
    }
}
