//! The net weights of one run: all ones for wire length, or path weights for timing.

use super::cluster::Cost;
use crate::place::netlist::{Netlist, PathWeights, Tracking};

pub struct Steering<'a> {
    netlist: &'a Netlist,
    paths: PathWeights,
    /// The critical delay if no wire had any length.
    gate_delay: f64,
    slowest: Vec<f64>,
}

impl<'a> Steering<'a> {
    pub fn new(netlist: &'a Netlist) -> Self {
        let gate_delay = Cost::of_lengths(netlist, &vec![0.0; netlist.nets.len()]).delay;
        Self {
            netlist,
            paths: PathWeights::new(netlist.nets.len()),
            gate_delay,
            slowest: vec![0.0; netlist.nets.len()],
        }
    }

    pub fn weights(&self) -> &[f32] {
        self.paths.weights()
    }

    /// The work that one update takes.
    pub fn update_work(&self) -> u64 {
        let arcs = self.netlist.delays.as_ref().map_or(0, |graph| graph.arc_count());
        (arcs / 6 + self.netlist.nets.len() / 30 + 1) as u64
    }

    /// Follows a layout in global placement, and gives its cost.
    pub fn follow_spreading(&mut self, lengths: &[f64], progress: f64) -> Cost {
        let tracking = Tracking {
            softness: geometric(0.08_f64, 0.02_f64, progress),
            length_rate: 1.0_f64,
            share_rate: 0.03_f64,
            floor: 0.03_f64,
        };
        self.follow(lengths, tracking)
    }

    /// Follows a layout being annealed, and gives its cost.
    pub fn follow_annealing(&mut self, lengths: &[f64], progress: f64) -> Cost {
        let tracking = Tracking {
            softness: geometric(0.03_f64, 0.005_f64, progress),
            length_rate: 1.0_f64,
            share_rate: geometric(0.005_f64, (0.005_f64), progress),
            floor: geometric(0.03_f64, (0.03_f64), progress),
        };
        self.follow(lengths, tracking)
    }

    pub fn prices(
        &self,
        lengths: &[f64],
        delay: f64,
        temperature: f32,
        progress: f64,
    ) -> impl Iterator<Item = [f32; 3]> {
        let wire = delay - self.gate_delay;
        let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
        let (part, margin) = (0.5_f64, 0.0_f64 * wire - 0.0_f64 * temperature as f64);
        let (q0, q1) =
            ((geometric(100.0_f64, 100.0_f64, progress) / mean) as f32, (0.0_f64 / mean) as f32);
        (lengths.iter().zip(&self.slowest).zip(self.weights())).map(
            move |((length, slowest), &weight)| {
                [weight, (length + part * (delay - slowest - margin)) as f32, q0 + q1 * weight]
            },
        )
    }

    fn follow(&mut self, lengths: &[f64], tracking: Tracking) -> Cost {
        let mut cost = Cost { length: lengths.iter().sum(), ..Cost::default() };
        if let Some(graph) = &self.netlist.delays {
            cost.delay = graph.slowest_through(lengths, &mut self.slowest);
            self.paths.update(graph, lengths, cost.delay - self.gate_delay, tracking);
        }
        cost
    }
}

/// From `first` to `last` by equal ratios, as `progress` goes from 0 to 1.
pub fn geometric(first: f64, last: f64, progress: f64) -> f64 {
    first * libm::pow(last / first, progress)
}
