//! A layout being annealed, and the three ways to change it: one gate, a pair, or a group.
//!
//! The cost is weighted wire length plus `penalty` times overlap. Each move is given the largest
//! rise in cost that it may cause, drawn beforehand, so that most bad moves are refused on their
//! wire length alone, before any overlap is looked up.

use crate::place::netlist::{FlatNetlist, Hpwl, Location, OverlapIndex, Rect32, Weighted};

/// A penalty that no saving in wire length can outweigh.
const FORBIDDING: f32 = 1e20;

/// A move's change in cost. Where a move was refused early, this is the least that it could be.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decision {
    pub change: f32,
    pub wire_change: f32,
    pub accepted: bool,
}

pub struct AnnealState<'a> {
    pub netlist: &'a FlatNetlist,
    pub locations: Vec<Location>,
    pub hpwl: Hpwl<'a, Weighted>,
    pub bins: OverlapIndex,
    pub penalty: f32,
    /// Each gate's overlap when it was last looked at. Its neighbours may have moved since.
    overlaps: Vec<f32>,
}

impl<'a> AnnealState<'a> {
    pub fn new(netlist: &'a FlatNetlist, locations: Vec<Location>) -> Self {
        let mut bins = OverlapIndex::new(netlist);
        for (index, gate) in netlist.gates.iter().enumerate().filter(|(_, gate)| !gate.is_pad()) {
            bins.insert(index, gate.rect(locations[index]));
        }
        let (hpwl, overlaps) = (Hpwl::new(netlist, &locations), vec![0.0; netlist.movable]);
        let mut state = Self { netlist, locations, hpwl, bins, penalty: 0.0, overlaps };
        state.refresh_all_overlaps();
        state
    }

    #[inline]
    pub fn rect(&self, gate: usize) -> Rect32 {
        self.rect_at(gate, self.locations[gate])
    }

    #[inline]
    pub fn rect_at(&self, gate: usize, location: Location) -> Rect32 {
        self.netlist.gates[gate].rect(location)
    }

    /// The total overlap, as last seen from each gate.
    pub fn estimated_overlap(&self) -> f64 {
        self.overlaps.iter().map(|&overlap| f64::from(overlap)).sum::<f64>() / 2.0
    }

