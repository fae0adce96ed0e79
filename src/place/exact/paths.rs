//! The objective as paths, each of which must be short enough for a layout to beat a value.

use super::ExactTuning;
use crate::model::{Figure, NetId};
use crate::problem::{Objective, Problem};
use std::collections::BTreeSet;

/// Under timing, a path from input to output. Wire length counts as one path through all the nets.
#[derive(Clone, Debug)]
pub(super) struct NetPath {
    pub nets: Vec<NetId>,
    gate_delay: Figure,
    /// What one database unit of net length adds to the objective.
    per_length: Figure,
}

impl NetPath {
    /// The most that the nets' lengths may add up to, for the path to be below `value`.
    pub fn max_length_below(&self, value: Figure) -> i128 {
        let slack = (value - self.gate_delay).thousandths() - 1;
        slack.div_euclid(self.per_length.thousandths().max(1))
    }
}

/// `None` where there are too many.
pub(super) fn all(problem: &Problem, tuning: &ExactTuning) -> Option<Vec<NetPath>> {
    let (circuit, gate_delay) = (&problem.circuit, Figure::ZERO);
    let Some(graph) = problem.graph.as_ref().filter(|_| problem.objective == Objective::Timing)
    else {
        let nets = (0..problem.nets.len()).map(NetId::new).collect();
        return Some(vec![NetPath { nets, gate_delay, per_length: circuit.units.length(1) }]);
    };
    let empty = NetPath { nets: Vec::new(), gate_delay, per_length: circuit.wire_delay? };
    let inputs = circuit.gate_ids().filter(|&gate| graph.primary_input(gate).is_some());
    // A depth-first walk. Each open path has the gate that it goes on through, unless it has ended.
    let mut open: Vec<_> = inputs.map(|gate| (empty.clone(), Some(gate))).collect();
    open.reverse();
    let mut found = Vec::new();
    while let Some((mut path, next)) = open.pop().filter(|_| found.len() <= tuning.max_paths) {
        let Some(gate) = next else {
            found.push(path);
            continue;
        };
        path.gate_delay = path.gate_delay + circuit.gate(gate).delay;
        open.extend(graph.primary_output(gate).map(|_| (path.clone(), None)));
        let arcs = graph.fanout(gate).iter().filter(|arc| graph.is_on_path(arc.to));
        let hops: BTreeSet<_> = arcs.map(|arc| (arc.net, arc.to, arc.is_captured)).collect();
        for (net, to, is_captured) in hops.into_iter().rev() {
            let nets = [&path.nets[..], &[net]].concat();
            open.push((NetPath { nets, ..path }, (!is_captured).then_some(to)));
        }
    }
    (found.len() <= tuning.max_paths).then_some(found)
}
