//! Puts standard cells in segments, with their squared distances from where they were kept small.
//!
//! Cells are taken from left to right. Each is tried at the end of the segments near it, and joins
//! the one where it moves least. Cells that touch form a *cluster*, which slides as one, like beads
//! on an abacus, to the mean of where its cells want to be. That is from Spindler, Schlichtmann and
//! Johannes, "Abacus: Fast Legalization of Standard Cell Circuits with Minimal Movement", 2008.
//!
//! The paper has no answer for a cell that finds all segments too full. Here such a cell turns
//! narrower ones out, and those look for room in their turn. If even that fails, the cells are
//! packed with no regard for where they were.

use super::line::{Cell, Line};
use crate::place::netlist::{FlatNetlist, Location, Rect32, RowMap};
use std::collections::BTreeMap;

/// Packing looks at no more of the widths that are waiting, for each cell that it adds.
const TRIED_WIDTHS: usize = 12;

pub struct Abacus {
    rows: RowMap,
    /// The cells from left to right, and how many of them have had their turn.
    cells: Vec<Cell>,
    taken: usize,
    /// One for each segment.
    lines: Vec<Line>,
    /// The cells that found every segment too full.
    homeless: Vec<Cell>,
}

/// Where a cell would stand if it joined a segment.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub segment: usize,
    pub at: [i32; 2],
}

impl Abacus {
    /// `wanted` has where the gates should be.
    pub(super) fn new(
        netlist: &FlatNetlist,
        rows: RowMap,
        gates: impl Iterator<Item = usize>,
        wanted: &[Location],
    ) -> Self {
        let cell = |gate: usize| Cell { gate, size: netlist.gates[gate].size, at: wanted[gate].at };
        let mut cells = Vec::from_iter(gates.map(cell));
        cells.sort_by_key(|cell| 2 * cell.at[0] + cell.size[0]);
        Self { lines: empty_lines(&rows), rows, cells, taken: 0, homeless: Vec::new() }
    }

    /// The gate whose turn it is.
    pub fn next_gate(&self) -> Option<usize> {
        self.cells.get(self.taken).map(|cell| cell.gate)
    }

    /// Tries that gate at the end of the segments near it, and gives the one where it moves least.
    pub fn best_segment(&self, mut on_trial: impl FnMut(Trial)) -> Option<usize> {
        let cell = self.cells[self.taken];
        nearest(&self.rows, cell, |segment| {
            let (line, left) = (&self.lines[segment], self.lines[segment].left_if_added(cell)?);
            on_trial(Trial { segment, at: [left, line.segment.rect.low[1]] });
            Some(left)
        })
    }

    /// Ends that gate's turn, by adding it to a segment if it has one.
    pub fn add_to(&mut self, segment: Option<usize>) {
        let cell = self.cells[self.taken];
        match segment {
            Some(segment) => self.lines[segment].add(cell),
            None => self.homeless.push(cell),
        }
        self.taken += 1;
    }

    /// The gates whose turns are over, in order.
    pub fn gates_taken(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.cells[..self.taken].iter().map(|cell| cell.gate)
    }

    /// The others, in the order of their turns.
    pub fn gates_waiting(&self) -> impl ExactSizeIterator<Item = usize> {
        self.cells[self.taken..].iter().map(|cell| cell.gate)
    }

    /// Those whose turns are over, but that found no room.
    pub fn gates_without_room(&self) -> impl ExactSizeIterator<Item = usize> {
        self.homeless.iter().map(|cell| cell.gate)
    }

    pub fn segment_count(&self) -> usize {
        self.lines.len()
    }

    pub fn segment(&self, segment: usize) -> Rect32 {
        self.lines[segment].segment.rect
    }

    /// A segment's clusters from left to right, each with its number of cells.
    pub fn clusters(
        &self,
        segment: usize,
    ) -> impl DoubleEndedIterator<Item = (Rect32, usize)> + ExactSizeIterator {
        let Rect32 { low, high } = self.segment(segment);
        self.lines[segment].clusters.iter().map(move |it| {
            (
                Rect32 { low: [it.left, low[1]], high: [it.left + it.width, high[1]] },
                it.cells as usize,
            )
        })
    }

    /// Writes where the cells in the segments stand so far.
    pub fn write(&self, locations: &mut [Location]) {
        self.lines.iter().for_each(|line| line.write(locations));
    }

