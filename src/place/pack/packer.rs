//! The state that the searches for one request share: the best packing, and the work left.

use super::request::{Cost, PackingGoal, PackingProblem};
use super::shelves::on_shelves;
use crate::model::{Placement, Rect};
use crate::place::{Stopped, Task, View};

/// A packing under way: the box, and the rectangles that have a place in it so far.
pub(super) struct Draft {
    pub bin: Rect,
    pub placements: Vec<Option<Placement>>,
}

/// Whoever a packing is for.
pub(super) trait Client {
    /// Hears of a packing that is better than any before, and may refuse it.
    fn accept(&self, placements: &[Placement]) -> bool;
    /// Fills in the view at a pause.
    fn show(&self, view: &mut View, progress: f64, draft: Option<Draft>);
    /// Hears how many rectangles each search placed, over all its states.
    fn report(&self, moves: u64);
}

pub(super) struct Packer<'a> {
    pub task: &'a Task,
    pub client: &'a dyn Client,
    pub request: &'a PackingProblem,
    /// No box can have less area.
    pub least_area: i128,
    pub best: Option<Vec<Placement>>,
    pub best_cost: Cost,
    pub budget: u64,
    pub spent: u64,
}

impl<'a> Packer<'a> {
    pub fn new(
        task: &'a Task,
        client: &'a dyn Client,
        request: &'a PackingProblem,
        budget: u64,
    ) -> Self {
        let least_area = request.covered_area();
        let best_cost = Cost::NONE;
        let mut packer =
            Self { task, client, request, least_area, best: None, best_cost, budget, spent: 0 };
        packer.offer(on_shelves(request));
        packer
    }

    /// Keeps a packing if it is the best so far, and says whether it was.
    pub fn offer(&mut self, placements: Vec<Placement>) -> bool {
        let cost = self.request.cost_of(&placements);
        self.spent += 2 * placements.len() as u64;
        let is_best = cost < self.best_cost && self.client.accept(&placements);
        if is_best {
            (self.best, self.best_cost) = (Some(placements), cost);
            if cost.area <= self.least_area {
                self.wind_down();
            }
        }
        is_best
    }

    /// The area is the least possible, so only a little more work goes on a squarer box.
    pub fn wind_down(&mut self) {
        self.budget = self.budget.min(self.spent + self.budget / 32);
    }

    pub fn is_done(&self) -> bool {
        let is_content = self.request.goal == PackingGoal::AnyFit && self.best.is_some();
        is_content || self.spent >= self.budget || self.request.sizes.is_empty()
    }

    pub fn work_left(&self) -> u64 {
        self.budget.saturating_sub(self.spent)
    }

    pub async fn spend(
        &mut self,
        work: u64,
        draft: impl FnOnce() -> Option<Draft>,
    ) -> Result<(), Stopped> {
        self.spent += work;
        let progress = self.spent as f64 / self.budget.max(1) as f64;
        self.task.spend(work, |view| self.client.show(view, progress, draft())).await
    }
}
