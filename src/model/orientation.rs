//! The eight ways that a gate can stand, under their names in Bookshelf and DEF.

use super::Point;
use serde::{Deserialize, Serialize};

/// `N` is upright, and `E`, `S` and `W` are each a further quarter turn clockwise. `F` flips the
/// turned gate from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Orientation {
    #[default]
    N,
    E,
    S,
    W,
    FN,
    FE,
    FS,
    FW,
}

impl Orientation {
    pub const ALL: [Self; 8] =
        [Self::N, Self::E, Self::S, Self::W, Self::FN, Self::FE, Self::FS, Self::FW];

    /// `E` or `N`: the two that a placer chooses between when rotation is allowed.
    #[inline]
    pub fn turned_if(is_turned: bool) -> Self {
        if is_turned { Self::E } else { Self::N }
    }

    /// Whether the gate's width and height have changed places.
    #[inline]
    pub fn is_sideways(self) -> bool {
        self as u8 % 2 == 1
    }

    pub fn name(self) -> &'static str {
        ["N", "E", "S", "W", "FN", "FE", "FS", "FW"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|known| name.eq_ignore_ascii_case(known.name()))
    }

    /// Where a point goes when it is turned and flipped about the origin.
    pub fn apply(self, Point { x, y }: Point) -> Point {
        let (x, y) = [(x, y), (y, -x), (-x, -y), (-y, x)][self as usize % 4];
        Point::new(if self >= Self::FN { -x } else { x }, y)
    }
}
