//! Global placement: a fast, rough layout whose large-scale order an annealer can then refine.
//!
//! It follows ePlace (Lu et al., "ePlace: electrostatics-based placement using fast Fourier
//! transform and Nesterov's method", 2015). Cells are charges that repel each other, a smoothed
//! wire length pulls them together, and the repulsion is turned up until little overlap is left.
//! It departs from the paper in starting from [`embed`], in solving for the field by multigrid,
//! and in using plain momentum, which stays stable while timing changes the net weights.

mod embed;
mod field;
mod poisson;

pub use embed::{embed, embedding_work};

use super::netlist::{Cell, Netlist, Region, Spot, lane_sum};
use crate::random::Random;
use field::{Body, Field};
use wide::f32x4;

/// The region's area over the cells', and how many times that it may grow to take in fixed cells.
const ROOM: f64 = 1.5;
const FIXED_REACH: f64 = 4.0;
/// A bin's side, in pitches.
const BIN_SIDE: f32 = 0.85;
/// The overflow that the repulsion is steered to, at the first iteration and the last.
const OVERFLOW: (f32, f32) = (0.8, 0.08);
/// Wire length is rounded over this many pitches, and exponentially more with the overflow.
const SMOOTHING: f32 = 0.38;
const SMOOTHING_PER_OVERFLOW: f32 = 2.5;
/// The first repulsion against the wires' pull, and its range against that.
const FIRST_REPULSION: f32 = 0.3;
const REPULSION_RANGE: (f32, f32) = (0.4, 1e4);
/// How far its logarithm can move in a run and in one iteration, and the feedback's gain.
const REPULSION_TRAVEL: f32 = 15.0;
const MOST_RATE: f32 = 0.1;
const GAIN: f32 = 20.0;
const MOMENTUM: f32 = 0.9;
const STEP: f32 = 0.7;

pub struct Spreader<'a> {
    netlist: &'a Netlist,
    /// The corner and size of the rectangle that the cells spread over.
    corner: [f32; 2],
    span: [f32; 2],
    /// The netlist's cells, then fillers: unwired bodies that take up the spare room, so that the
    /// cells can stay close together.
    bodies: Vec<Body>,
    velocities: Vec<[f32; 2]>,
    field: Field,
    /// For each cell, the gradient of wire length in the lanes of a box, and its total net weight.
    pulls: Vec<(f32x4, f32)>,
    lengths: Vec<f64>,
    /// The strength of the repulsion against the wires. It is set by the first iteration.
    repulsion: Option<f32>,
    /// The share of the cells' area that is in overfull bins.
    overflow: f32,
    pitch: f32,
    area: f32,
}

/// A cell's corner as a box, as [`Spot::origin`] gives it.
#[inline]
fn origin(cell: &Cell, centre: [f32; 2]) -> f32x4 {
    let size = cell.size_when(cell.fixed.is_some_and(|spot| spot.turned));
    let [x, y] = [0, 1].map(|axis| centre[axis] - size[axis] as f32 / 2.0);
    f32x4::from_array([x, y, -x, -y])
}

/// Cells stay upright here. Fixed ones that are turned are few, and are taken as upright too.
#[inline]
fn reach(netlist: &Netlist, terminal: usize) -> f32x4 {
    netlist.reach[0][terminal].round_float()
}

/// The rectangle to spread over: a square with some room to spare, within the bounds, and taking
/// in the fixed cells unless they are far off.
pub fn working_region(netlist: &Netlist) -> Region {
    let (bounds, movable) = (netlist.bounds, netlist.movable_area());
    let room = ROOM * netlist.cells.iter().map(Cell::area).sum::<f64>().min(FIXED_REACH * movable);
    let fixed = netlist
        .cells
        .iter()
        .filter_map(|cell| Some(cell.region(cell.fixed?)))
        .reduce(Region::union);
    let height = (room / room.sqrt().min(bounds.span(0).into())).min(bounds.span(1).into());
    let mut span = [(room / height) as i32 + 1, height as i32 + 1];
    if let Some(fixed) =
        fixed.filter(|fixed| (fixed.rect().size().area() as f64) < FIXED_REACH * room)
    {
        span = [0, 1].map(|axis| span[axis].max(fixed.span(axis)));
    }
    let span = [0, 1].map(|axis| span[axis].min(bounds.span(axis)));
    let middle = fixed.unwrap_or_default().centre();
    let low = [0, 1].map(|axis| {
        (middle[axis] - span[axis] / 2).clamp(bounds.low[axis], bounds.high[axis] - span[axis])
    });
    Region { low, high: [0, 1].map(|axis| low[axis] + span[axis]) }
}

