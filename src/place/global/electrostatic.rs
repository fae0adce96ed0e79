//! One iteration of the global placer: the two forces on each gate, and the step that they cause.

use super::density::{Charge, DensityField};
use super::embedding::embed;
use super::{GlobalTuning, working_area};
use crate::place::netlist::{FlatGate, FlatNetlist, lane_sum};
use crate::random::Random;
use wide::f32x4;

pub struct GlobalPlacer<'a> {
    netlist: &'a FlatNetlist,
    /// The corner and the size of the working area.
    corner: [f32; 2],
    span: [f32; 2],
    /// The netlist's gates, and then *fillers*: charges with no wires, which take up the spare room
    /// so that the gates can stay close together.
    charges: Vec<Charge>,
    velocities: Vec<[f32; 2]>,
    field: DensityField,
    /// For each gate, the gradient of wire length in the lanes of a box, and its total net weight.
    pulls: Vec<(f32x4, f32)>,
    /// As they were before the last iteration.
    pub net_lengths: Vec<f64>,
    /// The strength of the density term against the wires. It is set by the first iteration.
    repulsion: Option<f32>,
    overflow: f32,
    pitch: f32,
    area: f32,
}

/// Movable gates stay upright in global placement.
fn size_of(gate: &FlatGate) -> [f32; 2] {
    gate.size_in(gate.fixed.unwrap_or_default().orientation).map(|side| side as f32)
}

/// The box round each gate's corner, given the gates' centres.
pub(super) fn corner_boxes(
    netlist: &FlatNetlist,
    centres: impl Iterator<Item = [f32; 2]>,
) -> Vec<f32x4> {
    let corner_box = |(gate, centre): (&FlatGate, [f32; 2])| {
        let [x, y] = [0, 1].map(|axis| centre[axis] - size_of(gate)[axis] / 2.0);
        f32x4::from_array([x, y, -x, -y])
    };
    netlist.gates.iter().zip(centres).map(corner_box).collect()
}

#[inline]
pub(super) fn terminal_box(netlist: &FlatNetlist, corners: &[f32x4], terminal: u32) -> f32x4 {
    corners[netlist.gate_of(terminal)] + netlist.pin_offsets[0][terminal as usize].round_float()
}

impl<'a> GlobalPlacer<'a> {
    pub fn new(netlist: &'a FlatNetlist, tuning: &GlobalTuning, random: &mut Random) -> Self {
        let rect = working_area(netlist, tuning);
        let (corner, span) =
            (rect.low.map(|low| low as f32), [0, 1].map(|axis| rect.span(axis) as f32));
        let (pitch, area) = (netlist.mean_side() as f32, netlist.movable_area as f32);
        let filled = span.map(|side| side * (area / (span[0] * span[1])).sqrt());
        let centres =
            embed(netlist, rect.centre().map(|middle| middle as f32), filled, tuning, random);
        let mut charges: Vec<Charge> = (netlist.gates.iter().zip(centres))
            .map(|(gate, centre)| {
                // Gates with the same neighbours start at one point, and need a nudge to part.
                let mut nudge = || {
                    gate.fixed.map_or_else(|| (random.unit() as f32 - 0.5) * pitch / 2.0, |_| 0.0)
                };
                Charge {
                    centre: [0, 1].map(|axis| centre[axis] - corner[axis] + nudge()),
                    size: size_of(gate),
                }
            })
            .collect();

        let spare = (span[0] * span[1] - charges.iter().map(Charge::area).sum::<f32>()).max(0.0);
        let fillers = ((spare / (pitch * pitch)) as usize).min(netlist.movable);
        let size = [(spare / fillers.max(1) as f32).sqrt(); 2];
        charges.extend(
            (0..fillers)
                .map(|_| Charge { centre: span.map(|side| side * random.unit() as f32), size }),
        );
        Self {
            netlist,
            corner,
            span,
            velocities: vec![[0.0; 2]; charges.len()],
            charges,
            field: DensityField::new(span, pitch * tuning.bin_side),
            pulls: vec![Default::default(); netlist.gates.len()],
            net_lengths: vec![0.0; netlist.nets.len()],
            repulsion: None,
            overflow: 1.0,
            pitch,
            area,
        }
    }

    pub fn iteration_work(&self, tuning: &GlobalTuning) -> u64 {
        let visits = [self.field.bin_count(), self.netlist.terminal_count()];
        (self.charges.len()
            + visits.iter().map(|count| count / tuning.visits_per_unit).sum::<usize>())
            as u64
    }

    pub fn centres(&self) -> Vec<[f32; 2]> {
        let gates = self.charges[..self.netlist.gates.len()].iter();
        gates.map(|gate| [0, 1].map(|axis| gate.centre[axis] + self.corner[axis])).collect()
    }

