//! Overlap queries on a fixed set of rectangles.

use super::Rect;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};
use std::collections::BTreeMap;

/// Whether no two rectangles share any area. It is far quicker than finding the pairs that do.
///
/// A line sweeps from left to right. So long as there is no overlap, the rectangles that it crosses
/// lie one above another, and a new one need only be held against the highest that starts below its top.
pub fn are_apart(rects: &[Rect]) -> bool {
    let mut rects = Vec::from_iter(rects.iter().copied().filter(|rect| rect.size().area() > 0));
    rects.sort_by_key(|rect| rect.left);
    // The top and the right edge of each, by its bottom. One is dropped when another is in its way.
    let mut crossed = BTreeMap::<i64, (i64, i64)>::new();
    for rect in rects {
        while let Some((&bottom, &(top, right))) = crossed.range(..rect.top).next_back()
            && top > rect.bottom
        {
            if right > rect.left {
                return false;
            }
            crossed.remove(&bottom);
        }
        crossed.insert(rect.bottom, (rect.top, rect.right));
    }
    true
}

/// A packed R-tree. Its `f64` keys hold every coordinate within the limits exactly.
pub struct RectIndex {
    rects: Vec<Rect>,
    tree: StaticAABB2DIndex<f64>,
}

impl RectIndex {
    pub fn new(rects: Vec<Rect>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(rects.len());
        for rect in &rects {
            builder.add(rect.left as f64, rect.bottom as f64, rect.right as f64, rect.top as f64);
        }
        Self { rects, tree: builder.build().expect("it was given as many boxes as promised") }
    }

    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// The indices of the rectangles that share some area with `probe`.
    pub fn overlapping(&self, probe: Rect) -> impl Iterator<Item = usize> {
        // The tree counts touching as a hit, so the probe is drawn in by less than a unit.
        const INSET: f64 = 0.25;
        let (left, bottom) = (probe.left as f64 + INSET, probe.bottom as f64 + INSET);
        let (right, top) = (probe.right as f64 - INSET, probe.top as f64 - INSET);
        let near = self.tree.query_iter(left, bottom, right, top);
        near.filter(move |&index| self.rects[index].overlaps(probe))
    }

    /// Up to `limit` overlapping pairs, in order, each with its lower index first.
    pub fn overlapping_pairs(&self, limit: usize) -> Vec<(usize, usize)> {
        self.overlapping_pairs_with(limit, |_| true)
    }

    /// The same, but only the pairs of which at least one `is_chosen`.
    pub fn overlapping_pairs_with(
        &self,
        limit: usize,
        is_chosen: impl Fn(usize) -> bool + Copy,
    ) -> Vec<(usize, usize)> {
        let chosen = self.rects.iter().enumerate().filter(|&(a, _)| is_chosen(a));
        let pairs = chosen.flat_map(|(a, &rect)| {
            let others = self.overlapping(rect).filter(move |&b| b > a || !is_chosen(b));
            others.map(move |b| (a.min(b), a.max(b)))
        });
        let mut pairs: Vec<_> = pairs.take(limit).collect();
        pairs.sort();
        pairs
    }
}
