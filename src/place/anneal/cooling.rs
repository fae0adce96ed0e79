//! One run of the annealer, from a start that may overlap to a cold, legal layout.
//!
//! Overlap lets cells pass through each other, but it has to be squeezed out while the layout is
//! still warm enough to rearrange. So the penalty is steered by feedback, to make the overlap
//! follow a curve that reaches zero before the temperature does. A large layout jams on the way,
//! because no move of a few cells can make the whole expand; a gentle push apart then frees it.

use super::cluster::{Best, Cost};
use super::push::pushed_apart;
use super::schedule::Schedule;
use super::settle::legalised;
use super::stage::Stage;
use super::start::Start;
use super::state::State;
use super::steering::Steering;
use super::walk::{TICKS_PER_UNIT, Walk};
use crate::place::Stopped;
use crate::place::netlist::{Netlist, Spot};
use crate::random::Random;

/// The fewest and the most temperatures in a run.
const STEPS: (f64, f64) = (40.0, 400.0);
const WORK_PER_CELL_AND_STEP: f64 = 8.0;
/// The share of the work that may go on pricing nets, and the most updates at one temperature.
const PRICING_SHARE: f64 = 0.25;
const MOST_UPDATES: f64 = 30.0;
/// The first penalty, its cap while warm, and its range either way, in units of the balance.
const FIRST_PENALTY: f64 = 0.5;
const WARM_PENALTY_CAP: f64 = 2.5;
const PENALTY_RANGE: f64 = 1e4;
/// How far the logarithm of the penalty can move in a run and in one step, and the feedback's gain.
const PENALTY_TRAVEL: f64 = 30.0;
const MOST_RATE: f64 = 0.3;
const GAIN: f64 = 4.0;
/// When easing apart may begin, its chance against the penalty's rate, and how far it goes.
const EASING_FROM: f64 = 0.3;
const EASING_CHANCE: f64 = 1.5;
const EASING_PART: f64 = 0.3;

pub struct Cooling<'a> {
    walk: Walk<'a>,
    steering: Steering<'a>,
    schedule: Schedule,
    /// How many times the temperature changes, and the net prices at each temperature.
    steps: u64,
    updates: u64,
    /// A penalty that about balances the pressure of the wires.
    balance: f64,
    best: Best,
    random: Random,
}

impl<'a> Cooling<'a> {
    pub fn new(
        netlist: &'a Netlist,
        start: Start<'a>,
        schedule: Schedule,
        random: &mut Random,
    ) -> Self {
        let Start { spots, steering } = start;
        let (cells, work) = (netlist.movable as f64, schedule.work as f64);
        let balance = netlist.degree() * cells.sqrt().sqrt() / netlist.pitch();
        let mut state = State::new(netlist, spots);
        state.penalty = (FIRST_PENALTY * balance) as f32;
        let steps = (work / (WORK_PER_CELL_AND_STEP * cells)).clamp(STEPS.0, STEPS.1);
        let affordable = work * PRICING_SHARE / (steps * steering.update_work() as f64);
        let updates =
            if netlist.delays.is_some() { affordable.clamp(1.0, MOST_UPDATES) } else { 1.0 };
        let (walk, random) =
            (Walk::new(state, Random::new(random.bits())), Random::new(random.bits()));
        Self {
            walk,
            steering,
            schedule,
            steps: steps as u64,
            updates: updates as u64,
            balance,
            best: Best::default(),
            random,
        }
    }

    pub async fn run(&mut self, stage: &mut Stage<'_>) -> Result<(), Stopped> {
        let (work, step_upkeep) = (self.schedule.work, self.updates * self.steering.update_work());
        let move_work = work.saturating_sub(self.steps * step_upkeep).max(work / 2);
        let batch = (move_work * TICKS_PER_UNIT / (self.steps * self.updates)).max(1);
        let mut end = self.walk.ticks();
        if self.schedule.overlap == 0.0 {
            self.make_legal();
        }
        self.take_stock(0.0);
        for step in 0..self.steps {
            let progress = step as f64 / self.steps as f64;
            let temperature = self.schedule.temperature(progress);
            self.walk.temperature = temperature as f32;
            let mut cost = Cost::default();
            for _ in 0..self.updates {
                end += batch;
                self.walk.run_until(end, "annealing", stage).await?;
                cost = self.take_stock(progress);
            }
            stage.pass(step_upkeep);
            stage.record(cost, Some(temperature), Some(self.walk.take_acceptance()));
            self.walk.menu.revise();
            if progress >= Schedule::WARM {
                self.make_legal();
            }
            if !self.walk.state.forbids_overlap() {
                self.squeeze(progress);
            }
        }
        Ok(())
    }

    /// The best legal layout of the run, which may have been stopped early, with its weights.
    pub fn finish(mut self) -> Option<(Cost, Start<'a>)> {
        self.make_legal();
        let state = &self.walk.state;
        if state.forbids_overlap() {
            self.best.offer(state.netlist, &state.spots);
        }
        self.best.found.map(|(cost, spots)| (cost, Start { spots, steering: self.steering }))
    }

    /// Measures the layout, keeps it if it is legal and the best yet, and prices the nets afresh.
    fn take_stock(&mut self, progress: f64) -> Cost {
        let state = &mut self.walk.state;
        let cost = self.steering.follow_annealing(&mut state.wires, progress);
        if self.best.is_beaten_by(cost) && state.is_legal() {
            self.best.offer(state.netlist, &state.spots);
        }
        cost
    }

    /// Steers the penalty so that the overlap follows its curve.
    fn squeeze(&mut self, progress: f64) {
        let state = &mut self.walk.state;
        let wanted = self.schedule.overlap_at(progress) * state.netlist.movable_area();
        let overlap = state.estimated_overlap();
        let excess =
            if overlap + wanted > 0.0 { (overlap - wanted) / (overlap + wanted) } else { 1.0 };
        let rate = (PENALTY_TRAVEL / self.steps as f64).min(MOST_RATE);
        let penalty = f64::from(state.penalty) * (1.0 + rate * (excess * GAIN).clamp(-1.0, 1.0));
        // Past the cap a cell would rather flee to the rim than wait for room, and never get back.
        let most = if progress < Schedule::WARM {
            WARM_PENALTY_CAP * self.schedule.pressure
        } else {
            PENALTY_RANGE
        };
        state.penalty = penalty.clamp(self.balance / PENALTY_RANGE, most * self.balance) as f32;
        if overlap > wanted && progress > EASING_FROM && self.random.chance(EASING_CHANCE * rate) {
            self.ease_apart();
        }
    }

    /// Moves every cell part of the way to where a push apart would put it.
    fn ease_apart(&mut self) {
        let state = &mut self.walk.state;
        // One offset for all rounds without bias, and keeps cells that touch from overlapping.
        let rounding = self.random.unit();
        let part =
            |from: i32, to: i32| libm::floor(f64::from(to - from) * EASING_PART + rounding) as i32;
        let eased = |(spot, pushed): (&Spot, Spot)| {
            spot.shifted([0, 1].map(|axis| part(spot.at[axis], pushed.at[axis])))
        };
        let spots: Vec<Spot> =
            state.spots.iter().zip(pushed_apart(state.netlist, &state.spots)).map(eased).collect();
        state.adopt(&spots);
    }

    /// Parts any cells that still overlap, where there is room, and forbids overlap from then on.
    fn make_legal(&mut self) {
        let state = &mut self.walk.state;
        if !state.is_legal() {
            let Some(spots) = legalised(state.netlist, &state.spots) else { return };
            state.adopt(&spots);
        }
        state.forbid_overlap();
    }
}
