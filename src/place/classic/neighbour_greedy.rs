//! Grows a layout outwards, each gate against a side of one that is placed.
//!
//! The original tests each location against every gate, and measures every net again. Here a side
//! remembers the few gates near it, and a net its box so far.

use super::construction::{Construction, RECTS_PER_UNIT};
use super::{constraint_refusal, setting};
use crate::model::{Circuit, GateId, Point, Rect, Size};
use crate::place::{Algorithm, Parameter, Stopped, Task};
use crate::problem::{Objective, Problem};
use std::collections::VecDeque;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "neighbour-greedy",
    summary: "Starts with the gate that has the most wires. Then it tries each of the four most \
              connected gates left on the four sides of every placed gate, and commits the free \
              location with the least wire length.",
    complexity: "O(n × (n + p)) for n gates and p pins.",
    parameters: &[CANDIDATES, THRESHOLD],
    refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

const CANDIDATES: Parameter = Parameter {
    name: "candidates",
    summary: "How many of the most connected gates are tried at each step.",
    default: Some(4.0),
    min: 1.0,
    max: 100.0,
};

const THRESHOLD: Parameter = Parameter {
    name: "threshold",
    summary: "Once gates × wires passes this, only the new gate's nets are measured, and not the \
              whole layout.",
    default: Some(750_000.0),
    min: 0.0,
    max: 1e12,
};

fn refusal(problem: &Problem) -> Option<&'static str> {
    if problem.is_grid() || problem.objective == Objective::Area {
        return Some("is for timing and wiring only");
    }
    constraint_refusal(problem)
}

async fn search(task: &Task) -> Result<(), Stopped> {
    let circuit = &task.problem().circuit;
    let candidates = setting(task, &CANDIDATES) as usize;
    let measures_all = circuit.gates().len() as f64 * circuit.nets.wire_count() as f64
        <= setting(task, &THRESHOLD);
    let mut waiting = by_falling_wires(circuit);
    let mut construction = Construction::new(task);
    let mut open = OpenSides::new(circuit);

    let (mut choice, mut work) = (Some((0, Point::default())), 0);
    while let Some((rank, corner)) = choice
        && let Some(gate) = waiting.remove(rank)
    {
        open.add(Rect::new(corner, circuit.gate(gate).size));
        construction.place(gate, corner, work / RECTS_PER_UNIT, &[]).await?;

        let mut shortest = i64::MAX;
        work = 4 * open.placed.len() + candidates * open.sides.len();
        for (rank, &gate) in waiting.iter().take(candidates).enumerate() {
            for corner in open.free_locations(circuit.gate(gate).size) {
                let length = length_with(&construction, gate, corner, measures_all);
                work += construction.terminals[gate.index()].len();
                if length < shortest {
                    (shortest, choice) = (length, Some((rank, corner)));
                }
            }
        }
    }
    Ok(())
}

fn by_falling_wires(circuit: &Circuit) -> VecDeque<GateId> {
    let mut wires = vec![0; circuit.gates().len()];
    for pin in circuit.nets.wires().flat_map(|wire| [wire.from, wire.to]) {
        wires[circuit.pin(pin).gate.index()] += 1;
    }
    let mut gates: Vec<_> = circuit.gate_ids().collect();
    gates.sort_by_key(|gate| -wires[gate.index()]);
    gates.into()
}

/// The length of the gate's nets with the gate at `corner`. Less what they measure already, it
/// ranks the choices as the length of the whole layout does.
fn length_with(construction: &Construction, gate: GateId, corner: Point, as_growth: bool) -> i64 {
    let lengths = construction.terminals[gate.index()].iter().map(|terminal| {
        let pins = terminal.pins.shifted(corner);
        construction.net_boxes[terminal.net.index()].map_or(pins.half_perimeter(), |before| {
            before.union(pins).half_perimeter() - i64::from(as_growth) * before.half_perimeter()
        })
    });
    lengths.sum()
}

#[derive(Clone, Copy)]
enum Direction {
    Right,
    Above,
    Left,
    Below,
}

/// One side of a placed gate.
struct Side {
    gate: Rect,
    direction: Direction,
    /// The placed gates that could be in the way of one set against this side.
    obstacles: Vec<Rect>,
}

impl Side {
    /// Where a gate stands against this side: level with its bottom, or in line with its left.
    #[inline]
    fn location(&self, size: Size) -> Rect {
        let Rect { left, bottom, right, top } = self.gate;
        let corner = match self.direction {
            Direction::Right => Point::new(right, bottom),
            Direction::Above => Point::new(left, top),
            Direction::Left => Point::new(left - size.width, bottom),
            Direction::Below => Point::new(left, bottom - size.height),
        };
        Rect::new(corner, size)
    }

    fn free_location(&self, size: Size) -> Option<Point> {
        let location = self.location(size);
        self.obstacles
            .iter()
            .all(|obstacle| !obstacle.overlaps(location))
            .then(|| location.corner())
    }
}

/// The sides that may still have room for a gate.
struct OpenSides {
    sides: Vec<Side>,
    placed: Vec<Rect>,
    smallest: Size,
    largest: Size,
}

impl OpenSides {
    fn new(circuit: &Circuit) -> Self {
        let extreme = |pick: fn(i64, i64) -> i64| {
            let both =
                |a: Size, b: Size| Size::new(pick(a.width, b.width), pick(a.height, b.height));
            circuit.gates().iter().map(|gate| gate.size).reduce(both).unwrap_or_default()
        };
        let (smallest, largest) = (extreme(i64::min), extreme(i64::max));
        Self { sides: Vec::new(), placed: Vec::new(), smallest, largest }
    }

    fn add(&mut self, gate: Rect) {
        self.sides.retain_mut(|side| {
            if side.location(self.largest).overlaps(gate) {
                side.obstacles.push(gate);
            }
            !side.location(self.smallest).overlaps(gate)
        });
        for direction in [Direction::Right, Direction::Above, Direction::Left, Direction::Below] {
            let mut side = Side { gate, direction, obstacles: Vec::new() };
            let farthest = side.location(self.largest);
            side.obstacles.extend(self.placed.iter().filter(|other| other.overlaps(farthest)));
            if side.free_location(self.smallest).is_some() {
                self.sides.push(side);
            }
        }
        self.placed.push(gate);
    }

    fn free_locations(&self, size: Size) -> impl Iterator<Item = Point> {
        self.sides.iter().filter_map(move |side| side.free_location(size))
    }
}
