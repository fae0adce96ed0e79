//! Values that no legal layout can beat.

use crate::model::Figure;
use crate::problem::{Objective, Problem};
use crate::timing::Timing;

pub fn lower_bound(problem: &Problem) -> Figure {
    let circuit = &problem.circuit;
    match (problem.objective, &problem.graph) {
        (Objective::Area, _) => Figure::whole(circuit.gate_area()),
        (Objective::Timing, Some(graph)) => {
            Timing::new(circuit, graph, vec![0; graph.nets().len()]).delay()
        }
        _ => Figure::ZERO,
    }
}
