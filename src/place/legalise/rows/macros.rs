//! Finds room for the macros, which are the gates that span several rows.
//!
//! They are first pushed apart, as gates in an outline are. Then each in turn, from the largest
//! down, takes the nearest place on the sites where every row under it is still free.

use crate::place::legalise::pushed_apart;
use crate::place::netlist::{Cutter, FlatNetlist, Location, Rect32, RowMap, Segment};
use std::cmp::Reverse;

/// Each movable macro with a legal location near the one wanted. `None` where one finds no room.
pub fn place_macros(
    netlist: &FlatNetlist,
    rows: &RowMap,
    wanted: &[Location],
) -> Option<Vec<(usize, Location)>> {
    let mut macros = Vec::from_iter(rows.macros(netlist).map(|gate| gate as u32));
    if macros.is_empty() {
        return Some(Vec::new());
    }
    macros.sort_by_key(|&gate| Reverse(netlist.gates[gate as usize].area() as u64));
    let place = |targets: &mut dyn Iterator<Item = [i32; 2]>| {
        let mut free = FreeRows::new(rows);
        let gates = macros.iter().map(|&gate| gate as usize).zip(targets);
        let placed = gates.map(|(gate, at)| Some((gate, free.take(netlist.gates[gate].size, at)?)));
        placed.collect::<Option<Vec<_>>>()
    };
    // Large macros in the middle can leave no room for the rest. Packed from a corner, they may fit.
    place(&mut parted(netlist, rows, &macros, wanted).iter().map(|location| location.at))
        .or_else(|| place(&mut std::iter::repeat(netlist.bounds.low)))
}

fn parted(
    netlist: &FlatNetlist,
    rows: &RowMap,
    macros: &[u32],
    wanted: &[Location],
) -> Vec<Location> {
    let is_blocker = |&gate: &usize| {
        let gate = (&netlist.gates[gate], wanted[gate]);
        !gate.0.is_pad() && gate.0.rect(gate.1).overlaps(netlist.bounds)
    };
    let blockers = (netlist.movable..netlist.gates.len()).filter(is_blocker).map(|it| it as u32);
    let mut part =
        Cutter::new(netlist, wanted).cut(macros, &Vec::from_iter(blockers), netlist.bounds);
    // Macros of whole rows and sites that are apart stay so when they are rounded to the sites.
    part.gates[..macros.len()].iter_mut().for_each(|gate| gate.size = rows.room_for(gate));
    let own = macros.iter().map(|&gate| wanted[gate as usize]);
    pushed_apart(&part, &Vec::from_iter(own.chain(part.fixed_locations()))).0
}

struct FreeRows<'a> {
    rows: &'a RowMap,
    /// For each level, the segments that no macro has taken.
    levels: Vec<Vec<Segment>>,
}

impl<'a> FreeRows<'a> {
    fn new(rows: &'a RowMap) -> Self {
        Self { rows, levels: rows.levels.iter().map(<[Segment]>::to_vec).collect() }
    }

    fn take(&mut self, size: [i32; 2], wanted: [i32; 2]) -> Option<Location> {
        let mut best: Option<(i32, usize, i32)> = None;
        for (level, rise) in self.rows.levels_near(wanted[1]) {
            if best.is_some_and(|(distance, ..)| distance <= rise) {
                break;
            }
            let lefts = self.openings(level, size).into_iter().map(|opening| {
                let nearest = opening.site_at(wanted[0] + opening.site_width / 2);
                nearest.clamp(opening.rect.low[0], opening.site_at(opening.rect.high[0] - size[0]))
            });
            let places = lefts.map(|left| (rise + (left - wanted[0]).abs(), level, left));
            best = places.chain(best).min();
        }
        let (_, level, left) = best?;
        let location = Location::upright([left, self.rows.bottoms[level]]);
        let rect = Rect32 { low: location.at, high: location.shifted(size).at };
        let spanned = self.rows.bottoms[level..].partition_point(|&bottom| bottom < rect.high[1]);
        for segments in &mut self.levels[level..level + spanned] {
            let beside =
                |it: &Segment| [it.between(i32::MIN, left), it.between(rect.high[0], i32::MAX)];
            *segments = segments.iter().flat_map(beside).flatten().collect();
        }
        Some(location)
    }

    /// The runs of a level's sites that are wide enough for a macro, with free sites right above them
    /// up to its height.
    fn openings(&self, level: usize, [width, height]: [i32; 2]) -> Vec<Segment> {
        let is_wide = |it: &Segment| it.rect.span(0) >= width;
        let mut rising: Vec<Segment> = self.levels[level].iter().copied().filter(is_wide).collect();
        let mut found = Vec::new();
        while let Some(opening) = rising.pop() {
            if opening.rect.span(1) >= height {
                found.push(opening);
            } else if let Ok(next) = self.rows.bottoms.binary_search(&opening.rect.high[1]) {
                let next = &self.levels[next];
                let first = next.partition_point(|it| it.rect.high[0] <= opening.rect.low[0]);
                let above =
                    next[first..].iter().take_while(|it| it.rect.low[0] < opening.rect.high[0]);
                let taller = above.filter_map(|&above| stacked(opening, above));
                rising.extend(taller.filter(is_wide));
            }
        }
        found
    }
}

/// The sites that two segments, one right above the other, have in common.
fn stacked(lower: Segment, upper: Segment) -> Option<Segment> {
    let [coarser, finer] = [[lower, upper], [upper, lower]]
        .into_iter()
        .find(|[coarser, finer]| finer.has_sites_of(coarser))?;
    let mut both = coarser.between(finer.rect.low[0], finer.rect.high[0])?;
    (both.rect.low[1], both.rect.high[1]) = (lower.rect.low[1], upper.rect.high[1]);
    Some(both)
}
