//! The part of the grid that is used, and layouts to start from.

use super::knob;
use crate::model::{Layout, Placement, Point, Rect, Size};
use crate::problem::Problem;
use crate::random::Random;

/// A window of about `share` sites for each cell, as square as the grid allows, at its centre.
/// It is widened to take in the fixed cells.
pub(super) fn window(problem: &Problem, share: f64) -> Rect {
    let grid = problem.outline.map(|outline| outline.rect()).unwrap_or_default();
    let (gates, room) = (problem.circuit.gates(), grid.size());
    let sites = (gates.len() as f64 * share * knob("WIN", 1.0)) as u64 + 1;
    let across = |length: i64, most: i64| (sites.div_ceil(length as u64) as i64).min(most);
    let height = across(across(sites.isqrt() as i64, room.width), room.height);
    let size = Size::new(across(height, room.width), height);

    let fixed = gates.iter().filter_map(|gate| Some(gate.rect(gate.fixed?))).reduce(Rect::union);
    let Rect { left, bottom, right, top } = fixed.unwrap_or(grid);
    let corner = Point::new(
        ((left + right - size.width) / 2).clamp(0, room.width - size.width),
        ((bottom + top - size.height) / 2).clamp(0, room.height - size.height),
    );
    let window = Rect::new(corner, size);
    fixed.map_or(window, |fixed| window.union(fixed))
}

/// The sites of a window that no fixed cell is on, row by row.
pub(super) fn free_sites(problem: &Problem, window: Rect) -> Vec<Point> {
    let gates = problem.circuit.gates().iter();
    let mut locked: Vec<Point> = gates.filter_map(|gate| Some(gate.fixed?.position)).collect();
    locked.sort();
    let row = |y| (window.left..window.right).map(move |x| Point::new(x, y));
    (window.bottom..window.top).flat_map(row).filter(|site| locked.binary_search(site).is_err()).collect()
}

pub(super) fn scattered(problem: &Problem, window: Rect, random: &mut Random) -> Layout {
    let mut sites = free_sites(problem, window);
    let mut draw = || Placement { position: sites.swap_remove(random.below(sites.len())), turned: false };
    Layout(problem.circuit.gates().iter().map(|gate| gate.fixed.unwrap_or_else(&mut draw)).collect())
}
