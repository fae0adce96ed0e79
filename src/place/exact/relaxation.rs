//! Placement as a linear program, with overlaps and fractions allowed, and the ways to branch so
//! that they no longer are.
//!
//! The variables are each gate's x and y, each net's width and height, and last the *excess*: the
//! most by which any path is over its limit. A better layout is one with no excess.

use super::ExactTuning;
use super::paths::NetPath;
use super::simplex::{Inequality, LinearProgram};
use crate::model::{DisjointSets, Figure, Layout, NetId, Orientation, Placement, Point, Rect};
use crate::problem::{Problem, Terminal, Terminals};
use crate::score::min_net_lengths;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Relaxation<'a> {
    problem: &'a Problem,
    paths: Vec<NetPath>,
    /// The nets on some path, with their terminals and minimum lengths.
    nets: BTreeMap<NetId, (Vec<Terminal>, i64)>,
    /// One gate that stands for each gate's cluster. In the plane with no fixed gate, clusters that
    /// no net joins can stand as far apart as they like, and so are free to overlap in the program.
    clusters: Vec<usize>,
    /// Some optimal layout lies within this.
    bounds: Rect,
    /// The furthest that a pin is from its gate's corner.
    max_pin_offset: i64,
    /// The program is for one orientation of each gate, which the search sets.
    pub orientations: Vec<Orientation>,
}

/// The variable for a gate's x, on axis 0, or its y.
fn position(gate: usize, axis: usize) -> usize {
    2 * gate + axis
}

fn edges(rect: Rect, axis: usize) -> (i64, i64) {
    [(rect.left, rect.right), (rect.bottom, rect.top)][axis]
}

impl<'a> Relaxation<'a> {
    pub fn new(problem: &'a Problem, paths: Vec<NetPath>) -> Self {
        let (circuit, gates) = (&problem.circuit, problem.circuit.gates());
        let (mut terminals, min_lengths) = (Terminals::new(problem), min_net_lengths(problem));
        let (mut nets, mut sets) = (BTreeMap::new(), DisjointSets::new(gates.len()));
        for &net in paths.iter().flat_map(|path| &path.nets).collect::<BTreeSet<_>>() {
            let ends = terminals.of(&problem.nets[net]);
            ends.iter().for_each(|end| sets.join(ends[0].gate.index(), end.gate.index()));
            nets.insert(net, (ends.to_vec(), min_lengths[net.index()]));
        }
        let cluster = |gate| if problem.is_anchored() { 0 } else { sets.root(gate) };
        let clusters = (0..gates.len()).map(cluster).collect();

        // Closing a band that holds no gate and no pin lengthens no net, so none need be left.
        let offsets = circuit.gate_ids().flat_map(|gate| {
            let fixed = circuit.gate(gate).fixed.unwrap_or_default().orientation;
            let orientations = [Orientation::N, Orientation::E, fixed];
            let pins = circuit.pins_of(gate);
            pins.flat_map(move |pin| orientations.map(|it| circuit.pin_offset(pin, it)))
        });
        let max_pin_offset = offsets.map(|at| at.x.abs().max(at.y.abs())).max().unwrap_or(0);
        let long_sides = gates.iter().map(|gate| gate.size.width.max(gate.size.height));
        let row: i64 = long_sides.map(|side| side + 2 * max_pin_offset).sum();
        let fixed = gates.iter().filter_map(|gate| Some(gate.rect(gate.fixed?)));
        let Rect { left, bottom, right, top } = fixed.fold(Rect::default(), Rect::union);
        let (right, top) = (right + row, top + row);
        let bounds = match problem.region.bounds() {
            Some(room) => Rect { right: right.min(room.right), top: top.min(room.top), ..room },
            None => Rect { left: left - row, bottom: bottom - row, right, top },
        };
        Self { problem, paths, nets, clusters, bounds, max_pin_offset, orientations: Vec::new() }
    }

    pub fn variables(&self) -> usize {
        2 * (self.clusters.len() + self.nets.len()) + 1
    }

    /// The room that a gate takes along an axis. A pad takes none.
    fn length(&self, gate: usize, axis: usize) -> i64 {
        let size = self.problem.circuit.gates()[gate].footprint().oriented(self.orientations[gate]);
        [size.width, size.height][axis]
    }

