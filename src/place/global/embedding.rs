//! A first picture of a netlist from its graph distances alone.
//!
//! Gates that are few nets apart should be close. Multidimensional scaling finds points in the plane
//! whose distances best match those counts. Measuring from only a few *pivot* gates makes it fast:
//! Brandes and Pich, "Eigensolver Methods for Progressive Multidimensional Scaling of Large Data",
//! 2007. It lays a mesh out flat, where a random start would leave folds.

use super::GlobalTuning;
use crate::place::netlist::{FlatNetlist, Rect32, lane_sum};
use crate::place::{Sketch, Stopped, TICKS_PER_UNIT, Task, View};
use crate::random::Random;
use wide::f32x4;

const UNREACHED: u32 = u32::MAX;

/// How closely an embedding is worked out.
#[derive(Clone, Copy)]
pub struct Care {
    pivots: usize,
    evening_passes: usize,
}

impl Care {
    /// For one of the runs that share some `work`.
    pub fn new(netlist: &FlatNetlist, tuning: &GlobalTuning, work: u64, run: u64) -> Self {
        let search = netlist.terminal_count() as u64 * GlobalTuning::TICKS_PER_EMBEDDED_TERMINAL;
        let affordable = (work * TICKS_PER_UNIT / tuning.pivot_divisor / search.max(1)) as usize;
        let useful = (tuning.pivots_per_side * (netlist.movable as f64).sqrt()) as usize;
        let (fewest, most) = tuning.pivots;
        Self {
            pivots: affordable.min(useful).clamp(fewest, most),
            evening_passes: tuning.evening_passes[run as usize % tuning.evening_passes.len()],
        }
    }
}

/// A centre for each gate, spread over the middle of `area`, and turned or mirrored to suit the
/// pins and the fixed gates. Only the largest connected part is drawn; the rest is scattered.
pub async fn embed(
    task: &Task,
    netlist: &FlatNetlist,
    area: Rect32,
    (tuning, care): (&GlobalTuning, Care),
    random: &mut Random,
) -> Result<Vec<[f32; 2]>, Stopped> {
    // A uniform spread over a span has a deviation of span / sqrt(12).
    let spread = 12f32.sqrt();
    let scatter = |_| [0, 1].map(|_| (random.unit() as f32 - 0.5) * spread);
    let mut points: Vec<[f32; 2]> = netlist.gates.iter().map(scatter).collect();
    let gates = largest_component(netlist, tuning.max_embedded_net);
    let distances = centred_distances(task, netlist, &gates, (tuning, care), random).await?;
    let drawn = gates.iter().zip(principal_plane(&distances, tuning, random));
    drawn.for_each(|(&gate, point)| points[gate] = point);
    for _ in 0..care.evening_passes {
        even_out(netlist, &mut points, tuning.max_embedded_net);
        spend(task, netlist.terminal_count()).await?;
    }

    let filled = (netlist.movable_area / area.area()).sqrt() as f32;
    let scale = [0, 1].map(|axis| area.span(axis) as f32 * filled / spread);
    let arrangement = |way: usize| {
        let angle = (way / 2) as f32 * std::f32::consts::TAU / tuning.angles as f32;
        let ((sin, cos), mirror) = (libm::sincosf(angle), [1.0, -1.0][way % 2]);
        let points = &points;
        move |index: usize| match (&netlist.gates[index], points[index]) {
            (gate, _) if gate.fixed.is_some() => gate.fixed_centre(),
            (_, [x, y]) => {
                let turned = [cos * x - sin * y, mirror * (sin * x + cos * y)];
                [0, 1].map(|axis| area.centre()[axis] as f32 + turned[axis] * scale[axis])
            }
        }
    };
    let (mut best, judged) = ((f64::INFINITY, 0), judged_nets(netlist, &gates, tuning));
    let terminals: usize = judged.iter().map(|&(net, _)| netlist.nets[net].len()).sum();
    for way in 0..2 * tuning.angles {
        let centre_of = arrangement(way);
        let lengths = judged.iter().map(|&(net, times)| times * length(netlist, net, centre_of));
        let length: f64 = lengths.sum();
        if length < best.0 {
            best = (length, way);
        }
        spend(task, terminals).await?;
    }
    Ok((0..points.len()).map(arrangement(best.1)).collect())
}

async fn spend(task: &Task, terminals: usize) -> Result<(), Stopped> {
    task.meter.count_ticks(terminals as u64 * GlobalTuning::TICKS_PER_EMBEDDED_TERMINAL);
    task.checkpoint(show).await
}

/// Moves each gate to the mean of its nets' centres. Counts of nets are whole numbers, so the points
/// first lie in steps, and those would make some angles look better than they are.
fn even_out(netlist: &FlatNetlist, points: &mut [[f32; 2]], max_net: usize) {
    let mut sums = vec![f32x4::ZERO; points.len()];
    for net in
        (0..netlist.nets.len() as u32).filter(|&it| netlist.nets[it as usize].len() <= max_net)
    {
        // The third lane counts what has been added up.
        let counted = |gate: usize| f32x4::from_array([points[gate][0], points[gate][1], 1.0, 0.0]);
        let total = netlist.gates_on(net).map(counted).fold(f32x4::ZERO, |sum, it| sum + it);
        let centre = total / total.to_array()[2];
        netlist.gates_on(net).for_each(|gate| sums[gate] += centre);
    }
    for (point, [x, y, count, _]) in points.iter_mut().zip(sums.into_iter().map(f32x4::to_array)) {
        if count > 0.0 {
            *point = [x / count, y / count];
        }
    }
}

