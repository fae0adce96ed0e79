//! Builds a circuit from nets that name gates, and not pins, as grids and floorplans list them.

use super::{Circuit, Gate, GateId, Lists, PinDirection, PinId, PinOrigin, Point, Wiring};

/// One entry of such a net.
#[derive(Clone, Copy, Debug, Default)]
pub struct NetMember {
    pub gate: GateId,
    /// From the gate's centre.
    pub offset: Point,
    pub direction: PinDirection,
}

impl Circuit {
    /// Each member becomes a pin of its own. Every net has two members or more.
    pub fn with_whole_nets(gates: Vec<Gate>, nets: &Lists<NetMember>) -> Self {
        let mut circuit = Self::default();
        (circuit.wiring, circuit.pin_origin) = (Wiring::WholeNets, PinOrigin::Centre);
        let members = nets.items().iter().map(|member| (member.gate.index(), *member));
        let (by_gate, mut next_pin) = (Lists::grouped(gates.len(), members), Vec::new());
        for (gate, members) in gates.into_iter().zip(by_gate.iter()) {
            next_pin.push(circuit.pins().len());
            let centre = gate.size.centre();
            circuit.add_gate(gate, members.iter().map(|pin| (centre + pin.offset, pin.direction)));
        }
        for net in nets.iter() {
            circuit.nets.push(net.iter().map(|member| {
                next_pin[member.gate.index()] += 1;
                PinId::new(next_pin[member.gate.index()] - 1)
            }));
        }
        circuit
    }
}
