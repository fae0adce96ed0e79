//! Widens a box that is too oblong, by moving one rectangle out from the rest.

use super::request::PackingProblem;
use crate::model::{Placement, Rect};
use std::cmp::Reverse;

/// How many rectangles are tried in each direction.
const TRIES: usize = 8;

/// The packing with its box padded to the largest aspect ratio, where that can be done.
pub(super) fn stretched(
    request: &PackingProblem,
    placements: &[Placement],
) -> Option<Vec<Placement>> {
    let mut placements = placements.to_vec();
    let extent = request.extent(&placements);
    let wanted = request.padded(extent.size());
    if wanted == extent.size() {
        return Some(placements);
    }
    let is_upward = wanted.height > extent.size().height;
    let span =
        |rect: Rect| if is_upward { (rect.bottom, rect.top) } else { (rect.left, rect.right) };
    let ((low, high), length) = (span(extent), wanted.turned_if(is_upward).width);
    let mut order: Vec<usize> = (0..placements.len()).collect();
    order.sort_by_key(|&item| Reverse(span(request.rect(item, placements[item])).0));
    let outward = order.iter().take(TRIES).map(|&item| (item, true));
    let backward = order.iter().rev().take(TRIES).map(|&item| (item, false));
    for (item, is_outward) in outward.chain(backward) {
        let before = placements[item];
        let (start, end) = span(request.rect(item, before));
        let shift = if is_outward { low + length - end } else { high - length - start };
        let position = &mut placements[item].position;
        *if is_upward { &mut position.y } else { &mut position.x } += shift;
        if request.extent(&placements).size() == wanted && is_clear(request, &placements, item) {
            return Some(placements);
        }
        placements[item] = before;
    }
    None
}

fn is_clear(request: &PackingProblem, placements: &[Placement], item: usize) -> bool {
    let rect = request.rect(item, placements[item]);
    let others = (0..placements.len()).filter(|&other| other != item);
    let mut others = others
        .map(|other| request.rect(other, placements[other]))
        .chain(request.obstacles.iter().copied());
    request.region.bounds().is_none_or(|bounds| bounds.contains(rect))
        && !others.any(|other| other.overlaps(rect))
}
