//! Cells on sites, with what it takes to cost a swap in a few instructions a net.
//!
//! A site is the vector (x, y, -x, -y), so a net's box is the lane-wise maximum of its cells, and
//! its half-perimeter is the sum of the lanes. Each net also keeps its second-largest values. The
//! box without any one cell is then a compare and a select, however large the net is.

use super::hypergraph::Hypergraph;
use crate::model::{Point, Rect};
use wide::i32x4;

/// On the site of a fixed cell.
const LOCKED: u32 = u32::MAX;

/// The outermost and the next outermost cell of a net, in each of the four directions.
#[derive(Clone, Copy)]
struct Rim {
    outer: i32x4,
    inner: i32x4,
}

impl Rim {
    const EMPTY: Self = Self { outer: i32x4::MIN, inner: i32x4::MIN };
    /// A box that holds every site, and so never changes: it stands for no net.
    const BOUNDLESS: Self = Self { outer: i32x4::MAX, inner: i32x4::MAX };

    #[inline]
    fn with(self, site: i32x4) -> Self {
        Self { outer: self.outer.max(site), inner: self.inner.max(self.outer.min(site)) }
    }

    /// How each edge of the box grows when one of the net's cells moves.
    #[inline]
    fn growth(self, from: i32x4, to: i32x4) -> i32x4 {
        from.simd_eq(self.outer).select(self.inner, self.outer).max(to) - self.outer
    }
}

/// A cell, and the site that it would go to. Whatever is there takes its place.
#[derive(Clone, Copy)]
pub(super) struct Swap {
    pub cell: u32,
    /// The cell that is displaced, or the number of cells if there is none.
    pub other: u32,
    from: i32x4,
    to: i32x4,
}

pub(super) struct Board<'a> {
    pub graph: &'a Hypergraph,
    /// The part of the grid in use. Sites are counted from its corner.
    window: Rect,
    pub columns: i32,
    pub rows: i32,
    /// The site of each cell, and one more entry, which an empty site writes to.
    sites: Vec<i32x4>,
    occupants: Vec<u32>,
    rims: Vec<Rim>,
    pub length: i64,
    /// About the nanoseconds that the work so far has taken.
    pub ticks: u64,
}

#[inline]
fn site(x: i32, y: i32) -> i32x4 {
    i32x4::from_array([x, y, -x, -y])
}

impl<'a> Board<'a> {
    const TICKS_PER_BUNDLE: u64 = 7;
    const TICKS_PER_UPDATE: u64 = 14;

    /// Each cell must have a site of its own within `window`.
    pub fn new(graph: &'a Hypergraph, window: Rect, positions: &[Point]) -> Self {
        let (columns, rows) = (window.size().width as i32, window.size().height as i32);
        let offsets = positions.iter().map(|&position| position - window.corner());
        let mut board = Self {
            graph,
            window,
            columns,
            rows,
            sites: offsets
                .chain([Point::default()])
                .map(|at| site(at.x as i32, at.y as i32))
                .collect(),
            occupants: vec![graph.cells() as u32; (columns * rows) as usize],
            rims: Vec::new(),
            length: 0,
            ticks: 0,
        };
        for cell in 0..graph.cells() {
            let index = board.index(board.sites[cell]);
            board.occupants[index] = if cell >= graph.first_fixed { LOCKED } else { cell as u32 };
        }
        board.rims = (0..graph.cells_of.len()).map(|net| board.measure(net)).collect();
        board.length = board.rims.iter().map(|rim| i64::from(rim.outer.reduce_add())).sum();
        board.rims.push(Rim::BOUNDLESS);
        board
    }

    /// Where each cell is on the whole grid.
    pub fn positions(&self) -> impl Iterator<Item = Point> {
        let offsets = (0..self.graph.cells() as u32).map(|cell| self.position(cell));
        offsets.map(|(x, y)| self.window.corner() + Point::new(x.into(), y.into()))
    }

    #[inline]
    pub fn position(&self, cell: u32) -> (i32, i32) {
        let [x, y, ..] = self.sites[cell as usize].to_array();
        (x, y)
    }

    /// `None` where the site is locked.
    #[inline]
    pub fn swap(&self, cell: u32, x: i32, y: i32) -> Option<Swap> {
        let other = self.occupants[(y * self.columns + x) as usize];
        (other != LOCKED).then(|| Swap {
            cell,
            other,
            from: self.sites[cell as usize],
            to: site(x, y),
        })
    }

    /// The change in length, but too low by `shared_error`. Most swaps fail even on this.
    #[inline(always)]
    pub fn hopeful_change(&mut self, swap: &Swap) -> i64 {
        self.growth(swap.cell, swap.from, swap.to) + self.growth(swap.other, swap.to, swap.from)
    }

    /// A net that joins both cells keeps its box, though each cell alone would seem to shrink it.
    #[inline]
    pub fn shared_error(&mut self, swap: &Swap) -> i64 {
        if swap.other as usize == self.graph.cells() {
            return 0;
        }
        let [ours, theirs] = [swap.cell, swap.other].map(|cell| &self.graph.nets_of[cell as usize]);
        let (mut a, mut b, mut error) = (0, 0, 0);
        while let (Some(&our), Some(&their)) = (ours.get(a), theirs.get(b)) {
            if our == their {
                let rim = self.rims[our as usize];
                error -= i64::from(
                    (rim.growth(swap.from, swap.to) + rim.growth(swap.to, swap.from)).reduce_add(),
                );
            }
            a += usize::from(our <= their);
            b += usize::from(their <= our);
        }
        self.ticks += 3 * (a + b) as u64;
        error
    }

    pub fn commit(&mut self, swap: &Swap, change: i64) {
        let (from, to) = (self.index(swap.from), self.index(swap.to));
        self.occupants.swap(from, to);
        self.length += change;
        self.relocate(swap.cell, swap.from, swap.to);
        if (swap.other as usize) < self.graph.cells() {
            self.relocate(swap.other, swap.to, swap.from);
        }
    }

    #[inline]
    fn index(&self, site: i32x4) -> usize {
        let [x, y, ..] = site.to_array();
        (y * self.columns + x) as usize
    }

    #[inline(always)]
    fn growth(&mut self, cell: u32, from: i32x4, to: i32x4) -> i64 {
        let mut total = 0;
        for bundle in &self.graph.bundles_of[cell as usize] {
            let mut growth = i32x4::ZERO;
            for &net in bundle {
                growth += self.rims[net as usize].growth(from, to);
            }
            total += i64::from(growth.reduce_add());
            self.ticks += Self::TICKS_PER_BUNDLE;
        }
        total
    }

    #[inline]
    fn relocate(&mut self, cell: u32, from: i32x4, to: i32x4) {
        self.sites[cell as usize] = to;
        for &net in &self.graph.nets_of[cell as usize] {
            let rim = self.rims[net as usize];
            self.ticks += Self::TICKS_PER_UPDATE;
            // Only where the cell was on the rim must the net's other cells be looked at.
            self.rims[net as usize] = if from.simd_lt(rim.inner).all() {
                rim.with(to)
            } else {
                self.ticks += self.graph.cells_of[net as usize].len() as u64;
                self.measure(net as usize)
            };
        }
    }

    #[inline]
    fn measure(&self, net: usize) -> Rim {
        let cells = self.graph.cells_of[net].iter();
        cells.fold(Rim::EMPTY, |rim, &cell| rim.with(self.sites[cell as usize]))
    }
}
