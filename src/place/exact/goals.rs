//! What it takes to beat a value: limits on the total lengths of some sets of nets.

use crate::model::{Figure, GateId, NetId};
use crate::problem::{Objective, Problem};
use crate::timing::TimingGraph;

/// A circuit with more paths than this is not searched.
const MOST_PATHS: usize = 400;

/// Under timing, a path. Under wire length there is one, of all the nets, with no delay of its own.
#[derive(Clone, Debug)]
pub(super) struct Route {
    pub nets: Vec<NetId>,
    base: Figure,
    per_length: Figure,
}

impl Route {
    /// The most that the nets' lengths may add up to, for the route to be below `value`.
    pub fn longest_below(&self, value: Figure) -> i128 {
        let room = (value - self.base).thousandths() - 1;
        room.div_euclid(self.per_length.thousandths().max(1))
    }
}

pub(super) fn routes(problem: &Problem) -> Option<Vec<Route>> {
    let Some(graph) = problem.graph.as_ref().filter(|_| problem.objective == Objective::Timing)
    else {
        let nets = (0..problem.nets.len()).map(NetId::new).collect();
        return Some(vec![Route {
            nets,
            base: Figure::ZERO,
            per_length: problem.circuit.units.length(1),
        }]);
    };
    let start =
        Route { nets: Vec::new(), base: Figure::ZERO, per_length: problem.circuit.wire_delay? };
    let mut found = Vec::new();
    for gate in problem.circuit.gate_ids().filter(|&gate| graph.primary_input(gate).is_some()) {
        follow(problem, graph, gate, start.clone(), &mut found)?;
    }
    Some(found)
}

/// Finds the paths that go on through a gate. It recurses no deeper than the few gates there are.
fn follow(
    problem: &Problem,
    graph: &TimingGraph,
    gate: GateId,
    mut route: Route,
    found: &mut Vec<Route>,
) -> Option<()> {
    route.base = route.base + problem.circuit.gate(gate).delay;
    let mut hops: Vec<_> =
        graph.fanout(gate).iter().map(|arc| (arc.net, arc.to, arc.is_captured)).collect();
    hops.sort_unstable();
    hops.dedup();
    for (net, to, is_captured) in hops.into_iter().filter(|&(_, to, _)| graph.is_on_path(to)) {
        let mut longer = route.clone();
        longer.nets.push(net);
        if is_captured {
            found.push(longer);
        } else {
            follow(problem, graph, to, longer, found)?;
        }
    }
    if graph.primary_output(gate).is_some() {
        found.push(route);
    }
    (found.len() <= MOST_PATHS).then_some(())
}