impl<'a> Spreader<'a> {
    /// Takes about [`embedding_work`].
    pub fn new(netlist: &'a Netlist, random: &mut Random) -> Self {
        let region = working_region(netlist);
        let (corner, span) =
            (region.low.map(|low| low as f32), [0, 1].map(|axis| region.span(axis) as f32));
        let (pitch, area) = (netlist.mean_side() as f32, netlist.movable_area() as f32);
        let filled = span.map(|side| side * (area / (span[0] * span[1])).sqrt());
        let centres = embed(netlist, region.centre().map(|middle| middle as f32), filled, random);
        let mut bodies: Vec<Body> = (netlist.cells.iter().zip(centres))
            .map(|(cell, centre)| {
                // Cells with the same neighbours start at one point, and need a nudge to part.
                let mut nudge = || {
                    if cell.fixed.is_some() {
                        0.0
                    } else {
                        (random.unit() as f32 - 0.5) * pitch / 2.0
                    }
                };
                let size = cell.size_when(cell.fixed.is_some_and(|spot| spot.turned));
                Body {
                    centre: [0, 1].map(|axis| centre[axis] - corner[axis] + nudge()),
                    size: size.map(|side| side as f32),
                }
            })
            .collect();

        let spare = (span[0] * span[1] - bodies.iter().map(Body::area).sum::<f32>()).max(0.0);
        let fillers = ((spare / (pitch * pitch)) as usize).min(netlist.movable);
        let size = [(spare / fillers.max(1) as f32).sqrt(); 2];
        bodies.extend(
            (0..fillers)
                .map(|_| Body { centre: span.map(|side| side * random.unit() as f32), size }),
        );
        Self {
            netlist,
            corner,
            span,
            velocities: vec![[0.0; 2]; bodies.len()],
            bodies,
            field: Field::new(span, pitch * BIN_SIDE),
            pulls: vec![Default::default(); netlist.cells.len()],
            lengths: vec![0.0; netlist.nets.len()],
            repulsion: None,
            overflow: 1.0,
            pitch,
            area,
        }
    }

    /// The work that one iteration takes.
    pub fn iteration_work(&self) -> u64 {
        (self.bodies.len() + self.field.bin_count() / 10 + self.netlist.terminal_count() / 10)
            as u64
    }

    /// Each net's length before the last iteration.
    pub fn net_lengths(&self) -> &[f64] {
        &self.lengths
    }

    pub fn spots(&self) -> Vec<Spot> {
        (0..self.netlist.cells.len())
            .map(|cell| self.netlist.centred(cell, self.centre(cell)))
            .collect()
    }

    pub fn centre(&self, cell: usize) -> [f32; 2] {
        [0, 1].map(|axis| self.bodies[cell].centre[axis] + self.corner[axis])
    }

    /// Moves every cell once. `progress` runs from 0 to 1 over `iterations` calls.
    pub fn iterate(&mut self, weights: &[f32], progress: f32, iterations: usize) {
        let target = OVERFLOW.0 + (OVERFLOW.1 - OVERFLOW.0) * progress;
        let smoothing = self.pitch * SMOOTHING * libm::expf(SMOOTHING_PER_OVERFLOW * self.overflow);
        self.pull(weights, smoothing);
        self.charge();

        let total_weight: f32 = self.pulls.iter().map(|&(_, weight)| weight).sum::<f32>().max(1.0);
        // At first the push across a cell at the rim about matches the pull of its wires.
        let initial = FIRST_REPULSION * total_weight / (self.area * self.area.sqrt());
        let rate = (REPULSION_TRAVEL / iterations as f32).min(MOST_RATE);
        let steer = ((self.overflow - target) * GAIN).clamp(-0.5, 1.0);
        let repulsion = (self.repulsion.unwrap_or(initial) * (1.0 + rate * steer))
            .clamp(initial * REPULSION_RANGE.0, initial * REPULSION_RANGE.1);
        self.repulsion = Some(repulsion);
        self.advance(repulsion, smoothing);
    }

