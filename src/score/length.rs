//! Half-perimeter wire length (HPWL), in database units unless it is a [`Figure`].

use crate::model::{Circuit, Figure, Layout, NetRule, Nets, PinId, Point, Rect, Size, Wiring};
use crate::problem::{Centres, Metric, Problem};
use serde::Serialize;

/// The box round a net's pins.
pub fn net_box(circuit: &Circuit, net: &[PinId], layout: &Layout) -> Rect {
    Rect::around(net.iter().map(|&pin| layout.pin_position(circuit, pin))).unwrap_or_default()
}

pub fn net_lengths(circuit: &Circuit, nets: &Nets, layout: &Layout) -> impl Iterator<Item = i64> {
    nets.iter().map(|net| net_box(circuit, net, layout).half_perimeter())
}

/// The length of one net, or the total of several.
pub fn length_of<'a>(
    circuit: &Circuit,
    nets: impl Iterator<Item = &'a [PinId]>,
    metric: Metric,
    layout: &Layout,
) -> Figure {
    // Positions are doubled, so that an exact centre is a whole number.
    let doubled = |&pin: &PinId| {
        let (at, gate) = (layout.pin_position(circuit, pin), circuit.pin(pin).gate);
        let size = match metric.centres {
            Centres::Exact => circuit.gate(gate).size.oriented(layout[gate].orientation),
            Centres::Rounded => Size::default(),
        };
        at + at + Point::new(size.width % 2, size.height % 2)
    };
    let spans = nets.map(|net| Rect::around(net.iter().map(doubled)).unwrap_or_default().size());
    let twice: i64 = spans.map(|span| span.width + metric.row_pitch * span.height).sum();
    let odd_half = Figure::from_thousandths(circuit.units.length(twice % 2).thousandths() / 2);
    circuit.units.length(twice / 2) + odd_half
}

/// The total length of the problem's nets.
pub fn wire_length(problem: &Problem, layout: &Layout) -> Figure {
    length_of(&problem.circuit, problem.nets.iter(), problem.metric, layout)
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
    pub fn new(problem: &Problem, layout: &Layout) -> Self {
        let circuit = &problem.circuit;
        let under =
            |rule| length_of(circuit, circuit.nets_under(rule).iter(), problem.metric, layout);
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
