//! Simulated annealing on a grid of sites, by swaps.
//!
//! All gates are of one size, so any two can change places and the layout is always legal. A move
//! sends a gate to a site nearby, and whatever is there takes the gate's old site.
//!
//! When the layout is cold nearly every long move is refused, and trying them wastes time. A *range
//! limiter* keeps moves short enough that a fair share is accepted, as in VPR (Betz and Rose, "VPR:
//! A New Packing, Placement and Routing Tool for FPGA Research", 1997). VPR has one range for all.
//! Here each gate has its own, so that a loosely tied gate roams while a hub takes small steps.

mod annealer;
mod bundles;
mod tuning;

pub use annealer::SwapAnnealer;
pub use tuning::SwapTuning;

use crate::place::netlist::{Cost, Reporter};
use crate::place::tuning::geometric;
use crate::place::{Stopped, TICKS_PER_UNIT};
use crate::random::Random;

/// Cools from the temperature `hot`, in steps that each get the same part of about `work`.
pub async fn anneal(
    reporter: &Reporter<'_>,
    tuning: &SwapTuning,
    annealer: &mut SwapAnnealer<'_>,
    hot: f64,
    work: u64,
    random: &mut Random,
) -> Result<(), Stopped> {
    let (task, began) = (reporter.task, reporter.task.meter.ticks());
    let steps = (work / tuning.min_step_work).clamp(tuning.steps.0, tuning.steps.1);
    let warm_steps = steps - tuning.quench_steps;
    let range = (hot.max(tuning.min_hot), tuning.cold);
    let batch = (work / steps / tuning.work_per_batched_move).clamp(1, tuning.max_batch);
    for step in 0..steps {
        let temperature =
            (step < warm_steps).then(|| geometric(range, step as f64 / warm_steps as f64));
        annealer.set_temperature(temperature.unwrap_or(0.0));
        let (mut tried, mut accepted) = (0, 0);
        // The meter is read after whole batches only, so that pauses change nothing.
        while task.meter.ticks() < began + work * TICKS_PER_UNIT * (step + 1) / steps {
            let batch_end = tried + batch;
            while tried < batch_end {
                let moves = (batch_end - tried).min(task.meter.work_to_pause());
                accepted += annealer.run(moves, &task.meter, random);
                tried += moves;
                task.count_moves(moves);
                let snapshot = || (annealer.locations(), annealer.last_move());
                reporter.checkpoint("annealing", snapshot).await?;
            }
        }
        let cost = Cost { length: annealer.length as f64, ..Cost::default() };
        reporter.record(cost, temperature, Some(accepted as f64 / tried.max(1) as f64));
        let value = task.problem().circuit.units.length(annealer.length);
        if value <= task.lower_bound() {
            break;
        }
        let is_best = task.best_rank().is_none_or(|best| value < best.value);
        if is_best && step % (steps / tuning.offers) == 0 {
            task.offer(reporter.layout(&annealer.locations()));
        }
    }
    Ok(())
}
