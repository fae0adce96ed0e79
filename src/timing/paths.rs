//! The slowest paths, found by best-first search with the exact remaining time as its guide.

use super::{Arc, Timing};
use crate::model::{Figure, GateId, PinId};
use std::collections::BTreeMap;

/// One gate on a path, and the net that leaves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub gate: GateId,
    pub input: PinId,
    /// `None` at a register that ends the path.
    pub output: Option<PinId>,
    pub gate_delay: Figure,
    pub net_length: i64,
    pub wire_delay: Figure,
}

/// A path from a primary input to a primary output. Its steps' delays add up to `delay`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Path {
    pub delay: Figure,
    pub steps: Vec<Step>,
}

impl Path {
    /// The pins in order, as the `critical_path` line lists them.
    pub fn pins(&self) -> impl Iterator<Item = PinId> {
        self.steps.iter().flat_map(|step| std::iter::once(step.input).chain(step.output))
    }
}

/// The start of a path: an earlier prefix, and one more choice.
#[derive(Clone, Copy)]
struct Prefix {
    earlier: Option<usize>,
    choice: Choice,
}

#[derive(Clone, Copy)]
enum Choice {
    Enter(GateId, PinId),
    Follow(Arc),
    Leave(PinId),
}

/// Open prefixes, keyed by the delay of their slowest completion and then by age. Taking the
/// newest among equals finishes one path before starting another.
struct Frontier {
    open: BTreeMap<(Figure, usize), Prefix>,
    opened: usize,
    capacity: usize,
}

impl Frontier {
    fn add(&mut self, delay: Figure, earlier: Option<usize>, choice: Choice) {
        self.opened += 1;
        self.open.insert((delay, self.opened), Prefix { earlier, choice });
        // Each prefix leads to a path of its own, so those past the count wanted cannot matter.
        if self.open.len() > self.capacity {
            self.open.pop_first();
        }
    }
}

impl Timing<'_> {
    pub fn critical_path(&self) -> Path {
        self.worst_paths(1).pop().unwrap_or_default()
    }

    /// Up to `count` paths, slowest first.
    pub fn worst_paths(&self, count: usize) -> Vec<Path> {
        let mut frontier = Frontier { open: BTreeMap::new(), opened: 0, capacity: count };
        for &gate in self.graph.order().iter().rev() {
            if let Some((pin, rest)) =
                self.graph.primary_input(gate).zip(self.remaining[gate.index()])
            {
                frontier.add(self.circuit.gate(gate).delay + rest, None, Choice::Enter(gate, pin));
            }
        }
        let (mut closed, mut paths) = (Vec::new(), Vec::new());
        while paths.len() < count
            && let Some(((delay, _), prefix)) = frontier.open.pop_last()
        {
            closed.push(prefix);
            let gate = match prefix.choice {
                Choice::Enter(gate, _) => gate,
                Choice::Follow(arc) if !arc.is_captured => arc.to,
                _ => {
                    paths.push(Path { delay, steps: self.steps_to_last(&closed) });
                    continue;
                }
            };
            let (here, so_far) =
                (Some(closed.len() - 1), delay - self.remaining[gate.index()].unwrap_or_default());
            for arc in self.graph.fanout(gate).iter().rev() {
                if let Some(rest) = self.remaining_along(arc) {
                    frontier.add(so_far + rest, here, Choice::Follow(*arc));
                }
            }
            if let Some(pin) = self.graph.primary_output(gate) {
                frontier.add(so_far, here, Choice::Leave(pin));
            }
        }
        paths
    }

    fn steps_to_last(&self, closed: &[Prefix]) -> Vec<Step> {
        let backwards =
            std::iter::successors(closed.last(), |prefix| Some(&closed[prefix.earlier?]));
        let mut steps = Vec::new();
        // What leaves the gate that is met next: its output pin, net length and wire delay.
        let mut leaving = (None, 0, Figure::ZERO);
        for prefix in backwards {
            let (gate, input) = match prefix.choice {
                Choice::Enter(gate, pin) => (gate, pin),
                Choice::Follow(arc) => (arc.to, arc.sink),
                Choice::Leave(pin) => {
                    leaving.0 = Some(pin);
                    continue;
                }
            };
            let (output, net_length, wire_delay) = leaving;
            let gate_delay = output.map_or(Figure::ZERO, |_| self.circuit.gate(gate).delay);
            steps.push(Step { gate, input, output, gate_delay, net_length, wire_delay });
            if let Choice::Follow(arc) = prefix.choice {
                let driver = self.graph.nets()[arc.net][0];
                leaving = (Some(driver), self.net_lengths[arc.net.index()], self.wire_delay(&arc));
            }
        }
        steps.reverse();
        steps
    }
}