    /// The gradient of the log-sum-exp wire length, whose corners are rounded over `smoothing`.
    fn pull(&mut self, weights: &[f32], smoothing: f32) {
        let netlist = self.netlist;
        self.pulls.fill(Default::default());
        let origins: Vec<f32x4> = netlist
            .cells
            .iter()
            .zip(&self.bodies)
            .map(|(cell, body)| origin(cell, body.centre))
            .collect();
        let owner = |terminal: u32| netlist.owner[terminal as usize] as usize;
        let mut terms = Vec::new();
        for ((net, &weight), length) in netlist.nets.iter().zip(weights).zip(&mut self.lengths) {
            terms.clear();
            terms.extend(
                net.iter()
                    .map(|&terminal| origins[owner(terminal)] + reach(netlist, terminal as usize)),
            );
            let extent = terms.iter().fold(terms[0], |extent, &pin| extent.fast_max(pin));
            *length = lane_sum(extent).into();
            let mut total = f32x4::ZERO;
            for term in &mut terms {
                *term = decay((*term - extent) * smoothing.recip());
                total += *term;
            }
            let scale = f32x4::splat(weight) / total;
            for (&terminal, &term) in net.iter().zip(&terms) {
                let (pull, total_weight) = &mut self.pulls[owner(terminal)];
                *pull += term * scale;
                *total_weight += weight;
            }
        }
    }

    fn charge(&mut self) {
        let (cells, fillers) = self.bodies.split_at(self.netlist.cells.len());
        let is_within =
            |body: &&Body| (0..2).all(|axis| (0.0..=self.span[axis]).contains(&body.centre[axis]));
        self.field.clear();
        let (movable, fixed) = cells.split_at(self.netlist.movable);
        movable.iter().chain(fixed.iter().filter(is_within)).for_each(|body| self.field.add(body));
        self.overflow = (self.field.overflow() / self.area).min(1.0);
        fillers.iter().for_each(|body| self.field.add(body));
        self.field.solve();
    }

    fn advance(&mut self, repulsion: f32, smoothing: f32) {
        let fixed = self.netlist.movable..self.netlist.cells.len();
        for (index, (body, velocity)) in
            self.bodies.iter_mut().zip(&mut self.velocities).enumerate()
        {
            if fixed.contains(&index) {
                continue;
            }
            let (field, density) = self.field.sample(body);
            let (pull, weight) = self.pulls.get(index).copied().unwrap_or_default();
            let (pull, charge) = (pull.to_array(), repulsion * body.area());
            // A bound on the cost's curvature at this body sets how far it may safely move.
            let stiffness = weight / smoothing + charge * (2.0 * density + 1.0);
            for axis in 0..2 {
                let force = charge * field[axis] - (pull[axis] - pull[axis + 2]);
                velocity[axis] = MOMENTUM * velocity[axis] + STEP * force / stiffness;
                let half = body.size[axis].clamp(0.0, self.span[axis]) / 2.0;
                let wanted = body.centre[axis] + velocity[axis];
                body.centre[axis] = wanted.clamp(half, self.span[axis] - half);
                if body.centre[axis] != wanted {
                    velocity[axis] = 0.0;
                }
            }
        }
    }
}

/// Near enough `exp(x)` for `x <= 0`, as `(1 + x/8)^8`. The floor keeps it from turning subnormal.
#[inline]
fn decay(x: f32x4) -> f32x4 {
    let base = (x * 0.125 + 1.0).fast_max(f32x4::splat(0.05));
    (0..3).fold(base, |power, _| power * power)
}
