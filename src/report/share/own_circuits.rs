//! A circuit for each student, made from their ID.
//!
//! Marking makes each circuit again, perhaps years later. So this is frozen with version 4 of the
//! stored form, and shares no code with the generator or the writers, which may improve.
//!
//! Each circuit is built round a planted layout that cannot be beaten. Its value depends on the
//! number of gates alone, so one goal value is fair to the whole class.

use super::{Design, digest};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::ops::RangeInclusive;

pub const GATES: RangeInclusive<u32> = 6..=200;
const FILE_NAME: &str = "own-circuit.txt";
/// A grid has, besides the nets that join all its cells, one more net of two cells and one of
/// three for every so many cells.
const CELLS_PER_LOOP: usize = 4;
const CELLS_PER_TRIPLE: usize = 3;
/// About the mean area of a gate that is to be packed.
const GATE_AREA: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum CircuitKind {
    /// Cells on a grid, for the least wire length.
    Grid,
    /// Gates to pack, for the least area.
    Pack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct OwnCircuits {
    pub kind: CircuitKind,
    pub gates: u32,
    /// It gives a student another circuit in each lab.
    pub seed: u32,
}

impl OwnCircuits {
    /// Blanks and the case of A to Z make no difference to an ID. An empty one gives the sample.
    pub fn design(self, id: &str) -> Design {
        let id = id.replace(' ', "").to_ascii_lowercase();
        let hash = digest(format!("{} {id}", self.seed).as_bytes());
        let mut dice = Dice(SplitMix64::seed_from_u64(hash));
        let netlist = match self.kind {
            CircuitKind::Grid => grid(self.gates as usize, &mut dice),
            CircuitKind::Pack => jigsaw(self.gates as usize, &mut dice),
        };
        Design { name: FILE_NAME.to_owned(), netlist, ..Design::default() }
    }

    /// The least wire length or area of every student's circuit.
    pub fn optimum(self) -> usize {
        let gates = self.gates.clamp(*GATES.start(), *GATES.end()) as usize;
        match self.kind {
            CircuitKind::Grid => {
                gates - 1 + gates / CELLS_PER_LOOP + 2 * (gates / CELLS_PER_TRIPLE)
            }
            CircuitKind::Pack => whole_box(gates).iter().product(),
        }
    }
}

struct Dice(SplitMix64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        (self.0.next_u64() % count as u64) as usize
    }

    fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items = Vec::from_iter(items);
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }
}

/// Cells are planted row by row, and each net joins a cell to its neighbours there. No net of two
/// cells can be shorter than 1, and none of three shorter than 2.
fn grid(cells: usize, dice: &mut Dice) -> String {
    let columns = (cells - 1).isqrt() + 1;
    let neighbours = |site: usize| {
        let (left, right) = (!site.is_multiple_of(columns), !(site + 1).is_multiple_of(columns));
        let across = [left.then(|| site - 1), right.then_some(site + 1)];
        let along = [site.checked_sub(columns), Some(site + columns)];
        across.into_iter().chain(along).flatten().filter(move |&other| other < cells)
    };
    let pairs = (0..cells).flat_map(|a| neighbours(a).filter(move |&b| a < b).map(move |b| [a, b]));

    // A random spanning tree comes first, so that the circuit is all of a piece.
    let (mut nets, mut loops, mut piece_of) = (Vec::new(), Vec::new(), Vec::from_iter(0..cells));
    for pair in dice.shuffled(pairs) {
        let [kept, joined] = pair.map(|site| piece_of[site]);
        piece_of.iter_mut().filter(|piece| **piece == joined).for_each(|piece| *piece = kept);
        if kept == joined { &mut loops } else { &mut nets }.push(pair.to_vec());
    }
    nets.extend(loops.into_iter().take(cells / CELLS_PER_LOOP));
    let middles = dice.shuffled((0..cells).filter(|&site| neighbours(site).count() >= 2));
    for middle in middles.into_iter().take(cells / CELLS_PER_TRIPLE) {
        let ends = dice.shuffled(neighbours(middle));
        nets.push(vec![ends[0], middle, ends[1]]);
    }

    let cell_at = dice.shuffled(0..cells);
    let mut nets = Vec::from_iter(nets.into_iter().map(|sites| {
        let mut net = Vec::from_iter(sites.into_iter().map(|site| cell_at[site]));
        net.sort();
        net
    }));
    // In any other order the lines would give the planted layout away.
    nets.sort();
    let mut text = format!("{cells} {} {} {columns}\n", nets.len(), cells.div_ceil(columns));
    for net in nets {
        let names = Vec::from_iter(net.iter().map(usize::to_string));
        text += &format!("{} {}\n", net.len(), names.join(" "));
    }
    text
}

fn whole_box(gates: usize) -> [usize; 2] {
    let side = (GATE_AREA * gates).isqrt();
    [side + 1, side - 1]
}

/// The gates are cut from one box, which they fill again with no dead space. Each cut crosses the
/// longer side of the largest piece, somewhere in its middle half.
fn jigsaw(gates: usize, dice: &mut Dice) -> String {
    let mut pieces = vec![whole_box(gates)];
    while pieces.len() < gates {
        pieces.sort_by_key(|&[width, height]| Reverse((width * height, width)));
        let mut other = pieces[0];
        let axis = usize::from(other[1] > other[0]);
        let margin = other[axis].div_ceil(4);
        pieces[0][axis] = margin + dice.below(other[axis] - 2 * margin + 1);
        other[axis] -= pieces[0][axis];
        pieces.push(other);
    }
    let lines = dice.shuffled(pieces).into_iter().zip(1..);
    lines.map(|([width, height], number)| format!("g{number} {width} {height}\n")).collect()
}
