//! Sleator's strip packing ("A 2.5 times optimal algorithm for packing in two dimensions", 1980),
//! tried at every strip width. A strip of odd width is split with its left half the narrower.

use super::construction::{Construction, RECTS_PER_UNIT, clusters};
use super::{constraint_refusal, placing_refusal, setting};
use crate::model::{GateId, Lists, Point, Rect, Size};
use crate::place::{Algorithm, Parameter, Stopped, Task};
use crate::problem::{Objective, Problem};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "sleator",
    summary: "Packs each cluster in a strip. Gates wider than half of it are stacked. The rest, \
              tallest first, fill one shelf across the strip, and then shelves in whichever half \
              is lower. Every strip width is tried, and the best is kept.",
    complexity: "O(n + p) for each width, for n gates and p pins.",
    parameters: &[WIDTHS],
    refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

pub(super) const WIDTHS: Parameter = Parameter {
    name: "widths",
    summary: "The most strip widths to try, evenly spread. Within the course's limits the \
              default is all of them.",
    default: Some(100_000.0),
    min: 1.0,
    max: 1e10,
};

fn refusal(problem: &Problem) -> Option<&'static str> {
    if problem.is_grid() || problem.objective == Objective::Timing {
        return Some("is for wiring and packing only");
    }
    let is_strip_packing = problem.strip_width().is_some();
    if is_strip_packing { placing_refusal(problem) } else { constraint_refusal(problem) }
}

pub(super) async fn search(task: &Task) -> Result<(), Stopped> {
    let mut construction = Construction::new(task);
    for gates in clusters(task.problem()) {
        let mut cluster = StripPacking::new(task.problem(), &construction, gates);
        let width = best_width(task, &construction, &mut cluster).await?;
        let extent = cluster.pack(width);
        let mut placed: Vec<_> = cluster.placed().collect();
        let size = |gate| task.problem().circuit.gate(gate).size;
        placed.sort_by_key(|&(gate, _)| !is_wide(size(gate), width));
        for (gate, corner) in placed {
            construction.place(gate, corner, 0, &cluster.halves(width, extent)).await?;
        }
    }
    Ok(())
}

async fn best_width(
    task: &Task,
    construction: &Construction<'_>,
    cluster: &mut StripPacking,
) -> Result<i64, Stopped> {
    let widths = cluster.sizes.iter().map(|size| size.width);
    let (min, max) = match task.problem().strip_width() {
        Some(strip) => (strip, strip),
        None => (widths.clone().max().unwrap_or(0), widths.sum()),
    };
    if min == max {
        return Ok(min);
    }
    let step = (max - min) / setting(task, &WIDTHS) as i64 + 1;
    let mut best = (i64::MAX, 0, 0, min);
    for width in (0..=(max - min) / step).map(|index| min + index * step) {
        let extent = cluster.pack(width);
        let (length, pins_seen) = cluster.wire_length(best.0);
        best = best.min((length, extent.area(), extent.width.max(extent.height), width));
        let work = (cluster.gates.len() + pins_seen) / RECTS_PER_UNIT;
        let guides = cluster.halves(width, extent);
        construction.spend(work, "trying widths", cluster.placed(), &guides).await?;
    }
    Ok(best.3)
}

#[inline]
fn is_wide(size: Size, strip_width: i64) -> bool {
    2 * size.width > strip_width
}

/// Gates by falling height, with their corners in the strip last packed.
struct StripPacking {
    origin: Point,
    gates: Vec<GateId>,
    sizes: Vec<Size>,
    corners: Vec<Point>,
    /// Each net's terminals: a place in `gates`, and the box round its pins. Packing has none.
    nets: Lists<(usize, Rect)>,
}

impl StripPacking {
    fn new(problem: &Problem, construction: &Construction, mut gates: Vec<GateId>) -> Self {
        let size = |gate: &GateId| problem.circuit.gate(*gate).size;
        gates.sort_by_key(|gate| -size(gate).height);
        let mut terminals = Vec::new();
        if problem.objective == Objective::Wire {
            for (place, gate) in gates.iter().enumerate() {
                let own = construction.terminals[gate.index()].iter();
                terminals.extend(own.map(|terminal| (terminal.net, (place, terminal.pins))));
            }
        }
        terminals.sort_by_key(|(net, _)| *net);
        let mut nets = Lists::default();
        for net in terminals.chunk_by(|a, b| a.0 == b.0) {
            nets.push(net.iter().map(|&(_, terminal)| terminal));
        }
        Self {
            origin: Point::new(construction.extent.right, 0),
            sizes: gates.iter().map(size).collect(),
            corners: vec![Point::default(); gates.len()],
            gates,
            nets,
        }
    }

    /// Sets the corners, and returns the size of the box round the gates.
    fn pack(&mut self, width: i64) -> Size {
        let (mut floor, mut right) = (0, 0);
        for (&size, corner) in self.sizes.iter().zip(&mut self.corners) {
            if is_wide(size, width) {
                *corner = Point::new(0, floor);
                (floor, right) = (floor + size.height, right.max(size.width));
            }
        }
        let middle = width / 2;
        let mut tops = [floor; 2];
        let (mut next, mut shelf_end) = (Point::new(0, floor), width);
        for (&size, corner) in self.sizes.iter().zip(&mut self.corners) {
            if is_wide(size, width) {
                continue;
            }
            if next.x + size.width > shelf_end {
                (next, shelf_end) = match tops[0] <= tops[1] {
                    true => (Point::new(0, tops[0]), middle),
                    false => (Point::new(middle, tops[1]), width),
                };
            }
            *corner = next;
            next.x += size.width;
            right = right.max(next.x);
            // A gate on the first shelf may stand across the middle, and raise both halves.
            let top = next.y + size.height;
            if corner.x < middle {
                tops[0] = tops[0].max(top);
            }
            if next.x > middle {
                tops[1] = tops[1].max(top);
            }
        }
        Size::new(right, tops[0].max(tops[1]))
    }

    /// The wire length, or some figure past `limit` if it is longer; and the terminals looked at.
    fn wire_length(&self, limit: i64) -> (i64, usize) {
        let (mut length, mut seen) = (0, 0);
        for net in self.nets.iter() {
            let pins = net.iter().map(|&(place, pins)| pins.shifted(self.corners[place]));
            length += pins.reduce(Rect::union).map_or(0, Rect::half_perimeter);
            seen += net.len();
            if length > limit {
                break;
            }
        }
        (length, seen)
    }

    fn placed(&self) -> impl Iterator<Item = (GateId, Point)> {
        self.gates.iter().zip(&self.corners).map(|(&gate, &corner)| (gate, self.origin + corner))
    }

    fn halves(&self, width: i64, extent: Size) -> [Rect; 2] {
        let strip = Rect::new(self.origin, Size::new(width, extent.height));
        let middle = strip.left + width / 2;
        [Rect { right: middle, ..strip }, Rect { left: middle, ..strip }]
    }
}
