//! A circuit together with what is asked of it, checked to make sense.

mod error;
mod fit;
mod goal;

pub use error::ProblemError;
pub use goal::{Goal, Objective};

use crate::model::{Circuit, Format, GateId, Layout, NetRule, Nets, Outline, limits};
use crate::timing::{GraphError, TimingGraph};
use std::sync::Arc;

/// Everything that decides whether a layout is legal and how good it is.
#[derive(Clone, Debug)]
pub struct Problem {
    pub circuit: Arc<Circuit>,
    pub objective: Objective,
    pub rule: NetRule,
    /// The goal's outline, or else the circuit's.
    pub outline: Option<Outline>,
    pub rotate: bool,
    pub max_aspect: Option<f64>,
    /// The nets that the objective measures: under timing the graph's, otherwise those of `rule`.
    pub nets: Nets,
    /// Present where the circuit has delays, a path and no loop; so always under timing.
    pub graph: Option<TimingGraph>,
}

impl Problem {
    pub fn new(circuit: impl Into<Arc<Circuit>>, goal: &Goal) -> Result<Self, ProblemError> {
        let circuit = circuit.into();
        let objective = goal.objective.unwrap_or_else(|| Objective::default_for(&circuit));
        goal.validate(&circuit, objective)?;
        let graph = match circuit.format.has_delays().then(|| TimingGraph::new(&circuit)) {
            Some(Err(error)) if objective == Objective::Timing => {
                return Err(match error {
                    GraphError::NoPath => ProblemError::NoPath,
                    GraphError::Loop(gates) => ProblemError::new_loop(&circuit, gates),
                });
            }
            built => built.and_then(Result::ok),
        };
        let rule = if circuit.format.lists_nets() { NetRule::Source } else { goal.nets };
        let nets = match &graph {
            Some(graph) if objective == Objective::Timing => graph.nets().clone(),
            _ => Nets::new(&circuit, rule),
        };
        let outline = goal.outline_for(&circuit);
        if let Some(Outline { width, height }) = outline
            && [width, height.unwrap_or(1)].iter().any(|side| !(1..=limits::ANCHOR).contains(side))
        {
            return Err(ProblemError::OutlineOutOfRange);
        }
        let Goal { rotate, max_aspect, .. } = *goal;
        Ok(Self { circuit, objective, rule, outline, rotate, max_aspect, nets, graph })
    }

    pub fn is_grid(&self) -> bool {
        self.circuit.format == Format::Grid
    }

    /// The width of the strip, in strip packing: the area objective in an outline with no height.
    pub fn strip_width(&self) -> Option<i64> {
        let strip = self.outline.filter(|outline| outline.height.is_none())?;
        (self.objective == Objective::Area).then_some(strip.width)
    }

    pub fn has_fixed_gates(&self) -> bool {
        self.circuit.gates().iter().any(|gate| gate.fixed.is_some())
    }

    /// Shifts a layout to start at (0, 0), unless an outline or a fixed gate anchors it.
    pub fn normalise(&self, layout: &mut Layout) {
        if self.outline.is_none() && !self.has_fixed_gates() {
            layout.move_to_origin(&self.circuit);
        }
    }

    /// The gates that no path passes through, which deserve a warning under timing.
    pub fn gates_off_paths(&self) -> Vec<GateId> {
        let Some(graph) = &self.graph else { return Vec::new() };
        self.circuit.gate_ids().filter(|&gate| !graph.is_on_path(gate)).collect()
    }
}
