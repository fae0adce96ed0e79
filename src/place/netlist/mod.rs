//! A circuit, or one cluster of it, in the form that the hot loops want.
//!
//! A box is one SIMD vector, `(right, top, -left, -bottom)`. The box round two boxes is then their
//! lane-wise maximum, and a half-perimeter is the sum of the lanes. All the pins that one gate has
//! on one net are folded into a single *terminal*, with the box round them as its *reach*.

mod build;
mod delays;
mod weights;

pub use build::Builder;
pub use delays::{DelayGraph, Slacks};
pub use weights::{PathWeights, Tracking};

use crate::model::{GateId, Lists, NetId, Placement, Point, Rect, Size};
use wide::{f32x4, i32x4};

/// The box round nothing.
pub const NO_BOX: i32x4 = i32x4::from_array([-(1 << 30); 4]);

/// Adds the lanes in a fixed order, so that every target rounds alike.
#[inline]
pub fn lane_sum(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

#[inline]
pub fn half_perimeter(extent: i32x4) -> i64 {
    let [right, top, left, bottom] = extent.to_array();
    i64::from(right + left) + i64::from(top + bottom)
}

/// A [`Placement`] in 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub at: [i32; 2],
    pub turned: bool,
}

impl Spot {
    /// The box round the corner alone. Adding a reach to it gives a terminal's box.
    #[inline]
    pub fn origin(self) -> i32x4 {
        let [x, y] = self.at;
        i32x4::from_array([x, y, -x, -y])
    }

    #[inline]
    pub fn shifted(self, by: [i32; 2]) -> Self {
        Self { at: [self.at[0] + by[0], self.at[1] + by[1]], ..self }
    }

    pub fn placement(self) -> Placement {
        Placement {
            position: Point::new(self.at[0].into(), self.at[1].into()),
            turned: self.turned,
        }
    }
}

/// A rectangle in 32 bits, indexed by axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Region {
    pub low: [i32; 2],
    pub high: [i32; 2],
}

impl Region {
    /// Where gates may be when there is no outline. No sum of two distances in it overflows.
    pub const PLANE: Self = Self { low: [-(1 << 28); 2], high: [1 << 28; 2] };

    #[inline]
    pub fn span(self, axis: usize) -> i32 {
        self.high[axis] - self.low[axis]
    }

