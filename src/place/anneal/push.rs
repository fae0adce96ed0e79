//! Removes overlaps by pushing cells apart, keeping what is left of and below what.
//!
//! An overlapping pair parts along the axis where it overlaps less. Along one axis, pushing every
//! chain of cells forwards gives a layout without overlap, and so does pushing them backwards.
//! The constraints are linear, so the mean of the two has none either, and favours no side.

use super::bins::Bins;
use crate::place::netlist::{Netlist, Region, Spot};
use crate::sort;
use std::collections::BTreeMap;

/// Legal, unless the bounds or the fixed cells leave some chain no room.
pub fn pushed_apart(netlist: &Netlist, spots: &[Spot]) -> Vec<Spot> {
    let mut spots = spots.to_vec();
    let regions = |spots: &[Spot]| {
        netlist.cells.iter().zip(spots).map(|(cell, &spot)| cell.region(spot)).collect()
    };
    let trimmed = trimmed_for_rows(netlist, regions(&spots));
    push_along(netlist, 0, &trimmed, &mut spots);
    let whole: Vec<Region> = regions(&spots);
    push_along(netlist, 1, &whole, &mut spots);
    spots
}

/// Cuts the top off each cell that should part upwards from another, to hide that pair from the
/// push sideways.
fn trimmed_for_rows(netlist: &Netlist, regions: Vec<Region>) -> Vec<Region> {
    let mut bins = Bins::new(netlist);
    let mut trimmed = regions.clone();
    for (a, &region) in
        regions.iter().enumerate().filter(|&(cell, _)| !netlist.cells[cell].is_pad())
    {
        bins.each_overlap(region, |b, _| {
            let other = regions[b];
            let depth = |axis: usize| {
                (region.high[axis] - other.low[axis]).min(other.high[axis] - region.low[axis])
            };
            if depth(1) < depth(0) {
                let (lower, upper) =
                    if region.centre()[1] < other.centre()[1] { (a, b) } else { (b, a) };
                let middle = (regions[lower].high[1] + regions[upper].low[1]) >> 1;
                let cut = middle.min(regions[upper].high[1] - 1).max(regions[lower].low[1] + 1);
                trimmed[lower].high[1] = trimmed[lower].high[1].min(cut);
                trimmed[upper].low[1] = trimmed[upper].low[1].max(cut);
            }
        });
        bins.insert(a, region);
    }
    trimmed
}

/// Each pair of cells that face each other along an axis, the lower first, sorted so that all
/// pairs that end at a cell come before any that starts there.
fn facing_pairs(axis: usize, regions: &[Region]) -> Vec<(usize, usize)> {
    let mut order: Vec<usize> =
        (0..regions.len()).filter(|&cell| regions[cell].span(1 - axis) > 0).collect();
    sort::by_key(&mut order, |&cell| (regions[cell].low[axis] + regions[cell].high[axis]).into());
    // Looking back along the axis: the cell in view from each coordinate up to the next.
    let mut in_view = BTreeMap::from([(i32::MIN, None)]);
    let (mut pairs, mut hidden) = (Vec::new(), Vec::new());
    for cell in order {
        let (low, high) = (regions[cell].low[1 - axis], regions[cell].high[1 - axis]);
        let seen_from = |at: i32| in_view.range(..=at).next_back().and_then(|(_, &seen)| seen);
        let (first, beyond) = (seen_from(low), seen_from(high));
        hidden.extend(in_view.range(low + 1..high).map(|(&at, _)| at));
        let rest = hidden.drain(..).filter_map(|at| in_view.remove(&at).flatten());
        pairs.extend(first.into_iter().chain(rest).map(|seen| (seen, cell)));
        in_view.extend([(low, Some(cell)), (high, beyond)]);
    }
    pairs
}

fn push_along(netlist: &Netlist, axis: usize, regions: &[Region], spots: &mut [Spot]) {
    let pairs = facing_pairs(axis, regions);
    let length = |cell: usize| i64::from(regions[cell].span(axis));
    let is_free = |cell: usize| cell < netlist.movable;
    let forwards = |mut at: Vec<i64>| {
        pairs
            .iter()
            .filter(|&&(_, b)| is_free(b))
            .for_each(|&(a, b)| at[b] = at[b].max(at[a] + length(a)));
        at
    };
    let backwards = |mut at: Vec<i64>| {
        pairs
            .iter()
            .rev()
            .filter(|&&(a, _)| is_free(a))
            .for_each(|&(a, b)| at[a] = at[a].min(at[b] - length(a)));
        at
    };
    let (cells, bounds) = (0..spots.len(), netlist.bounds);
    let now: Vec<i64> = spots.iter().map(|spot| spot.at[axis].into()).collect();
    let lowest = |cell: usize| if is_free(cell) { bounds.low[axis].into() } else { now[cell] };
    let highest = |cell: usize| {
        if is_free(cell) { i64::from(bounds.high[axis]) - length(cell) } else { now[cell] }
    };
    let (least, most) = (
        forwards(cells.clone().map(lowest).collect()),
        backwards(cells.clone().map(highest).collect()),
    );
    let start: Vec<i64> = cells.map(|cell| now[cell].min(most[cell]).max(least[cell])).collect();
    let (ahead, behind) = (forwards(start.clone()), backwards(start));
    for (cell, spot) in spots.iter_mut().enumerate().take(netlist.movable) {
        spot.at[axis] =
            ((ahead[cell] + behind[cell]) >> 1).clamp(lowest(cell), highest(cell)) as i32;
    }
}
