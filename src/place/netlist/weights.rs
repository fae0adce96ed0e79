//! Net weights that turn the shortest weighted wiring into the shortest critical path.
//!
//! By Lagrangian duality such weights exist: they are a mix of the paths that are critical at the
//! optimum (Chen, Chu and Wong, "Fast and exact simultaneous gate and wire sizing by Lagrangian
//! relaxation", 1999). They are tracked here as a softmax over paths, smoothed over time.

use super::DelayGraph;

#[derive(Clone, Debug)]
pub struct PathWeights {
    mean_lengths: Vec<f64>,
    shares: Vec<f64>,
    mean_shares: Vec<f64>,
    weights: Vec<f32>,
}

/// How the weights follow the layout.
#[derive(Clone, Copy, Debug)]
pub struct Tracking {
    /// The softmax scale, as a share of the part of the critical delay that wires cause.
    pub softness: f64,
    /// How far the mean lengths, and the mean shares, move towards the latest at each update.
    pub length_rate: f64,
    pub share_rate: f64,
    /// Added to every weight, when their mean is 1.
    pub floor: f64,
}

impl PathWeights {
    pub fn new(nets: usize) -> Self {
        let zeros = vec![0.0; nets];
        Self {
            mean_lengths: Vec::new(),
            shares: zeros.clone(),
            mean_shares: Vec::new(),
            weights: vec![1.0; nets],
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
        if self.mean_lengths.is_empty() {
            self.mean_lengths = lengths.to_vec();
            self.mean_shares = vec![1.0; lengths.len()];
        }
        blend(&mut self.mean_lengths, lengths, tracking.length_rate, 1.0);
        let scale = (tracking.softness * wire_delay).max(0.3_f64);
        graph.shares(&self.mean_lengths, scale, &mut self.shares);
        let total = self.shares.iter().sum::<f64>().max(f64::EPSILON);
        blend(
            &mut self.mean_shares,
            &self.shares,
            tracking.share_rate,
            lengths.len() as f64 / total,
        );
        for (weight, share) in self.weights.iter_mut().zip(&self.mean_shares) {
            *weight = (share + tracking.floor) as f32;
        }
    }
}

fn blend(means: &mut [f64], latest: &[f64], rate: f64, factor: f64) {
    /// Keeps a mean that decays for long from turning subnormal.
    const TRACE: f64 = 1e-30;
    for (mean, latest) in means.iter_mut().zip(latest) {
        *mean += rate * (latest * factor - *mean) + TRACE;
    }
}
