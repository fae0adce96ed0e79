//! First fit in a growing square, one cluster at a time.
//!
//! The original tests every point of the bin. The first point that fits is always the corner of a
//! maximal free rectangle, so keeping those gives the same answer. That is the MaxRects method of
//! Jylänki, "A Thousand Ways to Pack the Bin", 2010.

use super::constraint_refusal;
use super::construction::{Construction, RECTS_PER_UNIT, clusters};
use crate::model::{Circuit, Point, Rect, Size, limits};
use crate::place::{Algorithm, Stopped, Task};
use crate::problem::{Objective, Problem};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "cluster-greedy",
    summary: "Lays out each connected cluster alone, and sets the clusters side by side. Gates go \
              in falling order of the wires on their right edge, each to the first free place from \
              the bottom left, in a square bin that grows only when a gate fits nowhere.",
    complexity: "About O(n²) for n gates.",
    parameters: &[],
    refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

fn refusal(problem: &Problem) -> Option<&'static str> {
    if problem.is_grid() || problem.objective == Objective::Timing {
        return Some("is for wiring and packing only");
    }
    constraint_refusal(problem)
}

pub(super) async fn search(task: &Task) -> Result<(), Stopped> {
    let circuit = &task.problem().circuit;
    let wires = wires_on_right_edges(circuit);
    let mut construction = Construction::new(task);
    for mut cluster in clusters(task.problem()) {
        cluster.sort_by_key(|gate| -wires[gate.index()]);
        let origin = Point::new(construction.extent.right, 0);
        let mut bin = GrowingSquare::new();
        for gate in cluster {
            let corner = bin.insert(circuit.gate(gate).size);
            let guide = Rect::new(origin, Size::new(bin.side, bin.side));
            let work = 4 * bin.free.len() / RECTS_PER_UNIT;
            construction.place(gate, origin + corner, work, &[guide]).await?;
        }
    }
    Ok(())
}

fn wires_on_right_edges(circuit: &Circuit) -> Vec<i64> {
    let mut counts = vec![0; circuit.gates().len()];
    for pin in circuit.nets.wires().flat_map(|wire| [wire.from, wire.to]).map(|id| circuit.pin(id))
    {
        counts[pin.gate.index()] += i64::from(pin.offset.x == circuit.gate(pin.gate).size.width);
    }
    counts
}

struct GrowingSquare {
    side: i64,
    /// The maximal free rectangles of the whole quadrant, so that growing changes none of them.
    free: Vec<Rect>,
}

impl GrowingSquare {
    fn new() -> Self {
        let quadrant = Size::new(limits::COORDINATE, limits::COORDINATE);
        Self { side: 1, free: vec![Rect::new(Point::default(), quadrant)] }
    }

    fn insert(&mut self, size: Size) -> Point {
        let locations = self.free.iter().filter_map(|room| {
            Some(Rect::new(room.corner(), size)).filter(|&location| room.contains(location))
        });
        let side_for = |location: &Rect| self.side.max(location.right).max(location.top);
        let location = locations
            .min_by_key(|location| (side_for(location), location.bottom, location.left))
            .expect("the quadrant has room for every gate in one row");
        self.side = side_for(&location);
        self.occupy(location);
        location.corner()
    }

    fn occupy(&mut self, location: Rect) {
        let mut pieces = Vec::new();
        for room in self.free.extract_if(.., |room| room.overlaps(location)) {
            let round = [
                Rect { right: location.left, ..room },
                Rect { left: location.right, ..room },
                Rect { top: location.bottom, ..room },
                Rect { bottom: location.top, ..room },
            ];
            pieces.extend(round.into_iter().filter(|p| p.left < p.right && p.bottom < p.top));
        }
        // Every piece touches the location, so only a rectangle that does too can contain one.
        let Rect { left, bottom, right, top } = location;
        let halo = Rect { left: left - 1, bottom: bottom - 1, right: right + 1, top: top + 1 };
        let mut near: Vec<Rect> = self.free.iter().copied().filter(|r| r.overlaps(halo)).collect();
        pieces.sort_by_key(|piece| -piece.half_perimeter());
        for piece in pieces {
            if !near.iter().any(|room| room.contains(piece)) {
                near.push(piece);
                self.free.push(piece);
            }
        }
    }
}
