//! Timing paths as tables that add their delays up, gate by gate.

use crate::model::{Circuit, Figure, GateId, Layout, PinId};
use crate::problem::Problem;
use crate::score;
use crate::timing::{Path, Step};
use serde::Serialize;

/// A table of more rows would not be read, and would be slow to build.
const MAX_ROWS: usize = 300;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct PathTable {
    pub delay: Figure,
    pub gate_delay: Figure,
    pub wire_delay: Figure,
    pub pins: Vec<PinId>,
    pub gate_count: usize,
    /// The first few hundred.
    pub steps: Vec<PathRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct PathRow {
    pub gate: GateId,
    /// Such as `g1.p2 → p3`.
    pub pins: String,
    pub gate_delay: Figure,
    pub net_length: Figure,
    pub wire_delay: Figure,
    pub elapsed: Figure,
}

impl PathTable {
    /// Up to `count` paths, the slowest first. A problem without timing has none.
    pub fn of_worst_paths(problem: &Problem, layout: &Layout, count: usize) -> Vec<Self> {
        let paths = score::timing(problem, layout).map(|timing| timing.worst_paths(count));
        paths.iter().flatten().map(|path| Self::new(&problem.circuit, path)).collect()
    }

    fn new(circuit: &Circuit, path: &Path) -> Self {
        let steps = path.steps.iter().take(MAX_ROWS).scan(Figure::ZERO, |elapsed, step| {
            let Step { gate, input, output, gate_delay, net_length, wire_delay } = *step;
            *elapsed = *elapsed + gate_delay + wire_delay;
            let after_name = circuit.gate(gate).name.len() + 1;
            let exit = output.map(|pin| format!(" → {}", &circuit.pin_name(pin)[after_name..]));
            let pins = circuit.pin_name(input) + &exit.unwrap_or_default();
            let net_length = circuit.units.length(net_length);
            Some(PathRow { gate, pins, gate_delay, net_length, wire_delay, elapsed: *elapsed })
        });
        let gate_delay = path.steps.iter().fold(Figure::ZERO, |sum, step| sum + step.gate_delay);
        Self {
            delay: path.delay,
            gate_delay,
            wire_delay: path.delay - gate_delay,
            pins: path.pins().collect(),
            gate_count: path.steps.len(),
            steps: steps.collect(),
        }
    }
}
