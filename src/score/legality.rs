//! The rules that a layout can break.

use crate::model::{Circuit, GateId, Layout, RectIndex};
use crate::problem::Problem;

/// The most that are listed: a pile of gates has quadratically many overlaps.
pub const MAX_VIOLATIONS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    Overlap(GateId, GateId),
    OutsideOutline(GateId),
    FixedGateMoved(GateId),
    TurnedWithoutLeave(GateId),
    TooOblong,
}

impl Violation {
    pub fn gates(self) -> Vec<GateId> {
        match self {
            Self::Overlap(a, b) => vec![a, b],
            Self::OutsideOutline(gate)
            | Self::FixedGateMoved(gate)
            | Self::TurnedWithoutLeave(gate) => {
                vec![gate]
            }
            Self::TooOblong => Vec::new(),
        }
    }

    pub fn describe(self, circuit: &Circuit) -> String {
        let name = |gate| &circuit.gate(gate).name;
        match self {
            Self::Overlap(a, b) => format!("{} overlaps {}", name(a), name(b)),
            Self::OutsideOutline(gate) => format!("{} lies outside the outline", name(gate)),
            Self::FixedGateMoved(gate) => format!("{} is not where it is fixed", name(gate)),
            Self::TurnedWithoutLeave(gate) => {
                format!("{} is turned, but rotation is not allowed", name(gate))
            }
            Self::TooOblong => "the box is past the largest aspect ratio allowed".to_owned(),
        }
    }
}

/// What is wrong with a layout: nothing, if it is legal.
pub fn violations(problem: &Problem, layout: &Layout) -> Vec<Violation> {
    let circuit = &problem.circuit;
    let mut found = Vec::new();
    for id in circuit.gate_ids() {
        let gate = circuit.gate(id);
        match gate.fixed {
            Some(fixed) if fixed != layout[id] => found.push(Violation::FixedGateMoved(id)),
            None if layout[id].turned && !problem.rotate => {
                found.push(Violation::TurnedWithoutLeave(id))
            }
            _ => {}
        }
        let is_inside =
            problem.outline.is_none_or(|outline| outline.rect().contains(gate.rect(layout[id])));
        if !is_inside && !gate.is_pad() {
            found.push(Violation::OutsideOutline(id));
        }
    }
    let size = layout.bounding_box(circuit).size();
    if problem.max_aspect.is_some_and(|ratio| !size.has_aspect_within(ratio)) {
        found.push(Violation::TooOblong);
    }
    let index = RectIndex::new(circuit.gate_ids().map(|gate| layout.rect(circuit, gate)).collect());
    let pairs = index.overlapping_pairs(MAX_VIOLATIONS).into_iter();
    found.extend(pairs.map(|(a, b)| Violation::Overlap(GateId::new(a), GateId::new(b))));
    found.truncate(MAX_VIOLATIONS);
    found
}