    #[inline]
    pub fn centre(self) -> [i32; 2] {
        [0, 1].map(|axis| (self.low[axis] + self.high[axis]) >> 1)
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

    pub fn rect(self) -> Rect {
        let corner = Point::new(self.low[0].into(), self.low[1].into());
        Rect::new(corner, Size::new(self.span(0).into(), self.span(1).into()))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub gate: GateId,
    pub size: [i32; 2],
    pub fixed: Option<Spot>,
}

impl Cell {
    #[inline]
    pub fn size_when(&self, turned: bool) -> [i32; 2] {
        if turned { [self.size[1], self.size[0]] } else { self.size }
    }

    #[inline]
    pub fn region(&self, spot: Spot) -> Region {
        Region { low: spot.at, high: spot.shifted(self.size_when(spot.turned)).at }
    }

    pub fn area(&self) -> f64 {
        f64::from(self.size[0]) * f64::from(self.size[1])
    }

    pub fn is_pad(&self) -> bool {
        self.size[0] == 0
    }
}

#[derive(Clone, Debug)]
pub struct Netlist {
    /// The movable cells, and then the fixed ones.
    pub cells: Vec<Cell>,
    pub movable: usize,
    /// For each cell, the net of each of its terminals. A terminal's number is its place in here.
    pub cell_nets: Lists<u32>,
    /// For each net, its two or more terminals.
    pub nets: Lists<u32>,
    /// For each net, its number in the problem.
    pub net_ids: Vec<NetId>,
    /// For each terminal, its cell.
    pub owner: Vec<u32>,
    /// For each terminal, its box when the cell is at the origin: upright, and turned.
    pub reach: [Vec<i32x4>; 2],
    /// Where the cells must stay.
    pub bounds: Region,
    pub may_turn: bool,
    /// The median of the movable cells' longer sides.
    median_length: i32,
    /// Present where the objective is timing and a path runs through these cells.
    pub delays: Option<DelayGraph>,
}

impl Netlist {
    pub fn terminal_count(&self) -> usize {
        self.owner.len()
    }

    /// The mean number of nets on a movable cell, and at least 1.
    pub fn degree(&self) -> f64 {
        (self.cell_nets.iter().take(self.movable).map(<[u32]>::len).sum::<usize>() as f64
            / self.movable.max(1) as f64)
            .max(1.0)
    }

    /// Whether an outline or a fixed cell keeps the layout from being shifted as a whole.
    pub fn is_anchored(&self) -> bool {
        self.bounds != Region::PLANE || self.movable < self.cells.len()
    }

    pub fn movable_area(&self) -> f64 {
        self.cells[..self.movable].iter().map(Cell::area).sum()
    }

    /// The side of a square of the mean movable area.
    pub fn mean_side(&self) -> f64 {
        (self.movable_area() / self.movable.max(1) as f64).sqrt().max(1.0)
    }

    /// The natural unit of length for moves: the mean side, unless a few giants inflate that.
    pub fn pitch(&self) -> f64 {
        self.mean_side().min(2.0 * f64::from(self.median_length))
    }

    /// The room that the bounds leave, as a share of the cells' area.
    pub fn white_space(&self) -> f64 {
        self.bounds.rect().size().area() as f64 / self.cells.iter().map(Cell::area).sum::<f64>()
            - 1.0
    }

    #[inline]
    pub fn terminal_box(&self, terminal: usize, spot: Spot) -> i32x4 {
        spot.origin() + self.reach[usize::from(spot.turned)][terminal]
    }

    pub fn net_boxes(&self, spots: &[Spot]) -> impl Iterator<Item = i32x4> {
        let placed = move |&terminal: &u32| {
            self.terminal_box(terminal as usize, spots[self.owner[terminal as usize] as usize])
        };
        self.nets.iter().map(move |net| net.iter().map(placed).fold(NO_BOX, i32x4::max))
    }

    pub fn net_lengths(&self, spots: &[Spot]) -> impl Iterator<Item = i64> {
        self.net_boxes(spots).map(half_perimeter)
    }

    /// The box round all cells but pads.
    pub fn extent(&self, spots: &[Spot]) -> Region {
        let solid = self.cells.iter().zip(spots).filter(|(cell, _)| !cell.is_pad());
        solid.map(|(cell, &spot)| cell.region(spot)).reduce(Region::union).unwrap_or_default()
    }

    /// The nearest spot within the bounds, or `None` where the cell is too large that way round.
    #[inline]
    pub fn confined(&self, cell: usize, spot: Spot) -> Option<Spot> {
        let (size, Region { low, high }) = (self.cells[cell].size_when(spot.turned), self.bounds);
        let at = [0, 1].map(|axis| spot.at[axis].min(high[axis] - size[axis]).max(low[axis]));
        (at[0] + size[0] <= high[0] && at[1] + size[1] <= high[1]).then_some(Spot { at, ..spot })
    }

    /// The spot nearest to the one wanted that the cell may take, other cells aside.
    pub fn allowed(&self, cell: usize, wanted: Placement) -> Spot {
        let Region { low, high } = Region::PLANE;
        let narrow = |value: i64| value.clamp(low[0].into(), high[0].into()) as i32;
        let at = [narrow(wanted.position.x), narrow(wanted.position.y)];
        let turned = wanted.turned && self.may_turn;
        let free = [turned, !turned]
            .into_iter()
            .find_map(|turned| self.confined(cell, Spot { at, turned }));
        self.cells[cell].fixed.or(free).unwrap_or_default()
    }

    /// The allowed spot that comes nearest to giving a cell this centre.
    pub fn centred(&self, cell: usize, centre: [f32; 2]) -> Spot {
        let size = self.cells[cell].size;
        let [x, y] = [0, 1].map(|axis| libm::roundf(centre[axis] - size[axis] as f32 / 2.0) as i64);
        self.allowed(cell, Placement::at(x, y))
    }
}
