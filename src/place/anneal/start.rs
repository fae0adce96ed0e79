//! Fresh layouts for the annealer to start from.

use super::cluster::Best;
use super::settle::legalised;
use super::stage::Stage;
use super::steering::Steering;
use super::tuning::PerObjective;
use crate::place::Stopped;
use crate::place::global::{Spreader, embedding_work, working_region};
use crate::place::netlist::{Netlist, Spot};
use crate::random::Random;

/// Global placement does nothing for a cluster with fewer cells, or with more nets on each.
const FEWEST_CELLS: usize = 60;
const MOST_DEGREE: f64 = 60.0;
/// Its share of a run's work, and the range of its iterations.
const SPREADING_SHARE: PerObjective = PerObjective { wire: 0.15, timing: 0.35 };
const FEWEST_ITERATIONS: PerObjective = PerObjective { wire: 150.0, timing: 90.0 };
const MOST_ITERATIONS: u64 = 1500;
/// Its value is noisy under timing, so it is averaged at this rate.
const SMOOTHING: f64 = 0.1;
/// A legal layout takes its place only where it has at most this share of its value.
const CLEAR_LEAD: f64 = 0.8;

/// A layout, which may overlap, with net weights that suit it.
#[derive(Clone)]
pub struct Start<'a> {
    pub spots: Vec<Spot>,
    pub steering: Steering<'a>,
}

impl<'a> Start<'a> {
    pub fn new(netlist: &'a Netlist, spots: Vec<Spot>) -> Self {
        Self { spots, steering: Steering::new(netlist) }
    }
}

/// A start, with the heat that it calls for and the work that making it took.
pub struct Fresh<'a> {
    pub start: Start<'a>,
    pub heat: f64,
    pub work: u64,
}

/// A start for a run of `work`: the best of as many global placements as a part of that pays for.
/// A stop hands the layout so far to `best`.
pub async fn fresh_start<'a>(
    netlist: &'a Netlist,
    best: &mut Best,
    work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<Fresh<'a>, Stopped> {
    if netlist.movable < FEWEST_CELLS || netlist.degree() > MOST_DEGREE {
        return Ok(Fresh {
            start: Start::new(netlist, scattered(netlist, random)),
            heat: f64::INFINITY,
            work: 0,
        });
    }
    let allowed = (work as f64 * SPREADING_SHARE.of(netlist)) as u64;
    let (mut value, mut fresh) = spread(netlist, best, allowed, stage, random).await?;
    let each = fresh.work;
    for _ in 1..allowed / each {
        let (rival_value, rival) = spread(netlist, best, allowed, stage, random).await?;
        if rival_value < value {
            (value, fresh.start) = (rival_value, rival.start);
        }
        fresh.work += each;
    }
    // A long chain is laid out far better by growing it than by spreading it.
    if let Some((_, spots)) =
        best.found.as_ref().filter(|(cost, _)| cost.value() < CLEAR_LEAD * value)
    {
        fresh.start = Start::new(netlist, spots.clone());
    }
    Ok(fresh)
}

fn scattered(netlist: &Netlist, random: &mut Random) -> Vec<Spot> {
    let region = working_region(netlist);
    let mut anywhere = || {
        [0, 1].map(|axis| random.between(region.low[axis].into(), region.high[axis].into()) as f32)
    };
    (0..netlist.cells.len()).map(|cell| netlist.centred(cell, anywhere())).collect()
}

/// One global placement, with the value that it reached.
async fn spread<'a>(
    netlist: &'a Netlist,
    best: &mut Best,
    work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<(f64, Fresh<'a>), Stopped> {
    let (mut spreader, mut steering) = (Spreader::new(netlist, random), Steering::new(netlist));
    stage.spend(embedding_work(netlist), netlist, "spreading", || (spreader.spots(), None)).await?;
    let each = spreader.iteration_work() + steering.update_work();
    let iterations = (work / each).clamp(FEWEST_ITERATIONS.of(netlist) as u64, MOST_ITERATIONS);
    let mut value = 0.0;
    for iteration in 0..iterations {
        let progress = iteration as f64 / iterations as f64;
        spreader.iterate(steering.weights(), progress as f32, iterations as usize);
        let cost = steering.follow_spreading(spreader.net_lengths(), progress);
        value += SMOOTHING * (cost.value() - value);
        stage.record(cost, None, None);
        if let Err(stopped) =
            stage.spend(each, netlist, "spreading", || (spreader.spots(), None)).await
        {
            legalised(netlist, &spreader.spots())
                .iter()
                .for_each(|spots| best.offer(netlist, spots));
            return Err(stopped);
        }
    }
    let start = Start { spots: spreader.spots(), steering };
    Ok((value, Fresh { start, heat: 1.0, work: embedding_work(netlist) + iterations * each }))
}
