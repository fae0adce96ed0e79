//! Where the cells of a region are drawn while it is being cut.
//!
//! Each half is a lattice of slots. A side may be too full for a move or two, and the cells that
//! find no slot then wait just outside their half, on its *bench*, clear of the cells in it.

use super::Placer;
use super::fiduccia_mattheyses::Partitioner;
use super::lattice::Lattice;
use crate::place::Position;
use crate::place::classic::bisection::Cut;

pub struct Seating {
    pub places: Vec<Position>,
    /// Where the last cell to move came from.
    pub came_from: Position,
    /// The width and height of the smaller half's slots.
    pub pitch: [f64; 2],
    /// How far along the cut line the benches' first rows reach.
    pub bench_end: f64,
}

impl Seating {
    /// The moves are played again, so that a cell stays in its slot while the others come and go.
    pub fn after(moves: &[usize], placer: &Placer, cut: Cut, partitioner: &Partitioner) -> Self {
        let mut sides = partitioner.sides.clone();
        moves.iter().for_each(|&cell| sides[cell] ^= 1);
        let (mut slots, mut used) = (vec![0; sides.len()], [0; 2]);
        for (slot, &side) in slots.iter_mut().zip(&sides) {
            *slot = used[side];
            used[side] += 1;
        }
        let lattices = [0, 1].map(|side| placer.lattice(cut.halves[side], used[side]));
        let place = |side: usize, slot: usize| match slot.checked_sub(lattices[side].slots()) {
            Some(seat) => on_bench(&lattices[side], cut, side, seat),
            None => lattices[side].centre(slot),
        };

        let (mut benched, mut vacated) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        let mut came_from = [0.0; 2];
        for &cell in moves {
            let (from, to) = (sides[cell], 1 - sides[cell]);
            came_from = place(from, slots[cell]);
            match benched[from].pop() {
                Some(other) => (slots[other], used[from]) = (slots[cell], used[from] - 1),
                None => vacated[from].push(slots[cell]),
            }
            (sides[cell], slots[cell]) = (to, vacated[to].pop().unwrap_or(used[to]));
            used[to] = used[to].max(slots[cell] + 1);
            if slots[cell] >= lattices[to].slots() {
                benched[to].push(cell);
            }
        }
        let [first, second] = lattices.each_ref().map(Lattice::pitch);
        let along = 1 - cut.axis;
        Self {
            places: sides.iter().zip(slots).map(|(&side, slot)| place(side, slot)).collect(),
            came_from,
            pitch: [0, 1].map(|axis| first[axis].min(second[axis])),
            bench_end: f64::from(cut.halves[0].high[along]) + first[along].max(second[along]),
        }
    }
}

/// Seats run away from the cut line. They are half a slot out of step with the lattice, so that a
/// name does not fall on that of another region's cell.
fn on_bench(lattice: &Lattice, cut: Cut, side: usize, seat: usize) -> Position {
    let (across, along, pitch) = (cut.axis, 1 - cut.axis, lattice.pitch());
    let seats_in_row = lattice.counts[across];
    let from_line = (1 + seat % seats_in_row) as f64 * pitch[across];
    let from_half = (0.5 + (seat / seats_in_row) as f64) * pitch[along];
    let mut centre = [0.0; 2];
    centre[across] = cut.position() + [-from_line, from_line][side];
    centre[along] = f64::from(cut.halves[side].high[along]) + from_half;
    centre
}
