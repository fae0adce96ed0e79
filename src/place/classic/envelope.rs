//! Annealing in a grid of envelopes, and then closing the gaps.

use super::envelopes::Envelopes;
use super::metropolis::{GeometricSchedule, Neighbourhood};
use super::{constraint_refusal, setting};
use crate::place::{Algorithm, Parameter, Stopped, Task};
use crate::problem::{Objective, Problem};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "envelope",
    summary: "Puts each gate in an envelope as large as the largest gate, so that nothing can \
              overlap. It anneals by swapping envelopes and shifting gates within them, and then \
              closes the gaps down the columns or along the rows, whichever is shorter.",
    complexity: "A move costs the pins of the nets that it touches; by default there are \
                 O(n log n) moves for n gates.",
    parameters: &[TEMPERATURE, MIN_TEMPERATURE, RATE, ROUND, ITERATIONS, PUBLISHED],
    refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

const TEMPERATURE: Parameter = Parameter {
    name: "temperature",
    summary: "The first temperature. By default, the wire length for each gate at the start.",
    default: None,
    min: 1e-6,
    max: 1e15,
};

const MIN_TEMPERATURE: Parameter = Parameter {
    name: "least-temperature",
    summary: "Annealing stops at this temperature.",
    default: Some(0.1),
    min: 1e-9,
    max: 1e15,
};

const RATE: Parameter = Parameter {
    name: "rate",
    summary: "What the temperature is multiplied by, each time it falls. By default 0.95.",
    default: None,
    min: 0.01,
    max: 0.999_999,
};

const ROUND: Parameter = Parameter {
    name: "round",
    summary: "The moves at each temperature. By default 10 for each gate, and at least 500.",
    default: None,
    min: 1.0,
    max: 1e9,
};

const ITERATIONS: Parameter = Parameter {
    name: "iterations",
    summary: "Annealing stops after this many moves. By default there is no such limit.",
    default: None,
    min: 0.0,
    max: 1e15,
};

const PUBLISHED: Parameter = Parameter {
    name: "published",
    summary: "1 takes the published settings, which never get cold, as the defaults: temperature \
              1e8, rate 0.999, round 1 and 1,000 iterations.",
    default: Some(0.0),
    min: 0.0,
    max: 1.0,
};

const PUBLISHED_SETTINGS: [f64; 4] = [1e8, 0.999, 1.0, 1000.0];
const USUAL_RATE: f64 = 0.95;
const MOVES_PER_GATE: u64 = 10;
const SHORTEST_ROUND: u64 = 500;

pub(super) fn refusal(problem: &Problem) -> Option<&'static str> {
    if problem.is_grid() || problem.objective != Objective::Wire {
        return Some("is for wiring only");
    }
    constraint_refusal(problem)
}

pub(super) fn usual_round(problem: &Problem) -> u64 {
    (MOVES_PER_GATE * problem.circuit.gates().len() as u64).max(SHORTEST_ROUND)
}

async fn search(task: &Task) -> Result<(), Stopped> {
    let mut random = task.random();
    let mut envelopes = Envelopes::at_random(task, &mut random);
    let annealed = schedule(task, &envelopes).run(task, &mut envelopes, &mut random).await;
    envelopes.close_gaps(task).await.and(annealed)
}

fn schedule(task: &Task, start: &Envelopes) -> GeometricSchedule {
    let [temperature, rate, round, iterations] = if setting(task, &PUBLISHED) > 0.0 {
        PUBLISHED_SETTINGS
    } else {
        let length_per_gate = start.state().length as f64 / start.state().corners.len() as f64;
        [length_per_gate, USUAL_RATE, usual_round(task.problem()) as f64, f64::INFINITY]
    };
    let given = |parameter, default| task.parameter(parameter).unwrap_or(default);
    let cooling = GeometricSchedule::cooling(
        given(&TEMPERATURE, temperature),
        setting(task, &MIN_TEMPERATURE),
        given(&RATE, rate),
        given(&ROUND, round) as u64,
    );
    GeometricSchedule { moves: cooling.moves.min(given(&ITERATIONS, iterations) as u64), ..cooling }
}
