//! The places that force-directed placement moves cells among, one cell to each.
//!
//! On a grid a slot is a site. Rows are divided into equal slots, each about as wide as the mean
//! cell, so there the result has still to be legalised.

use crate::model::{Grid, SiteType};
use crate::place::Position;
use crate::place::legalise::sites;
use crate::place::netlist::{FlatNetlist, RowMap};
use crate::random::Random;

/// In rows that are nearly empty, slots grow so that there are no more than this many for each cell.
const MAX_SLOTS_PER_CELL: f64 = 4.0;

pub struct Slots {
    centres: Vec<Position>,
    /// For each type of site, its rows from the lowest up.
    rows: Vec<Vec<SlotRow>>,
    row_pitch: f64,
}

struct SlotRow {
    y: f64,
    /// Its slots from left to right, and those of them that are not locked.
    all: std::ops::Range<usize>,
    unlocked: Vec<usize>,
}

impl Slots {
    pub fn new(netlist: &FlatNetlist) -> Self {
        let mut slots =
            Self { centres: Vec::new(), rows: Vec::new(), row_pitch: netlist.row_pitch as f64 };
        match RowMap::new(netlist, netlist.fixed_rects()) {
            Some(rows) => slots.add_type(&along_rows(netlist, &rows)),
            None => {
                let window = sites::window(netlist, None);
                for site_type in 0..netlist.region.grid().map_or(1, Grid::type_count) {
                    let free = sites::free_sites(netlist, window, site_type).into_iter();
                    slots
                        .add_type(&Vec::from_iter(free.map(|it| it.map(|at| f64::from(at) + 0.5))));
                }
            }
        }
        slots.unlock_all();
        slots
    }

    /// `centres` are row by row from the bottom.
    fn add_type(&mut self, centres: &[Position]) {
        let rows = centres.chunk_by(|a, b| a[1] == b[1]).map(|row| {
            let all = self.centres.len()..self.centres.len() + row.len();
            self.centres.extend(row);
            SlotRow { y: row[0][1], all, unlocked: Vec::new() }
        });
        self.rows.push(rows.collect());
    }

    pub fn count(&self) -> usize {
        self.centres.len()
    }

    pub fn centre(&self, slot: usize) -> Position {
        self.centres[slot]
    }

    /// A random slot of its type for each movable cell, if there are enough.
    pub fn dealt(&self, netlist: &FlatNetlist, random: &mut Random) -> Option<Vec<usize>> {
        let deck =
            |rows: &Vec<SlotRow>| Vec::from_iter(rows.iter().flat_map(|row| row.all.clone()));
        let mut decks = Vec::from_iter(self.rows.iter().map(deck));
        decks.iter_mut().for_each(|deck| random.shuffle(deck));
        let cells = netlist.gates[..netlist.movable].iter();
        cells.map(|cell| decks[usize::from(cell.site_type)].pop()).collect()
    }

    pub fn unlock_all(&mut self) {
        self.rows.iter_mut().flatten().for_each(|row| row.unlocked = row.all.clone().collect());
    }

    /// Locks the slot of a type that is nearest to a point, of those that are not yet locked.
    pub fn lock_nearest(&mut self, [x, y]: Position, site_type: SiteType) -> usize {
        let rows = &mut self.rows[usize::from(site_type)];
        let (mut least, mut best) = (f64::INFINITY, (0, 0));
        // Says whether the row is near enough to be worth going on past it.
        let mut try_row = |index: usize| {
            let SlotRow { unlocked, y: row_y, .. } = &rows[index];
            let rise = (row_y - y) * self.row_pitch;
            let right = unlocked.partition_point(|&slot| self.centres[slot][0] < x);
            for (place, &slot) in unlocked.iter().enumerate().take(right + 1).skip(right.max(1) - 1)
            {
                let run = self.centres[slot][0] - x;
                if run * run + rise * rise < least {
                    (least, best) = (run * run + rise * rise, (index, place));
                }
            }
            rise * rise < least
        };
        let above = rows.partition_point(|row| row.y < y);
        (0..above).rev().all(&mut try_row);
        (above..rows.len()).all(&mut try_row);
        rows[best.0].unlocked.remove(best.1)
    }
}

fn along_rows(netlist: &FlatNetlist, rows: &RowMap) -> Vec<Position> {
    let cells = &netlist.gates[..netlist.movable];
    let mean_width = cells.iter().map(|it| f64::from(it.size[0])).sum::<f64>() / cells.len() as f64;
    let length: f64 = rows.segments().iter().map(|it| f64::from(it.rect.span(0))).sum();
    let pitch = mean_width.max(length / (MAX_SLOTS_PER_CELL * cells.len() as f64));
    let mut centres = Vec::new();
    for segment in rows.segments() {
        let (left, width) = (f64::from(segment.rect.low[0]), f64::from(segment.rect.span(0)));
        let y = f64::from(segment.rect.low[1]) + f64::from(rows.row_height) / 2.0;
        let count = libm::ceil(width / pitch);
        let x = |slot: usize| left + libm::round(width * (slot as f64 + 0.5) / count);
        centres.extend((0..count as usize).map(|slot| [x(slot), y]));
    }
    centres
}
