//! The net prices of one run: all alike for wire length, or steered by the paths for timing.
//!
//! Weights alone are unstable: a net with little weight drifts until it is critical, takes the
//! weight from the rest, and so on. So each net also gets a soft wall part of the way into its slack.

use super::cluster::Cost;
use super::tuning::geometric;
use super::wires::{Price, Wires};
use crate::place::netlist::{Netlist, PathWeights, Slacks, Tracking};

/// The [`Tracking`] of global placement. A pair gives a setting's first and last value.
const SPREADING_SOFTNESS: (f64, f64) = (0.1, 0.03);
const SPREADING_RATE: f64 = 0.03;
const SPREADING_FLOOR: f64 = 0.03;
/// The same for annealing a circuit of `LARGE` cells, and the power of the size that slows the rate.
const SOFTNESS: (f64, f64) = (0.03, 0.005);
const RATE: f64 = 0.012;
const FLOOR: (f64, f64) = (0.05, 0.008);
const LARGE: f64 = 1000.0;
const RATE_PER_SIZE: f64 = 0.4;
/// How far into its slack a net's wall stands, and how steep it is over the mean net length.
const SLACK_PART: f64 = 0.35;
const STEEPNESS: (f64, f64) = (60.0, 100.0);

#[derive(Clone)]
pub struct Steering<'a> {
    netlist: &'a Netlist,
    paths: PathWeights,
    slacks: Slacks,
    /// The critical delay if no wire had any length.
    gate_delay: f64,
}

impl<'a> Steering<'a> {
    pub fn new(netlist: &'a Netlist) -> Self {
        let gate_delay = Cost::of_lengths(netlist, &vec![0.0; netlist.nets.len()]).delay;
        Self {
            netlist,
            paths: PathWeights::new(netlist.nets.len()),
            slacks: Slacks::default(),
            gate_delay,
        }
    }

    pub fn weights(&self) -> &[f32] {
        self.paths.weights()
    }

    /// The work that one update takes.
    pub fn update_work(&self) -> u64 {
        let arcs = self.netlist.delays.as_ref().map_or(0, |graph| graph.arc_count() + 10);
        (arcs / 6 + self.netlist.nets.len() / 30 + 1) as u64
    }

    /// Follows a layout in global placement, and gives its cost.
    pub fn follow_spreading(&mut self, lengths: &[f64], progress: f64) -> Cost {
        let cost = Cost::of_lengths(self.netlist, lengths);
        let tracking = Tracking {
            softness: geometric(SPREADING_SOFTNESS, progress),
            rate: SPREADING_RATE,
            floor: SPREADING_FLOOR,
        };
        if let Some(graph) = &self.netlist.delays {
            self.paths.update(graph, lengths, cost.delay - self.gate_delay, tracking);
        }
        cost
    }

    /// Follows a layout being annealed, prices its nets, and gives its cost.
    pub fn follow_annealing(&mut self, wires: &mut Wires, progress: f64) -> Cost {
        let lengths = wires.lengths();
        let length: f64 = lengths.iter().sum();
        let Some(graph) = &self.netlist.delays else { return Cost { length, ..Cost::default() } };
        let delay = graph.analyse(&lengths, &mut self.slacks);

        // A small circuit has few paths to keep track of: its weights can follow faster, and its
        // walls would do more to trap it than to steady it.
        let size = (self.netlist.movable as f64 / LARGE).min(1.0);
        let rate = RATE / libm::pow(size, RATE_PER_SIZE);
        let tracking = Tracking {
            softness: geometric(SOFTNESS, progress),
            rate,
            floor: geometric(FLOOR, progress),
        };
        self.paths.update(graph, &lengths, delay - self.gate_delay, tracking);

        let mean_length = (length / lengths.len() as f64).max(1.0);
        let steepness =
            (geometric((STEEPNESS.0 * size * size, STEEPNESS.1), progress) / mean_length) as f32;
        wires.set_prices(self.paths.weights().iter().enumerate().map(|(net, &weight)| Price {
            weight,
            limit: (lengths[net] + SLACK_PART * self.slacks.against(net, delay)) as f32,
            steepness,
        }));
        Cost { delay, length, area: 0.0 }
    }
}
