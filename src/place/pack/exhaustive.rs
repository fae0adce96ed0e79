//! Decides exactly whether a few gates fit in a box.
//!
//! It settles every x before any y, as do Clautiaux, Carlier and Moukrim, "A New Exact Method for
//! the Two-Dimensional Orthogonal Packing Problem" (2007), and Huang and Korf, "Optimal Rectangle
//! Packing: An Absolute Placement Approach" (2013). The first stage sweeps a line from left to
//! right, and asks only that the gates on the line are together no taller than the box. It turns
//! back once it has wasted too much area. Few of its results needed the second, which stacks them.

use super::problem::transposed_if;
use super::{PackTuning, PackingProblem};
use crate::model::{Orientation, Placement, Point, Size};
use std::cmp::Reverse;

pub(super) struct OutOfWork;

/// A packing of a box if there is one, and the work that it took to tell.
pub(super) fn fill(
    problem: &PackingProblem,
    size: Size,
    work: u64,
) -> (Result<Option<Vec<Placement>>, OutOfWork>, u64) {
    // The search is fastest with the largest gates first, and the box taller than it is wide.
    let (sizes, is_transposed) = (&problem.sizes, size.width > size.height);
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_key(|&gate| Reverse((sizes[gate].area(), sizes[gate])));
    let transposed = |(orientation, size): (_, Size)| (orientation, size.turned_if(is_transposed));
    let allowed = |&gate: &usize| problem.orientations(sizes[gate], size).map(transposed).collect();
    let orientations: Vec<Vec<_>> = order.iter().map(allowed).collect();
    let min_width = |gate: &Vec<(_, Size)>| gate.iter().map(|(_, size)| size.width).min();
    let Some(min_widths) = orientations.iter().map(min_width).collect() else {
        return (Ok(None), order.len() as u64);
    };
    let is_copy = |&place: &usize| sizes[order[place - 1]] == sizes[order[place]];
    let mut search = ExhaustiveSearch {
        size: size.turned_if(is_transposed),
        orientations: &orientations,
        copies: (1..order.len()).filter(is_copy).map(|place| 1 << place).sum(),
        min_widths,
        sizes: vec![Size::default(); order.len()],
        placements: vec![Placement::default(); order.len()],
        nodes: 0,
        max_nodes: work * PackTuning::EXHAUSTIVE_NODES_PER_UNIT,
    };
    let (waiting, spare) = (search.all_gates(), size.area() - problem.covered_area());
    let line = SweepLine { x: 0, free: search.size.height, spare, waiting, crossing: 0 };
    let found = search.sweep(line, waiting).map(|fits| {
        let mut placements = search.placements.clone();
        for (&gate, &at) in order.iter().zip(&search.placements) {
            placements[gate] =
                Placement { position: transposed_if(at.position, is_transposed), ..at };
        }
        fits.then_some(placements)
    });
    (found, order.len() as u64 + search.nodes / PackTuning::EXHAUSTIVE_NODES_PER_UNIT)
}

struct ExhaustiveSearch<'a> {
    size: Size,
    orientations: &'a [Vec<(Orientation, Size)>],
    /// As a bit set, the gates that are the same as the one before, which therefore goes first.
    copies: u32,
    min_widths: Vec<i64>,
    /// For the gates that have an x.
    sizes: Vec<Size>,
    placements: Vec<Placement>,
    nodes: u64,
    max_nodes: u64,
}

#[derive(Clone, Copy)]
struct SweepLine {
    x: i64,
    /// The height that is not taken at `x`.
    free: i64,
    /// The area that may still be wasted.
    spare: i128,
    /// The gates that have no x yet, and those that cross the line, as bit sets.
    waiting: u32,
    crossing: u32,
}

fn members(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

impl ExhaustiveSearch<'_> {
    fn all_gates(&self) -> u32 {
        (1 << self.sizes.len()) - 1
    }

    fn count_node(&mut self) -> Result<(), OutOfWork> {
        (self.nodes < self.max_nodes).then(|| self.nodes += 1).ok_or(OutOfWork)
    }

    fn right(&self, gate: usize) -> i64 {
        self.placements[gate].position.x + self.sizes[gate].width
    }

    /// Starts some of `candidates` at the line, in order, and then moves the line on. In a packing
    /// that is pushed to the left, every gate starts at the wall or where another ends.
    fn sweep(&mut self, line: SweepLine, candidates: u32) -> Result<bool, OutOfWork> {
        self.count_node()?;
        if line.waiting == 0 {
            return self.stack(self.all_gates(), (0, 0));
        }
        let next_end = members(line.crossing).map(|gate| self.right(gate)).min();
        for gate in members(candidates) {
            let bit = 1 << gate;
            if self.copies & bit != 0 && line.waiting & bit >> 1 != 0 {
                continue;
            }
            for &(orientation, size) in &self.orientations[gate] {
                // Of a packing and its mirror image, one has the first gate's centre on the left.
                let needed = if gate == 0 { 2 * line.x } else { line.x } + size.width;
                if size.height > line.free || needed > self.size.width {
                    continue;
                }
                self.sizes[gate] = size;
                self.placements[gate] = Placement { position: Point::new(line.x, 0), orientation };
                let (waiting, crossing) = (line.waiting ^ bit, line.crossing | bit);
                let next = SweepLine { free: line.free - size.height, waiting, crossing, ..line };
                if self.sweep(next, candidates & !(2 * bit - 1))? {
                    return Ok(true);
                }
            }
        }

        let Some(x) = next_end else { return Ok(false) };
        let spare = line.spare - Size::new(x - line.x, line.free).area();
        let is_late =
            |gate| if gate == 0 { 2 * x } else { x } + self.min_widths[gate] > self.size.width;
        if spare < 0 || members(line.waiting).any(is_late) {
            return Ok(false);
        }
        let mut next = SweepLine { x, spare, ..line };
        for gate in members(line.crossing).filter(|&gate| self.right(gate) == x) {
            next.free += self.sizes[gate].height;
            next.crossing ^= 1 << gate;
        }
        self.sweep(next, next.waiting)
    }

    /// Drops the `waiting` gates onto the others, in rising order of (y, index) from `floor`.
    fn stack(&mut self, waiting: u32, floor: (i64, usize)) -> Result<bool, OutOfWork> {
        let placed = !waiting & self.all_gates();
        let mut bottoms = [0; u32::BITS as usize];
        for gate in members(waiting) {
            self.count_node()?;
            let (left, right) = (self.placements[gate].position.x, self.right(gate));
            let is_across = |other: &usize, from, to| {
                self.placements[*other].position.x < to && from < self.right(*other)
            };
            let top = |other: usize| self.placements[other].position.y + self.sizes[other].height;
            let top_over =
                |to| members(placed).filter(|other| is_across(other, left, to)).map(top).max();
            bottoms[gate] = top_over(right).unwrap_or(0);
            let column = members(waiting).filter(|other| is_across(other, left, left + 1));
            let load: i64 = column.map(|other| self.sizes[other].height).sum();
            let base = top_over(left + 1).unwrap_or(0).max(floor.0);
            if (base + load).max(bottoms[gate] + self.sizes[gate].height) > self.size.height {
                return Ok(false);
            }
        }
        for gate in members(waiting).filter(|&gate| (bottoms[gate], gate) >= floor) {
            self.placements[gate].position.y = bottoms[gate];
            if self.stack(waiting ^ 1 << gate, (bottoms[gate], gate))? {
                return Ok(true);
            }
        }
        Ok(waiting == 0)
    }
}
