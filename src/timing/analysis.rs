//! Arrival times and slack for one set of net lengths.

use super::{Arc, TimingGraph};
use crate::model::{Circuit, Figure, GateId};

#[derive(Clone, Debug)]
pub struct Timing<'a> {
    pub(super) circuit: &'a Circuit,
    pub(super) graph: &'a TimingGraph,
    pub(super) net_lengths: Vec<i64>,
    arrival: Vec<Option<Figure>>,
    /// The longest time from a gate's outputs to the end of a path.
    pub(super) remaining: Vec<Option<Figure>>,
    /// For a register, the latest arrival at its inputs.
    captured: Vec<Option<Figure>>,
    delay: Figure,
}

impl<'a> Timing<'a> {
    /// `net_lengths` has one entry for each of the graph's nets.
    pub fn new(circuit: &'a Circuit, graph: &'a TimingGraph, net_lengths: Vec<i64>) -> Self {
        let unknown = vec![None; circuit.gates().len()];
        let mut timing = Self {
            circuit,
            graph,
            net_lengths,
            arrival: unknown.clone(),
            remaining: unknown.clone(),
            captured: unknown,
            delay: Figure::ZERO,
        };
        timing.propagate_forwards();
        timing.propagate_backwards();
        let slowest = circuit.gate_ids().filter_map(|gate| timing.slowest_through(gate)).max();
        timing.delay = slowest.unwrap_or_default();
        timing
    }

    /// The delay of the critical path.
    pub fn delay(&self) -> Figure {
        self.delay
    }

    /// When the gate's outputs settle, or `None` where no primary input reaches it.
    pub fn arrival(&self, gate: GateId) -> Option<Figure> {
        self.arrival[gate.index()]
    }

    /// How much slower the gate could be without slowing the circuit; `None` off every path.
    pub fn slack(&self, gate: GateId) -> Option<Figure> {
        Some(self.delay - self.slowest_through(gate)?)
    }

    pub(super) fn wire_delay(&self, arc: &Arc) -> Figure {
        self.circuit.wire_delay.unwrap_or_default() * self.net_lengths[arc.net.index()]
    }

    /// The longest time from the driver of `arc`, along it, to the end of a path.
    pub(super) fn remaining_along(&self, arc: &Arc) -> Option<Figure> {
        let beyond = match arc.is_captured {
            true => Figure::ZERO,
            false => self.circuit.gate(arc.to).delay + self.remaining[arc.to.index()]?,
        };
        Some(self.wire_delay(arc) + beyond)
    }

    fn slowest_through(&self, gate: GateId) -> Option<Figure> {
        let both = self.arrival(gate).zip(self.remaining[gate.index()]);
        both.map(|(before, after)| before + after).max(self.captured[gate.index()])
    }

    fn propagate_forwards(&mut self) {
        for &gate in self.graph.order() {
            let start = self.graph.primary_input(gate).map(|_| Figure::ZERO);
            let Some(at_inputs) = self.arrival(gate).max(start) else { continue };
            let at_outputs = at_inputs + self.circuit.gate(gate).delay;
            self.arrival[gate.index()] = Some(at_outputs);
            for arc in self.graph.fanout(gate) {
                let at_sink = Some(at_outputs + self.wire_delay(arc));
                let times = if arc.is_captured { &mut self.captured } else { &mut self.arrival };
                times[arc.to.index()] = times[arc.to.index()].max(at_sink);
            }
        }
    }

    fn propagate_backwards(&mut self) {
        for &gate in self.graph.order().iter().rev() {
            let onward = self.graph.fanout(gate).iter().filter_map(|arc| self.remaining_along(arc));
            let end = self.graph.primary_output(gate).map(|_| Figure::ZERO);
            self.remaining[gate.index()] = onward.max().max(end);
        }
    }
}
