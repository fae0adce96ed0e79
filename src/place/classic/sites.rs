//! Cells on a grid of sites, moved by swapping two sites.

use super::metropolis::{Moves, layout};
use super::net_boxes::NetBoxes;
use crate::model::{GateId, Point, Rect};
use crate::problem::Problem;
use crate::random::Random;
use crate::score;

pub(super) struct Sites {
    columns: u32,
    occupants: Vec<Option<GateId>>,
    corners: Vec<Point>,
    boxes: NetBoxes,
    length: i64,
    trial: Swap,
}

#[derive(Clone, Copy, Default)]
struct Swap {
    cell: GateId,
    other: Option<GateId>,
    from: Point,
    to: Point,
    change: i64,
}

impl Sites {
    pub fn at_random(problem: &Problem, random: &mut Random) -> Self {
        let size = problem.outline.map(|outline| outline.rect().size()).unwrap_or_default();
        let mut occupants: Vec<_> = problem.circuit.gate_ids().map(Some).collect();
        let mut corners = vec![Point::default(); occupants.len()];
        occupants.resize(size.area() as usize, None);
        random.shuffle(&mut occupants);
        let columns = size.width as u32;
        for (site, cell) in occupants.iter().enumerate() {
            if let Some(cell) = cell {
                corners[cell.index()] = position(site, columns);
            }
        }
        let length = score::wire_length(&problem.circuit, &problem.nets, &layout(&corners));
        let boxes = NetBoxes::new(problem, &corners);
        Self { columns, occupants, corners, boxes, length, trial: Swap::default() }
    }

    #[inline]
    fn site(&self, at: Point) -> usize {
        (at.y * i64::from(self.columns) + at.x) as usize
    }
}

#[inline]
fn position(site: usize, columns: u32) -> Point {
    Point::new((site as u32 % columns).into(), (site as u32 / columns).into())
}

impl Moves for Sites {
    /// Draws a cell and then any other site, so that no draw is wasted on two empty ones.
    #[inline]
    fn propose(&mut self, random: &mut Random) -> i64 {
        let cell = GateId::new(random.below(self.corners.len()));
        let from = self.corners[cell.index()];
        let drawn = random.below(self.occupants.len() - 1);
        let site = (drawn + usize::from(drawn >= self.site(from))).min(self.occupants.len() - 1);
        let (other, to) = (self.occupants[site], position(site, self.columns));
        let mut change = self.boxes.shift(cell, to - from);
        if let Some(other) = other {
            change += self.boxes.shift(other, from - to);
        }
        self.trial = Swap { cell, other, from, to, change };
        change
    }

    #[inline]
    fn settle(&mut self, keep: bool) {
        self.boxes.settle(keep);
        if keep {
            let Swap { cell, other, from, to, change } = self.trial;
            let (left, taken) = (self.site(from), self.site(to));
            self.occupants.swap(left, taken);
            self.corners[cell.index()] = to;
            if let Some(other) = other {
                self.corners[other.index()] = from;
            }
            self.length += change;
        }
    }

    fn describe(&self) -> (&'static str, Vec<GateId>) {
        match self.trial.other {
            Some(other) => ("swap", vec![self.trial.cell, other]),
            None => ("move", vec![self.trial.cell]),
        }
    }

    fn length(&self) -> i64 {
        self.length
    }

    fn corners(&self) -> &[Point] {
        &self.corners
    }

    fn guides(&self) -> Vec<Rect> {
        Vec::new()
    }

    fn work_per_move(&self) -> u64 {
        self.boxes.work_per_move()
    }
}
