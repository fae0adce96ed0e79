//! How much work an effort buys, and how the clusters share it.

use super::cluster::Cluster;
use crate::place::{Effort, Task};
use crate::problem::{Objective, Problem};

/// The work of all chains together at each effort, for a circuit of [`FULL_SIZE`] wired gates.
const FULL_WORK: [f64; 3] = [4.6e6, 27e6, 310e6];
const FULL_SIZE: f64 = 1000.0;
/// A circuit of [`SMALL_SIZE`] gates gets this share of the full work. The share grows from there
/// as a power of the size, and is whole well before the full size.
const SMALL_SHARE: [f64; 3] = [0.3, 0.11, 0.12];
const SMALL_SIZE: f64 = 25.0;
const SMALL_GROWTH: f64 = 1.4;
/// Past the full size, or past this many terminals, the work grows a little slower than the circuit.
const FULL_TERMINALS: f64 = 200_000.0;
const LARGE_GROWTH: [f64; 3] = [0.66, 0.8, 0.8];
const DENSE_GROWTH: f64 = 0.5;
/// A unit of work takes longer under timing, whose nets are dearer to price.
const TIMING_SHARE: f64 = 0.85;
/// Larger clusters gain more from work than their size alone would say.
const CLUSTER_GROWTH: f64 = 1.2;
/// Up to this many gates a chain is many short runs, which split among more chains at no loss.
const MANY_RUNS_SIZE: [usize; 3] = [20, 40, 150];

pub fn chains(problem: &Problem, effort: Effort) -> usize {
    if problem.circuit.gates().len() <= effort.pick(MANY_RUNS_SIZE) { 4 } else { 2 }
}

/// One chain's work for each cluster.
pub fn share_out(clusters: &[Cluster], task: &Task) -> Vec<u64> {
    let size = |cluster: &Cluster| {
        if cluster.best.is_perfect() { 0.0 } else { cluster.netlist.movable as f64 }
    };
    let cells: f64 = clusters.iter().map(size).sum();
    let terminals: f64 =
        clusters.iter().map(|cluster| cluster.netlist.terminal_count() as f64).sum();
    let small =
        (task.effort().pick(SMALL_SHARE) * libm::pow(cells / SMALL_SIZE, SMALL_GROWTH)).min(1.0);
    let large = libm::pow(cells / FULL_SIZE, task.effort().pick(LARGE_GROWTH))
        .max(libm::pow(terminals / FULL_TERMINALS, DENSE_GROWTH));
    let share = if task.problem().objective == Objective::Timing { TIMING_SHARE } else { 1.0 };
    let work =
        task.effort().pick(FULL_WORK) * share * small * large.max(1.0) / task.chains() as f64;
    let claims: Vec<f64> =
        clusters.iter().map(|cluster| libm::pow(size(cluster), CLUSTER_GROWTH)).collect();
    let total = claims.iter().sum::<f64>().max(1.0);
    claims.iter().map(|claim| (work * claim / total).ceil() as u64).collect()
}
