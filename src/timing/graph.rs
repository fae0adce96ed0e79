//! The part of timing that no layout changes.

use crate::model::{Circuit, GateId, GateKind, Lists, NetId, Nets, PinDirection, PinId};

/// A signal's way from a gate's output to one sink.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Arc {
    pub net: NetId,
    pub sink: PinId,
    pub to: GateId,
    /// The sink is a register's input, where the path ends.
    pub is_captured: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GraphError {
    /// The gates round one loop, in the direction of the signal.
    Loop(Vec<GateId>),
    NoPath,
}

#[derive(Clone, Debug)]
pub struct TimingGraph {
    nets: Nets,
    fanout: Lists<Arc>,
    order: Vec<GateId>,
    primary_input: Vec<Option<PinId>>,
    primary_output: Vec<Option<PinId>>,
    is_on_path: Vec<bool>,
}

impl TimingGraph {
    pub fn new(circuit: &Circuit) -> Result<Self, GraphError> {
        let nets = circuit.driven_nets();
        if let Some(wire) = circuit.nets.wires().find(|wire| wire.from == wire.to) {
            return Err(GraphError::Loop(vec![circuit.pin(wire.from).gate]));
        }
        let fanout = fanout(circuit, &nets);
        let order = topological_order(&fanout).map_err(GraphError::Loop)?;

        let mut is_wired = vec![false; circuit.pins().len()];
        let carries_data = |pin: &&PinId| circuit.pin(**pin).direction != PinDirection::Clock;
        nets.iter().flatten().filter(carries_data).for_each(|pin| is_wired[pin.index()] = true);
        let free_pins = |input: bool| {
            let fits = |pin: &PinId| {
                !is_wired[pin.index()] && circuit.pin(*pin).direction.is_input() == input
            };
            circuit.gate_ids().map(|gate| circuit.pins_of(gate).find(fits)).collect()
        };
        let (primary_input, primary_output) = (free_pins(true), free_pins(false));

        let mut graph =
            Self { nets, fanout, order, primary_input, primary_output, is_on_path: Vec::new() };
        graph.is_on_path = graph.gates_on_paths();
        if graph.is_on_path.contains(&true) { Ok(graph) } else { Err(GraphError::NoPath) }
    }

    /// Each driver with its sinks.
    pub fn nets(&self) -> &Nets {
        &self.nets
    }

    /// Every gate, after all the gates that feed it.
    pub fn order(&self) -> &[GateId] {
        &self.order
    }

    pub fn fanout(&self, gate: GateId) -> &[Arc] {
        &self.fanout[gate.index()]
    }

    /// An unwired input of the gate, or its clock pin, where paths start.
    pub fn primary_input(&self, gate: GateId) -> Option<PinId> {
        self.primary_input[gate.index()]
    }

    /// An unwired output of the gate, where paths end.
    pub fn primary_output(&self, gate: GateId) -> Option<PinId> {
        self.primary_output[gate.index()]
    }

    pub fn is_on_path(&self, gate: GateId) -> bool {
        self.is_on_path[gate.index()]
    }

    fn gates_on_paths(&self) -> Vec<bool> {
        let mut is_reached: Vec<bool> = self.primary_input.iter().map(Option::is_some).collect();
        let mut is_on_path = vec![false; is_reached.len()];
        for &gate in &self.order {
            if is_reached[gate.index()] {
                for arc in self.fanout(gate) {
                    let flags = if arc.is_captured { &mut is_on_path } else { &mut is_reached };
                    flags[arc.to.index()] = true;
                }
            }
        }
        let mut leads_out = vec![false; is_reached.len()];
        for &gate in self.order.iter().rev() {
            leads_out[gate.index()] = self.primary_output(gate).is_some()
                || self.fanout(gate).iter().any(|arc| arc.is_captured || leads_out[arc.to.index()]);
            is_on_path[gate.index()] |= is_reached[gate.index()] && leads_out[gate.index()];
        }
        is_on_path
    }
}

fn fanout(circuit: &Circuit, nets: &Nets) -> Lists<Arc> {
    let arcs = nets.iter().enumerate().flat_map(|(net, pins)| {
        let sinks =
            pins[1..].iter().filter(|&&pin| circuit.pin(pin).direction != PinDirection::Clock);
        sinks.map(move |&sink| {
            let to = circuit.pin(sink).gate;
            let is_captured = circuit.gate(to).kind == GateKind::Register;
            (circuit.pin(pins[0]).gate.index(), Arc { net: NetId::new(net), sink, to, is_captured })
        })
    });
    Lists::grouped(circuit.gates().len(), arcs)
}

/// The gates that a gate's signal passes on through.
fn successors(fanout: &Lists<Arc>, gate: usize) -> impl Iterator<Item = usize> {
    fanout[gate].iter().filter(|arc| !arc.is_captured).map(|arc| arc.to.index())
}

/// Kahn's algorithm. Fails with the gates round a loop.
fn topological_order(fanout: &Lists<Arc>) -> Result<Vec<GateId>, Vec<GateId>> {
    let gates = 0..fanout.len();
    let mut waiting = vec![0u32; fanout.len()];
    gates.clone().flat_map(|gate| successors(fanout, gate)).for_each(|to| waiting[to] += 1);
    let mut order: Vec<GateId> =
        gates.filter(|&gate| waiting[gate] == 0).map(GateId::new).collect();
    let mut done = 0;
    while let Some(&gate) = order.get(done) {
        done += 1;
        for to in successors(fanout, gate.index()) {
            waiting[to] -= 1;
            if waiting[to] == 0 {
                order.push(GateId::new(to));
            }
        }
    }
    if order.len() == fanout.len() { Ok(order) } else { Err(find_loop(fanout, &waiting)) }
}

/// Every gate that still waits is fed by another that does, so walking backwards must close a loop.
fn find_loop(fanout: &Lists<Arc>, waiting: &[u32]) -> Vec<GateId> {
    let mut feeder = vec![0; waiting.len()];
    let mut gate = 0;
    for stuck in (0..waiting.len()).rev().filter(|&gate| waiting[gate] > 0) {
        successors(fanout, stuck).for_each(|to| feeder[to] = stuck);
        gate = stuck;
    }
    (0..waiting.len()).for_each(|_| gate = feeder[gate]);
    let backwards =
        std::iter::successors(Some(gate), |&at| Some(feeder[at]).filter(|&g| g != gate));
    let mut ring: Vec<GateId> = backwards.map(GateId::new).collect();
    ring.reverse();
    let first = (0..ring.len()).min_by_key(|&place| ring[place]).unwrap_or(0);
    ring.rotate_left(first);
    ring
}
