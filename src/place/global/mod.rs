//! Global placement: finds roughly where each gate belongs, and leaves a little overlap.
//!
//! Small moves cannot untangle a large layout, so the large-scale order is settled first. Gates
//! get real-valued positions, and all move at once, down the gradient of a cost with two parts.
//! *Wire length* pulls connected gates together; alone, it would pile them all on one point.
//! *Density* pushes gates out of crowded places. Its strength rises from one iteration to the next,
//! until the *overflow*, the share of the gates' area that their bins have no room for, is small.
//!
//! The method is that of Lu et al., "ePlace: Electrostatics-Based Placement Using Fast Fourier
//! Transform and Nesterov's Method", 2015. It departs from the paper in three ways. It starts from
//! an `embedding` of the netlist's graph. It solves for the field by multigrid, in [`poisson`]. And
//! it uses plain momentum, which stays stable while timing changes the net weights.

mod density;
mod electrostatic;
mod embedding;
mod growth;
pub mod poisson;
mod tuning;

pub use growth::grow;
pub use tuning::GlobalTuning;

use super::Stopped;
use super::netlist::{Cost, FlatNetlist, Rect32, Reporter};
use super::weighting::NetWeights;
use crate::model::Region;
use crate::random::Random;
use electrostatic::GlobalPlacer;

pub struct GlobalPlacement<'a> {
    pub centres: Vec<[f32; 2]>,
    /// The net weights that it ended with, for the next stage to go on from.
    pub weights: NetWeights<'a>,
    /// About the value of the objective.
    pub value: f64,
    /// A run that is stopped still gives the centres so far.
    pub outcome: Result<(), Stopped>,
}

/// Places the reporter's netlist with about `work`.
pub async fn place<'a>(
    reporter: &Reporter<'a>,
    tuning: &GlobalTuning,
    work: u64,
    random: &mut Random,
) -> GlobalPlacement<'a> {
    let (netlist, meter) = (reporter.netlist, &reporter.task.meter);
    let mut placer = GlobalPlacer::new(netlist, tuning, random);
    let mut weights = NetWeights::new(netlist);
    let iteration_work = placer.iteration_work(tuning) + weights.update_work();
    let iterations = (work / iteration_work).clamp(tuning.min_iterations, tuning.max_iterations);
    meter.count(embedding::work(netlist, tuning));

    let (mut value, mut outcome) = (0.0, Ok(()));
    for iteration in 0..iterations {
        let progress = iteration as f64 / iterations as f64;
        placer.iterate(&weights.weights, tuning, progress as f32, iterations);
        let cost = Cost::of_lengths(netlist, &placer.net_lengths);
        weights.update(&placer.net_lengths, cost.delay, tuning.weighting, progress);
        value += tuning.value_smoothing * (cost.value() - value);
        reporter.record(cost, None, None);
        meter.count(iteration_work);
        outcome = reporter
            .checkpoint("spreading", || (netlist.centred_at(&placer.centres()), None))
            .await;
        if outcome.is_err() {
            break;
        }
    }
    GlobalPlacement { centres: placer.centres(), weights, value, outcome }
}

/// The rectangle to spread over: a square with some room to spare, within the bounds, and taking
/// in the fixed gates unless they are far off.
pub fn working_area(netlist: &FlatNetlist, tuning: &GlobalTuning) -> Rect32 {
    let (bounds, fixed) = (netlist.bounds, netlist.fixed_extent());
    let room = tuning.room * netlist.gate_area().min(tuning.max_stretch * netlist.movable_area);
    let height = (room / room.sqrt().min(bounds.span(0).into())).min(bounds.span(1).into());
    let mut span = [(room / height) as i32 + 1, height as i32 + 1];
    if let Some(fixed) = fixed.filter(|fixed| fixed.area() < tuning.max_stretch * room) {
        span = [0, 1].map(|axis| span[axis].max(fixed.span(axis)));
    }
    // With nothing fixed, a grid fills from its middle, and other regions from the origin.
    let grid = matches!(netlist.region, Region::Sites(_)).then_some(bounds);
    let centre = fixed.or(grid).unwrap_or_default().centre();
    bounds.part_round(centre, [0, 1].map(|axis| span[axis].min(bounds.span(axis))))
}
