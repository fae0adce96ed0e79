//! A legal layout that grows one gate at a time, with a search for the nearest gap.

use super::tuning::LegaliserTuning;
use crate::place::netlist::{FlatNetlist, Location, OverlapIndex, Rect32};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

pub struct Occupancy<'a> {
    netlist: &'a FlatNetlist,
    pub tuning: LegaliserTuning,
    bins: OverlapIndex,
    /// Where each gate stands, once it has been added.
    pub locations: Vec<Option<Location>>,
    /// The box round those gates.
    pub extent: Option<Rect32>,
}

impl<'a> Occupancy<'a> {
    /// It starts with the fixed gates.
    pub fn new(netlist: &'a FlatNetlist) -> Self {
        let (bins, locations) = (OverlapIndex::new(netlist), vec![None; netlist.gates.len()]);
        let mut occupancy =
            Self { netlist, tuning: LegaliserTuning::new(), bins, locations, extent: None };
        (netlist.movable..)
            .zip(netlist.fixed_locations())
            .for_each(|(gate, at)| occupancy.add(gate, at));
        occupancy
    }

    /// How many bins have been looked in, as a measure of work.
    pub fn visits(&self) -> u64 {
        self.bins.visits.get()
    }

    /// Says whether there was room.
    pub fn add_if_free(&mut self, gate: usize, location: Location) -> bool {
        let is_free = self.blocker(gate, location).is_none();
        if is_free {
            self.add(gate, location);
        }
        is_free
    }

    /// Adds a gate in the nearest gap that so many tries find. `None` means that it found no room.
    pub fn add_near(&mut self, gate: usize, wanted: Location, tries: usize) -> Option<()> {
        let found = self.nearest_gap(gate, wanted, tries).or_else(|| self.slide_out(gate, wanted));
        found.map(|location| self.add(gate, location))
    }

    fn add(&mut self, index: usize, location: Location) {
        let gate = &self.netlist.gates[index];
        self.locations[index] = Some(location);
        if !gate.is_pad() {
            let rect = gate.rect(location);
            self.bins.insert(index, rect);
            self.extent = Some(self.extent.map_or(rect, |extent| extent.union(rect)));
        }
    }

    /// The gate that is most in the way.
    fn blocker(&self, gate: usize, location: Location) -> Option<Rect32> {
        let mut worst = (0.0, None);
        self.bins.each_overlap(self.netlist.gates[gate].rect(location), |other, overlap| {
            if overlap > worst.0 {
                worst = (overlap, Some(other));
            }
        });
        worst.1.and_then(|other| Some(self.netlist.gates[other].rect(self.locations[other]?)))
    }

    /// Best-first search: from a blocked location, step just past the blocker on each of its sides.
    fn nearest_gap(&self, gate: usize, wanted: Location, tries: usize) -> Option<Location> {
        let netlist = self.netlist;
        let distance = |location: Location| location.distance_to(wanted);
        let turned = netlist.clamped(gate, wanted.turned()).filter(|_| netlist.rotate);
        let mut open: BinaryHeap<_> = turned
            .map(|location| Reverse((distance(location) + 1, location)))
            .into_iter()
            .collect();
        open.push(Reverse((0, wanted)));
        let mut seen = BTreeSet::new();
        while let Some(Reverse((_, location))) = open.pop().filter(|_| seen.len() < tries) {
            let Some(blocker) = self.blocker(gate, location) else { return Some(location) };
            let escapes = self.escapes(gate, location, blocker).filter(|&next| seen.insert(next));
            open.extend(escapes.map(|next| Reverse((distance(next), next))));
        }
        None
    }

    /// The first free location in a straight line towards the nearest edge of the crowd that has one.
    fn slide_out(&self, gate: usize, wanted: Location) -> Option<Location> {
        let extent = self.extent?;
        let mut sides = [0, 1, 2, 3];
        sides.sort_by_key(|&side| {
            (self.past(gate, wanted, extent, side).at[side / 2] - wanted.at[side / 2]).abs()
        });
        sides.into_iter().find_map(|side| {
            let mut location = wanted;
            while let Some(blocker) = self.blocker(gate, location) {
                location = Some(self.past(gate, location, blocker, side))
                    .filter(|&next| self.is_inside(gate, next))?;
            }
            Some(location)
        })
    }

    fn escapes(
        &self,
        gate: usize,
        location: Location,
        blocker: Rect32,
    ) -> impl Iterator<Item = Location> {
        (0..4)
            .map(move |side| self.past(gate, location, blocker, side))
            .filter(move |&next| self.is_inside(gate, next))
    }

    /// The location just left of, right of, below or above a blocker, for `side` 0 to 3.
    fn past(&self, gate: usize, mut location: Location, blocker: Rect32, side: usize) -> Location {
        let (axis, size) = (side / 2, self.netlist.gates[gate].size_in(location.orientation));
        location.at[axis] = if side.is_multiple_of(2) {
            blocker.low[axis] - size[axis]
        } else {
            blocker.high[axis]
        };
        location
    }

    fn is_inside(&self, gate: usize, location: Location) -> bool {
        self.netlist.bounds.contains(self.netlist.gates[gate].rect(location))
    }
}
