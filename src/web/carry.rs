//! Keeps a layout through an edit of its netlist.

use placemat::model::{Circuit, GateId, Layout, Orientation, Placement, RectIndex, Size};
use placemat::place::shelved;
use placemat::problem::Problem;
use std::collections::BTreeMap;

/// A gate stays where its namesake stood, unless it has changed and would now overlap another.
/// The rest go on shelves, round those. Where most gates are new this is another circuit, and
/// nothing is kept.
pub fn carried(problem: &Problem, earlier: &BTreeMap<&str, (Size, Placement)>) -> Option<Layout> {
    let mut circuit = Circuit::clone(&problem.circuit);
    let (mut changed, mut unchanged) = (Vec::new(), 0);
    for id in circuit.gate_ids() {
        let gate = circuit.gate_mut(id);
        let Some(&(size, at)) = earlier.get(gate.name.as_str()) else { continue };
        let kept = Placement {
            orientation: Orientation::turned_if(at.orientation.is_sideways() && problem.rotate),
            ..at
        };
        unchanged += usize::from(size == gate.size);
        if gate.fixed.is_none() {
            gate.fixed = Some(kept);
            changed.extend((size != gate.size || kept != at).then_some(id));
        }
    }
    if 2 * unchanged < circuit.gates().len().min(earlier.len()) {
        return None;
    }
    let rects = circuit.gates().iter().map(|gate| gate.fixed.map(|at| gate.rect(at)));
    let index = RectIndex::new(rects.map(Option::unwrap_or_default).collect());
    let is_in_the_way =
        |gate: &GateId| index.overlapping(index.rects()[gate.index()]).any(|at| at != gate.index());
    changed.into_iter().filter(is_in_the_way).for_each(|gate| circuit.gate_mut(gate).fixed = None);
    Some(shelved(&Problem { circuit: circuit.into(), ..problem.clone() }))
}
