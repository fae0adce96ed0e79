//! One segment of a row as Abacus fills it. This is the paper's *PlaceRow*.
//!
//! Cells keep their order. Cells that touch form a *cluster*, which stands at
//! the mean of where its cells want it, since that makes the sum of their squared moves least. A
//! cluster that then overlaps the one before it merges with that one, and the two slide together.

use crate::place::netlist::{Location, Segment};

#[derive(Clone, Copy)]
pub struct Cell {
    pub gate: usize,
    pub size: [i32; 2],
    /// Where it wants to be.
    pub at: [i32; 2],
}

#[derive(Clone, Copy)]
pub struct Cluster {
    pub left: i32,
    pub width: i32,
    pub cells: i64,
    /// The sum, over its cells, of the left edge that each would like the cluster to have.
    wishes: i64,
}

/// A segment with its cells, from left to right.
pub struct Line {
    pub segment: Segment,
    pub cells: Vec<Cell>,
    pub clusters: Vec<Cluster>,
    pub free: i32,
}

impl Line {
    pub fn new(segment: Segment) -> Self {
        Self { segment, cells: Vec::new(), clusters: Vec::new(), free: segment.rect.span(0) }
    }

    fn width_of(&self, cell: Cell) -> i32 {
        self.segment.room_for(cell.size[0])
    }

    pub fn has_room_for(&self, cell: Cell) -> bool {
        cell.size[0] <= self.free && cell.size[1] <= self.segment.rect.span(1)
    }

    pub fn within(&self, cell: Cell, left: i32) -> i32 {
        left.min(self.segment.rect.high[0] - cell.size[0]).max(self.segment.rect.low[0])
    }

    pub fn left_if_added(&self, cell: Cell) -> Option<i32> {
        let cluster = self.has_room_for(cell).then(|| self.last_cluster_with(cell))?.0;
        Some(cluster.left + cluster.width - self.width_of(cell))
    }

    /// The cluster that a cell at the end would be in, and how many clusters would be left before that.
    fn last_cluster_with(&self, cell: Cell) -> (Cluster, usize) {
        let Segment { rect, site_width } = self.segment;
        let (width, wishes) = (self.width_of(cell), cell.at[0].into());
        let (mut cluster, mut before) =
            (Cluster { left: 0, width, cells: 1, wishes }, self.clusters.len());
        loop {
            // The site nearest the mean wish is the one that holds a point half a site further on.
            let doubled = 2 * cluster.wishes + cluster.cells * i64::from(site_width);
            let best = self.segment.site_at(doubled.div_euclid(2 * cluster.cells) as i32);
            cluster.left = best.clamp(rect.low[0], rect.high[0] - cluster.width);
            match self.clusters[..before].last() {
                Some(last) if last.left + last.width > cluster.left => {
                    cluster.wishes += last.wishes - cluster.cells * i64::from(last.width);
                    cluster.width += last.width;
                    cluster.cells += last.cells;
                    before -= 1;
                }
                _ => return (cluster, before),
            }
        }
    }

    pub fn add(&mut self, cell: Cell) {
        let (cluster, before) = self.last_cluster_with(cell);
        self.clusters.truncate(before);
        self.clusters.push(cluster);
        self.cells.push(cell);
        self.free -= self.width_of(cell);
    }

    /// The narrower cells that would have to go to make room for a cell, the narrowest first.
    pub fn room_by_eviction(&self, cell: Cell) -> Option<Vec<Cell>> {
        let width = self.width_of(cell);
        let mut narrower = self.cells.clone();
        narrower.retain(|&it| self.width_of(it) < width);
        narrower.sort_by_key(|it| (it.size[0], (it.at[0] - cell.at[0]).abs()));
        let (mut free, mut count) = (self.free, 0);
        // Of those that are enough alone, the narrowest is the easiest to find another place for.
        if let Some(&one) =
            narrower.iter().find(|&&it| free < width && free + self.width_of(it) >= width)
        {
            narrower = vec![one];
        }
        while free < width {
            free += self.width_of(*narrower.get(count)?);
            count += 1;
        }
        narrower.truncate(count);
        (cell.size[1] <= self.segment.rect.span(1)).then_some(narrower)
    }

    /// Adds a cell wherever it belongs in the order, and gives the cells that had to go for it.
    pub fn force_in(&mut self, cell: Cell) -> Vec<Cell> {
        let evicted = self.room_by_eviction(cell).unwrap_or_default();
        let mut cells = std::mem::replace(self, Self::new(self.segment)).cells;
        cells.retain(|it| evicted.iter().all(|gone| gone.gate != it.gate));
        cells.insert(cells.partition_point(|it| it.at[0] <= cell.at[0]), cell);
        cells.into_iter().for_each(|cell| self.add(cell));
        evicted
    }

    pub fn write(&self, locations: &mut [Location]) {
        let mut cells = self.cells.iter();
        for cluster in &self.clusters {
            let mut left = cluster.left;
            for &cell in cells.by_ref().take(cluster.cells as usize) {
                locations[cell.gate] = Location::upright([left, self.segment.rect.low[1]]);
                left += self.width_of(cell);
            }
        }
    }
}
