//! Cuts an area into rectangles that hold about equal numbers of gates.
//!
//! The area is cut into strips, and each strip into tiles. Which way the strips run, and how many
//! tiles each has, is drawn afresh each time. Every cut is at the edge of some gate, and so on the
//! edge of a row or of a site.

use crate::place::netlist::{FlatNetlist, Location, Rect32};
use crate::random::Random;
use std::ops::Range;

/// The cuts are found from a sample of this many gates for each tile.
const SAMPLE: usize = 48;

pub struct Tiling {
    /// The axis that the strips follow each other along.
    axis: usize,
    /// The edges of the strips, and for each strip its first tile and the edges of its tiles.
    edges: Vec<i32>,
    strips: Vec<(usize, Vec<i32>)>,
}

/// A tile's rectangle, the movable gates wholly within it, and the other gates that reach into it.
pub struct Share {
    pub bounds: Rect32,
    pub movers: Vec<u32>,
    pub blockers: Vec<u32>,
}

impl Tiling {
    pub fn new(movable: &[Location], area: Rect32, tiles: usize, random: &mut Random) -> Self {
        let (axis, usual) = (random.below(2), tiles.isqrt());
        let draw = |_| movable[random.below(movable.len())].at;
        let mut sample: Vec<[i32; 2]> = (0..tiles * SAMPLE).map(draw).collect();
        sample.sort_by_key(|at| (at[axis], *at));
        let (mut edges, mut strips, mut first) = (Vec::new(), Vec::new(), 0);
        while first < tiles {
            let count = (usual + random.below(usual / 2 + 2) - usual / 4).min(tiles - first);
            let strip = &sample[first * SAMPLE..][..count * SAMPLE];
            let mut along: Vec<i32> = strip.iter().map(|at| at[1 - axis]).collect();
            along.sort_unstable();
            edges.push(strip[0][axis]);
            strips.push((
                first,
                bounded(along.into_iter().step_by(SAMPLE).collect(), area, 1 - axis),
            ));
            first += count;
        }
        Self { axis, edges: bounded(edges, area, axis), strips }
    }

    pub fn shares(&self, netlist: &FlatNetlist, locations: &[Location]) -> Vec<Share> {
        let axis = self.axis;
        let mut shares = Vec::new();
        for (across, (_, edges)) in self.edges.windows(2).zip(&self.strips) {
            shares.extend(edges.windows(2).map(|along| {
                let [low, high] = [0, 1].map(|end| match axis {
                    0 => [across[end], along[end]],
                    _ => [along[end], across[end]],
                });
                Share { bounds: Rect32 { low, high }, movers: Vec::new(), blockers: Vec::new() }
            }));
        }
        for (index, gate) in netlist.gates.iter().enumerate().filter(|(_, gate)| !gate.is_pad()) {
            let rect = gate.rect(locations[index]);
            for (first, edges) in &self.strips[reached(&self.edges, rect, axis)] {
                for share in &mut shares[*first..][reached(edges, rect, 1 - axis)] {
                    match index < netlist.movable && share.bounds.contains(rect) {
                        true => share.movers.push(index as u32),
                        false => share.blockers.push(index as u32),
                    }
                }
            }
        }
        shares
    }
}

/// Turns the first coordinate in each piece into all the pieces' edges, from side to side of `area`.
fn bounded(mut starts: Vec<i32>, area: Rect32, axis: usize) -> Vec<i32> {
    starts[0] = area.low[axis];
    starts.push(area.high[axis]);
    starts
}

/// The pieces between some edges that a rectangle reaches into.
#[inline]
fn reached(edges: &[i32], rect: Rect32, axis: usize) -> Range<usize> {
    let first = edges[1..].partition_point(|&end| end <= rect.low[axis]);
    let starts = edges[first..edges.len() - 1].iter();
    first..first + starts.take_while(|&&start| start < rect.high[axis]).count()
}
