//! Next-fit decreasing-height shelves: a first packing at once, whatever the size of the input.

use super::request::{PackingGoal, PackingProblem};
use crate::model::{Orientation, Placement, Size};
use std::cmp::Reverse;

/// Free of overlaps, and above the obstacles. It may run past the top of the outline.
pub(super) fn on_shelves(request: &PackingProblem) -> Vec<Placement> {
    let room = request.room();
    let flattest = |&size: &Size| {
        request.stances(size, room).min_by_key(|(_, size)| size.height).unwrap_or((false, size))
    };
    let mut items: Vec<_> = request.sizes.iter().map(flattest).enumerate().collect();
    items.sort_by_key(|&(_, (_, size))| Reverse(size.height));

    let area = request.covered_area();
    let widest = items.iter().map(|(_, (_, size))| size.width).max().unwrap_or(0);
    let needed = (area / i128::from(room.height) * 2) as i64;
    let width = match request.goal {
        PackingGoal::Lowest => room.width,
        _ => (area.isqrt() as i64).max(widest).max(needed).min(room.width),
    };
    let anchor = request.anchor().unwrap_or_default();
    let left = anchor.left.min(room.width - width);

    let mut placements = vec![Placement::default(); items.len()];
    let (mut x, mut y, mut top) = (0, anchor.top, anchor.top);
    for (item, (turned, size)) in items {
        if x + size.width > width {
            (x, y) = (0, top);
        }
        placements[item] =
            Placement { orientation: Orientation::turned_if(turned), ..Placement::at(left + x, y) };
        (x, top) = (x + size.width, top.max(y + size.height));
    }
    placements
}
