//! A first picture of a netlist from its graph distances alone.
//!
//! This is Pivot MDS (Brandes and Pich, "Eigensolver methods for progressive multidimensional
//! scaling of large data", 2006). It lays a mesh out flat, where local moves would leave folds.

use crate::place::netlist::{Netlist, lane_sum};
use crate::random::Random;
use wide::f32x4;

const PIVOTS: usize = 24;
const POWER_ITERATIONS: usize = 60;
/// A net with more terminals, such as a clock, says little about what is near what.
const LARGEST_NET: usize = 48;
const ANGLES: usize = 48;

/// The work that [`embed`] takes.
pub fn embedding_work(netlist: &Netlist) -> u64 {
    (netlist.cells.len() * 10 + netlist.terminal_count() * 4) as u64
}

/// A centre for each cell, spread over the rectangle of size `span` round `middle`, and turned or
/// mirrored to suit the pins and the fixed cells.
pub fn embed(
    netlist: &Netlist,
    middle: [f32; 2],
    span: [f32; 2],
    random: &mut Random,
) -> Vec<[f32; 2]> {
    let points = principal_plane(&centred_distances(netlist, random), random);
    let posed = |pose: usize| {
        let (sin, cos) = libm::sincosf((pose / 2) as f32 * std::f32::consts::TAU / ANGLES as f32);
        let mirror = if pose.is_multiple_of(2) { 1.0 } else { -1.0 };
        let turned =
            points.iter().map(move |&[x, y]| [cos * x - sin * y, mirror * (sin * x + cos * y)]);
        let centres = turned.zip(&netlist.cells).map(|(point, cell)| match cell.fixed {
            Some(spot) => cell.region(spot).centre().map(|value| value as f32),
            // A uniform spread over a span has a deviation of span / sqrt(12).
            None => [0, 1].map(|axis| middle[axis] + point[axis] * span[axis] / 12f32.sqrt()),
        });
        centres.collect::<Vec<_>>()
    };
    let lengths = (0..2 * ANGLES).map(|pose| (wire_length(netlist, &posed(pose)), pose));
    posed(lengths.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, pose)| pose))
}

fn wire_length(netlist: &Netlist, centres: &[[f32; 2]]) -> f64 {
    let pin = |&terminal: &u32| {
        let cell = netlist.owner[terminal as usize] as usize;
        super::origin(&netlist.cells[cell], centres[cell])
            + super::reach(netlist, terminal as usize)
    };
    let boxes = netlist.nets.iter().filter_map(|net| net.iter().map(pin).reduce(f32x4::fast_max));
    boxes.map(|extent| f64::from(lane_sum(extent))).sum()
}

/// For each of some far-apart pivots, every cell's squared distance, less row and column means.
fn centred_distances(netlist: &Netlist, random: &mut Random) -> Vec<Vec<f64>> {
    let count = netlist.cells.len();
    let mut nearest_pivot = vec![u32::MAX; count];
    let mut pivot = random.below(count);
    let mut columns: Vec<Vec<f64>> = Vec::new();
    for _ in 0..PIVOTS.min(count) {
        let hops = hops_from(netlist, pivot);
        nearest_pivot
            .iter_mut()
            .zip(&hops)
            .for_each(|(nearest, &hops)| *nearest = hops.min(*nearest));
        pivot = (0..count).max_by_key(|&cell| nearest_pivot[cell]).unwrap_or(0);
        let squares: Vec<f64> =
            hops.iter().map(|&hops| f64::from(hops) * f64::from(hops)).collect();
        let mean = squares.iter().sum::<f64>() / count as f64;
        columns.push(squares.iter().map(|square| square - mean).collect());
    }
    for cell in 0..count {
        let mean = columns.iter().map(|column| column[cell]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[cell] -= mean);
    }
    columns
}

/// Breadth-first distances. A cell out of reach counts as just past the farthest within it.
fn hops_from(netlist: &Netlist, root: usize) -> Vec<u32> {
    let mut hops = vec![u32::MAX; netlist.cells.len()];
    let mut net_seen = vec![false; netlist.nets.len()];
    let (mut queue, mut done) = (vec![root], 0);
    hops[root] = 0;
    while let Some(&cell) = queue.get(done) {
        done += 1;
        for net in netlist.cell_nets[cell].iter().map(|&net| net as usize) {
            if std::mem::replace(&mut net_seen[net], true) || netlist.nets[net].len() > LARGEST_NET
            {
                continue;
            }
            for other in
                netlist.nets[net].iter().map(|&terminal| netlist.owner[terminal as usize] as usize)
            {
                if hops[other] == u32::MAX {
                    hops[other] = hops[cell] + 1;
                    queue.push(other);
                }
            }
        }
    }
    let beyond = hops[queue[done - 1]] + 1;
    hops.into_iter().map(|hops| hops.min(beyond)).collect()
}

/// The rows of a tall matrix projected on its two main directions, each with a deviation of 1.
fn principal_plane(columns: &[Vec<f64>], random: &mut Random) -> Vec<[f32; 2]> {
    let gram: Vec<Vec<f64>> =
        columns.iter().map(|a| columns.iter().map(|b| dot(a, b)).collect()).collect();
    let mut directions: Vec<Vec<f64>> = Vec::new();
    for _ in 0..2 {
        let mut direction: Vec<f64> = gram.iter().map(|_| random.unit() - 0.5).collect();
        for _ in 0..POWER_ITERATIONS {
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
        let project = |cell| {
            columns
                .iter()
                .zip(&directions[axis])
                .map(|(column, weight)| column[cell] * weight)
                .sum()
        };
        let mut values: Vec<f64> = (0..count).map(|cell: usize| project(cell)).collect();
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
