//! Placemat's own algorithm: hands each kind of problem to the engine tuned for it.

use super::{Algorithm, Stopped, Task, anneal, exact, grid, pack, shelved};
use crate::problem::Objective;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "placemat",
    summary: "Placemat's own engines: skyline search for area, annealing with an overlap penalty \
              for wire length and timing, and range-limited swaps for a grid.",
    complexity: "The effort sets the work, which grows about linearly with the circuit.",
    parameters: &[],
    refusal: |_| None,
    chains: |problem, effort| match problem.objective {
        Objective::Area => pack::chains(problem, effort),
        _ if problem.is_grid() => grid::chains(problem, effort),
        _ => anneal::chains(problem, effort),
    },
    search: |task| Box::pin(search(task)),
};

async fn search(task: &Task) -> Result<(), Stopped> {
    task.offer(shelved(task.problem()));
    if task.problem().objective == Objective::Area {
        return pack::search(task).await;
    }
    if task.problem().is_grid() {
        grid::search(task).await?;
    } else {
        anneal::search(task).await?;
    }
    if task.chain == 0 {
        exact::improve_and_prove(task).await?;
    }
    Ok(())
}