    /// Moves every gate once. `progress` runs from 0 to 1 over `iterations` calls.
    pub fn iterate(
        &mut self,
        weights: &[f32],
        tuning: &GlobalTuning,
        progress: f32,
        iterations: u64,
    ) {
        let smoothing = self.pitch
            * tuning.smoothing
            * libm::expf(tuning.smoothing_per_overflow * self.overflow);
        self.find_pulls(weights, smoothing);
        self.solve_field();

        // At first the push across a gate at the rim about matches the pull of its wires.
        let total_weight: f32 = self.pulls.iter().map(|&(_, weight)| weight).sum::<f32>().max(1.0);
        let first = tuning.first_repulsion * total_weight / (self.area * self.area.sqrt());
        // From then on it rises while the overflow is above a falling target, and else eases off.
        let target = tuning.overflow.0 + (tuning.overflow.1 - tuning.overflow.0) * progress;
        let rate = (tuning.repulsion_travel / iterations as f32).min(tuning.max_repulsion_rate);
        let error = (self.overflow - target) * tuning.feedback_gain;
        let factor = 1.0 + rate * error.clamp(tuning.feedback_range.0, tuning.feedback_range.1);
        let (min, max) = tuning.repulsion_range;
        let repulsion = (self.repulsion.unwrap_or(first) * factor).clamp(first * min, first * max);
        self.repulsion = Some(repulsion);
        self.advance(tuning, repulsion, smoothing);
    }

    /// Finds the gradient of wire length. A true half-perimeter pulls only on the outermost pins,
    /// and in jerks. The log-sum-exp form used here shares each edge's pull among the pins that are
    /// within about `smoothing` of it.
    fn find_pulls(&mut self, weights: &[f32], smoothing: f32) {
        let netlist = self.netlist;
        self.pulls.fill(Default::default());
        let corners = corner_boxes(netlist, self.charges.iter().map(|charge| charge.centre));
        let mut terms = Vec::new();
        for ((net, &weight), length) in netlist.nets.iter().zip(weights).zip(&mut self.net_lengths)
        {
            terms.clear();
            terms.extend(net.iter().map(|&terminal| terminal_box(netlist, &corners, terminal)));
            let extent = terms.iter().fold(terms[0], |extent, &pin| extent.fast_max(pin));
            *length = lane_sum(extent).into();
            let mut total = f32x4::ZERO;
            for term in &mut terms {
                *term = decay((*term - extent) * smoothing.recip());
                total += *term;
            }
            let scale = f32x4::splat(weight) / total;
            for (&terminal, &term) in net.iter().zip(&terms) {
                let (pull, total_weight) = &mut self.pulls[netlist.gate_of(terminal)];
                *pull += term * scale;
                *total_weight += weight;
            }
        }
    }

    fn solve_field(&mut self) {
        let (gates, fillers) = self.charges.split_at(self.netlist.gates.len());
        let is_within = |charge: &&Charge| {
            (0..2).all(|axis| (0.0..=self.span[axis]).contains(&charge.centre[axis]))
        };
        self.field.clear();
        let (movable, fixed) = gates.split_at(self.netlist.movable);
        movable
            .iter()
            .chain(fixed.iter().filter(is_within))
            .for_each(|charge| self.field.add(charge));
        self.overflow = (self.field.overflow() / self.area).min(1.0);
        fillers.iter().for_each(|charge| self.field.add(charge));
        self.field.solve();
    }

    fn advance(&mut self, tuning: &GlobalTuning, repulsion: f32, smoothing: f32) {
        let fixed = self.netlist.movable..self.netlist.gates.len();
        for (index, (charge, velocity)) in
            self.charges.iter_mut().zip(&mut self.velocities).enumerate()
        {
            if fixed.contains(&index) {
                continue;
            }
            let (field, density) = self.field.sample(charge);
            let (pull, weight) = self.pulls.get(index).copied().unwrap_or_default();
            let (pull, push) = (pull.to_array(), repulsion * charge.area());
            // A bound on the cost's curvature here sets how far it may safely move.
            let stiffness = weight / smoothing + push * (2.0 * density + 1.0);
            for axis in 0..2 {
                let force = push * field[axis] - (pull[axis] - pull[axis + 2]);
                velocity[axis] = tuning.momentum * velocity[axis] + tuning.step * force / stiffness;
                let half = charge.size[axis].clamp(0.0, self.span[axis]) / 2.0;
                let wanted = charge.centre[axis] + velocity[axis];
                charge.centre[axis] = wanted.clamp(half, self.span[axis] - half);
                if charge.centre[axis] != wanted {
                    velocity[axis] = 0.0;
                }
            }
        }
    }
}

/// Near enough `exp(x)` for `x <= 0`, as `(1 + x/8)^8`. The floor keeps it from turning subnormal.
#[inline]
fn decay(x: f32x4) -> f32x4 {
    const SQUARINGS: u32 = 3;
    const FLOOR: f32 = 0.05;
    let base = (x * ((1 << SQUARINGS) as f32).recip() + 1.0).fast_max(f32x4::splat(FLOOR));
    (0..SQUARINGS).fold(base, |power, _| power * power)
}
