//! The annealers' starting placement, as a baseline.

use super::constraint_refusal;
use super::envelopes::Envelopes;
use super::metropolis::{Moves, layout};
use super::sites::Sites;
use crate::place::{Algorithm, Stopped, Task, View};
use crate::problem::{Objective, Problem};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "random",
    summary: "Puts each cell on a random site, or each gate in a random envelope, and stops. With \
              the same seed, textbook, envelope and hill-climb start from this placement.",
    complexity: "O(n) for n gates or sites.",
    parameters: &[],
    refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

pub(super) fn refusal(problem: &Problem) -> Option<&'static str> {
    if problem.objective != Objective::Wire {
        return Some("is for grids and wiring only");
    }
    constraint_refusal(problem)
}

async fn search(task: &Task) -> Result<(), Stopped> {
    let (problem, mut random) = (task.problem(), task.random());
    match problem.is_grid() {
        true => hand_in(task, &Sites::at_random(problem, &mut random)).await,
        false => hand_in(task, &Envelopes::at_random(problem, &mut random)).await,
    }
}

async fn hand_in(task: &Task, start: &impl Moves) -> Result<(), Stopped> {
    task.offer(layout(start.corners()));
    task.record(start.length() as f64, None, None);
    let show = |view: &mut View| {
        view.phase = "scattering";
        view.layout = Some(layout(start.corners()));
        view.guides = start.guides();
    };
    task.spend(start.corners().len() as u64, show).await
}
