//! Builds a circuit from whole nets, as grids and floorplans list them.

use super::SourceMap;
use crate::model::{Circuit, Format, Gate, GateId, Lists, PinId, Point, Wire};

/// One entry of a net.
#[derive(Clone, Copy, Debug, Default)]
pub struct Member {
    pub gate: GateId,
    /// Upright and turned.
    pub offsets: [Point; 2],
    pub line: u32,
}

/// Each member becomes a pin of its own, wired from the first of its net.
pub fn assemble(
    format: Format,
    gates: Vec<Gate>,
    nets: &Lists<Member>,
    map: &mut SourceMap,
) -> Circuit {
    let nets = nets.iter().filter(|net| net.len() > 1);
    let members = nets.clone().flatten().map(|member| (member.gate.index(), *member));
    let by_gate = Lists::grouped(gates.len(), members);
    map.pins = by_gate.items().iter().map(|member| member.line).collect();

    let mut circuit = Circuit::new(format);
    let mut next_pin = Vec::with_capacity(gates.len());
    for (gate, members) in gates.into_iter().zip(by_gate.iter()) {
        next_pin.push(circuit.pins().len());
        circuit.add_gate_with_turned_pins(gate, members.iter().map(|member| member.offsets));
    }
    let mut take_pin = |member: &Member| {
        next_pin[member.gate.index()] += 1;
        PinId::new(next_pin[member.gate.index()] - 1)
    };
    for net in nets {
        let from = take_pin(&net[0]);
        circuit.wires.extend(net[1..].iter().map(|member| Wire { from, to: take_pin(member) }));
        map.wires.extend(net[1..].iter().map(|member| member.line));
    }
    circuit
}
