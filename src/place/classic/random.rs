//! The annealers' starting placement, as a baseline.

use super::constraint_refusal;
use super::envelopes::Envelopes;
use super::layout_state::layout;
use super::metropolis::Neighbourhood;
use super::sites::SiteGrid;
use crate::model::Layout;
use crate::place::{Algorithm, Job, Legality, Options, Sketch, Stopped, Task, View, shelved};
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

/// The "before" of a course's report. A problem that this algorithm refuses is shelved instead.
pub fn random_layout(problem: &Problem, seed: u64) -> Layout {
    let options = Options { algorithm: ALGORITHM.name.into(), seed, ..Options::default() };
    let solution = Job::new(problem.clone(), &options).and_then(|job| job.run());
    solution.map_or_else(|_| shelved(problem), |solution| solution.layout)
}

pub(super) fn refusal(problem: &Problem) -> Option<&'static str> {
    if problem.objective != Objective::Wire {
        return Some("is for grids and wiring only");
    }
    constraint_refusal(problem)
}

async fn search(task: &Task) -> Result<(), Stopped> {
    let (problem, mut random) = (task.problem(), task.random());
    match problem.is_grid() {
        true => offer(task, &SiteGrid::at_random(task, &mut random)).await,
        false => offer(task, &Envelopes::at_random(task, &mut random)).await,
    }
}

async fn offer<const ON_SITES: bool>(
    task: &Task,
    start: &impl Neighbourhood<ON_SITES>,
) -> Result<(), Stopped> {
    task.offer(layout(&start.state().corners));
    let length = task.problem().circuit.units.length(start.state().length);
    task.record(("scattering", Legality::Legal), length.to_f64(), None, None);
    let show = |view: &mut View| {
        view.phase = "scattering";
        view.layout = Some(layout(&start.state().corners));
        view.sketch = Sketch::of_guides(&start.guides());
    };
    task.spend(start.state().corners.len() as u64, show).await
}