    /// Gives the rest of the cells their turns, and writes where all are. `None` means no room.
    pub fn finish(mut self, locations: &mut [Location]) -> Option<()> {
        while self.next_gate().is_some() {
            self.add_to(self.best_segment(|_| {}));
        }
        self.lines = with_homeless(&self.rows, self.lines, self.homeless)
            .or_else(|| wherever_they_fit(&self.rows, self.cells))?;
        self.lines.iter().for_each(|line| line.write(locations));
        Some(())
    }
}

fn empty_lines(rows: &RowMap) -> Vec<Line> {
    rows.segments().iter().map(|&segment| Line::new(segment)).collect()
}

fn with_homeless(
    rows: &RowMap,
    mut lines: Vec<Line>,
    mut homeless: Vec<Cell>,
) -> Option<Vec<Line>> {
    homeless.sort_by_key(|cell| cell.size[0]);
    // Each cell that is turned out is narrower than the one that comes in, so this ends.
    while let Some(cell) = homeless.pop() {
        let left_in = |line: usize| lines[line].within(cell, cell.at[0]);
        let line = nearest(rows, cell, |it| lines[it].has_room_for(cell).then(|| left_in(it)))
            .or_else(|| {
                nearest(rows, cell, |it| lines[it].room_by_eviction(cell).map(|_| left_in(it)))
            })?;
        homeless.extend(lines[line].force_in(cell));
        homeless.sort_by_key(|cell| cell.size[0]);
    }
    Some(lines)
}

/// Fills one segment after another, the shortest first. Each takes the widest cell that is left,
/// and then those that fill the rest of it best.
fn wherever_they_fit(rows: &RowMap, cells: Vec<Cell>) -> Option<Vec<Line>> {
    let mut waiting = BTreeMap::<i32, Vec<Cell>>::new();
    cells.into_iter().for_each(|cell| waiting.entry(cell.size[0]).or_default().push(cell));
    let mut lines = empty_lines(rows);
    lines.sort_by_key(|line| line.free);
    for line in &mut lines {
        while let Some(width) = next_width(line, &waiting) {
            line.add(waiting.get_mut(&width)?.pop()?);
            waiting.retain(|_, cells| !cells.is_empty());
        }
    }
    waiting.is_empty().then_some(lines)
}

/// The width to add next to a line: the widest to begin with, and from then on the widest of those
/// that leave the least over, were the rest filled with cells of any one width.
fn next_width(line: &Line, waiting: &BTreeMap<i32, Vec<Cell>>) -> Option<i32> {
    let room = |width: i32| line.segment.room_for(width);
    let fits =
        |(_, cells): &(&i32, &Vec<Cell>)| cells.last().is_some_and(|&it| line.has_room_for(it));
    let widths = || waiting.iter().rev().filter(fits).map(|(&width, _)| width).take(TRIED_WIDTHS);
    let left_over = |&width: &i32| widths().map(|it| (line.free - room(width)) % room(it)).min();
    if line.cells.is_empty() { widths().next() } else { widths().min_by_key(left_over) }
}

/// The segment in which a cell moves least. `left_in` says where it would stand in one, if it can.
fn nearest(
    rows: &RowMap,
    cell: Cell,
    mut left_in: impl FnMut(usize) -> Option<i32>,
) -> Option<usize> {
    let (mut least, mut best) = (i64::MAX, None);
    let squared = |distance: i32| i64::from(distance) * i64::from(distance);
    for (level, rise) in rows.levels_near(cell.at[1]) {
        if squared(rise) >= least {
            break;
        }
        let (all, first) = (rows.levels.range(level), rows.segment_at(level, cell.at[0]));
        let mut try_in = |line: usize| {
            let rect = rows.segments()[line].rect;
            let gap = (rect.low[0] - cell.at[0]).max(cell.at[0] - rect.high[0]).max(0);
            let is_near = squared(rise) + squared(gap) < least;
            if let Some(left) = is_near.then(|| left_in(line)).flatten() {
                let cost = squared(rise) + squared(left - cell.at[0]);
                if cost < least {
                    (least, best) = (cost, Some(line));
                }
            }
            is_near
        };
        (all.start..=first).rev().all(&mut try_in);
        (first + 1..all.end).all(&mut try_in);
    }
    best
}
