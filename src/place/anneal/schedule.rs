//! The temperatures and the overlap of a run, derived from the circuit and the start.

use super::start::Start;
use super::tuning::{PerObjective, geometric};
use crate::place::netlist::Netlist;

/// The temperatures, as multiples of the scales that `Schedule::new` explains.
const MOLTEN: f64 = 0.15;
const WARM_PER_LOAD: PerObjective = PerObjective { wire: 0.22, timing: 0.12 };
const WARM_PER_LOCAL: f64 = 0.05;
const COOL: PerObjective = PerObjective { wire: 0.09, timing: 0.04 };
/// How many times colder the quench ends than it begins.
const QUENCH: f64 = 15.0;
/// A cell with more nets is on the edge of few of them, so the rest do not hold it in place.
const MOST_DEGREE: f64 = 25.0;
/// The settings are for a run of this length, and rise as a power of any other.
const BRIEF_WORK_PER_CELL: f64 = 5000.0;
const PATIENCE_POWER: f64 = 0.2;
/// The first overlap of a warm start, the power of the heat that scales it, and that of a melt.
const WARM_OVERLAP: PerObjective = PerObjective { wire: 0.14, timing: 0.09 };
const OVERLAP_PER_HEAT: f64 = 0.7;
const MOLTEN_OVERLAP: f64 = 0.25;
/// The overlap falls as this power of the warm time that is left.
const OVERLAP_DECAY: f64 = 2.3;
/// An outline is tight by as many times as its white space is less than this, up to a cap.
const AMPLE_WHITE_SPACE: f64 = 0.12;
const MOST_TIGHTNESS: f64 = 6.0;

#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub work: u64,
    pub hot: f64,
    /// The temperature at which the last overlap is gone and the quench begins.
    pub cool: f64,
    /// The overlap to allow at first, as a share of the cells' area.
    pub overlap: f64,
    /// How many times the usual penalty for overlap may be used.
    pub pressure: f64,
}

impl Schedule {
    /// The share of a run that comes before the quench.
    pub const WARM: f64 = 0.88;

    /// A `heat` of 1 keeps the large-scale order of the start, and infinity melts it.
    pub fn new(netlist: &Netlist, start: &Start, heat: f64, work: u64) -> Self {
        let cells = netlist.movable as f64;
        let lengths = netlist.net_lengths(&start.spots).zip(start.steering.weights());
        // A cell's share of the cost says how hard the wires press the cells together.
        let load =
            lengths.map(|(length, &weight)| length as f64 * f64::from(weight)).sum::<f64>() / cells;
        // About what it costs a cell to change places with its neighbour, or to cross the layout.
        let local = netlist.pitch() * netlist.degree().min(MOST_DEGREE).sqrt();
        let molten = MOLTEN * local * cells.sqrt();
        // A longer run can afford to undo more of its start.
        let patience = libm::pow(work as f64 / (cells * BRIEF_WORK_PER_CELL), PATIENCE_POWER);
        let warm =
            ((WARM_PER_LOAD.of(netlist) * load + WARM_PER_LOCAL * local) * patience).min(molten);
        let hot = if heat.is_finite() { heat * warm } else { molten };
        // In a tight outline fitting in comes before short wires: stay warmer, and press harder.
        let tightness = (AMPLE_WHITE_SPACE / netlist.white_space().max(f64::EPSILON))
            .clamp(1.0, MOST_TIGHTNESS);
        let cool =
            (COOL.of(netlist) * (local * warm).sqrt() * tightness * tightness).min(hot / 2.0);
        let overlap = if heat.is_finite() {
            WARM_OVERLAP.of(netlist) * libm::pow(heat * patience, OVERLAP_PER_HEAT)
        } else {
            MOLTEN_OVERLAP
        };
        Self {
            work,
            hot,
            cool,
            overlap: overlap / tightness.sqrt(),
            pressure: libm::pow(tightness, 3.0),
        }
    }

    pub fn temperature(&self, progress: f64) -> f64 {
        match progress < Self::WARM {
            true => geometric((self.hot, self.cool), progress / Self::WARM),
            false => geometric(
                (self.cool, self.cool / QUENCH),
                (progress - Self::WARM) / (1.0 - Self::WARM),
            ),
        }
    }

    /// The overlap to aim for, as a share of the cells' area.
    pub fn overlap_at(&self, progress: f64) -> f64 {
        self.overlap * libm::pow((1.0 - progress / Self::WARM).max(0.0), OVERLAP_DECAY)
    }
}