    pub fn is_legal(&mut self) -> bool {
        if self.forbids_overlap() {
            return true;
        }
        self.estimated_overlap() == 0.0 && {
            self.refresh_all_overlaps();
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
    pub fn full_change(&self, moves: &[(usize, Location)]) -> f32 {
        let mut locations = self.locations.clone();
        moves.iter().for_each(|&(gate, to)| locations[gate] = to);
        let is_moved = |gate: usize| moves.iter().any(|&(moved, _)| moved == gate);
        let pairs = moves.iter().flat_map(|&(a, _)| {
            (0..locations.len()).filter(move |&b| b < a || !is_moved(b)).map(move |b| (a, b))
        });
        let overlap_changes = pairs.map(|(a, b)| {
            let overlap = |locations: &[Location]| {
                self.bins
                    .mutual_overlap(self.rect_at(a, locations[a]), self.rect_at(b, locations[b]))
            };
            overlap(&locations) - overlap(&self.locations)
        });
        self.hpwl.net_changes(&locations).sum::<f32>() + self.penalty * overlap_changes.sum::<f32>()
    }

    fn refresh_all_overlaps(&mut self) {
        (0..self.netlist.movable).for_each(|gate| self.refresh_overlap(gate));
    }

    /// Takes on another layout.
    pub fn adopt(&mut self, locations: &[Location]) {
        for (gate, &location) in locations.iter().enumerate() {
            if location != self.locations[gate] {
                self.commit(gate, location);
            }
        }
        self.refresh_all_overlaps();
    }

    /// Looks up a gate's overlap. The moves below need this for the first gate that they are given.
    #[inline]
    pub fn refresh_overlap(&mut self, gate: usize) {
        self.overlaps[gate] = self.bins.overlap(self.rect(gate), [gate; 2]);
    }

    #[inline]
    pub fn try_move(&mut self, gate: usize, to: Location, allowed: f32) -> Decision {
        let wire_change = self.hpwl.move_change(gate, to);
        let mut change = wire_change - self.penalty * self.overlaps[gate];
        if change > allowed {
            return Decision { change, wire_change, accepted: false };
        }
        let overlap = self.bins.overlap(self.rect_at(gate, to), [gate; 2]);
        change = wire_change + self.penalty * (overlap - self.overlaps[gate]);
        let accepted = change <= allowed;
        if accepted {
            self.commit(gate, to);
            self.overlaps[gate] = overlap;
        }
        Decision { change, wire_change, accepted }
    }

    #[inline]
    pub fn try_pair(
        &mut self,
        (a, a_to): (usize, Location),
        (b, b_to): (usize, Location),
        allowed: f32,
    ) -> Decision {
        let wire_change = self.hpwl.pair_change((a, a_to), (b, b_to));
        let (a_rect, b_rect) = (self.rect_at(a, a_to), self.rect_at(b, b_to));
        let mutual = self.bins.mutual_overlap(a_rect, b_rect);
        let penalty = self.penalty;
        let decide = |added: f32, removed: f32| {
            let change = wire_change + penalty * (added - removed);
            Decision { change, wire_change, accepted: change <= allowed }
        };
        // The second gate's overlap may be out of date, which at worst refuses a good move.
        let removable = self.overlaps[a] + self.overlaps[b];
        let mut added = [0.0; 2];
        for (index, rect) in [a_rect, b_rect].into_iter().enumerate() {
            let bound = decide(mutual + added[0], removable);
            if !bound.accepted {
                return bound;
            }
            added[index] = self.bins.overlap(rect, [a, b]);
        }
        let total = mutual + added[0] + added[1];
        let mut decision = decide(total, removable);
        if decision.accepted {
            decision = decide(total, self.overlaps[a] + self.bins.overlap(self.rect(b), [a, b]));
        }
        if decision.accepted {
            self.commit(a, a_to);
            self.commit(b, b_to);
            (self.overlaps[a], self.overlaps[b]) = (added[0] + mutual, added[1] + mutual);
        }
        decision
    }

    /// Tries shifting a group as one rigid body. `is_member` is indexed by gate.
    pub fn try_group(
        &mut self,
        group: &[usize],
        is_member: &[bool],
        by: [i32; 2],
        allowed: f32,
    ) -> Decision {
        let wire_change = self.hpwl.group_change(group, is_member, by);
        let with_outsiders = |rect: Rect32| {
            let mut total = 0.0;
            self.bins.each_overlap(rect, |other, overlap| {
                total += if is_member[other] { 0.0 } else { overlap }
            });
            total
        };
        let overlapping = group.iter().filter(|&&gate| self.overlaps[gate] > 0.0);
        let mut overlap_change =
            -overlapping.map(|&gate| with_outsiders(self.rect(gate))).sum::<f32>();
        for &gate in group {
            if wire_change + self.penalty * overlap_change > allowed {
                break;
            }
            overlap_change += with_outsiders(self.rect_at(gate, self.locations[gate].shifted(by)));
        }
        let change = wire_change + self.penalty * overlap_change;
        let accepted = change <= allowed;
        if accepted {
            group.iter().for_each(|&gate| self.commit(gate, self.locations[gate].shifted(by)));
            self.refresh_overlap(group[0]);
        }
        Decision { change, wire_change, accepted }
    }

    #[inline]
    fn commit(&mut self, gate: usize, to: Location) {
        self.bins.relocate(gate, self.rect(gate), self.rect_at(gate, to));
        self.hpwl.commit(gate, to);
        self.locations[gate] = to;
    }
}
