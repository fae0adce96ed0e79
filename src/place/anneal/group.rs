//! Gathers the cells that should move together.
//!
//! In a chain or a tree, a cell cannot move without stretching a tight wire, and a whole branch
//! must move at once. As in virtual-move Monte Carlo (Whitelam and Geissler, 2007), a neighbour
//! joins the group with the chance that it would have blocked the move.

use super::dice::Dice;
use super::state::State;
use crate::place::netlist::Spot;
use crate::random::Random;

/// A net with more terminals holds no single cell back for long.
const LARGEST_NET: usize = 4;

pub struct Group {
    pub cells: Vec<usize>,
    pub is_member: Vec<bool>,
}

impl Group {
    pub fn new(cells: usize) -> Self {
        Self { cells: Vec::new(), is_member: vec![false; cells] }
    }

    /// Gathers the followers of `leader`, never taking `host`. Fails where there are more than
    /// `most`, or where one would leave the bounds.
    pub fn gather(
        &mut self,
        state: &State,
        (leader, by, host): (usize, [i32; 2], Option<usize>),
        most: usize,
        temperature: f32,
        random: &mut Random,
    ) -> bool {
        let netlist = state.netlist;
        self.cells.drain(..).for_each(|cell| self.is_member[cell] = false);
        self.add(leader);
        let is_free = |cell: usize| cell < netlist.movable && Some(cell) != host;
        let mut blocks =
            |rise: f32| rise > 0.0 && rise > temperature * Dice::roll(random).exponential();
        let shift = Spot { at: by, turned: false }.origin();
        let mut done = 0;
        while let Some(&cell) = self.cells.get(done) {
            done += 1;
            let moved = state.region_at(cell, state.spots[cell].shifted(by));
            if self.cells.len() > most || !netlist.bounds.contains(moved) {
                return false;
            }
            for (terminal, &net) in netlist.cell_nets.range(cell).zip(&netlist.cell_nets[cell]) {
                let members = &netlist.nets[net as usize];
                if members.len() <= LARGEST_NET
                    && blocks(state.wires.terminal_change(terminal, shift))
                {
                    let others =
                        members.iter().map(|&member| netlist.owner[member as usize] as usize);
                    others.filter(|&other| is_free(other)).for_each(|other| self.add(other));
                }
            }
            if host.is_none() {
                let here = state.region(cell);
                state.bins.each_overlap(moved, |other, overlap| {
                    if is_free(other)
                        && !self.is_member[other]
                        && blocks(
                            state.penalty
                                * (overlap - state.bins.mutual_overlap(here, state.region(other))),
                        )
                    {
                        self.add(other);
                    }
                });
            }
        }
        // With nothing left behind, the move would only slide the whole layout.
        self.cells.len() < netlist.cells.len() || netlist.is_anchored()
    }

    #[inline]
    fn add(&mut self, cell: usize) {
        if !std::mem::replace(&mut self.is_member[cell], true) {
            self.cells.push(cell);
        }
    }
}
