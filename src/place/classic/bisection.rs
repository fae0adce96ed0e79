//! Cutting the chip in half, and each half in half again, as quadratic and min-cut placement do.
//!
//! They differ in how they choose the gates for each side. Where the cut goes, and how much each
//! side can hold, is the same for both.

use super::presenter::{MAX_MARKS, Presenter};
use crate::place::global::{GlobalTuning, working_area};
use crate::place::netlist::{FlatNetlist, Rect32, RowMap};
use crate::place::{Mark, Position, Tone};

/// Where the gates have room to spare, they are spread over this many times their own area.
const ROOM: f64 = 1.1;
/// A net with more terminals than this is known to a subregion only by an even sample of them.
/// Otherwise a clock that reaches every gate would be read whole for every subregion.
const MAX_TERMINALS: usize = 1000;

/// A rectangle of the chip, with the movable gates that must stay in it.
#[derive(Clone, Debug)]
pub(super) struct Subregion {
    pub rect: Rect32,
    pub gates: Vec<usize>,
    /// Where gates can stand in it, and the parts of that which fixed gates take.
    floors: Vec<Rect32>,
    obstacles: Vec<Rect32>,
}

/// A line across a subregion. Side 0 is left of it or below it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    /// The axis that it divides: 0 for a vertical line.
    pub axis: usize,
    pub halves: [Rect32; 2],
}

/// How far the cutting has come.
pub(super) struct Bisection<'a> {
    netlist: &'a FlatNetlist,
    chip: Rect32,
    pub centres: Vec<Position>,
    /// For each movable gate, the subregion that it has been given to.
    pub homes: Vec<Rect32>,
    cuts: Vec<Cut>,
}

impl<'a> Bisection<'a> {
    /// Every movable gate starts at the middle of the chip.
    pub fn new(presenter: Presenter<'a>, chip: Rect32) -> Self {
        let (netlist, centres) = (presenter.netlist, presenter.all_at(chip.middle()));
        Self { netlist, chip, centres, homes: vec![chip; netlist.movable], cuts: Vec::new() }
    }

    /// Makes a cut, and gives each half its gates.
    pub fn split(
        &mut self,
        region: &Subregion,
        cut: Cut,
        [first, second]: [Vec<usize>; 2],
    ) -> [Subregion; 2] {
        self.cuts.push(cut);
        [(cut.halves[0], first), (cut.halves[1], second)].map(|(rect, gates)| {
            gates.iter().for_each(|&gate| self.homes[gate] = rect);
            region.part(rect, gates)
        })
    }

    /// The gates on a net that are not a region's own, fixed or not. Of a huge net it gives some.
    pub fn outsiders(&self, region: Rect32, net: u32) -> impl Iterator<Item = usize> {
        let terminals = &self.netlist.nets[net as usize];
        let sample = terminals.iter().step_by(terminals.len().div_ceil(MAX_TERMINALS));
        let gates = sample.map(|&terminal| self.netlist.gate_of(terminal));
        gates.filter(move |&gate| self.homes.get(gate) != Some(&region))
    }

    /// The chip's edge, and the earliest and longest of the cuts so far.
    pub fn cut_lines(&self) -> Vec<Mark> {
        let lines = self.cuts.iter().take(MAX_MARKS).map(|cut| cut.line(Tone::Guide));
        [Mark::frame(self.chip.rect(), Tone::Guide)].into_iter().chain(lines).collect()
    }
}

impl Subregion {
    /// The whole of the area to place in.
    pub fn chip(netlist: &FlatNetlist) -> Self {
        let gates = Vec::from_iter(0..netlist.movable);
        let mut rect = netlist.bounds;
        if let Some(rows) = RowMap::new(netlist, netlist.fixed_rects()) {
            return Self { rect, gates, floors: rows.bands().collect(), obstacles: Vec::new() };
        } else if netlist.region.typed_grid().is_some() {
            // The rim is for pads.
            rect = Rect32 { low: rect.low.map(|it| it + 1), high: rect.high.map(|it| it - 1) };
        } else if netlist.movable_area > 0.0 {
            rect = working_area(netlist, &GlobalTuning { room: ROOM, ..GlobalTuning::new(0, 0) });
        }
        Self { rect, gates, floors: vec![rect], obstacles: netlist.fixed_rects().collect() }
    }

    pub fn part(&self, rect: Rect32, gates: Vec<usize>) -> Self {
        let (floors, obstacles) = (within(&self.floors, rect), within(&self.obstacles, rect));
        Self { rect, gates, floors: floors.collect(), obstacles: obstacles.collect() }
    }

    /// The cut across the middle of the longer side, which is vertical in a square. It runs between
    /// two rows, and never through one. `None` for a single site.
    pub fn cut(&self) -> Option<Cut> {
        let (rect, mut at) = (self.rect, self.rect.centre());
        let bottoms = self.floors.iter().map(|floor| floor.low[1]);
        if self.floors.iter().any(|floor| floor.span(1) < rect.span(1)) {
            let between_rows = bottoms.filter(|&bottom| bottom > rect.low[1]);
            at[1] = between_rows.min_by_key(|bottom| (bottom - at[1]).abs()).unwrap_or(at[1]);
        }
        let axis = usize::from(rect.span(1) > rect.span(0));
        let mut halves = [rect; 2];
        (halves[0].high[axis], halves[1].low[axis]) = (at[axis], at[axis]);
        (at[axis] > rect.low[axis]).then_some(Cut { axis, halves })
    }

    pub fn corners(&self) -> [Position; 2] {
        [self.rect.low, self.rect.high].map(|corner| corner.map(f64::from))
    }

    /// The area that gates can use on each side of a cut.
    pub fn capacities(&self, cut: Cut) -> [f64; 2] {
        let area = |rects: &[Rect32], half| within(rects, half).map(Rect32::area).sum::<f64>();
        cut.halves.map(|half| area(&self.floors, half) - area(&self.obstacles, half))
    }

    /// The share of the gates that belongs on side 0, if both sides are to be equally full.
    pub fn fair_share(&self, cut: Cut) -> f64 {
        let [first, second] = self.capacities(cut);
        if first + second > 0.0 { first / (first + second) } else { 0.5 }
    }

    /// The nets of its gates, in order. Each has the places in `gates` of those that it joins.
    pub fn nets(&self, netlist: &FlatNetlist) -> Vec<(u32, Vec<u32>)> {
        let mut terminals = Vec::new();
        for (&gate, place) in self.gates.iter().zip(0u32..) {
            let nets = netlist.gate_nets[gate].iter();
            terminals.extend(nets.map(|&net| u64::from(net) << 32 | u64::from(place)));
        }
        terminals.sort_unstable();
        let nets = terminals.chunk_by(|a, b| a >> 32 == b >> 32);
        nets.map(|net| ((net[0] >> 32) as u32, net.iter().map(|&it| it as u32).collect())).collect()
    }
}

fn within(rects: &[Rect32], bounds: Rect32) -> impl Iterator<Item = Rect32> {
    rects.iter().filter_map(move |rect| rect.intersection(bounds))
}

impl Cut {
    /// Where the line is, along its axis.
    pub fn position(self) -> f64 {
        self.halves[1].low[self.axis].into()
    }

    pub fn side_name(self, side: usize) -> &'static str {
        [["left", "right"], ["lower", "upper"]][self.axis][side]
    }

    pub fn line(self, tone: Tone) -> Mark {
        let [from, to]: [Position; 2] =
            [self.halves[1].low, self.halves[0].high].map(|end| end.map(f64::from));
        Mark::line(from, to, tone)
    }
}
