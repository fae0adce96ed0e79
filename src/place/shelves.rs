//! The plainest layout: rectangles in the order given, on shelves.

use crate::model::{Layout, Placement, Point, Rect, RectIndex, Size};
use crate::problem::Problem;

/// The gates in input order, as the "before" picture. It is free of overlaps and goes round the
/// fixed gates, but may run past the top of a tight outline.
pub fn shelved(problem: &Problem) -> Layout {
    let gates = problem.circuit.gates();
    let fixed = gates.iter().filter_map(|gate| Some(gate.rect(gate.fixed?))).collect();
    let sizes = gates.iter().map(|gate| gate.size);
    let width = problem.outline.map_or_else(|| square_width(sizes), |outline| outline.width);
    let mut shelves = Shelves::new(width, fixed);
    let placements = gates.iter().map(|gate| {
        let turned = problem.rotate && gate.size.width > width;
        gate.fixed.unwrap_or_else(|| Placement {
            position: shelves.add(gate.size.turned_if(turned)),
            turned,
        })
    });
    Layout(placements.collect())
}

/// A width of shelf that makes these sizes come out about square.
pub(super) fn square_width(sizes: impl Iterator<Item = Size> + Clone) -> i64 {
    let widest = sizes.clone().map(|size| size.width).max().unwrap_or(0);
    widest.max(sizes.map(Size::area).sum::<i128>().isqrt() as i64 + widest / 2)
}

pub(super) struct Shelves {
    width: i64,
    obstacles: RectIndex,
    next: Point,
    top: i64,
}

impl Shelves {
    pub fn new(width: i64, obstacles: Vec<Rect>) -> Self {
        Self { width, obstacles: RectIndex::new(obstacles), next: Point::default(), top: 0 }
    }

    /// Finds room for one more rectangle, and gives its corner.
    pub fn add(&mut self, size: Size) -> Point {
        loop {
            if self.next.x > 0 && self.next.x + size.width > self.width {
                self.next = Point::new(0, self.top);
            }
            let rect = Rect::new(self.next, size);
            let blocker = self
                .obstacles
                .overlapping(rect)
                .map(|index| self.obstacles.rects()[index].right)
                .max();
            (self.next.x, self.top) = (blocker.unwrap_or(rect.right), self.top.max(rect.top));
            if blocker.is_none() {
                return rect.corner();
            }
        }
    }
}
