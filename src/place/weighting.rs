//! Net weighting, which turns a placer for wire length into one for timing.
//!
//! A placer shortens the sum of each net's length times its weight. For wire length every weight
//! is 1. For timing, the nets on slow paths must weigh more. Weighting only the critical path does
//! not work: once it is short another path is critical, and the weights swing between the two.
//!
//! So every path gets a share, in proportion to `exp(delay / scale)`, and a net's weight is the
//! total share of the paths through it, averaged over time. This is close to Kong's path counting
//! ("A novel net weighting algorithm for timing-driven placement", 2002). The scale shrinks during
//! a run, so that in the end only paths that are nearly critical count.

use super::netlist::FlatNetlist;
use super::tuning::geometric;

/// A deep circuit has so many paths that the slowest would get too small a share. So where a critical
/// path has more nets than this, the scale shrinks as their number to the power `SHARPENING`.
const SHALLOW_PATH: f64 = 10.0;
const SHARPENING: f64 = 0.85;
/// Lengths are whole numbers, so a finer scale than this tells nothing more.
const FINEST_SCALE: f64 = 0.3;
/// With fewer nets than this on the critical paths, there is nothing to follow.
const MIN_PATH_SIZE: f64 = 0.5;
/// Keeps a share that decays for long from turning subnormal, which is slow.
const TRACE: f64 = 1e-30;
/// How many arcs, and how many nets, an update gets through in one unit of work. A graph's fixed
/// cost counts as so many more arcs.
const ARCS_PER_UNIT: usize = 6;
const NETS_PER_UNIT: usize = 30;
const OVERHEAD_ARCS: usize = 10;

/// How the weights follow a layout. A pair is a setting's value at the start and the end of a run.
#[derive(Clone, Copy, Debug)]
pub struct WeightSchedule {
    /// The scale, as a share of the part of the critical delay that wires cause.
    pub softness: (f64, f64),
    /// How far the weights move towards the latest shares at each update.
    pub rate: f64,
    /// Added to every weight, so that no net is let go altogether.
    pub floor: (f64, f64),
}

#[derive(Clone)]
pub struct NetWeights<'a> {
    netlist: &'a FlatNetlist,
    pub weights: Vec<f32>,
    shares: Vec<f64>,
    /// The shares over time, scaled to a mean of 1.
    mean_shares: Vec<f64>,
    /// How many nets a critical path has.
    path_size: f64,
    /// The critical delay if no wire had any length.
    gate_delay: f64,
}

impl<'a> NetWeights<'a> {
    pub fn new(netlist: &'a FlatNetlist) -> Self {
        let (nets, shares) = (netlist.nets.len(), vec![0.0; netlist.nets.len()]);
        let gate_delay = netlist.delays.as_ref().map_or(0.0, |graph| graph.delay(&shares));
        let (weights, mean_shares) = (vec![1.0; nets], vec![1.0; nets]);
        Self { netlist, weights, shares, mean_shares, path_size: 0.0, gate_delay }
    }

    /// The work of measuring a layout and updating the weights.
    pub fn update_work(&self) -> u64 {
        let arcs =
            self.netlist.delays.as_ref().map_or(0, |graph| graph.arc_count() + OVERHEAD_ARCS);
        (arcs / ARCS_PER_UNIT + self.netlist.nets.len() / NETS_PER_UNIT + 1) as u64
    }

    /// Follows a layout with these net lengths and this critical delay, `progress` into a run.
    pub fn update(&mut self, lengths: &[f64], delay: f64, schedule: WeightSchedule, progress: f64) {
        let Some(graph) = &self.netlist.delays else { return };
        let sharpening = libm::pow(SHALLOW_PATH / self.path_size.max(SHALLOW_PATH), SHARPENING);
        let scale = geometric(schedule.softness, progress) * (delay - self.gate_delay) * sharpening;
        graph.shares(lengths, scale.max(FINEST_SCALE), &mut self.shares);
        self.path_size = self.shares.iter().sum();
        if self.path_size < MIN_PATH_SIZE {
            return;
        }
        let to_mean_of_one = lengths.len() as f64 / self.path_size;
        let floor = geometric(schedule.floor, progress);
        for ((weight, mean), share) in
            self.weights.iter_mut().zip(&mut self.mean_shares).zip(&self.shares)
        {
            *mean += schedule.rate * (share * to_mean_of_one - *mean) + TRACE;
            *weight = (*mean + floor) as f32;
        }
    }
}
