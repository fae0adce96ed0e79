//! A layout being annealed, and the three ways to change it: one cell, a pair, or a group.
//!
//! The cost is weighted wire length plus `penalty` times overlap. Each move is given the largest
//! rise in cost that it may cause, drawn beforehand, so that most bad moves are refused on their
//! wire length alone, before any overlap is looked up.

use super::bins::Bins;
use super::wires::Wires;
use crate::place::netlist::{Netlist, Region, Spot};

/// A penalty that no saving in wire length can outweigh.
const FORBIDDING: f32 = 1e20;

/// A move's change in cost. Where a move was refused early, this is the least that it could be.
#[derive(Clone, Copy, Debug, Default)]
pub struct Verdict {
    pub change: f32,
    pub wire_change: f32,
    pub accepted: bool,
}

pub struct State<'a> {
    pub netlist: &'a Netlist,
    pub spots: Vec<Spot>,
    pub wires: Wires<'a>,
    pub bins: Bins,
    pub penalty: f32,
    /// Each cell's overlap when it was last looked at. Its neighbours may have moved since.
    overlaps: Vec<f32>,
}

impl<'a> State<'a> {
    pub fn new(netlist: &'a Netlist, spots: Vec<Spot>) -> Self {
        let mut bins = Bins::new(netlist);
        for (index, cell) in netlist.cells.iter().enumerate().filter(|(_, cell)| !cell.is_pad()) {
            bins.insert(index, cell.region(spots[index]));
        }
        let (wires, overlaps) = (Wires::new(netlist, &spots), vec![0.0; netlist.movable]);
        let mut state = Self { netlist, spots, wires, bins, penalty: 0.0, overlaps };
        state.focus_on_all();
        state
    }

    #[inline]
    pub fn region(&self, cell: usize) -> Region {
        self.region_at(cell, self.spots[cell])
    }

    #[inline]
    pub fn region_at(&self, cell: usize, spot: Spot) -> Region {
        self.netlist.cells[cell].region(spot)
    }

    /// The total overlap, as last seen from each cell.
    pub fn estimated_overlap(&self) -> f64 {
        self.overlaps.iter().map(|&overlap| f64::from(overlap)).sum::<f64>() / 2.0
    }

    pub fn is_legal(&mut self) -> bool {
        if self.forbids_overlap() {
            return true;
        }
        self.estimated_overlap() == 0.0 && {
            self.focus_on_all();
            self.estimated_overlap() == 0.0
        }
    }

    /// Keeps a layout that is legal so from now on.
    pub fn forbid_overlap(&mut self) {
        self.penalty = FORBIDDING;
    }

    pub fn forbids_overlap(&self) -> bool {
        self.penalty == FORBIDDING
    }

    /// What some moves would add to the cost, measured afresh and slowly. It counts as no work.
    pub fn full_change(&self, moves: &[(usize, Spot)]) -> f32 {
        let mut spots = self.spots.clone();
        moves.iter().for_each(|&(cell, to)| spots[cell] = to);
        let is_moved = |cell: usize| moves.iter().any(|&(moved, _)| moved == cell);
        let pairs = moves.iter().flat_map(|&(a, _)| {
            (0..spots.len()).filter(move |&b| b < a || !is_moved(b)).map(move |b| (a, b))
        });
        let overlap_changes = pairs.map(|(a, b)| {
            let overlap = |spots: &[Spot]| {
                self.bins.mutual_overlap(self.region_at(a, spots[a]), self.region_at(b, spots[b]))
            };
            overlap(&spots) - overlap(&self.spots)
        });
        self.wires.full_change(&spots) + self.penalty * overlap_changes.sum::<f32>()
    }

    fn focus_on_all(&mut self) {
        (0..self.netlist.movable).for_each(|cell| self.focus(cell));
    }

    /// Takes on another layout.
    pub fn adopt(&mut self, spots: &[Spot]) {
        for (cell, &spot) in spots.iter().enumerate() {
            if spot != self.spots[cell] {
                self.commit(cell, spot);
            }
        }
        self.focus_on_all();
    }

