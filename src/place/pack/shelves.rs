//! Next-fit decreasing-height shelves: a first packing at once, whatever the size of the input.

use super::{PackingGoal, PackingProblem};
use crate::model::{Orientation, Placement, Point, Size};
use crate::place::legalise::Shelves;
use std::cmp::Reverse;

/// Free of overlaps, and above the obstacles. It may run past the top of the region.
pub(super) fn shelved(problem: &PackingProblem) -> Vec<Placement> {
    let (room, area) = (problem.region.size(), problem.covered_area());
    let flattest = |&size: &Size| {
        let orientations = problem.orientations(size, room);
        orientations.min_by_key(|(_, size)| size.height).unwrap_or((Orientation::N, size))
    };
    let mut gates: Vec<_> = problem.sizes.iter().map(flattest).enumerate().collect();
    gates.sort_by_key(|&(_, (_, size))| Reverse(size.height));

    let widest = gates.iter().map(|(_, (_, size))| size.width).max().unwrap_or(0);
    let half_full = (area / i128::from(room.height) * 2) as i64;
    let width = match problem.goal {
        PackingGoal::MinHeight => room.width,
        _ => (area.isqrt() as i64).max(widest).max(half_full).min(room.width),
    };
    let obstacles = problem.obstacle_box().unwrap_or_default();
    let origin = Point::new(obstacles.left.min(room.width - width), obstacles.top);

    let mut shelves = Shelves::new(width, Vec::new());
    let mut placements = vec![Placement::default(); gates.len()];
    for (gate, (orientation, size)) in gates {
        placements[gate] = Placement { position: origin + shelves.add(size), orientation };
    }
    placements
}
