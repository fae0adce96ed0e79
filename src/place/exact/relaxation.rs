//! The placement problem as a linear program, with overlaps and fractions allowed, and the ways to
//! split it so that they no longer are.
//!
//! The variables are each gate's x and y, each net's width and height, and last the *excess*: the
//! most by which any route is over its limit. A better layout is one with no excess.

use super::goals::Route;
use super::simplex::{Program, Row};
use crate::model::{
    DisjointSets, Figure, GateId, Layout, Lists, NetId, Orientation, Placement, Point, Rect, Size,
};
use crate::problem::{Problem, Terminal, Terminals};
use crate::score::min_net_lengths;

/// A value is whole if it is this near to a whole number.
const WHOLE: f64 = 1e-4;

/// What holds however the gates are turned.
pub(super) struct Wiring<'a> {
    problem: &'a Problem,
    routes: Vec<Route>,
    /// The nets on some route, in rising order, with their terminals and least lengths.
    nets: Vec<NetId>,
    terminals: Lists<Terminal>,
    least_lengths: Vec<i64>,
    /// The first gate of each gate's cluster. With no outline or fixed gate, clusters that no net
    /// joins can stand as far apart as they like, and so are free to overlap in the program.
    leaders: Vec<usize>,
    /// Some best layout lies within this.
    region: Rect,
    /// The furthest that a pin is from its gate's corner.
    reach: i64,
}

impl<'a> Wiring<'a> {
    pub fn new(problem: &'a Problem, routes: Vec<Route>) -> Self {
        let gates = problem.circuit.gates();
        let mut nets: Vec<NetId> =
            routes.iter().flat_map(|route| route.nets.iter().copied()).collect();
        nets.sort_unstable();
        nets.dedup();
        let (mut finder, mut terminals) = (Terminals::new(problem), Lists::default());
        nets.iter().for_each(|&net| terminals.push(finder.of(&problem.nets[net]).iter().copied()));
        let least_lengths = min_net_lengths(problem);

        let mut clusters = DisjointSets::new(gates.len());
        for net in terminals.iter() {
            net.iter()
                .for_each(|terminal| clusters.join(net[0].gate.index(), terminal.gate.index()));
        }
        let is_anchored = problem.is_anchored();
        let leaders =
            (0..gates.len()).map(|gate| if is_anchored { 0 } else { clusters.root(gate) });

        // Closing a band that holds no gate and no pin lengthens no net, so none need be left.
        let offsets = (0..problem.circuit.pins().len())
            .map(crate::model::PinId::new)
            .flat_map(|pin| Orientation::ALL.map(|way| problem.circuit.pin_offset(pin, way)));
        let reach = offsets.map(|at| at.x.abs().max(at.y.abs())).max().unwrap_or(0);
        let row: i64 =
            gates.iter().map(|gate| gate.size.width.max(gate.size.height) + 2 * reach).sum();
        let fixed = gates.iter().filter_map(|gate| Some(gate.rect(gate.fixed?)));
        let Rect { left, bottom, right, top } = fixed.fold(Rect::default(), Rect::union);
        let mut region =
            Rect { left: left - row, bottom: bottom - row, right: right + row, top: top + row };
        if let Some(room) = problem.region.bounds() {
            region =
                Rect { right: region.right.min(room.right), top: region.top.min(room.top), ..room };
        }
        Self {
            problem,
            routes,
            least_lengths: nets.iter().map(|net| least_lengths[net.index()]).collect(),
            nets,
            terminals,
            leaders: leaders.collect(),
            region,
            reach,
        }
    }

    pub fn variables(&self) -> usize {
        2 * (self.leaders.len() + self.nets.len()) + 1
    }
}

/// The program for one way of turning the gates.
pub(super) struct Relaxation<'a> {
    wiring: &'a Wiring<'a>,
    turned: Vec<Orientation>,
    sizes: Vec<[i64; 2]>,
}

fn position(gate: usize, axis: usize) -> usize {
    2 * gate + axis
}

fn edges(rect: Rect, axis: usize) -> (i64, i64) {
    [(rect.left, rect.right), (rect.bottom, rect.top)][axis]
}

impl<'a> Relaxation<'a> {
    pub fn new(wiring: &'a Wiring<'a>, turned: Vec<Orientation>) -> Self {
        let gates = wiring.problem.circuit.gates().iter().zip(&turned);
        let sizes = gates.map(|(gate, &turned)| gate.footprint().oriented(turned));
        Self {
            wiring,
            sizes: sizes.map(|Size { width, height }| [width, height]).collect(),
            turned,
        }
    }

    fn span(&self, net: usize, axis: usize) -> usize {
        2 * (self.sizes.len() + net) + axis
    }

