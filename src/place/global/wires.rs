//! The wire length term: how hard its nets pull on each gate.
//!
//! A true half-perimeter pulls only on the outermost pins of a net, and in jerks. So each edge of
//! the net's box is replaced by a smooth stand-in, the *weighted average* of the pins, in which a pin
//! counts for less the further it is from that edge (Hsu, Chang and Balabanov, "TSV-Aware Analytical
//! Placement for 3D IC Designs", 2011). The four edges are the four lanes of one SIMD vector.

use crate::place::netlist::{FlatNetlist, lane_sum};
use wide::f32x4;

/// Nets are sorted by size in runs of this many. The processor then predicts how long each loop is,
/// and a net's gates are still likely to be in its cache.
const SORTED_RUN: usize = 2048;
/// A net is stiffest when its pins meet, and each then has this over their number. However large
/// the net, two pins that vie for one edge are about as stiff as the minimum.
const NET_STIFFNESS: f32 = 4.0;
const MIN_STIFFNESS: f32 = 0.5;

pub struct Wires {
    /// Each net's number and size, in the order of the two arrays below.
    nets: Vec<(u32, u32)>,
    /// For each terminal, its gate, and the box round its pins from that gate's centre.
    gates: Vec<u32>,
    offsets: Vec<f32x4>,
    /// For each gate, the pull on each edge of its box.
    pub pulls: Vec<f32x4>,
    /// For each gate, how fast its pull can change as it moves, at a smoothing of 1.
    pub stiffnesses: Vec<f32>,
    /// The sum of the terminals' net weights.
    pub total_weight: f32,
    /// In database units, as they were at the last [`pull`](Self::pull).
    pub net_lengths: Vec<f64>,
    /// The database units in one unit of the centres.
    unit: f32,
    /// What a unit of length counts for at each edge of a box.
    edge_weights: f32x4,
    /// For each terminal of one net, its distance from each edge and how much it counts.
    terms: Vec<[f32x4; 2]>,
}

impl Wires {
    pub fn new(netlist: &FlatNetlist, unit: f32) -> Self {
        let sizes = netlist.nets.iter().map(|net| net.len() as u32);
        let mut nets: Vec<(u32, u32)> = (0..).zip(sizes).collect();
        nets.chunks_mut(SORTED_RUN).for_each(|run| run.sort_by_key(|&(_, size)| size));
        let terminals = nets.iter().flat_map(|&(net, _)| &netlist.nets[net as usize]);
        let largest = nets.iter().map(|&(_, size)| size as usize).max().unwrap_or(0);
        let mut wires = Self {
            gates: terminals.clone().map(|&terminal| netlist.gate_of(terminal) as u32).collect(),
            offsets: terminals.map(|&it| netlist.offset_from_centre(it) / unit).collect(),
            pulls: vec![f32x4::ZERO; netlist.gates.len()],
            stiffnesses: vec![0.0; netlist.gates.len()],
            total_weight: 0.0,
            net_lengths: vec![0.0; nets.len()],
            terms: vec![Default::default(); largest],
            edge_weights: f32x4::from_array(
                [1, netlist.row_pitch, 1, netlist.row_pitch].map(|it| it as f32),
            ),
            nets,
            unit,
        };
        wires.reweigh(&vec![1.0; netlist.nets.len()]);
        wires
    }

    /// Takes note that the nets' weights have changed.
    pub fn reweigh(&mut self, net_weights: &[f32]) {
        self.stiffnesses.fill(0.0);
        let (mut gates, mut total) = (self.gates.iter(), 0.0);
        for &(net, size) in &self.nets {
            let weight = net_weights[net as usize];
            let stiffness = weight * (NET_STIFFNESS / size as f32).max(MIN_STIFFNESS);
            gates
                .by_ref()
                .take(size as usize)
                .for_each(|&it| self.stiffnesses[it as usize] += stiffness);
            total += f64::from(weight * size as f32);
        }
        self.total_weight = total as f32;
    }

    /// Finds the pulls. Each edge's is shared among the pins within about `smoothing` of it.
    pub fn pull(&mut self, centres: &[f32x4], net_weights: &[f32], smoothing: f32) {
        self.pulls.fill(f32x4::ZERO);
        let (mut start, sharpness) = (0, smoothing.recip());
        for &(net, size) in &self.nets {
            let range = start..start + size as usize;
            let (gates, offsets) = (&self.gates[range.clone()], &self.offsets[range.clone()]);
            let terms = &mut self.terms[..size as usize];
            start = range.end;

            let mut extent = f32x4::splat(f32::MIN);
            for ((&gate, &offset), [pins, _]) in gates.iter().zip(offsets).zip(&mut *terms) {
                *pins = centres[gate as usize] + offset;
                extent = extent.fast_max(*pins);
            }
            self.net_lengths[net as usize] =
                (lane_sum(extent * self.edge_weights) * self.unit).into();
            let (mut total, mut moment) = (f32x4::ZERO, f32x4::ZERO);
            for [distance, share] in &mut *terms {
                *distance = (*distance - extent) * sharpness;
                *share = decay(*distance);
                total += *share;
                moment += *share * *distance;
            }
            let (per_total, weights) =
                (f32x4::ONE / total, self.edge_weights * net_weights[net as usize]);
            let (scale, base) = (per_total * weights, 1.0 - moment * per_total);
            for (&gate, &[distance, share]) in gates.iter().zip(&*terms) {
                self.pulls[gate as usize] += share * scale * (base + distance);
            }
        }
    }
}

/// Near enough `exp(x)` for `x <= 0`, as `(1 + x/16)^16`. The floor keeps it from turning subnormal.
#[inline]
fn decay(x: f32x4) -> f32x4 {
    const SQUARINGS: u32 = 4;
    const FLOOR: f32 = 0.25;
    let base = (x * ((1 << SQUARINGS) as f32).recip() + 1.0).fast_max(f32x4::splat(FLOOR));
    (0..SQUARINGS).fold(base, |power, _| power * power)
}
