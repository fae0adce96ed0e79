//! One anneal: a walk that is cooled in stages, each given the same work.

use super::walk::Walk;
use crate::model::{Layout, Placement, Point};
use crate::place::netlist::Netlist;
use crate::place::{Stopped, Task, View};
use crate::random::Random;

/// A short anneal has fewer stages, so that setting each up stays a small part of the work.
const STAGES: (u64, u64) = (20, 200);
const LEAST_STAGE_WORK: u64 = 500;
/// The last few stages accept no rise.
const QUENCH_STAGES: u64 = 2;
/// The least rise is 1, and below this temperature hardly any is accepted.
const COLD: f64 = 0.2;
/// How many times the layout may be handed in on the way.
const OFFERS: u64 = 10;
const TICKS_PER_UNIT: u64 = 100;
const MOST_MOVES_PER_BATCH: u64 = 4096;

/// One chain's search: its task, its cells, and the work that it has.
pub(super) struct Run<'a> {
    pub task: &'a Task,
    pub netlist: &'a Netlist,
    pub budget: u64,
    pub spent: u64,
}

impl Run<'_> {
    pub fn layout(&self, positions: impl IntoIterator<Item = Point>) -> Layout {
        let mut layout = Layout(vec![Placement::default(); self.netlist.cells.len()]);
        for (cell, position) in self.netlist.cells.iter().zip(positions) {
            let turned = cell.fixed.is_some_and(|spot| spot.turned);
            layout[cell.gate] = Placement { position, turned };
        }
        layout
    }

    /// Counts work, and gives the share of the budget that is gone.
    pub fn charge(&mut self, work: u64) -> f64 {
        self.spent += work;
        self.spent as f64 / self.budget as f64
    }

    /// Cools from `hot` with about `work`. The last layout is handed in even if the run is stopped.
    pub async fn anneal(
        &mut self,
        mut walk: Walk<'_>,
        hot: f64,
        work: u64,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let outcome = self.cool(&mut walk, hot.max(2.0 * COLD), work, random).await;
        self.task.offer(self.layout(walk.board.positions()));
        outcome
    }

    async fn cool(
        &mut self,
        walk: &mut Walk<'_>,
        hot: f64,
        work: u64,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let stages = (work / LEAST_STAGE_WORK).clamp(STAGES.0, STAGES.1);
        let (task, cooling_stages) = (self.task, stages - QUENCH_STAGES);
        let bound = task.lower_bound().to_f64();
        for stage in 0..stages {
            let fall = libm::pow(COLD / hot, stage as f64 / cooling_stages as f64);
            let temperature = if stage < cooling_stages { hot * fall } else { 0.0 };
            walk.set_temperature(temperature);
            let end = work * TICKS_PER_UNIT * (stage + 1) / stages;
            let (mut tried, mut accepted) = (0, 0);
            // The work is looked at after whole batches only, so that pauses change nothing.
            let batch = (work / stages / 4).clamp(1, MOST_MOVES_PER_BATCH);
            while walk.board.ticks < end {
                accepted += self.batch(walk, batch, random).await?;
                tried += batch;
            }
            let length = walk.board.length as f64;
            let acceptance = accepted as f64 / tried.max(1) as f64;
            task.record(length, Some(temperature).filter(|&heat| heat > 0.0), Some(acceptance));
            if length <= bound {
                break;
            }
            let is_best = task.best_rank().is_none_or(|best| length < best.value.to_f64());
            if is_best && stage % (stages / OFFERS) == 0 {
                task.offer(self.layout(walk.board.positions()));
            }
        }
        Ok(())
    }

    /// Tries so many moves, pausing wherever the task asks. Returns how many were accepted.
    async fn batch(
        &mut self,
        walk: &mut Walk<'_>,
        mut left: u64,
        random: &mut Random,
    ) -> Result<u64, Stopped> {
        let mut accepted = 0;
        while left > 0 {
            let (moves, before) =
                (left.min(self.task.allowance()), walk.board.ticks / TICKS_PER_UNIT);
            accepted += walk.run(moves, random);
            left -= moves;
            self.task.count_moves(moves);
            let work = walk.board.ticks / TICKS_PER_UNIT - before;
            let progress = self.charge(work);
            let show = |view: &mut View| {
                (view.phase, view.progress) = ("annealing", progress);
                view.layout = Some(self.layout(walk.board.positions()));
                view.last_move = walk.last_move(|cell| Some(self.netlist.cells.get(cell)?.gate));
            };
            self.task.spend(work.max(1), show).await?;
        }
        Ok(accepted)
    }
}
