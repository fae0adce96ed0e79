//! Draws nets so that they can be counted.
//!
//! Each net is one figure, with a pin of its own on every cell that it joins. Two pins are joined
//! by a curve, and more by spokes from a junction. That junction, or the middle of the curve, is
//! the net's *hub*. It is put where the net keeps clear of other cells and of the nets before it.

use crate::place::{Mark, Position, Tone};
use std::f64::consts::TAU;

/// Pins stand in a ring round a cell's name, which has at least so many places.
const PORTS: usize = 16;
/// The straight pieces of a curve as it is drawn, and as a place for it is judged.
const DRAWN_PIECES: u32 = 12;
const JUDGED_PIECES: u32 = 4;
/// A hub is tried at the mean of its pins, and at these distances from there in each direction.
/// These and the clearances are in cells.
const DETOURS: [f64; 4] = [0.18, 0.35, 0.5, 0.7];
const DIRECTIONS: u32 = 8;
/// How far a net would keep from the middle of a cell, and a hub from another net.
const CELL_CLEARANCE: f64 = 0.45;
const NET_CLEARANCE: f64 = 0.17;
/// A detour of some length is this much better than a clearance that falls short by as much.
const CROWDING_WEIGHT: f64 = 8.0;
/// A hub on another, or among a cell's pins, would seem to join them. That is worse than a crossing.
const CONFUSION_WEIGHT: f64 = 20.0;

type Segment = [Position; 2];

/// A cell, as the ring that its pins stand on.
#[derive(Clone, Copy)]
pub(super) struct Ring {
    pub centre: Position,
    pub radii: [f64; 2],
}

pub(super) struct Net {
    pub cells: Vec<Ring>,
    /// Where it is also tied to something that cannot move.
    pub anchor: Option<Position>,
    pub tone: Tone,
}

impl Net {
    fn ends(&self) -> impl Iterator<Item = Position> {
        self.cells.iter().map(|cell| cell.centre).chain(self.anchor)
    }
}

/// What the nets are drawn among.
pub(super) struct Ground<'a> {
    /// About the side of a cell.
    pub cell_side: f64,
    /// The middles of the cells to keep clear of.
    pub obstacles: &'a [Position],
    /// A line that is there already, and that a net should not run along.
    pub arrow: Option<Segment>,
    /// A net whose pins are all on one side of this line stays there: its axis, and its place.
    pub border: (usize, f64),
}

impl Ground<'_> {
    /// The lines of all the nets, and then their dots, which no line should cover.
    pub fn draw(&self, nets: &[Net]) -> Vec<Mark> {
        let (mut lines, mut dots) = (Vec::new(), Vec::new());
        // A line over another net's anchor or hub would seem to end there.
        let (mut joints, mut routes) =
            (Vec::from_iter(nets.iter().filter_map(|net| net.anchor)), Vec::from_iter(self.arrow));
        let mut ports = Ports::for_nets(nets);
        for net in nets {
            let ends = Vec::from_iter(net.ends());
            let hub = self.clearest_hub(&ends, &joints, &routes);
            joints.push(hub);
            routes.extend(route(&ends, hub, JUDGED_PIECES));

            let mut pins = Vec::from_iter(net.cells.iter().map(|&cell| ports.take(cell, hub)));
            dots.extend(pins.iter().map(|&pin| Mark::dot(pin, net.tone)));
            dots.extend(net.anchor.map(|anchor| Mark::square(anchor, net.tone)));
            dots.extend((ends.len() > 2).then(|| Mark::junction(hub, net.tone)));
            pins.extend(net.anchor);
            let pieces = route(&pins, hub, DRAWN_PIECES).into_iter();
            lines.extend(pieces.map(|[from, to]| Mark::line(from, to, net.tone)));
        }
        lines.extend(dots);
        lines
    }

    fn clearest_hub(&self, ends: &[Position], joints: &[Position], routes: &[Segment]) -> Position {
        let mean = [0, 1].map(|it| ends.iter().map(|end| end[it]).sum::<f64>() / ends.len() as f64);
        let (axis, border) = self.border;
        let is_astray =
            |hub: Position| ends.iter().all(|end| (end[axis] < border) != (hub[axis] < border));
        let (mut least, mut best) = (self.crowding(ends, mean, joints, routes), mean);
        for detour in DETOURS {
            for direction in 0..DIRECTIONS {
                if detour >= least {
                    return best;
                }
                let turn = f64::from(direction) / f64::from(DIRECTIONS);
                let hub = Ring { centre: mean, radii: [detour * self.cell_side; 2] }.at(turn);
                let cost = detour + self.crowding(ends, hub, joints, routes);
                if cost < least && !is_astray(hub) {
                    (least, best) = (cost, hub);
                }
            }
        }
        best
    }

    /// By how much a net through some hub would fall short of its clearances.
    fn crowding(
        &self,
        ends: &[Position],
        hub: Position,
        joints: &[Position],
        routes: &[Segment],
    ) -> f64 {
        let shortfall = |clearance: f64, point: Position, segments: &[Segment]| {
            let squares = segments.iter().map(|&segment| squared_distance(point, segment));
            (clearance - squares.fold(f64::MAX, f64::min).sqrt() / self.cell_side).max(0.0)
        };
        let own = route(ends, hub, JUDGED_PIECES);
        let passing = |clearance: f64, points: &[Position]| {
            let strangers = points.iter().filter(|point| !ends.contains(point));
            strangers.map(|&point| shortfall(clearance, point, &own)).sum::<f64>()
        };
        let mut total = passing(CELL_CLEARANCE, self.obstacles)
            + passing(NET_CLEARANCE, joints)
            + shortfall(NET_CLEARANCE, hub, routes);
        let mut confusion =
            joints.iter().map(|&it| shortfall(NET_CLEARANCE, it, &[[hub; 2]])).sum::<f64>();
        // The middle of a curve has no mark, so only a junction need keep off the cells.
        if ends.len() > 2 {
            // Nor should the spoke to one cell run over another of the same net.
            for (&end, spoke) in ends.iter().flat_map(|end| own.iter().map(move |it| (end, it))) {
                total +=
                    if spoke[1] == end { 0.0 } else { shortfall(CELL_CLEARANCE, end, &[*spoke]) };
            }
            let cells = ends.iter().chain(self.obstacles);
            confusion += cells.map(|&it| shortfall(CELL_CLEARANCE, it, &[[hub; 2]])).sum::<f64>();
        }
        CROWDING_WEIGHT * (total + CONFUSION_WEIGHT * confusion)
    }
}

