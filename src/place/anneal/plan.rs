//! Decides how to spend a cluster's work: how many runs, from which starts, and how hot.

use super::assembly::packed_into_outline;
use super::cluster::{Best, Cluster, Cost};
use super::cooling::{Cooling, Schedule};
use super::stage::Stage;
use super::steering::Steering;
use crate::place::Stopped;
use crate::place::global::{Spreader, embedding_work, working_region};
use crate::place::netlist::{Netlist, Spot};
use crate::random::Random;

pub async fn improve(
    cluster: &mut Cluster,
    work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<(), Stopped> {
    let Cluster { netlist, best } = cluster;
    let cells = netlist.movable as f64;
    let ample = 300.0_f64 * cells * cells;
    let runs = ((work as f64 / ample) as u64).max(1);
    for _ in 0..runs {
        if best.cost().is_some_and(|cost| cost.length == 0.0) {
            break;
        }
        run(netlist, best, work / runs, stage, random).await?;
    }
    if best.cost().is_none() {
        rescue(netlist, best, work, stage, random).await?;
    }
    Ok(())
}

/// For an outline so tight that annealing left overlap: packs the cells into it with no regard
/// for wires, and then anneals without ever leaving legal layouts.
async fn rescue(
    netlist: &Netlist,
    best: &mut Best,
    work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<(), Stopped> {
    let Some(start) = packed_into_outline(netlist, stage.task, work, random).await else {
        return Ok(());
    };
    best.offer(netlist, &start);
    let hot = Cost::of(netlist, &start).length / netlist.movable as f64 + 1.0;
    let schedule = Schedule { work: work / 2, hot, cool: hot / 100.0, overlap: 0.0 };
    Cooling::new(netlist, start, Steering::new(netlist), schedule, best, random).run(stage).await
}

async fn run(
    netlist: &Netlist,
    best: &mut Best,
    mut work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<(), Stopped> {
    let cells = netlist.movable as f64;
    let degree = (netlist.terminal_count() as f64 / cells).max(1.0);
    let mut steering = Steering::new(netlist);
    let molten = 0.25_f64 * (netlist.movable_area() * degree).sqrt();
    let cool =
        (if netlist.delays.is_some() { 0.03 } else { 0.1 }) * netlist.pitch() * degree.sqrt();
    let (start, hot, overlap) = if cells >= 60.0_f64 && degree < 60.0 {
        let mut spreader = Spreader::new(netlist, random);
        stage
            .spend(embedding_work(netlist), netlist, "spreading", || (spreader.spots(), None))
            .await?;
        let each = spreader.iteration_work() + steering.update_work();
        let iterations =
            ((work as f64 * (if netlist.delays.is_some() { 0.25 } else { 0.1 })) as u64 / each)
                .clamp(100, 2000.0_f64 as u64);
        for iteration in 0..iterations {
            let progress = iteration as f64 / iterations as f64;
            spreader.iterate(steering.weights(), progress as f32, iterations as usize);
            let cost = steering.follow_spreading(spreader.net_lengths(), progress);
            stage.record(cost.value(), None, None);
            stage.spend(each, netlist, "spreading", || (spreader.spots(), None)).await?;
        }
        work = work.saturating_sub(iterations * each).max(work / 2);
        let start = spreader.spots();
        let hot = (if netlist.delays.is_some() { 0.1 } else { 0.4 })
            * Cost::of(netlist, &start).length
            / cells;
        (start, hot.max(2.0 * cool), 0.15_f64)
    } else {
        (scattered(netlist, random), molten, 0.2_f64)
    };
    Cooling::new(netlist, start, steering, Schedule { work, hot, cool, overlap }, best, random)
        .run(stage)
        .await
}

fn scattered(netlist: &Netlist, random: &mut Random) -> Vec<Spot> {
    let region = working_region(netlist);
    let mut anywhere = || {
        [0, 1].map(|axis| random.between(region.low[axis].into(), region.high[axis].into()) as f32)
    };
    (0..netlist.cells.len()).map(|cell| netlist.centred(cell, anywhere())).collect()
}
