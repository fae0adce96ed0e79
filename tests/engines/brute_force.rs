//! Optima by trying everything, in ways that share nothing with the engines.

use placemat::model::{Figure, GateId, Layout, Orientation, Placement, Rect, Region};
use placemat::problem::Problem;
use placemat::score;

/// Tries every position and turn of every gate of a tiny problem. `None` where none is legal.
pub fn optimum(problem: &Problem) -> Option<Figure> {
    let gates = problem.circuit.gates();
    let reach: i64 = gates.iter().map(|gate| gate.size.width.max(gate.size.height)).sum();
    // Pins may stick out of their gates, and a fixed pad's may be some way from the origin.
    let high = reach + if problem.has_fixed_gates() { 7 } else { 2 };
    let low = -high;
    let mut region = Rect { left: low, bottom: low, right: high, top: high };
    match problem.region {
        Region::Strip(width) => region = Rect { left: 0, bottom: 0, right: width, ..region },
        _ => region = problem.region.bounds().unwrap_or(region),
    }
    let mut layout = Layout(gates.iter().map(|gate| gate.fixed.unwrap_or_default()).collect());
    let mut best = None;
    try_from(problem, region, 0, &mut layout, &mut best);
    best
}

fn try_from(
    problem: &Problem,
    region: Rect,
    next: usize,
    layout: &mut Layout,
    best: &mut Option<Figure>,
) {
    let circuit = &problem.circuit;
    let Some(gate) = circuit.gates().get(next) else {
        let value = score::value(problem, layout);
        if best.is_none_or(|best| value < best) && score::violations(problem, layout).is_empty() {
            *best = Some(value);
        }
        return;
    };
    if gate.fixed.is_some() {
        return try_from(problem, region, next + 1, layout, best);
    }
    // Where nothing anchors the layout, the first gate may as well stay put.
    let stays = next == 0 && problem.region == Region::Plane && !problem.has_fixed_gates();
    let [xs, ys] =
        if stays { [0..1, 0..1] } else { [region.left..region.right, region.bottom..region.top] };
    for orientation in
        [Orientation::N, Orientation::E].into_iter().take(1 + usize::from(problem.rotate))
    {
        for (x, y) in xs.clone().flat_map(|x| ys.clone().map(move |y| (x, y))) {
            let placement = Placement { orientation, ..Placement::at(x, y) };
            let rect = gate.rect(placement);
            let is_hit = |other| layout.rect(circuit, GateId::new(other)).overlaps(rect);
            if region.contains(rect) && !(0..next).any(is_hit) {
                layout.0[next] = placement;
                try_from(problem, region, next + 1, layout, best);
            }
        }
    }
}

/// The least area of a box round some rectangles, over every sequence pair.
pub fn min_area(sizes: &[(i64, i64)]) -> i64 {
    let orders = permutations(sizes.len());
    let mut least = i64::MAX;
    for (first, rank) in
        orders.iter().flat_map(|first| orders.iter().map(move |rank| (first, rank)))
    {
        let (mut rights, mut tops) = ([0; 8], [0; 8]);
        for (place, &item) in first.iter().enumerate() {
            let (mut x, mut y) = (0, 0);
            for &other in &first[..place] {
                if rank[other] < rank[item] {
                    x = x.max(rights[other])
                } else {
                    y = y.max(tops[other])
                }
            }
            (rights[item], tops[item]) = (x + sizes[item].0, y + sizes[item].1);
        }
        least = least.min(rights.iter().max().unwrap() * tops.iter().max().unwrap());
    }
    least
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let Some(last) = count.checked_sub(1) else { return vec![Vec::new()] };
    let with_last = |order: &Vec<usize>, at: usize| [&order[..at], &[last], &order[at..]].concat();
    permutations(last)
        .iter()
        .flat_map(|order| (0..count).map(move |at| with_last(order, at)))
        .collect()
}
