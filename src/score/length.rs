//! Half-perimeter wire length (HPWL), in database units unless it is a [`Figure`].

use crate::model::{Circuit, Figure, Layout, NetRule, Nets, PinId, Rect, Wiring};
use serde::Serialize;

/// The box round a net's pins.
pub fn net_box(circuit: &Circuit, net: &[PinId], layout: &Layout) -> Rect {
    Rect::around(net.iter().map(|&pin| layout.pin_position(circuit, pin))).unwrap_or_default()
}

pub fn net_lengths(circuit: &Circuit, nets: &Nets, layout: &Layout) -> impl Iterator<Item = i64> {
    nets.iter().map(|net| net_box(circuit, net, layout).half_perimeter())
}

pub fn wire_length(circuit: &Circuit, nets: &Nets, layout: &Layout) -> i64 {
    net_lengths(circuit, nets, layout).sum()
}

/// One layout's wire length under each net rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct WireLengths {
    pub source: Figure,
    pub merged: Figure,
    pub pairwise: Figure,
}

impl WireLengths {
    /// Where no rule applies, all three are the same.
    pub fn new(circuit: &Circuit, layout: &Layout) -> Self {
        let under =
            |rule| circuit.units.length(wire_length(circuit, &circuit.nets_under(rule), layout));
        let source = under(NetRule::Source);
        if circuit.wiring != Wiring::ByRule {
            return Self { source, merged: source, pairwise: source };
        }
        Self { source, merged: under(NetRule::Merged), pairwise: under(NetRule::Pairwise) }
    }

    pub fn under(self, rule: NetRule) -> Figure {
        match rule {
            NetRule::Source => self.source,
            NetRule::Merged => self.merged,
            NetRule::Pairwise => self.pairwise,
        }
    }
}