    /// Looks up a cell's overlap. The moves below need this for the first cell that they are given.
    #[inline]
    pub fn focus(&mut self, cell: usize) {
        self.overlaps[cell] = self.bins.overlap(self.region(cell), [cell; 2]);
    }

    #[inline]
    pub fn try_move(&mut self, cell: usize, to: Spot, allowed: f32) -> Verdict {
        let wire_change = self.wires.move_change(cell, to);
        let mut change = wire_change - self.penalty * self.overlaps[cell];
        if change > allowed {
            return Verdict { change, wire_change, accepted: false };
        }
        let overlap = self.bins.overlap(self.region_at(cell, to), [cell; 2]);
        change = wire_change + self.penalty * (overlap - self.overlaps[cell]);
        let accepted = change <= allowed;
        if accepted {
            self.commit(cell, to);
            self.overlaps[cell] = overlap;
        }
        Verdict { change, wire_change, accepted }
    }

    #[inline]
    pub fn try_pair(
        &mut self,
        (a, a_to): (usize, Spot),
        (b, b_to): (usize, Spot),
        allowed: f32,
    ) -> Verdict {
        let wire_change = self.wires.pair_change((a, a_to), (b, b_to));
        let (a_region, b_region) = (self.region_at(a, a_to), self.region_at(b, b_to));
        let mutual = self.bins.mutual_overlap(a_region, b_region);
        let penalty = self.penalty;
        let judge = |added: f32, removed: f32| {
            let change = wire_change + penalty * (added - removed);
            Verdict { change, wire_change, accepted: change <= allowed }
        };
        // The second cell's overlap may be out of date, which at worst refuses a good move.
        let removable = self.overlaps[a] + self.overlaps[b];
        let mut added = [0.0; 2];
        for (index, region) in [a_region, b_region].into_iter().enumerate() {
            let hope = judge(mutual + added[0], removable);
            if !hope.accepted {
                return hope;
            }
            added[index] = self.bins.overlap(region, [a, b]);
        }
        let total = mutual + added[0] + added[1];
        let mut verdict = judge(total, removable);
        if verdict.accepted {
            verdict = judge(total, self.overlaps[a] + self.bins.overlap(self.region(b), [a, b]));
        }
        if verdict.accepted {
            self.commit(a, a_to);
            self.commit(b, b_to);
            (self.overlaps[a], self.overlaps[b]) = (added[0] + mutual, added[1] + mutual);
        }
        verdict
    }

    /// Tries shifting a group as one rigid body. `is_member` is indexed by cell.
    pub fn try_group(
        &mut self,
        group: &[usize],
        is_member: &[bool],
        by: [i32; 2],
        allowed: f32,
    ) -> Verdict {
        let wire_change =
            self.wires.group_change(group, is_member, Spot { at: by, turned: false }.origin());
        let with_outsiders = |region: Region| {
            let mut total = 0.0;
            self.bins.each_overlap(region, |other, overlap| {
                total += if is_member[other] { 0.0 } else { overlap }
            });
            total
        };
        let overlapping = group.iter().filter(|&&cell| self.overlaps[cell] > 0.0);
        let mut overlap_change =
            -overlapping.map(|&cell| with_outsiders(self.region(cell))).sum::<f32>();
        for &cell in group {
            if wire_change + self.penalty * overlap_change > allowed {
                break;
            }
            overlap_change += with_outsiders(self.region_at(cell, self.spots[cell].shifted(by)));
        }
        let change = wire_change + self.penalty * overlap_change;
        let accepted = change <= allowed;
        if accepted {
            group.iter().for_each(|&cell| self.commit(cell, self.spots[cell].shifted(by)));
            self.focus(group[0]);
        }
        Verdict { change, wire_change, accepted }
    }

    #[inline]
    fn commit(&mut self, cell: usize, to: Spot) {
        self.bins.relocate(cell, self.region(cell), self.region_at(cell, to));
        self.wires.commit(cell, to);
        self.spots[cell] = to;
    }
}
