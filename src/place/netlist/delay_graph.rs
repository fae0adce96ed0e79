//! The timing graph of a netlist, cut down to what net weighting needs.

use crate::model::{Figure, GateId, Lists, NetId};
use crate::problem::Problem;
use crate::timing::TimingGraph;

/// A term this far below the largest of a softmax counts for nothing.
const NEGLIGIBLE_EXPONENT: f64 = -16.0;
/// Stands for the delay of no path at all. It is within the range of `f32`.
const NO_PATH: f64 = -1e30;
const NO_NET: u32 = u32::MAX;
const SOURCE: u32 = 0;

#[derive(Clone, Copy, Debug, Default)]
struct DelayArc {
    from: u32,
    net: u32,
}

/// A graph from one source to one sink, in topological order. Time is counted in units of wire
/// length, so that an arc takes as long as its net is.
#[derive(Clone, Debug)]
pub struct DelayGraph {
    fanin: Lists<DelayArc>,
    node_delays: Vec<f64>,
}

/// For each net, the delay of the slowest path through it.
#[derive(Clone, Debug, Default)]
pub struct Slacks(Vec<f64>);

impl Slacks {
    /// How much longer a net could be before a path took more than `delay`. Off every path there
    /// is no limit, and this is very large.
    pub fn against(&self, net: usize, delay: f64) -> f64 {
        delay - self.0[net]
    }
}

impl DelayGraph {
    /// `order` holds the gates that lie on paths. Gives `None` where no layout changes any delay.
    pub(super) fn new(
        problem: &Problem,
        graph: &TimingGraph,
        order: &[GateId],
        place_of: impl Fn(GateId) -> Option<usize>,
        local_net: impl Fn(NetId) -> Option<u32>,
    ) -> Option<Self> {
        let circuit = &problem.circuit;
        let wire_delay = circuit.wire_delay?;
        if wire_delay == Figure::ZERO || order.len() < 2 {
            return None;
        }
        let sink = order.len() + 1;
        let mut arcs = Vec::new();
        for (&gate, node) in order.iter().zip(1u32..) {
            let source = graph
                .primary_input(gate)
                .map(|_| (node as usize, DelayArc { from: SOURCE, net: NO_NET }));
            let end =
                graph.primary_output(gate).map(|_| (sink, DelayArc { from: node, net: NO_NET }));
            let onward = graph.fanout(gate).iter().filter_map(|arc| {
                let to = if arc.is_captured { sink } else { place_of(arc.to)? + 1 };
                Some((to, DelayArc { from: node, net: local_net(arc.net).unwrap_or(NO_NET) }))
            });
            arcs.extend(source.into_iter().chain(end).chain(onward));
        }
        let in_length = |&gate: &GateId| circuit.gate(gate).delay.to_f64() / wire_delay.to_f64();
        let node_delays =
            [0.0].into_iter().chain(order.iter().map(in_length)).chain([0.0]).collect();
        Some(Self { fanin: Lists::grouped(sink + 1, arcs.into_iter()), node_delays })
    }

    pub fn arc_count(&self) -> usize {
        self.fanin.items().len()
    }

    /// The critical delay.
    pub fn delay(&self, lengths: &[f64]) -> f64 {
        self.arrivals(lengths)[self.fanin.len() - 1]
    }

    fn arrivals(&self, lengths: &[f64]) -> Vec<f64> {
        let mut arrival = vec![0.0; self.fanin.len()];
        for node in 1..arrival.len() {
            let latest =
                self.fanin[node].iter().map(|arc| arc.end(&arrival, lengths)).fold(f64::MIN, later);
            arrival[node] = latest + self.node_delays[node];
        }
        arrival
    }

    /// For each net, the most nets that any path through it has, and at least 1.
    pub fn longest_path_sizes(&self, nets: usize) -> Vec<f64> {
        let counting = Self { fanin: self.fanin.clone(), node_delays: vec![0.0; self.fanin.len()] };
        let mut sizes = Slacks::default();
        counting.analyse(&vec![1.0; nets], &mut sizes);
        sizes.0.into_iter().map(|size| size.max(1.0)).collect()
    }

    /// Finds the slacks, and gives the critical delay.
    pub fn analyse(&self, lengths: &[f64], Slacks(slowest): &mut Slacks) -> f64 {
        let arrival = self.arrivals(lengths);
        let sink = arrival.len() - 1;
        let mut remaining = vec![f64::MIN; arrival.len()];
        remaining[sink] = 0.0;
        slowest.clear();
        slowest.resize(lengths.len(), NO_PATH);
        for node in (1..=sink).rev() {
            let beyond = remaining[node] + self.node_delays[node];
            for arc in &self.fanin[node] {
                let (from, onward) = (arc.from as usize, arc.length(lengths) + beyond);
                remaining[from] = later(remaining[from], onward);
                if let Some(slowest) = slowest.get_mut(arc.net as usize) {
                    *slowest = later(*slowest, arrival[from] + onward);
                }
            }
        }
        arrival[sink]
    }

    /// Gives every path a weight in proportion to `exp(delay / scale)`, and writes the share of
    /// that weight that runs through each net. This is the gradient of a smoothed critical delay.
    /// One log-sum-exp pass forwards and one pass backwards find it without listing any path.
    pub fn shares(&self, lengths: &[f64], scale: f64, shares: &mut [f64]) {
        let (arcs, sharpness) = (self.fanin.items(), scale.recip());
        let mut arrival = vec![0.0; self.fanin.len()];
        let mut parts = vec![1.0; arcs.len()];
        for node in 1..arrival.len() {
            let (fanin, parts) = (&self.fanin[node], &mut parts[self.fanin.range(node)]);
            let mut latest =
                fanin.iter().map(|arc| arc.end(&arrival, lengths)).fold(f64::MIN, later);
            if fanin.len() > 1 {
                for (part, arc) in parts.iter_mut().zip(fanin) {
                    *part = decay((arc.end(&arrival, lengths) - latest) * sharpness);
                }
                let total: f64 = parts.iter().sum();
                parts.iter_mut().for_each(|part| *part *= total.recip());
                latest += scale * f64::from(libm::logf(total as f32));
            }
            arrival[node] = latest + self.node_delays[node];
        }
        shares.fill(0.0);
        let mut through = vec![0.0; arrival.len()];
        through[arrival.len() - 1] = 1.0;
        for node in (1..through.len()).rev() {
            // Skipping the faintest also keeps subnormal numbers, which are slow, out of the sums.
            if through[node] < f64::EPSILON {
                continue;
            }
            for (arc, part) in self.fanin[node].iter().zip(&parts[self.fanin.range(node)]) {
                let share = through[node] * part;
                through[arc.from as usize] += share;
                if let Some(total) = shares.get_mut(arc.net as usize) {
                    *total += share;
                }
            }
        }
    }
}

impl DelayArc {
    #[inline]
    fn end(&self, arrival: &[f64], lengths: &[f64]) -> f64 {
        arrival[self.from as usize] + self.length(lengths)
    }

    #[inline]
    fn length(&self, lengths: &[f64]) -> f64 {
        lengths.get(self.net as usize).copied().unwrap_or(0.0)
    }
}

/// `f64::max` without its care for NaN, which costs several instructions.
#[inline]
fn later(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Near enough `exp(x)` for `x <= 0`, as `(1 + x/n)^n`.
#[inline]
fn decay(x: f64) -> f64 {
    let base = later(1.0 - x / NEGLIGIBLE_EXPONENT, 0.0);
    (0..4).fold(base, |power, _| power * power)
}
