//! The rules that a layout can break.

use crate::model::{Circuit, GateId, Layout, Rect, RectIndex};
use crate::problem::Problem;

/// The most that are listed: a pile of gates has quadratically many overlaps.
pub const MAX_VIOLATIONS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    Overlap(GateId, GateId),
    OutsideRegion(GateId),
    OffSites(GateId),
    FixedGateMoved(GateId),
    OrientationNotAllowed(GateId),
    AspectRatioExceeded,
}

impl Violation {
    pub fn gates(self) -> Vec<GateId> {
        match self {
            Self::Overlap(a, b) => vec![a, b],
            Self::OutsideRegion(gate)
            | Self::OffSites(gate)
            | Self::FixedGateMoved(gate)
            | Self::OrientationNotAllowed(gate) => {
                vec![gate]
            }
            Self::AspectRatioExceeded => Vec::new(),
        }
    }

    /// The area that two overlapping gates share.
    pub fn overlap(self, circuit: &Circuit, layout: &Layout) -> Option<Rect> {
        let Self::Overlap(a, b) = self else { return None };
        let (a, b) = (layout.rect(circuit, a), layout.rect(circuit, b));
        let (left, bottom) = (a.left.max(b.left), a.bottom.max(b.bottom));
        Some(Rect { left, bottom, right: a.right.min(b.right), top: a.top.min(b.top) })
    }

    pub fn describe(self, circuit: &Circuit) -> String {
        let name = |gate| &circuit.gate(gate).name;
        match self {
            Self::Overlap(a, b) => format!("{} overlaps {}", name(a), name(b)),
            Self::OutsideRegion(gate) => format!("{} lies outside the outline", name(gate)),
            Self::OffSites(gate) => format!("{} does not stand on the sites of a row", name(gate)),
            Self::FixedGateMoved(gate) => format!("{} is not where it is fixed", name(gate)),
            Self::OrientationNotAllowed(gate) => {
                format!("{} is turned, but rotation is not allowed", name(gate))
            }
            Self::AspectRatioExceeded => {
                "the box is past the largest aspect ratio allowed".to_owned()
            }
        }
    }
}

/// What is wrong with a layout: nothing, if it is legal.
pub fn violations(problem: &Problem, layout: &Layout) -> Vec<Violation> {
    let (circuit, bounds) = (&problem.circuit, problem.region.bounds());
    let mut found = Vec::new();
    for id in circuit.gate_ids() {
        let gate = circuit.gate(id);
        match gate.fixed {
            Some(fixed) if fixed != layout[id] => found.push(Violation::FixedGateMoved(id)),
            None if !problem.orientations(gate).any(|way| way == layout[id].orientation) => {
                found.push(Violation::OrientationNotAllowed(id))
            }
            _ => {}
        }
        let rect = gate.rect(layout[id]);
        if !gate.is_pad() && bounds.is_some_and(|bounds| !bounds.contains(rect)) {
            found.push(Violation::OutsideRegion(id));
        } else if gate.fixed.is_none() && !problem.region.is_on_sites(rect) {
            found.push(Violation::OffSites(id));
        }
    }
    let size = layout.bounding_box(circuit).size();
    if problem.max_aspect.is_some_and(|ratio| !size.has_aspect_within(ratio)) {
        found.push(Violation::AspectRatioExceeded);
    }
    let footprints = circuit.gates().iter().zip(&layout.0).map(|(gate, &at)| gate.footprint_at(at));
    let index = RectIndex::new(footprints.collect());
    let pairs = index.overlapping_pairs(MAX_VIOLATIONS).into_iter();
    found.extend(pairs.map(|(a, b)| Violation::Overlap(GateId::new(a), GateId::new(b))));
    found.truncate(MAX_VIOLATIONS);
    found
}