/// The nets that an angle is judged on, each with the number that it stands for. Those of fixed
/// gates are few and say the most, so they are sampled apart from the rest.
fn judged_nets(netlist: &FlatNetlist, drawn: &[usize], tuning: &GlobalTuning) -> Vec<(usize, f64)> {
    let mut is_drawn = vec![false; netlist.gates.len()];
    drawn.iter().for_each(|&gate| is_drawn[gate] = true);
    let nets =
        (0..netlist.nets.len()).filter(|&net| netlist.gates_on(net as u32).all(|it| is_drawn[it]));
    let is_held = |&net: &usize| netlist.gates_on(net as u32).any(|gate| gate >= netlist.movable);
    let (held, free): (Vec<usize>, Vec<usize>) = nets.partition(is_held);
    let sample = |nets: Vec<usize>| {
        let stride = nets.len().div_ceil(tuning.max_judged_nets).max(1);
        nets.into_iter().step_by(stride).map(move |net| (net, stride as f64))
    };
    sample(held).chain(sample(free)).collect()
}

fn length(netlist: &FlatNetlist, net: usize, centre_of: impl Fn(usize) -> [f32; 2]) -> f64 {
    let pins = netlist.nets[net].iter().map(|&terminal| {
        let [x, y] = centre_of(netlist.gate_of(terminal));
        f32x4::from_array([x, y, -x, -y]) + netlist.offset_from_centre(terminal)
    });
    pins.reduce(f32x4::fast_max).map_or(0.0, |extent| lane_sum(extent).into())
}

fn largest_component(netlist: &FlatNetlist, max_net: usize) -> Vec<usize> {
    let mut hops = vec![UNREACHED; netlist.gates.len()];
    let mut net_seen = vec![false; netlist.nets.len()];
    let components =
        (0..hops.len()).map(|root| reach(netlist, root, max_net, &mut hops, &mut net_seen));
    components.max_by_key(Vec::len).unwrap_or_default()
}

/// A breadth-first search. It gives the gates that it newly reaches, and notes their distances.
fn reach(
    netlist: &FlatNetlist,
    root: usize,
    max_net: usize,
    hops: &mut [u32],
    net_seen: &mut [bool],
) -> Vec<usize> {
    if hops[root] != UNREACHED {
        return Vec::new();
    }
    let (mut queue, mut done) = (vec![root], 0);
    hops[root] = 0;
    while let Some(&gate) = queue.get(done) {
        done += 1;
        for net in netlist.gate_nets[gate].iter().map(|&net| net as usize) {
            if std::mem::replace(&mut net_seen[net], true) || netlist.nets[net].len() > max_net {
                continue;
            }
            for other in netlist.gates_on(net as u32) {
                if hops[other] == UNREACHED {
                    hops[other] = hops[gate] + 1;
                    queue.push(other);
                }
            }
        }
    }
    queue
}

/// For each of some far-apart pivots, each gate's squared distance, less row and column means.
async fn centred_distances(
    task: &Task,
    netlist: &FlatNetlist,
    gates: &[usize],
    (tuning, care): (&GlobalTuning, Care),
    random: &mut Random,
) -> Result<Vec<Vec<f64>>, Stopped> {
    let count = gates.len();
    let mut nearest_pivot = vec![UNREACHED; count];
    let mut pivot = random.below(count);
    let mut columns: Vec<Vec<f64>> = Vec::new();
    for _ in 0..care.pivots.min(count) {
        let mut hops = vec![UNREACHED; netlist.gates.len()];
        let net_seen = &mut vec![false; netlist.nets.len()];
        reach(netlist, gates[pivot], tuning.max_embedded_net, &mut hops, net_seen);
        let hops = gates.iter().map(|&gate| hops[gate]);
        nearest_pivot.iter_mut().zip(hops.clone()).for_each(|(it, hops)| *it = hops.min(*it));
        pivot = (0..count).max_by_key(|&gate| nearest_pivot[gate]).unwrap_or(0);
        let squares: Vec<f64> = hops.map(|hops| f64::from(hops) * f64::from(hops)).collect();
        let mean = squares.iter().sum::<f64>() / count as f64;
        columns.push(squares.iter().map(|square| square - mean).collect());
        spend(task, netlist.terminal_count()).await?;
    }
    for gate in 0..count {
        let mean = columns.iter().map(|column| column[gate]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[gate] -= mean);
    }
    Ok(columns)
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

fn show(view: &mut View) {
    view.phase = "spreading";
    view.sketch =
        Sketch::saying("Global placement begins by measuring how many nets apart the gates are.");
}
