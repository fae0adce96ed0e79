//! The parts of the rows that cells can use.
//!
//! A *segment* is a run of a row's sites with nothing fixed on it. A *level* is all the segments at
//! one height. A gate that fits within a usual row is a *standard cell*, and a taller one is a *macro*.
//!
//! The placers deal in whole sites. So a site that is partly blocked is lost to them, though a cell
//! whose end fitted into the rest of it would be legal.

use super::{FlatGate, FlatNetlist, Rect32};
use crate::model::{Lists, Region};

/// A gap between rows that is wider than this many rows is a region of its own, and not a channel.
const MAX_CHANNEL: i32 = 3;

#[derive(Clone, Copy, Debug, Default)]
pub struct Segment {
    /// Its left and right edges are those of sites.
    pub rect: Rect32,
    pub site_width: i32,
}

impl Segment {
    /// A width rounded up to whole sites.
    pub fn room_for(&self, width: i32) -> i32 {
        (width + self.site_width - 1) / self.site_width * self.site_width
    }

    /// The left edge of the site that holds `x`, were the sites to go on for ever.
    #[inline]
    pub fn site_at(&self, x: i32) -> i32 {
        x - (x - self.rect.low[0]).rem_euclid(self.site_width)
    }

    /// Whether each of the other's sites starts where one of these would.
    pub fn has_sites_of(&self, other: &Self) -> bool {
        let left = other.rect.low[0];
        other.site_width % self.site_width == 0 && self.site_at(left) == left
    }

    /// The part from `left` to `right`, if a whole site lies there.
    pub fn between(&self, left: i32, right: i32) -> Option<Self> {
        let mut part = *self;
        part.rect.low[0] = self.site_at(left.max(self.rect.low[0]) + self.site_width - 1);
        part.rect.high[0] = self.site_at(right.min(self.rect.high[0]));
        (part.rect.span(0) > 0).then_some(part)
    }
}

#[derive(Clone, Debug)]
pub struct RowMap {
    /// The bottom of each level, from the lowest up.
    pub bottoms: Vec<i32>,
    /// For each level, its segments from left to right.
    pub levels: Lists<Segment>,
    /// The median height of a row.
    pub row_height: i32,
    /// The usual gap between one level and the next, which is for wires.
    channel: i32,
}

impl RowMap {
    /// The rows within the netlist's bounds, less the obstacles. `None` where there are no rows.
    pub fn new(netlist: &FlatNetlist, obstacles: impl Iterator<Item = Rect32>) -> Option<Self> {
        let Region::Rows(rows) = &netlist.region else { return None };
        let whole = rows.iter().map(|row| Segment {
            rect: Rect32::narrowed(row.rect),
            site_width: row.site_width as i32,
        });
        let Rect32 { low, high } = netlist.bounds;
        let rows: Vec<Segment> = whole
            .filter(|row| low[1] <= row.rect.low[1] && row.rect.high[1] <= high[1])
            .filter_map(|row| row.between(low[0], high[0]))
            .collect();
        let mut heights = Vec::from_iter(rows.iter().map(|row| row.rect.span(1)));
        heights.sort_unstable();
        let (row_height, tallest) = (median(&heights), heights.last().copied().unwrap_or(0));

        let mut blocked: Vec<Vec<[i32; 2]>> = vec![Vec::new(); rows.len()];
        for obstacle in obstacles {
            let first = rows.partition_point(|row| row.rect.low[1] + tallest <= obstacle.low[1]);
            let near = rows.iter().zip(&mut blocked).skip(first);
            near.take_while(|(row, _)| row.rect.low[1] < obstacle.high[1])
                .filter(|(row, _)| row.rect.overlaps(obstacle))
                .for_each(|(_, spans)| spans.push([obstacle.low[0], obstacle.high[0]]));
        }
        let mut segments = Vec::new();
        for (row, mut spans) in rows.iter().zip(blocked) {
            spans.sort();
            let mut left = row.rect.low[0];
            for [from, to] in spans {
                segments.extend(row.between(left, from));
                left = left.max(to);
            }
            segments.extend(row.between(left, row.rect.high[0]));
        }

        let (mut bottoms, mut levels) = (Vec::new(), Lists::default());
        for level in segments.chunk_by(|a, b| a.rect.low[1] == b.rect.low[1]) {
            bottoms.push(level[0].rect.low[1]);
            levels.push(level.iter().copied());
        }
        let channel = median_channel(&bottoms, row_height);
        Some(Self { bottoms, levels, row_height, channel })
    }

    /// All of them, numbered level by level.
    pub fn segments(&self) -> &[Segment] {
        self.levels.items()
    }

    pub fn is_macro(&self, gate: &FlatGate) -> bool {
        gate.size[1] > self.row_height
    }

    /// The movable macros.
    pub fn macros(&self, netlist: &FlatNetlist) -> impl Iterator<Item = usize> {
        (0..netlist.movable).filter(|&gate| self.is_macro(&netlist.gates[gate]))
    }

    /// The number of the segment that a rectangle stands in, if it is wholly within one.
    pub fn segment_holding(&self, rect: Rect32) -> Option<usize> {
        let segment = self.segment_at(self.bottoms.binary_search(&rect.low[1]).ok()?, rect.low[0]);
        self.segments()[segment].rect.contains(rect).then_some(segment)
    }

    /// The levels in order of their distance from `y`, each with that distance.
    pub fn levels_near(&self, y: i32) -> impl Iterator<Item = (usize, i32)> {
        let mut above = self.bottoms.partition_point(|&bottom| bottom < y);
        let mut below = above;
        std::iter::from_fn(move || {
            let down = below.checked_sub(1).map(|level| (level, y - self.bottoms[level]));
            let up = self.bottoms.get(above).map(|bottom| (above, bottom - y));
            let nearest = down.into_iter().chain(up).min_by_key(|&(_, distance)| distance)?;
            if nearest.0 == above {
                above += 1
            } else {
                below -= 1
            };
            Some(nearest)
        })
    }

    /// The number of the segment of a level that holds `x`, or else the last one left of it, or
    /// else the first.
    #[inline]
    pub fn segment_at(&self, level: usize, x: i32) -> usize {
        let after = self.levels[level][1..].partition_point(|segment| segment.rect.low[0] <= x);
        self.levels.range(level).start + after
    }

    /// The segments, each stretched over its share of the routing channels below and above it.
    /// Global placement sees these, since a gate could not roll over every gap between two rows.
    pub fn bands(&self) -> impl Iterator<Item = Rect32> {
        let channel = self.channel;
        self.segments().iter().map(move |&Segment { mut rect, .. }| {
            rect.low[1] -= channel / 2;
            rect.high[1] += channel - channel / 2;
            rect
        })
    }

    /// The size that a gate takes up in the bands: whole sites, and whole rows with their channels.
    pub fn room_for(&self, gate: &FlatGate) -> [i32; 2] {
        let Some(segment) = self.segments().first() else { return gate.size };
        let rows = (gate.size[1] + self.row_height - 1) / self.row_height;
        [segment.room_for(gate.size[0]), rows * (self.row_height + self.channel)]
    }
}

fn median_channel(bottoms: &[i32], row_height: i32) -> i32 {
    let mut gaps: Vec<i32> = bottoms.windows(2).map(|it| it[1] - it[0] - row_height).collect();
    gaps.sort_unstable();
    if median(&gaps) <= MAX_CHANNEL * row_height { median(&gaps).max(0) } else { 0 }
}

fn median(sorted: &[i32]) -> i32 {
    sorted.get(sorted.len().saturating_sub(1) / 2).copied().unwrap_or(0)
}
