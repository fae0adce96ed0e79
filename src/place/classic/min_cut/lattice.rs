//! Positions for the cells of regions that are not yet cut.
//!
//! Min-cut placement knows only which region a cell is in. To be seen, or to be legalised after a
//! stop, the cells of a region are set out in a lattice over it.

use super::Placer;
use crate::place::Position;
use crate::place::netlist::Rect32;

impl Placer<'_> {
    /// The centres, with the cells of each waiting region spread over it.
    pub(super) fn spread_centres(&self) -> Vec<Position> {
        let mut centres = self.bisection.centres.clone();
        for region in &self.waiting {
            let lattice = self.lattice(region.rect, region.gates.len());
            region
                .gates
                .iter()
                .enumerate()
                .for_each(|(slot, &it)| centres[it] = lattice.centre(slot));
        }
        centres
    }

    /// On a grid its slots are the sites. In rows they keep to about the shape of a cell.
    pub(super) fn lattice(&self, rect: Rect32, cells: usize) -> Lattice {
        let Some(row) = self.presenter.task.problem().region.rows().first() else {
            return Lattice { rect, counts: [0, 1].map(|axis| rect.span(axis) as usize) };
        };
        let rows = (i64::from(rect.span(1)) / row.rect.size().height).max(1) as usize;
        let rows = rows.min(cells.max(1));
        Lattice { rect, counts: [cells.div_ceil(rows).max(1), rows] }
    }
}

pub struct Lattice {
    rect: Rect32,
    /// Its columns and its rows.
    pub counts: [usize; 2],
}

impl Lattice {
    pub fn slots(&self) -> usize {
        self.counts[0] * self.counts[1]
    }

    /// The width and height of a slot.
    pub fn pitch(&self) -> [f64; 2] {
        [0, 1].map(|axis| f64::from(self.rect.span(axis)) / self.counts[axis] as f64)
    }

    pub fn centre(&self, slot: usize) -> Position {
        let [columns, rows] = self.counts;
        let steps = [slot % columns, slot / columns % rows];
        [0, 1].map(|axis| {
            let share = (steps[axis] as f64 + 0.5) / self.counts[axis] as f64;
            f64::from(self.rect.low[axis]) + share * f64::from(self.rect.span(axis))
        })
    }
}