    /// The program whose whole solutions, with no overlap or excess, are the layouts below `value`.
    pub fn program(&self, value: Figure) -> LinearProgram {
        let (mut ranges, mut rows) = (Vec::new(), Vec::new());
        for (index, gate) in self.problem.circuit.gates().iter().enumerate() {
            let room = gate.fixed.map_or(self.bounds, |at| gate.footprint_at(at));
            for axis in 0..2 {
                let (min, max) =
                    (edges(room, axis).0, edges(room, axis).1 - self.length(index, axis));
                ranges.push((min, max));
                rows.push(Inequality::new([(position(index, axis), -1.0)], -max));
            }
        }
        let furthest = ranges.iter().map(|&(min, max)| min.abs().max(max.abs())).max().unwrap_or(0);
        let max_span = 2 * (furthest + self.max_pin_offset);

        // Along each axis, a net spans at least the distance between any two of its pins.
        let pins =
            |end: &Terminal, axis| edges(end.pins(self.orientations[end.gate.index()]), axis);
        let mut net_spans = BTreeMap::new();
        for (net, (ends, min_length)) in &self.nets {
            let spans = [ranges.len(), ranges.len() + 1];
            let spread = |axis| ends.iter().map(|end| pins(end, axis).1 - pins(end, axis).0).max();
            ranges.extend([0, 1].map(|axis| (spread(axis).unwrap_or(0), max_span)));
            let pairs = ends.iter().flat_map(|high| ends.iter().map(move |low| (high, low)));
            for (high, low) in pairs.filter(|(high, low)| high.gate != low.gate) {
                rows.extend([0, 1].map(|axis| {
                    let min = pins(high, axis).1 - pins(low, axis).0;
                    let [high, low] = [high, low].map(|end| position(end.gate.index(), axis));
                    Inequality::new([(low, 1.0), (high, -1.0), (spans[axis], 1.0)], min)
                }));
            }
            rows.push(Inequality::new(spans.map(|span| (span, 1.0)), *min_length));
            net_spans.insert(net, spans);
        }

        let (excess, mut max_limit) = (ranges.len(), 0);
        let max_length = 2 * max_span * self.nets.len() as i64;
        for path in &self.paths {
            let limit = path.max_length_below(value).clamp(-1, max_length.into()) as i64;
            let terms = path.nets.iter().flat_map(|net| net_spans[net]).map(|span| (span, -1.0));
            rows.push(Inequality::new(terms.chain([(excess, 1.0)]), -limit));
            max_limit = max_limit.max(limit);
        }
        ranges.push((-max_limit, 0));
        LinearProgram::new(&ranges, rows)
    }

    /// Branches that between them leave out this solution but no layout, each as rows to add.
    /// There are none where the solution is itself a layout.
    pub fn branches(&self, values: &[f64]) -> Vec<Vec<Inequality>> {
        if let Some((a, b, along)) = self.deepest_overlap(values) {
            let before = |first, second, axis| {
                let terms = [(position(second, axis), 1.0), (position(first, axis), -1.0)];
                Inequality::new(terms, self.length(first, axis))
            };
            // The last two branches rule out the first two, so that no layout is searched twice.
            let (a_first, b_first) = (before(a, b, along), before(b, a, along));
            let [third, fourth] = [before(a, b, 1 - along), before(b, a, 1 - along)]
                .map(|row| vec![a_first.negated(), b_first.negated(), row]);
            return vec![vec![a_first], vec![b_first], third, fourth];
        }
        // Offsets within a cluster come first, or the cluster could slide on for ever.
        let variables = 0..2 * self.clusters.len();
        let root = |variable: usize| position(self.clusters[variable / 2], variable % 2);
        let offsets =
            variables.clone().map(|variable| vec![(variable, 1.0), (root(variable), -1.0)]);
        for terms in offsets.chain(variables.map(|variable| vec![(variable, 1.0)])) {
            let sum = Inequality { terms, min: 0.0 };
            let value = sum.left_side(values);
            if (value - libm::round(value)).abs() > ExactTuning::WHOLE_TOLERANCE {
                let rounded_up = Inequality { min: value.ceil(), ..sum };
                return vec![vec![rounded_up.clone()], vec![rounded_up.negated()]];
            }
        }
        Vec::new()
    }

    /// The two gates that would have to move furthest to part, and the axis of that move.
    fn deepest_overlap(&self, values: &[f64]) -> Option<(usize, usize, usize)> {
        let sizes = (0..self.clusters.len())
            .map(|gate| (gate, [0, 1].map(|axis| self.length(gate, axis) as f64)));
        let solid: Vec<_> = sizes.filter(|(_, size)| size[0] > 0.0).collect();
        let (mut deepest, mut max_depth) = (None, ExactTuning::WHOLE_TOLERANCE);
        for (index, &(a, a_size)) in solid.iter().enumerate() {
            for &(b, b_size) in &solid[..index] {
                let [across, up] = [0, 1].map(|axis| {
                    let offset = values[position(b, axis)] - values[position(a, axis)];
                    (a_size[axis] - offset).min(b_size[axis] + offset)
                });
                if across.min(up) > max_depth && self.clusters[a] == self.clusters[b] {
                    (deepest, max_depth) = (Some((a, b, usize::from(up < across))), across.min(up));
                }
            }
        }
        deepest
    }

    /// The layout of a solution that has no branches. Separate clusters go side by side.
    pub fn layout(&self, values: &[f64]) -> Layout {
        let (circuit, whole) = (&self.problem.circuit, |value| libm::round(value) as i64);
        let positions = values.chunks(2).map(|at| Point::new(whole(at[0]), whole(at[1])));
        let placement = |(&orientation, position)| Placement { position, orientation };
        let mut layout = Layout(self.orientations.iter().zip(positions).map(placement).collect());
        let mut next_corner = None;
        for cluster in 0..self.clusters.len() {
            let members = circuit.gate_ids().filter(|gate| self.clusters[gate.index()] == cluster);
            let rects = members.clone().map(|gate| layout.rect(circuit, gate));
            let Some(extent) = rects.reduce(Rect::union) else { continue };
            let corner = next_corner.unwrap_or(extent.corner());
            let shift = corner - extent.corner();
            members.for_each(|gate| layout[gate].position = layout[gate].position + shift);
            next_corner = Some(corner + Point::new(extent.size().width, 0));
        }
        layout
    }
}
