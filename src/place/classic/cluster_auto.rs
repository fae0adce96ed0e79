//! Picks between the two cluster algorithms by the size of the circuit.

use super::{cluster_greedy, envelope, setting, sleator};
use crate::place::{Algorithm, Parameter, Stopped, Task};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "cluster-auto",
    summary: "Runs cluster-greedy on a small circuit, and sleator on a large one.",
    complexity: "That of the algorithm that it picks.",
    parameters: &[THRESHOLD, sleator::WIDTHS],
    refusal: envelope::refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

const THRESHOLD: Parameter = Parameter {
    name: "threshold",
    summary: "The number of gates from which sleator is used.",
    default: Some(700.0),
    min: 0.0,
    max: 1e6,
};

async fn search(task: &Task) -> Result<(), Stopped> {
    if (task.problem().circuit.gates().len() as f64) < setting(task, &THRESHOLD) {
        cluster_greedy::search(task).await
    } else {
        sleator::search(task).await
    }
}
