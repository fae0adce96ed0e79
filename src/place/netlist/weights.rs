//! Net weights that turn the shortest weighted wiring into the shortest critical path.
//!
//! By Lagrangian duality such weights exist: they are a mix of the paths that are critical at the
//! optimum (Chen, Chu and Wong, "Fast and exact simultaneous gate and wire sizing by Lagrangian
//! relaxation", 1999). They are tracked here as a softmax over paths, averaged over time.

use super::DelayGraph;

/// Past this many nets a path, the softmax sharpens as a power of their number. A deep circuit has
/// so many paths that the slowest would otherwise be outvoted.
const SHALLOW_PATH: f64 = 10.0;
const SHARPENING: f64 = 0.85;
/// Lengths are whole numbers, so a finer scale than this tells nothing more.
const FINEST_SCALE: f64 = 0.3;
/// Keeps a share that decays for long from turning subnormal, which is slow.
const TRACE: f64 = 1e-30;

#[derive(Clone, Debug)]
pub struct PathWeights {
    shares: Vec<f64>,
    /// The shares over time, scaled to a mean of 1.
    mean_shares: Vec<f64>,
    weights: Vec<f32>,
    /// How many nets a critical path has.
    path_size: f64,
}

/// How the weights follow the layout.
#[derive(Clone, Copy, Debug)]
pub struct Tracking {
    /// The softmax scale, as a share of the part of the critical delay that wires cause.
    pub softness: f64,
    /// How far the weights move towards the latest shares at each update.
    pub rate: f64,
    /// Added to every weight.
    pub floor: f64,
}

impl PathWeights {
    pub fn new(nets: usize) -> Self {
        Self {
            shares: vec![0.0; nets],
            mean_shares: vec![1.0; nets],
            weights: vec![1.0; nets],
            path_size: 0.0,
        }
    }

    pub fn weights(&self) -> &[f32] {
        &self.weights
    }

    /// `wire_delay` is the part of the critical delay that wires cause.
    pub fn update(
        &mut self,
        graph: &DelayGraph,
        lengths: &[f64],
        wire_delay: f64,
        tracking: Tracking,
    ) {
        let sharpening = libm::pow(SHALLOW_PATH / self.path_size.max(SHALLOW_PATH), SHARPENING);
        let scale = (tracking.softness * wire_delay * sharpening).max(FINEST_SCALE);
        graph.shares(lengths, scale, &mut self.shares);
        self.path_size = self.shares.iter().sum();
        // Where the critical path has no wire there is nothing to follow.
        if self.path_size < 0.5 {
            return;
        }
        let to_mean_of_one = lengths.len() as f64 / self.path_size;
        for ((weight, mean), share) in
            self.weights.iter_mut().zip(&mut self.mean_shares).zip(&self.shares)
        {
            *mean += tracking.rate * (share * to_mean_of_one - *mean) + TRACE;
            *weight = (*mean + tracking.floor) as f32;
        }
    }
}
