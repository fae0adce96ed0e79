//! The nets of one gate or pin, with their boxes and lengths.

use crate::formats::SourceMap;
use crate::model::{Circuit, Figure, GateId, Layout, PinId, Rect, Wiring};
use crate::problem::Problem;
use crate::score::{length_of, net_box};
use serde::Serialize;

const MAX_NETS: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct NetDetails {
    /// The name that its file gives it, or else that of its first pin.
    pub name: String,
    pub pins: Vec<PinId>,
    #[serde(rename = "box")]
    pub bounds: Rect,
    pub length: Figure,
    /// The line of its first wire. That takes a search of all wires, so only a pin's nets have it.
    /// A net that is written whole has none, since each of its pins has a line in it.
    pub line: Option<u32>,
}

impl NetDetails {
    /// The nets of a gate, or of just one of its pins if that is given.
    pub fn list(
        problem: &Problem,
        layout: &Layout,
        source_map: &SourceMap,
        gate: GateId,
        pin: Option<PinId>,
    ) -> Vec<Self> {
        let circuit = &problem.circuit;
        let is_wanted = |&it: &PinId| pin.map_or(circuit.pin(it).gate == gate, |pin| it == pin);
        let line_of = |net: &[PinId]| {
            let joins = |from, to| from == net[0] && net.contains(&to);
            let mut wires = circuit.nets.wires();
            let index = wires.position(|it| joins(it.from, it.to) || joins(it.to, it.from))?;
            source_map.wires.get(index).copied()
        };
        let nets = problem.nets.iter().enumerate().filter(|(_, net)| net.iter().any(is_wanted));
        let describe = |(index, net): (usize, &[PinId])| {
            let bounds = net_box(circuit, net, layout);
            let length = length_of(circuit, [net].into_iter(), problem.metric, layout);
            let line = pin.filter(|_| circuit.wiring == Wiring::ByRule).and_then(|_| line_of(net));
            let name = net_name(circuit, source_map, index, net);
            Self { name, pins: net.to_vec(), bounds, length, line }
        };
        nets.take(MAX_NETS).map(describe).collect()
    }
}

/// `index` is the net's among the problem's nets.
pub(super) fn net_name(circuit: &Circuit, map: &SourceMap, index: usize, net: &[PinId]) -> String {
    let given = map.net_names.get(index).and_then(Option::as_ref);
    let given = given.or_else(|| net.iter().find_map(|pin| map.signal_names.get(pin)));
    given.map_or_else(|| circuit.pin_name(net[0]), |name| name.to_string())
}
