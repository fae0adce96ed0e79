//! Gathers the gates that should move together.
//!
//! In a chain or a tree, a gate cannot move without stretching a tight wire, and a whole branch
//! must move at once. So a neighbour joins the group with the chance that it would have blocked the
//! move. The idea is from Whitelam and Geissler, "Avoiding unphysical kinetic traps in Monte Carlo
//! simulations of strongly attractive particles", 2007.

use super::{AnnealState, AnnealTuning};
use crate::place::detail::random_bits::RandomBits;
use crate::place::netlist::{FlatGate, Location, Rect32};
use crate::random::Random;

/// A reflection that maps a window onto itself, along one axis or both.
#[derive(Clone, Copy, Debug)]
pub struct Mirror {
    pub window: Rect32,
    pub axes: [bool; 2],
}

impl Mirror {
    #[inline]
    pub fn image(self, gate: &FlatGate, from: Location) -> Location {
        let (Rect32 { low, high }, rect) = (self.window, gate.rect(from));
        let along = |axis: usize| match self.axes[axis] {
            true => low[axis] + high[axis] - rect.high[axis],
            false => rect.low[axis],
        };
        Location { at: [0, 1].map(along), ..from }
    }
}

pub struct Group {
    pub gates: Vec<usize>,
    pub is_member: Vec<bool>,
}

impl Group {
    pub fn new(gates: usize) -> Self {
        Self { gates: Vec::new(), is_member: vec![false; gates] }
    }

    /// Gathers the followers of `leader`, never taking `anchor`. Fails where there are more than
    /// `max_size`, or where one would leave the bounds.
    pub fn gather(
        &mut self,
        state: &AnnealState,
        (leader, by, anchor): (usize, [i32; 2], Option<usize>),
        max_size: usize,
        temperature: f32,
        random: &mut Random,
    ) -> bool {
        let netlist = state.netlist;
        self.gates.drain(..).for_each(|gate| self.is_member[gate] = false);
        self.add(leader);
        let is_free = |gate: usize| gate < netlist.movable && Some(gate) != anchor;
        let mut blocks =
            |rise: f32| rise > 0.0 && rise > temperature * RandomBits::draw(random).exponential();

        let mut done = 0;
        while let Some(&gate) = self.gates.get(done) {
            done += 1;
            let moved = state.rect_at(gate, state.locations[gate].shifted(by));
            if self.gates.len() > max_size || !netlist.bounds.contains(moved) {
                return false;
            }
            for (terminal, &net) in netlist.gate_nets.range(gate).zip(&netlist.gate_nets[gate]) {
                if netlist.nets[net as usize].len() <= AnnealTuning::MAX_GROUP_NET
                    && blocks(state.hpwl.terminal_change(terminal, by))
                {
                    netlist
                        .gates_on(net)
                        .filter(|&other| is_free(other))
                        .for_each(|other| self.add(other));
                }
            }
            if anchor.is_none() {
                let here = state.rect(gate);
                state.bins.each_overlap(moved, |other, overlap| {
                    let before = || state.bins.mutual_overlap(here, state.rect(other));
                    if is_free(other)
                        && !self.is_member[other]
                        && blocks(state.penalty * (overlap - before()))
                    {
                        self.add(other);
                    }
                });
            }
        }
        // With nothing left behind, the move would only slide the whole layout.
        self.gates.len() < netlist.gates.len() || netlist.is_anchored()
    }

    /// Gathers the gates whose centres are in a mirror's window. Fails where there are too few or
    /// too many, or where one is fixed or would leave the bounds.
    pub fn gather_mirrored(&mut self, state: &AnnealState, mirror: Mirror) -> bool {
        let netlist = state.netlist;
        self.gates.drain(..).for_each(|gate| self.is_member[gate] = false);
        state.bins.each_rect(mirror.window, |gate, rect| {
            if mirror.window.contains(Rect32 { low: rect.centre(), high: rect.centre() }) {
                self.add(gate);
            }
        });
        let can_move = |&gate: &usize| {
            let image = mirror.image(&netlist.gates[gate], state.locations[gate]);
            gate < netlist.movable && netlist.bounds.contains(state.rect_at(gate, image))
        };
        (2..=AnnealTuning::MAX_MIRRORED).contains(&self.gates.len())
            && self.gates.iter().all(can_move)
    }

    #[inline]
    fn add(&mut self, gate: usize) {
        if !std::mem::replace(&mut self.is_member[gate], true) {
            self.gates.push(gate);
        }
    }
}
