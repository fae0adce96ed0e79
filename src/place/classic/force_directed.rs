//! Force-directed placement, with zero-force targets and ripple moves.
//!
//! Each net pulls a cell towards the other cells on it, as a spring would. The pulls cancel at the
//! weighted mean of those cells' positions, which is the cell's *zero-force target*.
//!
//! A pass takes the cells in falling order of their nets. Each goes to the slot nearest its target,
//! and is locked there until the pass ends. If a cell was standing there, it is turned out and moves
//! next, and may turn out another. That *ripple* ends when a cell lands on an empty slot.

mod sketch;
mod slots;

use super::presenter::{Presenter, THE_RESULT};
use super::{setting, site_refusal};
use crate::place::netlist::FlatNetlist;
use crate::place::{Algorithm, Legality, Parameter, Position, Stopped, Task, View};
use slots::Slots;
use std::cmp::Reverse;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "force-directed",
    summary: "From a random placement, moves one cell at a time to where the pulls of its nets \
              cancel, and locks it. A cell that was standing there is turned out, and moves next.",
    complexity: "A pass moves each of the n cells once, and costs their pins and a search for a slot.",
    parameters: &[PASSES],
    refusal: site_refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

const PASSES: Parameter = Parameter {
    name: "passes",
    summary: "The most passes. It ends sooner if a pass moves no cell. The best pass is kept.",
    default: Some(50.0),
    min: 1.0,
    max: 1e6,
};

/// The work of finding a slot, beside that of adding up the pulls.
const WORK_PER_MOVE: u64 = 3;
const PHASE: &str = "rippling";

async fn search(task: &Task) -> Result<(), Stopped> {
    let netlist = task.shared(|| FlatNetlist::in_input_order(task.problem()));
    let presenter = Presenter { task, netlist };
    let Some(mut placer) = Placer::at_random(presenter) else { return Ok(()) };
    let mut best = placer.centres.clone();
    let outcome = placer.place(&mut best).await;
    presenter.offer_legalised(&best, outcome)
}

struct Placer<'a> {
    presenter: Presenter<'a>,
    slots: Slots,
    /// The cell in each slot, and the slot that each movable cell is in or was turned out of.
    occupants: Vec<Option<usize>>,
    slot_of: Vec<usize>,
    centres: Vec<Position>,
    /// For each net, the sum of its cells' centres. With it, a pull costs the same on any net.
    sums: Vec<Position>,
    is_locked: Vec<bool>,
    progress: f64,
}

/// A cell on its way to a slot.
#[derive(Clone, Copy)]
struct Hop {
    cell: usize,
    /// Whether another cell has taken the slot that it was in.
    is_turned_out: bool,
    target: Position,
    slot: usize,
}

impl<'a> Placer<'a> {
    /// `None` if the cells outnumber the slots.
    fn at_random(presenter: Presenter<'a>) -> Option<Self> {
        let (netlist, slots) = (presenter.netlist, Slots::new(presenter.netlist));
        let slot_of = slots.dealt(netlist, &mut presenter.task.random())?;
        let (mut occupants, mut centres) = (vec![None; slots.count()], presenter.all_at([0.0; 2]));
        for (cell, &slot) in slot_of.iter().enumerate() {
            (occupants[slot], centres[cell]) = (Some(cell), slots.centre(slot));
        }
        let sum = |net| [0, 1].map(|axis| netlist.gates_on(net).map(|it| centres[it][axis]).sum());
        let sums = (0..netlist.nets.len() as u32).map(sum).collect();
        let is_locked = vec![false; netlist.movable];
        Some(Self { presenter, slots, occupants, slot_of, centres, sums, is_locked, progress: 0.0 })
    }

    /// Keeps in `best` the centres after the pass that leaves the least wire.
    async fn place(&mut self, best: &mut Vec<Position>) -> Result<(), Stopped> {
        let Presenter { task, netlist } = self.presenter;
        let legality =
            if task.problem().is_grid() { Legality::Legal } else { Legality::Overlapping };
        let mut order = Vec::from_iter(0..netlist.movable);
        order.sort_by_key(|&cell| Reverse(netlist.gate_nets[cell].len()));
        let passes = setting(task, &PASSES) as usize;
        let progress_per_move = 1.0 / (passes as f64 * order.len() as f64);

        let mut least = self.presenter.record(PHASE, legality, &self.centres);
        for pass in 1..=passes {
            task.head_for("the end of this pass");
            let before = self.slot_of.clone();
            for &cell in &order {
                self.ripple_from(cell, progress_per_move).await?;
            }
            self.slots.unlock_all();
            self.is_locked.fill(false);

            let length = self.presenter.record(PHASE, legality, &self.centres);
            if length < least {
                least = length;
                best.clone_from(&self.centres);
            }
            let is_last = pass == passes || self.slot_of == before;
            task.head_for(if is_last { THE_RESULT } else { "the end of the next pass" });
            task.reach_milestone(1, |view| self.show_pass(view, pass, length, least)).await?;
            if is_last {
                break;
            }
        }
        Ok(())
    }

    /// Moves a cell unless it is locked, and then each cell that is turned out.
    async fn ripple_from(&mut self, first: usize, progress_per_move: f64) -> Result<(), Stopped> {
        if self.is_locked[first] {
            return Ok(());
        }
        let Presenter { task, netlist } = self.presenter;
        self.occupants[self.slot_of[first]] = None;
        let mut next = Some(first);
        while let Some(cell) = next {
            let target = self.zero_force_target(cell);
            let slot = self.slots.lock_nearest(target, netlist.gates[cell].site_type);
            let hop = Hop { cell, is_turned_out: cell != first, target, slot };
            self.progress += progress_per_move;
            task.count_moves(1);
            task.spend(WORK_PER_MOVE, |view: &mut View| self.show_hop(view, hop)).await?;
            next = self.land(hop);
        }
        Ok(())
    }

    /// Each net pulls equally hard, towards the mean of its other cells.
    fn zero_force_target(&self, cell: usize) -> Position {
        let (nets, own) = (&self.presenter.netlist.gate_nets[cell], self.centres[cell]);
        let total =
            |axis: usize| nets.iter().map(|&net| self.mean_of_others(cell, net)[axis]).sum::<f64>();
        if nets.is_empty() { own } else { [0, 1].map(|axis| total(axis) / nets.len() as f64) }
    }

    fn mean_of_others(&self, cell: usize, net: u32) -> Position {
        let others = (self.presenter.netlist.nets[net as usize].len() - 1) as f64;
        [0, 1].map(|axis| (self.sums[net as usize][axis] - self.centres[cell][axis]) / others)
    }

    /// Puts a cell in its new slot, and gives the cell that was there.
    fn land(&mut self, Hop { cell, slot, .. }: Hop) -> Option<usize> {
        let (from, to) = (self.centres[cell], self.slots.centre(slot));
        for &net in &self.presenter.netlist.gate_nets[cell] {
            let sum = &mut self.sums[net as usize];
            *sum = [0, 1].map(|axis| sum[axis] - from[axis] + to[axis]);
        }
        (self.centres[cell], self.slot_of[cell], self.is_locked[cell]) = (to, slot, true);
        self.occupants[slot].replace(cell)
    }
}
