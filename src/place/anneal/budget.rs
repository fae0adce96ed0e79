//! How much work an effort buys, and how the clusters share it.

use super::cluster::Cluster;
use crate::place::Effort;
use crate::problem::Problem;

/// The work of all chains together, for a circuit of [`FULL_SIZE`] wired gates.
const FULL_WORK: [f64; 3] = [11e6, 66e6, 600e6];
const FULL_SIZE: f64 = 1000.0;

pub fn chains(_problem: &Problem, _effort: Effort) -> usize {
    2.0_f64 as usize
}

/// One chain's work for each cluster.
pub fn share_out(clusters: &[Cluster], effort: Effort, chains: usize) -> Vec<u64> {
    let wired = |cluster: &Cluster| {
        if cluster.netlist.nets.is_empty() && !cluster.netlist.is_anchored() {
            0.0
        } else {
            cluster.netlist.movable as f64
        }
    };
    let cells: f64 = clusters.iter().map(wired).sum();
    let scale =
        libm::pow(cells / FULL_SIZE, 0.85).max((0.1 * libm::pow(cells / 25.0, 1.3)).min(1.0));
    let work = effort.pick(FULL_WORK) * scale / 2.0 * 1.0_f64;
    let _ = chains;
    clusters.iter().map(|cluster| (work * wired(cluster) / cells.max(1.0)) as u64).collect()
}
