//! Pads a box that is too oblong, by moving one gate out from the rest.

use super::packer::PackingSetup;
use crate::model::{Placement, Rect};
use std::cmp::Reverse;

/// The packing with its box padded to the largest aspect ratio, where that can be done.
pub(super) fn stretched(setup: &PackingSetup, placements: &[Placement]) -> Option<Vec<Placement>> {
    let (problem, tries) = (&setup.problem, setup.tuning.stretch_tries);
    let mut placements = placements.to_vec();
    let extent = problem.extent(&placements);
    let wanted = problem.padded(extent.size());
    if wanted == extent.size() {
        return Some(placements);
    }
    let is_upward = wanted.height > extent.size().height;
    let span =
        |rect: Rect| if is_upward { (rect.bottom, rect.top) } else { (rect.left, rect.right) };
    let ((low, high), length) = (span(extent), wanted.side(is_upward));
    let mut order: Vec<(usize, Rect)> = problem.rects(&placements).enumerate().collect();
    order.sort_by_key(|&(_, rect)| Reverse(span(rect).0));
    let outward = order.iter().take(tries).map(|&(gate, at)| (gate, at, low + length - span(at).1));
    let backward =
        order.iter().rev().take(tries).map(|&(gate, at)| (gate, at, high - length - span(at).0));
    for (gate, before, shift) in outward.chain(backward) {
        let position = &mut placements[gate].position;
        *if is_upward { &mut position.y } else { &mut position.x } += shift;
        let moved = Rect::new(*position, before.size());
        let rects = problem.rects(&placements).chain(problem.obstacles.iter().copied());
        let is_clear = rects.enumerate().all(|(other, at)| other == gate || !at.overlaps(moved));
        if is_clear && problem.is_in_region(moved) && problem.extent(&placements).size() == wanted {
            return Some(placements);
        }
        placements[gate].position = before.corner();
    }
    None
}
