//! Sets cells down one at a time, each in the nearest free spot to where it wants to be.

use super::bins::Bins;
use super::push::pushed_apart;
use crate::place::netlist::{Netlist, Region, Spot};
use crate::sort;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// How many spots are tried round one cell before it is slid straight out of the crowd instead.
const MOST_SPOTS_TRIED: usize = 20_000;
/// The same for all cells together, which keeps a huge, crowded layout from taking long.
const MOST_SPOTS_IN_ALL: usize = 2_000_000;

struct Table<'a> {
    netlist: &'a Netlist,
    bins: Bins,
    /// Where each cell stands, once it has been set down.
    spots: Vec<Option<Spot>>,
    /// The box round those cells.
    extent: Option<Region>,
    patience: usize,
}

/// A legal layout close to `spots`, or `None` where some cell finds no room within the bounds.
pub fn legalised(netlist: &Netlist, spots: &[Spot]) -> Option<Vec<Spot>> {
    // Pushing keeps the layout's order. Only what it cannot part, for want of room, is moved aside.
    let spots = pushed_apart(netlist, spots);
    let mut table = Table::new(netlist);
    // Large cells keep their places, because small ones find new ones more easily.
    let mut order: Vec<usize> = (0..netlist.movable).collect();
    sort::by_key(&mut order, |&cell| -netlist.cells[cell].area() as i64);
    order.retain(|&cell| {
        let is_blocked = table.blocker(cell, spots[cell]).is_some();
        if !is_blocked {
            table.set_down(cell, spots[cell]);
        }
        is_blocked
    });
    table.patience = (MOST_SPOTS_IN_ALL / order.len().max(1)).min(MOST_SPOTS_TRIED);
    for cell in order {
        table.set_down(cell, table.nearest_free(cell, spots[cell])?);
    }
    table.spots.into_iter().collect()
}

/// A legal layout grown from one cell, with each new cell's pins as near as may be to those that
/// they are wired to. It suits chains and trees, which it often lays out perfectly.
pub fn grown(netlist: &Netlist) -> Option<Vec<Spot>> {
    let mut table = Table::new(netlist);
    table.patience = (MOST_SPOTS_IN_ALL / 10 / netlist.movable.max(1)).clamp(8, 200);
    for cell in 0..netlist.movable {
        let wanted = table.pull_on(cell);
        table.set_down(cell, table.nearest_free(cell, wanted)?);
    }
    table.spots.into_iter().collect()
}

impl<'a> Table<'a> {
    fn new(netlist: &'a Netlist) -> Self {
        let spots = vec![None; netlist.cells.len()];
        let mut table =
            Self { netlist, bins: Bins::new(netlist), spots, extent: None, patience: 0 };
        for (index, cell) in netlist.cells.iter().enumerate() {
            cell.fixed.into_iter().for_each(|spot| table.set_down(index, spot));
        }
        table
    }

    fn set_down(&mut self, index: usize, spot: Spot) {
        let cell = &self.netlist.cells[index];
        self.spots[index] = Some(spot);
        if !cell.is_pad() {
            let region = cell.region(spot);
            self.bins.insert(index, region);
            self.extent = Some(self.extent.map_or(region, |extent| extent.union(region)));
        }
    }

    /// The cell that is most in the way.
    fn blocker(&self, cell: usize, spot: Spot) -> Option<Region> {
        let mut worst = (0.0, None);
        self.bins.each_overlap(self.netlist.cells[cell].region(spot), |other, overlap| {
            if overlap > worst.0 {
                worst = (overlap, Some(other));
            }
        });
        worst.1.and_then(|other| Some(self.netlist.cells[other].region(self.spots[other]?)))
    }

    /// The median of the spots that would put one of the cell's pins on a pin already set down.
    fn pull_on(&self, cell: usize) -> Spot {
        let netlist = self.netlist;
        let mut wishes = [Vec::new(), Vec::new()];
        for (own, &net) in netlist.cell_nets.range(cell).zip(&netlist.cell_nets[cell]) {
            let pin = |&other: &u32| {
                Some(netlist.terminal_box(
                    other as usize,
                    self.spots[netlist.owner[other as usize] as usize]?,
                ))
            };
            if let Some(pin) = netlist.nets[net as usize].iter().find_map(pin) {
                let corner = (pin - netlist.reach[0][own]).to_array();
                (0..2).for_each(|axis| wishes[axis].push(corner[axis]));
            }
        }
        let middle = self.extent.unwrap_or_default().centre();
        let at = [0, 1].map(|axis| {
            sort::by_key(&mut wishes[axis], |&wish| wish.into());
            wishes[axis].get(wishes[axis].len() / 2).copied().unwrap_or(middle[axis])
        });
        netlist.allowed(cell, Spot { at, turned: false }.placement())
    }

    /// Best-first search: from a blocked spot, step just past the blocker on each of its sides.
    fn nearest_free(&self, cell: usize, wanted: Spot) -> Option<Spot> {
        let netlist = self.netlist;
        let distance =
            |spot: Spot| (spot.at[0] - wanted.at[0]).abs() + (spot.at[1] - wanted.at[1]).abs();
        let turned = netlist
            .confined(cell, Spot { turned: !wanted.turned, ..wanted })
            .filter(|_| netlist.may_turn);
        let mut open: BinaryHeap<_> =
            turned.map(|spot| Reverse((distance(spot) + 1, spot))).into_iter().collect();
        open.push(Reverse((0, wanted)));
        let mut seen = BTreeSet::new();
        while let Some(Reverse((_, spot))) =
            open.pop().filter(|_| seen.len() < self.patience.max(1))
        {
            let Some(blocker) = self.blocker(cell, spot) else { return Some(spot) };
            let escapes = self.escapes(cell, spot, blocker).filter(|&next| seen.insert(next));
            open.extend(escapes.map(|next| Reverse((distance(next), next))));
        }
        self.slide_out(cell, wanted)
    }

    /// The first free spot in a straight line towards the nearest edge of the crowd that has one.
    fn slide_out(&self, cell: usize, wanted: Spot) -> Option<Spot> {
        let extent = self.extent?;
        let mut sides = vec![0, 1, 2, 3];
        sort::by_key(&mut sides, |&side| {
            (self.past(cell, wanted, extent, side).at[side / 2] - wanted.at[side / 2]).abs().into()
        });
        sides.into_iter().find_map(|side| {
            let mut spot = wanted;
            while let Some(blocker) = self.blocker(cell, spot) {
                spot = Some(self.past(cell, spot, blocker, side))
                    .filter(|&next| self.is_inside(cell, next))?;
            }
            Some(spot)
        })
    }

    fn escapes(&self, cell: usize, spot: Spot, blocker: Region) -> impl Iterator<Item = Spot> {
        (0..4)
            .map(move |side| self.past(cell, spot, blocker, side))
            .filter(move |&next| self.is_inside(cell, next))
    }

    /// The spot just left of, right of, below or above a blocker, for `side` 0 to 3.
    fn past(&self, cell: usize, mut spot: Spot, blocker: Region, side: usize) -> Spot {
        let (axis, size) = (side / 2, self.netlist.cells[cell].size_when(spot.turned));
        spot.at[axis] = if side.is_multiple_of(2) {
            blocker.low[axis] - size[axis]
        } else {
            blocker.high[axis]
        };
        spot
    }

    fn is_inside(&self, cell: usize, spot: Spot) -> bool {
        self.netlist.bounds.contains(self.netlist.cells[cell].region(spot))
    }
}
