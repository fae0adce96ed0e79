//! The legaliser's settings.

use crate::place::tuning::tuning;

/// How many locations the search for a gap may try, before the gate is slid out of the crowd.
#[derive(Clone, Copy, Debug)]
pub struct SearchLimit {
    /// For all gates together, which keeps a huge, crowded layout from taking long.
    in_all: usize,
    /// The limits on one gate's share of that.
    each: (usize, usize),
}

impl SearchLimit {
    pub fn tries_for_each(self, gates: usize) -> usize {
        (self.in_all / gates.max(1)).clamp(self.each.0, self.each.1)
    }
}

tuning! {
    /// They are the same at every effort, since a run that is stopped must be made legal too.
    pub struct LegaliserTuning() {
        /// For gates that still overlap after pushing.
        repair: SearchLimit = SearchLimit { in_all: 2_000_000, each: (1, 20_000) },
        /// For cluster growth, which adds every gate in this way.
        growth: SearchLimit = SearchLimit { in_all: 200_000, each: (8, 200) },
        /// The sites of a large grid that are used, for each gate. That is room for a layout of
        /// any likely shape, and more would only slow the gates in finding each other.
        sites_per_gate: f64 = 2.5,
        /// The sites that are used beyond those, which matter to a handful of gates.
        spare_sites: u64 = 4,
    }
}
