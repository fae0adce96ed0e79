//! The plainest layout: gates in input order, on shelves. It is the "before" picture.

use crate::model::{Layout, Placement, Rect, RectIndex, Size};
use crate::problem::Problem;

/// Free of overlaps, and round the fixed gates, but it may run past the top of a tight outline.
pub fn shelved(problem: &Problem) -> Layout {
    let gates = problem.circuit.gates();
    let fixed =
        RectIndex::new(gates.iter().filter_map(|gate| Some(gate.rect(gate.fixed?))).collect());
    let widest = gates.iter().map(|gate| gate.size.width).max().unwrap_or(0);
    let square = widest.max(problem.circuit.gate_area().isqrt() as i64 + widest / 2);
    let width = problem.outline.map_or(square, |outline| outline.width);

    let (mut x, mut y, mut top) = (0, 0, 0);
    let mut shelve = |size: Size, turned| loop {
        if x > 0 && x + size.width > width {
            (x, y) = (0, top);
        }
        let placement = Placement { turned, ..Placement::at(x, y) };
        let rect = Rect::new(placement.position, size);
        let blocker = fixed.overlapping(rect).map(|index| fixed.rects()[index]).next();
        (x, top) = (blocker.unwrap_or(rect).right, top.max(rect.top));
        if blocker.is_none() {
            return placement;
        }
    };
    let placements = gates.iter().map(|gate| {
        let turned = problem.rotate && gate.size.width > width;
        gate.fixed.unwrap_or_else(|| shelve(gate.size.turned_if(turned), turned))
    });
    Layout(placements.collect())
}