/// For two ends, a parabola that bows out as far as the hub. Otherwise a spoke to each end.
fn route(ends: &[Position], hub: Position, pieces: u32) -> Vec<Segment> {
    let &[from, to] = ends else { return ends.iter().map(|&end| [hub, end]).collect() };
    let normal = [from[1] - to[1], to[0] - from[0]];
    let bow = projection([hub[0] - from[0], hub[1] - from[1]], normal);
    let point = |piece: u32| {
        let along = f64::from(piece) / f64::from(pieces);
        let aside = 4.0 * along * (1.0 - along) * bow;
        [0, 1].map(|axis| (1.0 - along) * from[axis] + along * to[axis] + aside * normal[axis])
    };
    (0..pieces).map(|piece| [point(piece), point(piece + 1)]).collect()
}

fn squared_distance(point: Position, [from, to]: Segment) -> f64 {
    let [way, offset] = [to, point].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let along = projection(offset, way).clamp(0.0, 1.0);
    let gap = [offset[0] - along * way[0], offset[1] - along * way[1]];
    dot(gap, gap)
}

/// How far an offset goes in the direction of a vector, in lengths of that vector.
fn projection(offset: Position, vector: Position) -> f64 {
    dot(offset, vector) / dot(vector, vector).max(f64::MIN_POSITIVE)
}

fn dot(a: Position, b: Position) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

impl Ring {
    /// The point at some share of a whole turn.
    fn at(self, turn: f64) -> Position {
        let (sine, cosine) = libm::sincos(TAU * turn);
        [self.centre[0] + self.radii[0] * cosine, self.centre[1] + self.radii[1] * sine]
    }
}

/// The places on the rings that pins have taken.
struct Ports {
    per_ring: usize,
    taken: Vec<(Position, usize)>,
}

impl Ports {
    fn for_nets(nets: &[Net]) -> Self {
        let centres = || nets.iter().flat_map(|net| &net.cells).map(|cell| cell.centre);
        let pin_counts = centres().map(|centre| centres().filter(|&it| it == centre).count());
        Self { per_ring: pin_counts.fold(PORTS, usize::max), taken: Vec::new() }
    }

    /// The free place on a ring that most nearly faces a hub.
    fn take(&mut self, ring: Ring, hub: Position) -> Position {
        let count = self.per_ring as f64;
        let [across, up] = [0, 1].map(|axis| (hub[axis] - ring.centre[axis]) / ring.radii[axis]);
        let facing = libm::atan2(up, across) / TAU;
        let turn_to = |port: usize| libm::remainder(port as f64 / count - facing, 1.0).abs();
        let port = (0..self.per_ring)
            .filter(|&port| !self.taken.contains(&(ring.centre, port)))
            .min_by(|&a, &b| turn_to(a).total_cmp(&turn_to(b)))
            .expect("a ring has a place for each of its pins");
        self.taken.push((ring.centre, port));
        ring.at(port as f64 / count)
    }
}
