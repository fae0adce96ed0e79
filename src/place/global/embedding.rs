//! A first picture of a netlist from its graph distances alone.
//!
//! Gates that are few nets apart should be close. Multidimensional scaling finds points in the plane
//! whose distances best match those counts. Measuring from only a few *pivot* gates makes it fast:
//! Brandes and Pich, "Eigensolver Methods for Progressive Multidimensional Scaling of Large Data",
//! 2007. It lays a mesh out flat, where a random start would leave folds.

use super::GlobalTuning;
use super::electrostatic::{corner_boxes, terminal_box};
use crate::place::netlist::{FlatNetlist, lane_sum};
use crate::random::Random;
use wide::f32x4;

/// The work that [`embed`] takes.
pub fn work(netlist: &FlatNetlist, tuning: &GlobalTuning) -> u64 {
    let (per_gate, per_terminal) = tuning.embedding_work;
    (netlist.gates.len() * per_gate + netlist.terminal_count() * per_terminal) as u64
}

/// A centre for each gate, spread over the rectangle of size `span` round `middle`, and turned or
/// mirrored to suit the pins and the fixed gates.
pub fn embed(
    netlist: &FlatNetlist,
    middle: [f32; 2],
    span: [f32; 2],
    tuning: &GlobalTuning,
    random: &mut Random,
) -> Vec<[f32; 2]> {
    let points = principal_plane(&centred_distances(netlist, tuning, random), tuning, random);
    let arranged = |way: usize| {
        let (sin, cos) =
            libm::sincosf((way / 2) as f32 * std::f32::consts::TAU / tuning.angles as f32);
        let mirror = if way.is_multiple_of(2) { 1.0 } else { -1.0 };
        let turned =
            points.iter().map(move |&[x, y]| [cos * x - sin * y, mirror * (sin * x + cos * y)]);
        let centres = turned.zip(&netlist.gates).map(|(point, gate)| match gate.fixed {
            Some(location) => gate.rect(location).centre().map(|value| value as f32),
            // A uniform spread over a span has a deviation of span / sqrt(12).
            None => [0, 1].map(|axis| middle[axis] + point[axis] * span[axis] / 12f32.sqrt()),
        });
        centres.collect::<Vec<_>>()
    };
    let lengths = (0..2 * tuning.angles).map(|way| (wire_length(netlist, &arranged(way)), way));
    arranged(lengths.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, way)| way))
}

fn wire_length(netlist: &FlatNetlist, centres: &[[f32; 2]]) -> f64 {
    let corners = corner_boxes(netlist, centres.iter().copied());
    let pin = |&terminal: &u32| terminal_box(netlist, &corners, terminal);
    let boxes = netlist.nets.iter().filter_map(|net| net.iter().map(pin).reduce(f32x4::fast_max));
    boxes.map(|extent| f64::from(lane_sum(extent))).sum()
}

/// For each of some far-apart pivots, every gate's squared distance, less row and column means.
fn centred_distances(
    netlist: &FlatNetlist,
    tuning: &GlobalTuning,
    random: &mut Random,
) -> Vec<Vec<f64>> {
    let count = netlist.gates.len();
    let mut nearest_pivot = vec![u32::MAX; count];
    let mut pivot = random.below(count);
    let mut columns: Vec<Vec<f64>> = Vec::new();
    for _ in 0..tuning.pivots.min(count) {
        let hops = hops_from(netlist, pivot, tuning.max_embedded_net);
        nearest_pivot
            .iter_mut()
            .zip(&hops)
            .for_each(|(nearest, &hops)| *nearest = hops.min(*nearest));
        pivot = (0..count).max_by_key(|&gate| nearest_pivot[gate]).unwrap_or(0);
        let squares: Vec<f64> =
            hops.iter().map(|&hops| f64::from(hops) * f64::from(hops)).collect();
        let mean = squares.iter().sum::<f64>() / count as f64;
        columns.push(squares.iter().map(|square| square - mean).collect());
    }
    for gate in 0..count {
        let mean = columns.iter().map(|column| column[gate]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[gate] -= mean);
    }
    columns
}

/// Breadth-first distances. A gate out of reach counts as just past the farthest within it.
fn hops_from(netlist: &FlatNetlist, root: usize, max_net: usize) -> Vec<u32> {
    let mut hops = vec![u32::MAX; netlist.gates.len()];
    let mut net_seen = vec![false; netlist.nets.len()];
    let (mut queue, mut done) = (vec![root], 0);
    hops[root] = 0;
    while let Some(&gate) = queue.get(done) {
        done += 1;
        for net in netlist.gate_nets[gate].iter().map(|&net| net as usize) {
            if std::mem::replace(&mut net_seen[net], true) || netlist.nets[net].len() > max_net {
                continue;
            }
            for other in netlist.gates_on(net as u32) {
                if hops[other] == u32::MAX {
                    hops[other] = hops[gate] + 1;
                    queue.push(other);
                }
            }
        }
    }
    let beyond = hops[queue[done - 1]] + 1;
    hops.into_iter().map(|hops| hops.min(beyond)).collect()
}

/// The rows of a tall matrix projected on its two main directions, each with a deviation of 1.
fn principal_plane(
    columns: &[Vec<f64>],
    tuning: &GlobalTuning,
    random: &mut Random,
) -> Vec<[f32; 2]> {
    let gram: Vec<Vec<f64>> =
        columns.iter().map(|a| columns.iter().map(|b| dot(a, b)).collect()).collect();
    let mut directions: Vec<Vec<f64>> = Vec::new();
    for _ in 0..2 {
        let mut direction: Vec<f64> = gram.iter().map(|_| random.unit() - 0.5).collect();
        for _ in 0..tuning.power_iterations {
            direction = gram.iter().map(|row| dot(row, &direction)).collect();
            for found in &directions {
                let along = dot(found, &direction);
                direction.iter_mut().zip(found).for_each(|(value, found)| *value -= along * found);
            }
            normalise(&mut direction, 1.0);
        }
        directions.push(direction);
    }
    let count = columns[0].len();
    let [xs, ys] = [0, 1].map(|axis| {
        let project = |gate| {
            columns
                .iter()
                .zip(&directions[axis])
                .map(|(column, weight)| column[gate] * weight)
                .sum()
        };
        let mut values: Vec<f64> = (0..count).map(|gate: usize| project(gate)).collect();
        normalise(&mut values, (count as f64).sqrt());
        values
    });
    xs.iter().zip(ys).map(|(&x, y)| [x as f32, y as f32]).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn normalise(vector: &mut [f64], length: f64) {
    let factor = length / dot(vector, vector).sqrt().max(f64::EPSILON);
    vector.iter_mut().for_each(|value| *value *= factor);
}
