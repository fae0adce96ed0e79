//! The cells of one segment in their order, and changes to a few of them.

use super::RowTuning as Tuning;
use crate::place::netlist::{Location, Segment};
use std::ops::Range;

/// A cell's place in its segment, in sites from the left end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    pub left: i32,
    pub right: i32,
    pub gate: u32,
}

impl Slot {
    #[inline]
    pub fn width(self) -> i32 {
        self.right - self.left
    }

    #[inline]
    pub fn starting_at(self, left: i32) -> Self {
        Self { left, right: left + self.width(), ..self }
    }
}

/// A stretch of one line, and the cells that are to stand there instead.
#[derive(Clone, Debug, Default)]
pub struct Edit {
    pub line: usize,
    pub replaced: Range<usize>,
    pub slots: Vec<Slot>,
}

pub struct Line {
    pub segment: Segment,
    sites_per_unit: f32,
    /// The first and the last have no width and no gate, and stand for the ends of the segment.
    pub slots: Vec<Slot>,
}

impl Line {
    /// `cells` gives each one's gate, left edge and width, in any order.
    pub fn new(segment: Segment, cells: impl Iterator<Item = (usize, i32, i32)>) -> Self {
        let sites = |length: i32| length / segment.site_width;
        let end = |site| Slot { left: site, right: site, gate: u32::MAX };
        let mut slots = vec![end(0), end(sites(segment.rect.span(0)))];
        slots.extend(cells.map(|(gate, x, width)| {
            let left = sites(x - segment.rect.low[0]);
            Slot { left, right: left + sites(segment.room_for(width)), gate: gate as u32 }
        }));
        slots.sort_by_key(|slot| slot.left + slot.right);
        Self { segment, sites_per_unit: (segment.site_width as f32).recip(), slots }
    }

    /// The places in `slots` that hold cells.
    #[inline]
    pub fn cells(&self) -> Range<usize> {
        1..self.slots.len() - 1
    }

    #[inline]
    pub fn location_of(&self, slot: Slot) -> Location {
        let [left, bottom] = self.segment.rect.low;
        Location::upright([left + slot.left * self.segment.site_width, bottom])
    }

    /// The site whose left edge is about nearest to `x`. It may be beyond the ends.
    #[inline]
    pub fn site_near(&self, x: i32) -> i32 {
        ((x - self.segment.rect.low[0]) as f32 * self.sites_per_unit + 0.5) as i32
    }

    /// The first cell that ends past a site, or else the right end.
    #[inline]
    pub fn first_past(&self, site: i32) -> usize {
        1 + self.slots[self.cells()].partition_point(|slot| slot.right <= site)
    }

    /// The sites that would be free if some cells left.
    #[inline]
    pub fn hole(&self, gone: &Range<usize>) -> Range<i32> {
        self.slots[gone.start - 1].right..self.slots[gone.end].left
    }

    /// The same, if a few cells on each side were also pushed away.
    #[inline]
    pub fn widest_hole(&self, gone: &Range<usize>) -> Range<i32> {
        let first = gone.start.saturating_sub(Tuning::MAX_PUSHED).max(1);
        let end = (gone.end + Tuning::MAX_PUSHED).min(self.cells().end);
        let Range { start: left, end: right } = self.hole(&(first..end));
        left + self.width_of(first..gone.start)..right - self.width_of(gone.end..end)
    }

    #[inline]
    pub fn width_of(&self, cells: Range<usize>) -> i32 {
        self.slots[cells].iter().map(|slot| slot.width()).sum()
    }

    /// Plans to put `run` in place of the cells `gone`, with no gaps from `left` on, and to push
    /// neighbours out of its way. It must lie within the [`widest_hole`](Self::widest_hole).
    #[inline]
    pub fn plan(&self, gone: Range<usize>, run: &[Slot], left: i32, edit: &mut Edit) {
        let Range { mut start, mut end } = gone;
        let mut edge = left;
        while self.slots[start - 1].right > edge {
            start -= 1;
            edge -= self.slots[start].width();
        }
        edit.slots.clear();
        for slot in self.slots[start..gone.start].iter().chain(run) {
            edit.slots.push(slot.starting_at(edge));
            edge += slot.width();
        }
        while self.slots[end].left < edge {
            edit.slots.push(self.slots[end].starting_at(edge));
            edge += self.slots[end].width();
            end += 1;
        }
        edit.replaced = start..end;
    }

    pub fn apply(&mut self, edit: &Edit) {
        match edit.replaced.len() == edit.slots.len() {
            true => self.slots[edit.replaced.clone()].copy_from_slice(&edit.slots),
            false => drop(self.slots.splice(edit.replaced.clone(), edit.slots.iter().copied())),
        }
    }
}
