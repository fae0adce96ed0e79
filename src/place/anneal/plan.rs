//! Decides how to spend a cluster's work: how many runs, from which starts, and how hot.
//!
//! A large cluster gets one long run. A small one gains nothing from that, so it gets many short
//! ones: first from fresh starts, and then reheating the best results so far, from a pool that
//! narrows until only the winner is left.

use super::assembly::packed_into_outline;
use super::cluster::{Best, Cluster, Cost};
use super::cooling::Cooling;
use super::schedule::Schedule;
use super::stage::Stage;
use super::start::{Start, fresh_start};
use super::tidy::tidy;
use super::tuning::{PerObjective, geometric};
use crate::place::Stopped;
use crate::place::netlist::{Netlist, Spot};
use crate::random::Random;
use crate::sort;

/// One run takes this much work times the square of the number of cells.
const RUN_WORK: PerObjective = PerObjective { wire: 120.0, timing: 200.0 };
/// With more work than this a cell, runs also grow longer, as a power of it.
const PLENTY_PER_CELL: f64 = 15_000.0;
const RUN_GROWTH: f64 = 0.3;
/// The share of runs that start afresh, and the share of those that are reheated at all.
const FRESH_SHARE: f64 = 0.4;
const POOL_SHARE: f64 = 0.3;
/// The least and the most heat of a reheating.
const REHEAT: (f64, f64) = (0.35, 1.0);
/// Tidying takes this part of the work, up to a cap.
const TIDYING_DIVISOR: u64 = 25;
const TIDYING_PER_CELL: u64 = 1000;

/// The end of one run, with the weights that led there.
#[derive(Clone)]
struct Finish<'a> {
    cost: Cost,
    start: Start<'a>,
}

struct Plan<'a, 'b, 'c> {
    netlist: &'a Netlist,
    best: &'b mut Best,
    stage: &'b mut Stage<'c>,
    random: &'b mut Random,
}

pub async fn improve(
    cluster: &mut Cluster,
    work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<(), Stopped> {
    let Cluster { netlist, best, given, .. } = cluster;
    let mut plan = Plan { netlist, best, stage, random };
    let tidying = if netlist.delays.is_some() {
        (work / TIDYING_DIVISOR).min(TIDYING_PER_CELL * netlist.movable as u64)
    } else {
        0
    };
    plan.search(given.take(), work - tidying).await?;
    if plan.best.cost().is_none() {
        plan.rescue(work).await?;
    }
    tidy(netlist, best, tidying, stage, random).await
}

impl<'a> Plan<'a, '_, '_> {
    async fn search(&mut self, mut given: Option<Vec<Spot>>, work: u64) -> Result<(), Stopped> {
        let (netlist, cells) = (self.netlist, self.netlist.movable as f64);
        let ample = RUN_WORK.of(netlist)
            * cells
            * cells
            * libm::pow(work as f64 / (PLENTY_PER_CELL * cells), RUN_GROWTH).max(1.0);
        let runs = ((work as f64 / ample) as usize).max(1);
        let fresh_runs = (runs as f64 * FRESH_SHARE).ceil() as usize;
        let each = work / runs as u64;
        let mut pool: Vec<Finish<'a>> = Vec::new();
        for run in 0..runs {
            if self.best.is_unbeatable() {
                break;
            }
            if let Some(spots) = given.take() {
                let start = Start::new(self.netlist, spots);
                pool.extend(self.anneal(start, REHEAT.0, each).await?);
            } else if run < fresh_runs || pool.is_empty() {
                let fresh =
                    fresh_start(self.netlist, self.best, each, self.stage, self.random).await?;
                let left = each.saturating_sub(fresh.work).max(each / 2);
                pool.extend(self.anneal(fresh.start, fresh.heat, left).await?);
            } else {
                let left = (runs - run) as f64 / (runs - fresh_runs) as f64;
                sort::by_key(&mut pool, |finish| sort::float_key(finish.cost.value()));
                pool.truncate(1 + (fresh_runs as f64 * POOL_SHARE * left * left) as usize);
                let parent = self.random.below(pool.len());
                let heat = geometric(REHEAT, self.random.unit());
                let child = self.anneal(pool[parent].start.clone(), heat, each).await?;
                if let Some(child) = child.filter(|child| child.cost <= pool[parent].cost) {
                    pool[parent] = child;
                }
            }
        }
        Ok(())
    }

    async fn anneal(
        &mut self,
        start: Start<'a>,
        heat: f64,
        work: u64,
    ) -> Result<Option<Finish<'a>>, Stopped> {
        let schedule = Schedule::new(self.netlist, &start, heat, work);
        self.cool(start, schedule).await
    }

    async fn cool(
        &mut self,
        start: Start<'a>,
        schedule: Schedule,
    ) -> Result<Option<Finish<'a>>, Stopped> {
        let mut cooling = Cooling::new(self.netlist, start, schedule, self.random);
        let outcome = cooling.run(self.stage).await;
        let finish = cooling.finish().map(|(cost, start)| Finish { cost, start });
        finish.iter().for_each(|finish| self.best.offer(self.netlist, &finish.start.spots));
        outcome.map(|()| finish)
    }

    /// For an outline so tight that annealing left overlap: packs the cells into it with no regard
    /// for wires, and then anneals without ever leaving legal layouts.
    async fn rescue(&mut self, work: u64) -> Result<(), Stopped> {
        let Some(spots) =
            packed_into_outline(self.netlist, self.stage.task, work, self.random).await
        else {
            return Ok(());
        };
        self.best.offer(self.netlist, &spots);
        let start = Start::new(self.netlist, spots);
        let schedule =
            Schedule { overlap: 0.0, ..Schedule::new(self.netlist, &start, 1.0, work / 2) };
        self.cool(start, schedule).await.map(|_| ())
    }
}
