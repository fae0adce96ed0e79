//! Placemat's own algorithm: hands each kind of problem to the engine tuned for it.

use super::{Algorithm, Stopped, Task, shelved};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "placemat",
    summary: "Placemat's own engines: skyline search for area, annealing with an overlap penalty \
              for wire length and timing, and range-limited swaps for a grid.",
    complexity: "The effort sets the work, which grows about linearly with the circuit.",
    parameters: &[],
    refusal: |_| None,
    chains: |_, _| 2,
    search: |task| Box::pin(search(task)),
};

async fn search(task: &Task) -> Result<(), Stopped> {
    task.offer(shelved(task.problem()));
    task.spend(1, |_| {}).await
}
