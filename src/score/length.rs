//! Half-perimeter wire length.

use crate::model::{Circuit, Layout, NetRule, Nets, PinId, Rect};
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
pub struct WireLengths {
    pub source: i64,
    pub merged: i64,
    pub pairwise: i64,
}

impl WireLengths {
    /// Where the file lists whole nets no rule applies, and all three are the same.
    pub fn new(circuit: &Circuit, layout: &Layout) -> Self {
        let under = |rule| wire_length(circuit, &Nets::new(circuit, rule), layout);
        let source = under(NetRule::Source);
        if circuit.format.lists_nets() {
            return Self { source, merged: source, pairwise: source };
        }
        Self { source, merged: under(NetRule::Merged), pairwise: under(NetRule::Pairwise) }
    }

    pub fn under(self, rule: NetRule) -> i64 {
        match rule {
            NetRule::Source => self.source,
            NetRule::Merged => self.merged,
            NetRule::Pairwise => self.pairwise,
        }
    }
}
