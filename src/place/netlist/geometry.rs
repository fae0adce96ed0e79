//! Geometry in 32 bits, for the inner loops.
//!
//! A box round pins is one SIMD vector, `(right, top, -left, -bottom)`. With the two low edges
//! negated, every lane grows as the box does. The box round two boxes is then one `max`
//! instruction, and a box's half-perimeter is the sum of its lanes.

use crate::model::{Orientation, Placement, Point, Rect, Size};
use serde::{Deserialize, Serialize};
use wide::{f32x4, i32x4};

/// The box round nothing.
pub const EMPTY_BOX: i32x4 = i32x4::from_array([-(1 << 30); 4]);

/// The box round one point. Adding it to another box shifts that box.
#[inline]
pub fn point_box([x, y]: [i32; 2]) -> i32x4 {
    i32x4::from_array([x, y, -x, -y])
}

#[inline]
pub fn half_perimeter(bounds: i32x4) -> i64 {
    pitched_length(bounds, 1)
}

/// The same, with the height counted so many times.
#[inline]
pub fn pitched_length(bounds: i32x4, row_pitch: i64) -> i64 {
    let [right, top, left, bottom] = bounds.to_array();
    i64::from(right + left) + row_pitch * i64::from(top + bottom)
}

/// Adds the lanes in a fixed order, so that every target rounds alike.
#[inline]
pub fn lane_sum(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

/// A point that the limits keep within 32 bits, indexed by axis.
#[inline]
pub fn narrow(point: Point) -> [i32; 2] {
    [point.x as i32, point.y as i32]
}

/// A [`Placement`] in 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Location {
    /// The bottom-left corner.
    pub at: [i32; 2],
    pub orientation: Orientation,
}

impl Location {
    #[inline]
    pub fn upright(at: [i32; 2]) -> Self {
        Self { at, orientation: Orientation::N }
    }

    #[inline]
    pub fn shifted(self, by: [i32; 2]) -> Self {
        Self { at: [self.at[0] + by[0], self.at[1] + by[1]], ..self }
    }

    /// How far apart two corners are, across plus up.
    #[inline]
    pub fn distance_to(self, other: Self) -> i32 {
        (self.at[0] - other.at[0]).abs() + (self.at[1] - other.at[1]).abs()
    }

    /// The same corner, in the other of the two orientations that a movable gate can have.
    #[inline]
    pub fn turned(self) -> Self {
        Self { orientation: Orientation::turned_if(!self.orientation.is_sideways()), ..self }
    }

    pub fn placement(self) -> Placement {
        let position = Point::new(self.at[0].into(), self.at[1].into());
        Placement { position, orientation: self.orientation }
    }
}

/// A [`Rect`] in 32 bits, indexed by axis: 0 is x, and 1 is y.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rect32 {
    pub low: [i32; 2],
    pub high: [i32; 2],
}

impl Rect32 {
    /// Where gates may be when nothing bounds them. No sum of two distances in it overflows.
    pub const PLANE: Self = Self { low: [-(1 << 28); 2], high: [1 << 28; 2] };

    /// A rectangle that the limits keep within 32 bits.
    pub fn narrowed(rect: Rect) -> Self {
        Self { low: narrow(rect.corner()), high: narrow(Point::new(rect.right, rect.top)) }
    }

    #[inline]
    pub fn span(self, axis: usize) -> i32 {
        self.high[axis] - self.low[axis]
    }

    #[inline]
    pub fn centre(self) -> [i32; 2] {
        [0, 1].map(|axis| (self.low[axis] + self.high[axis]) >> 1)
    }

    /// The centre, not rounded.
    pub fn middle(self) -> [f64; 2] {
        [0, 1].map(|axis| (f64::from(self.low[axis]) + f64::from(self.high[axis])) / 2.0)
    }

    /// The point of the rectangle that is nearest to one anywhere.
    pub fn nearest_to(self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| point[axis].max(self.low[axis].into()).min(self.high[axis].into()))
    }

    /// The area that the two share, if they overlap.
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.overlaps(other).then(|| Self {
            low: [0, 1].map(|axis| self.low[axis].max(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].min(other.high[axis])),
        })
    }

    pub fn area(self) -> f64 {
        f64::from(self.span(0)) * f64::from(self.span(1))
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    #[inline]
    pub fn contains(self, other: Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis])
    }

    /// Whether the two share some area.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        (0..2).all(|axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }

    /// A rectangle of size `span` inside this one, with its centre as near to `centre` as can be.
    pub fn part_round(self, centre: [i32; 2], span: [i32; 2]) -> Self {
        let low = [0, 1].map(|axis| {
            (centre[axis] - span[axis] / 2).clamp(self.low[axis], self.high[axis] - span[axis])
        });
        Self { low, high: [0, 1].map(|axis| low[axis] + span[axis]) }
    }

    pub fn rect(self) -> Rect {
        let corner = Point::new(self.low[0].into(), self.low[1].into());
        Rect::new(corner, Size::new(self.span(0).into(), self.span(1).into()))
    }
}
