//! Paths and slack, as the Timing tab lists them.

use crate::js::Typed;
use placemat::model::{Circuit, Figure, GateId, Layout};
use placemat::problem::Problem;
use placemat::{score, timing};
use serde::Serialize;

/// A table of more rows would not be read, and would be slow to build.
const MOST_STEPS_LISTED: usize = 300;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Path {
    delay: Figure,
    gate_delay: Figure,
    wire_delay: Figure,
    pins: Typed,
    gate_count: usize,
    steps: Vec<Step>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Step {
    gate: GateId,
    /// Such as `g1.p2 → p3`.
    pins: String,
    gate_delay: Figure,
    net_length: i64,
    wire_delay: Figure,
    elapsed: Figure,
}

pub fn worst_paths(problem: &Problem, layout: &Layout, count: usize) -> Vec<Path> {
    let paths = score::timing(problem, layout).map(|timing| timing.worst_paths(count));
    paths.iter().flatten().map(|path| listed(&problem.circuit, path)).collect()
}

/// NaN stands for a gate on no path. Without timing the list is empty.
pub fn slacks(problem: &Problem, layout: &Layout) -> Vec<f64> {
    let Some(timing) = score::timing(problem, layout) else { return Vec::new() };
    let slack = |gate| timing.slack(gate).map_or(f64::NAN, Figure::to_f64);
    problem.circuit.gate_ids().map(slack).collect()
}

fn listed(circuit: &Circuit, path: &timing::Path) -> Path {
    let steps = path.steps.iter().take(MOST_STEPS_LISTED).scan(Figure::ZERO, |elapsed, step| {
        let timing::Step { gate, input, output, gate_delay, net_length, wire_delay } = *step;
        *elapsed = *elapsed + gate_delay + wire_delay;
        let after_name = circuit.gate(gate).name.len() + 1;
        let exit = output.map(|pin| format!(" → {}", &circuit.pin_name(pin)[after_name..]));
        let pins = circuit.pin_name(input) + &exit.unwrap_or_default();
        Some(Step { gate, pins, gate_delay, net_length, wire_delay, elapsed: *elapsed })
    });
    let gate_delay = path.steps.iter().fold(Figure::ZERO, |sum, step| sum + step.gate_delay);
    Path {
        delay: path.delay,
        gate_delay,
        wire_delay: path.delay - gate_delay,
        pins: path.pins().map(|pin| pin.0).collect(),
        gate_count: path.steps.len(),
        steps: steps.collect(),
    }
}