    /// The program whose whole solutions, with no overlap or excess, are the layouts below `value`.
    pub fn program(&self, value: Figure) -> Program {
        let Wiring { problem, routes, nets, terminals, least_lengths, region, reach, .. } =
            self.wiring;
        let mut ranges = Vec::new();
        for (gate, size) in problem.circuit.gates().iter().zip(&self.sizes) {
            let room = gate.fixed.map_or(*region, |at| gate.rect(at));
            ranges
                .extend([0, 1].map(|axis| (edges(room, axis).0, edges(room, axis).1 - size[axis])));
        }
        let furthest =
            ranges.iter().map(|&(low, high)| low.abs().max(high.abs())).max().unwrap_or(0);
        let longest = 2 * (furthest + reach);
        let pins = |terminal: &Terminal, axis| {
            edges(terminal.pins(self.turned[terminal.gate.index()]), axis)
        };
        for net in terminals.iter() {
            let spread = |axis| net.iter().map(|end| pins(end, axis).1 - pins(end, axis).0).max();
            ranges.extend([0, 1].map(|axis| (spread(axis).unwrap_or(0), longest)));
        }
        let most_length = 2 * longest * nets.len() as i64;
        let limit = |route: &Route| route.longest_below(value).clamp(-1, most_length.into()) as i64;
        ranges.push((-routes.iter().map(limit).max().unwrap_or(0).max(0), 0));

        let mut program = Program::new(&ranges);
        for (variable, &(_, high)) in ranges.iter().enumerate().take(2 * self.sizes.len()) {
            program.rows.push(Row { terms: vec![(variable, -1.0)], least: -high as f64 });
        }
        for (net, ends) in terminals.iter().enumerate() {
            let pairs = ends.iter().flat_map(|high| ends.iter().map(move |low| (high, low)));
            for (high, low) in pairs.filter(|(high, low)| high.gate != low.gate) {
                program.rows.extend([0, 1].map(|axis| {
                    let least = pins(high, axis).1 - pins(low, axis).0;
                    let [high, low] = [high, low].map(|end| position(end.gate.index(), axis));
                    let mut row = Row::difference(low, high, least);
                    row.terms.push((self.span(net, axis), 1.0));
                    row
                }));
            }
            let terms = [0, 1].map(|axis| (self.span(net, axis), 1.0)).into();
            program.rows.push(Row { terms, least: least_lengths[net] as f64 });
        }
        for route in routes {
            let places = route.nets.iter().map(|net| nets.partition_point(|other| other < net));
            let spans = places.flat_map(|net| [0, 1].map(|axis| (self.span(net, axis), -1.0)));
            let terms = spans.chain([(ranges.len() - 1, 1.0)]).collect();
            program.rows.push(Row { terms, least: -limit(route) as f64 });
        }
        program
    }

    /// Cases that between them leave out this solution but no layout, each as rows to add.
    /// There are none where the solution is itself a layout.
    pub fn cases(&self, values: &[f64]) -> Vec<Vec<Row>> {
        if let Some((a, b, axis)) = self.deepest_overlap(values) {
            let before = |first: usize, second: usize, axis: usize| {
                Row::difference(
                    position(second, axis),
                    position(first, axis),
                    self.sizes[first][axis],
                )
            };
            let not_before = |first: usize, second: usize| {
                Row::difference(
                    position(first, axis),
                    position(second, axis),
                    1 - self.sizes[first][axis],
                )
            };
            let abreast = |row| vec![not_before(a, b), not_before(b, a), row];
            let (along, across) = (axis, 1 - axis);
            return vec![
                vec![before(a, b, along)],
                vec![before(b, a, along)],
                abreast(before(a, b, across)),
                abreast(before(b, a, across)),
            ];
        }
        // Offsets within a cluster come first, or the cluster could slide on for ever.
        let variables = 0..2 * self.sizes.len();
        let leader = |variable: usize| position(self.wiring.leaders[variable / 2], variable % 2);
        let offsets =
            variables.clone().map(|variable| vec![(variable, 1.0), (leader(variable), -1.0)]);
        for terms in offsets.chain(variables.map(|variable| vec![(variable, 1.0)])) {
            let value: f64 =
                terms.iter().map(|&(variable, factor)| factor * values[variable]).sum();
            if (value - libm::round(value)).abs() > WHOLE {
                let negated = terms.iter().map(|&(variable, factor)| (variable, -factor)).collect();
                return vec![
                    vec![Row { terms, least: value.ceil() }],
                    vec![Row { terms: negated, least: -value.floor() }],
                ];
            }
        }
        Vec::new()
    }

    /// The two gates that would have to move furthest to part, and the axis of that move.
    fn deepest_overlap(&self, values: &[f64]) -> Option<(usize, usize, usize)> {
        let (mut deepest, mut most) = (None, WHOLE);
        let solid = |gate: &usize| self.sizes[*gate][0] > 0;
        for a in (0..self.sizes.len()).filter(solid) {
            for b in
                (0..a).filter(solid).filter(|&b| self.wiring.leaders[a] == self.wiring.leaders[b])
            {
                let [across, up] = [0, 1].map(|axis| {
                    let offset = values[position(b, axis)] - values[position(a, axis)];
                    (self.sizes[a][axis] as f64 - offset).min(self.sizes[b][axis] as f64 + offset)
                });
                if across.min(up) > most {
                    (deepest, most) = (Some((a, b, usize::from(up < across))), across.min(up));
                }
            }
        }
        deepest
    }

    /// The layout of a solution that has no cases. Separate clusters go side by side.
    pub fn layout(&self, values: &[f64]) -> Layout {
        let Wiring { problem, leaders, .. } = self.wiring;
        let whole = |gate, axis| libm::round(values[position(gate, axis)]) as i64;
        let placement = |(gate, &turned)| Placement {
            orientation: turned,
            ..Placement::at(whole(gate, 0), whole(gate, 1))
        };
        let mut layout = Layout(self.turned.iter().enumerate().map(placement).collect());
        let mut next_corner = None;
        for leader in 0..leaders.len() {
            let members =
                (0..leaders.len()).filter(|&gate| leaders[gate] == leader).map(GateId::new);
            let rects = members.clone().map(|gate| layout.rect(&problem.circuit, gate));
            let Some(extent) = rects.reduce(Rect::union) else { continue };
            let corner = next_corner.unwrap_or(extent.corner());
            members.for_each(|gate| {
                layout[gate].position = layout[gate].position + corner - extent.corner()
            });
            next_corner = Some(corner + Point::new(extent.size().width, 0));
        }
        layout
    }
}
