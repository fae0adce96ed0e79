//! One run of the annealer, from a start that may overlap to a cold, legal layout.
//!
//! Overlap lets cells pass through each other, but it has to be squeezed out while the layout is
//! still warm enough to rearrange. So the penalty is steered by feedback, to make the overlap
//! follow a curve that reaches zero before the temperature does.

use super::cluster::{Best, Cost};
use super::settle::legalised;
use super::stage::Stage;
use super::state::State;
use super::steering::{Steering, geometric};
use super::walk::{TICKS_PER_UNIT, Walk};
use crate::place::Stopped;
use crate::place::netlist::{Netlist, Spot};
use crate::random::Random;

/// A penalty that no saving in wire length can outweigh.
const FORBIDDING: f32 = 1e15;

#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub work: u64,
    pub hot: f64,
    pub cool: f64,
    /// The overlap to allow at first, as a share of the cells' area.
    pub overlap: f64,
}

pub struct Cooling<'a, 'b> {
    walk: Walk<'a>,
    steering: Steering<'a>,
    schedule: Schedule,
    best: &'b mut Best,
    lengths: Vec<f64>,
    is_legal: bool,
    most_penalty: f32,
}

impl<'a, 'b> Cooling<'a, 'b> {
    pub fn new(
        netlist: &'a Netlist,
        start: Vec<Spot>,
        steering: Steering<'a>,
        schedule: Schedule,
        best: &'b mut Best,
        random: &mut Random,
    ) -> Self {
        let mut state = State::new(netlist, start);
        let (pitch, cells) = (netlist.pitch(), netlist.movable as f64);
        let pull = netlist.terminal_count() as f64 / cells;
        state.penalty = (0.5_f64 * pull * cells.sqrt().sqrt() / pitch) as f32;
        let walk = Walk::new(state, Random::new(random.bits()));
        Self {
            walk,
            steering,
            schedule,
            best,
            lengths: Vec::new(),
            is_legal: false,
            most_penalty: (3.0_f64 * pull * cells.sqrt().sqrt() / pitch) as f32,
        }
    }

    /// Runs to the end, or until stopped, and offers what it reached.
    pub async fn run(mut self, stage: &mut Stage<'_>) -> Result<(), Stopped> {
        let outcome = self.cool(stage).await;
        self.make_legal();
        if self.is_legal {
            self.best.offer(self.walk.state.netlist, &self.walk.state.spots);
        }
        outcome
    }

    async fn cool(&mut self, stage: &mut Stage<'_>) -> Result<(), Stopped> {
        let netlist = self.walk.state.netlist;
        let Schedule { work, hot, cool, .. } = self.schedule;
        let sweep = 4 * netlist.movable as u64;
        let steps = (work / sweep / 2).clamp(40, 400.0_f64 as u64);
        let updates = match netlist.delays {
            Some(_) => (work as f64 * 0.2_f64 / (steps * self.steering.update_work()) as f64)
                .clamp(1.0, 30.0_f64) as u64,
            None => 1,
        };
        let move_ticks =
            work.saturating_sub(steps * updates * self.steering.update_work()).max(work / 2)
                * TICKS_PER_UNIT;
        if self.schedule.overlap == 0.0 {
            self.make_legal();
        }
        self.walk.temperature = hot as f32;
        self.take_stock(0.0);
        let began = self.walk.ticks();
        let warm = 0.88_f64;
        for step in 0..steps {
            let progress = step as f64 / steps as f64;
            let temperature = match progress < warm {
                true => geometric(hot, cool, progress / warm),
                false => geometric(cool, cool / 15.0_f64, (progress - warm) / (1.0 - warm)),
            };
            self.walk.temperature = temperature as f32;
            let (tried, accepted) = (self.walk.tried, self.walk.accepted);
            let mut cost = Cost::default();
            for update in 1..=updates {
                self.walk_until(
                    began + move_ticks / (steps * updates) * (step * updates + update),
                    stage,
                )
                .await?;
                cost = self.take_stock(progress);
            }
            stage.spent_work += updates * self.steering.update_work();
            let acceptance =
                (self.walk.accepted - accepted) as f64 / (self.walk.tried - tried).max(1) as f64;
            stage.record(cost.value(), Some(temperature), Some(acceptance));
            self.walk.menu.revise();
            if !self.is_legal {
                let end = 0.88_f64;
                self.squeeze(progress / end, steps);
                if progress >= end + 0.0_f64 {
                    self.make_legal();
                }
            }
        }
        Ok(())
    }

    async fn walk_until(&mut self, end: u64, stage: &mut Stage<'_>) -> Result<(), Stopped> {
        while self.walk.ticks() < end {
            let (began, tried, allowance) =
                (self.walk.ticks(), self.walk.tried, stage.task.allowance());
            self.walk.run(
                end.min(began.saturating_add(allowance.saturating_mul(TICKS_PER_UNIT))),
                allowance,
            );
            let (walk, work) = (&self.walk, (self.walk.ticks() - began).div_ceil(TICKS_PER_UNIT));
            stage.task.count_moves(walk.tried - tried);
            stage
                .spend(work, walk.state.netlist, "annealing", || {
                    (walk.state.spots.clone(), walk.last_move())
                })
                .await?;
        }
        Ok(())
    }

    /// Measures the layout, keeps it if it is the best yet, and updates the net weights.
    fn take_stock(&mut self, progress: f64) -> Cost {
        let state = &mut self.walk.state;
        self.lengths.clear();
        self.lengths.extend(state.wires.lengths().map(|length| length as f64));
        let cost = self.steering.follow_annealing(&self.lengths, progress);
        if state.netlist.delays.is_some() {
            state.wires.set_prices(self.steering.prices(
                &self.lengths,
                cost.delay,
                self.walk.temperature,
                progress,
            ));
        }
        if self.best.is_beaten_by(cost)
            && (self.is_legal
                || (state.estimated_overlap() == 0.0 && state.measure_overlap() == 0.0))
        {
            self.best.offer(state.netlist, &state.spots);
        }
        cost
    }

    /// Steers the penalty so that the overlap follows its curve, which ends where `progress` is 1.
    fn squeeze(&mut self, progress: f64, steps: u64) {
        let state = &mut self.walk.state;
        let share = self.schedule.overlap * libm::pow((1.0 - progress).max(0.0), 2.5_f64);
        let (wanted, overlap) = (share * state.netlist.movable_area(), state.estimated_overlap());
        let rate = (30.0_f64 / steps as f64).min(0.3);
        let error =
            if overlap + wanted > 0.0 { (overlap - wanted) / (overlap + wanted) } else { 1.0 };
        let factor =
            1.0 + rate * (error * 4.0_f64).clamp(-1.0, if progress < 1.0 { 1.0 } else { 4.0 });
        state.penalty = (state.penalty * factor as f32)
            .clamp(FORBIDDING.recip(), if progress < 1.0 { self.most_penalty } else { FORBIDDING });
    }

    /// Moves aside any cells that still overlap, where there is room, and forbids overlap from then on.
    fn make_legal(&mut self) {
        let state = &mut self.walk.state;
        if !self.is_legal && state.measure_overlap() > 0.0 {
            let Some(spots) = legalised(
                state.netlist,
                &if 1.0_f64 > 0.0 {
                    super::push::pushed_apart(state.netlist, &state.spots)
                } else {
                    state.spots.clone()
                },
            ) else {
                return;
            };
            state.adopt(&spots);
        }
        state.penalty = FORBIDDING;
        self.is_legal = true;
    }
}
