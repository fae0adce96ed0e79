//! What all chains know of a packing problem, and one chain's best packing of it.

use super::problem::BoxCost;
use super::shapes::ShapeTable;
use super::{PackTuning, PackingGoal, PackingProblem, shelves, stretch};
use crate::model::{Gate, Layout, Placement, Rect, Size};
use crate::place::{Legality, Sketch, Stopped, Task, View};
use std::sync::OnceLock;

/// What is worked out once for a problem, however many chains and tournaments there are.
pub(super) struct PackingSetup {
    pub problem: PackingProblem,
    pub tuning: PackTuning,
    pub covered_area: i128,
    pub min_size: Size,
    shelved: Vec<Placement>,
    /// For filling a box upwards, and for filling it transposed.
    pub tables: [ShapeTable; 2],
    /// The widths and heights of the boxes for beam searches, and those for a proof.
    pub beam_sides: OnceLock<[Vec<i64>; 2]>,
    pub proof_sides: OnceLock<[Vec<i64>; 2]>,
}

impl PackingSetup {
    pub fn new(problem: PackingProblem, tuning: PackTuning) -> Self {
        Self {
            covered_area: problem.covered_area(),
            min_size: problem.min_size(),
            shelved: shelves::shelved(&problem),
            tables: [false, true].map(|is_transposed| ShapeTable::new(&problem, is_transposed)),
            beam_sides: OnceLock::new(),
            proof_sides: OnceLock::new(),
            problem,
            tuning,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The gates are the circuit's movable gates, in order, so each packing is a layout to hand in.
    AreaObjective,
    /// The packing is one step of another search, and has no layouts or progress of its own.
    OtherEngine,
}

pub(super) struct Packer<'a> {
    pub task: &'a Task,
    pub setup: &'a PackingSetup,
    purpose: Purpose,
    /// No box can have less area.
    pub min_area: i128,
    pub best: Option<Vec<Placement>>,
    pub best_cost: BoxCost,
    /// The readings of the meter at which the packer began, and at which it must stop.
    began: u64,
    pub end: u64,
}

impl<'a> Packer<'a> {
    pub fn new(task: &'a Task, setup: &'a PackingSetup, purpose: Purpose, work: u64) -> Self {
        let (began, min_area, best_cost) = (task.meter.spent(), setup.covered_area, BoxCost::NONE);
        let end = began + work;
        let mut packer = Self { task, setup, purpose, min_area, best: None, best_cost, began, end };
        packer.offer(setup.shelved.clone());
        packer
    }

    /// Keeps a packing if it is the best so far, and says whether it was.
    pub fn offer(&mut self, placements: Vec<Placement>) -> bool {
        let cost = self.setup.problem.cost_of(&placements);
        self.task.meter.count(PackTuning::WORK_PER_GATE * placements.len() as u64);
        if cost >= self.best_cost {
            return false;
        }
        if self.purpose == Purpose::AreaObjective {
            let Some(legal) = stretch::stretched(self.setup, &placements) else { return false };
            self.task.offer(self.layout(legal.into_iter()));
        }
        (self.best, self.best_cost) = (Some(placements), cost);
        if cost.area <= self.min_area {
            self.wind_down();
        }
        true
    }

    /// The area is optimal, so only a little more work goes on a squarer box.
    pub fn wind_down(&mut self) {
        let squaring = (self.end - self.began) / self.setup.tuning.squaring_divisor;
        self.end = self.end.min(self.task.meter.spent() + squaring);
    }

    pub fn is_done(&self) -> bool {
        let PackingProblem { goal, sizes, .. } = &self.setup.problem;
        let has_fit = *goal == PackingGoal::AnyFit && self.best.is_some();
        has_fit || self.work_until(self.end) == 0 || sizes.is_empty()
    }

    pub fn work_until(&self, reading: u64) -> u64 {
        reading.saturating_sub(self.task.meter.spent())
    }

    /// Counts work, and may pause. `partial` gives a box to show, with the gates placed in it.
    pub async fn spend(
        &self,
        work: u64,
        partial: impl FnOnce() -> Option<(Rect, Vec<Option<Placement>>)>,
    ) -> Result<(), Stopped> {
        let show = |view: &mut View| {
            view.phase = "packing";
            let shown = (self.purpose == Purpose::AreaObjective).then(partial).flatten();
            let Some((target, placements)) = shown else { return };
            let circuit = &self.task.problem().circuit;
            let movable = circuit.gate_ids().filter(|&gate| circuit.gate(gate).fixed.is_none());
            let unplaced = movable.zip(&placements).filter(|(_, at)| at.is_none());
            view.unplaced = unplaced.map(|(gate, _)| gate).collect();
            view.layout = Some(self.layout(placements.into_iter().map(Option::unwrap_or_default)));
            view.sketch = Sketch::of_guides(&[target]);
        };
        self.task.spend(work, show).await
    }

    /// Adds a search, which made this many moves, to the progress charts.
    pub fn record(&self, moves: u64) {
        if self.purpose == Purpose::AreaObjective {
            self.task.count_moves(moves);
            let stage = ("packing", Legality::Legal);
            self.task
                .best_rank()
                .inspect(|best| self.task.record(stage, best.value.to_f64(), None, None));
        }
    }

    fn layout(&self, mut movable: impl Iterator<Item = Placement>) -> Layout {
        let placement = |gate: &Gate| gate.fixed.or_else(|| movable.next());
        Layout(self.task.problem().circuit.gates().iter().filter_map(placement).collect())
    }
}
