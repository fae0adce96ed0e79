//! Next-fit shelf packing: rectangles go from left to right in the order given, and one that does
//! not fit starts a new shelf above the tallest so far.

use super::rows;
use crate::model::{Grid, Layout, Orientation, Placement, Point, Rect, RectIndex, Region, Size};
use crate::place::netlist::FlatNetlist;
use crate::problem::Problem;

/// The gates in input order, as the "before" picture. It is free of overlaps and goes round the
/// fixed gates, but may run past the top of a tight outline.
pub fn shelved(problem: &Problem) -> Layout {
    if matches!(problem.region, Region::Rows(_)) {
        return along_rows(problem);
    } else if let Some(grid) = problem.region.typed_grid() {
        return on_typed_sites(problem, grid);
    } else if problem.circuit.has_point_gates() {
        return in_a_lattice(problem);
    }
    let gates = problem.circuit.gates();
    let sizes = gates.iter().map(|gate| gate.footprint());
    let width = problem.region.bounds().map_or_else(|| square_width(sizes), |bounds| bounds.right);
    let mut shelves = Shelves::new(width, problem.circuit.obstacles().collect());
    let placements = gates.iter().map(|gate| {
        let orientation = Orientation::turned_if(problem.rotate && gate.size.width > width);
        let shelve =
            || Placement { position: shelves.add(gate.size.oriented(orientation)), orientation };
        gate.fixed.unwrap_or_else(shelve)
    });
    Layout(placements.collect())
}

/// Rows are shelves already. Where they have no room for the gates, those are left to overlap.
fn along_rows(problem: &Problem) -> Layout {
    let netlist = FlatNetlist::unwired(problem);
    let gates = problem.circuit.gates().iter();
    let mut layout = Layout(gates.map(|gate| gate.fixed.unwrap_or_default()).collect());
    if let Some(spread) = rows::in_order(&netlist) {
        netlist.write_into(&mut layout, &rows::legalise(&netlist, &spread).unwrap_or(spread), None);
    }
    layout
}

/// Points take no room, so they are spread evenly over the outline: half of them on each side.
fn in_a_lattice(problem: &Problem) -> Layout {
    let (size, count) = (problem.region.size(), problem.circuit.movable_count() as i64);
    let mut spots = (0..count).map(|index| {
        let half = if index < count / 2 { 0..count / 2 } else { count / 2..count };
        let (place, points) = (index - half.start, half.end - half.start);
        let columns = (points / 2).isqrt().max(1);
        let rows = (points + columns - 1) / columns;
        let column = place % columns + if half.end == count { columns } else { 0 };
        let middle = |step: i64, steps: i64, side: i64| side * (2 * step + 1) / (2 * steps);
        Placement::at(
            middle(column, 2 * columns, size.width),
            middle(place / columns, rows, size.height),
        )
    });
    let gates = problem.circuit.gates().iter();
    Layout(gates.map(|gate| gate.fixed.or_else(|| spots.next()).unwrap_or_default()).collect())
}

/// Each cell takes the first free site of its type. Those that find none are left in the corner.
fn on_typed_sites(problem: &Problem, grid: &Grid) -> Layout {
    let circuit = &problem.circuit;
    let mut free = Vec::from_iter((0..grid.type_count()).map(|it| circuit.free_sites(it)));
    let placements = circuit.gate_ids().map(|id| {
        let next = || free[usize::from(circuit.site_type(id))].next().map(Placement::upright);
        circuit.gate(id).fixed.or_else(next).unwrap_or_default()
    });
    Layout(placements.collect())
}

/// A width of shelf that makes these sizes come out about square.
pub fn square_width(sizes: impl Iterator<Item = Size> + Clone) -> i64 {
    let widest = sizes.clone().map(|size| size.width).max().unwrap_or(0);
    widest.max(sizes.map(Size::area).sum::<i128>().isqrt() as i64 + widest / 2)
}

pub struct Shelves {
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
