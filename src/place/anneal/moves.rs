//! Proposes moves. Costing and committing them is the business of [`State`].

use super::dice::Dice;
use super::state::State;
use crate::place::netlist::{Region, Spot};

const SWAP_CANDIDATES: usize = 3;
/// An odd multiplier near 2^16 over the golden ratio.
const SCRAMBLE: u16 = 40503;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A random step, up to this far.
    Shift(i32),
    /// Change places with a cell of like size, up to this far away.
    Swap(i32),
    /// Jump to the side of a connected cell, with the pins in line.
    Abut,
    /// Change places with a cell near where the wires would be shortest.
    Aim,
    /// Jump into a corner beside a nearby cell, up to this far away.
    Nestle(i32),
    Turn,
    /// A shift that drags along the cells that hold it back.
    GroupShift(i32),
    /// An abutting jump that does the same.
    GroupAbut,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Shift(_) => "shift",
            Self::Swap(_) | Self::Aim => "swap",
            Self::Abut | Self::Nestle(_) => "jump",
            Self::Turn => "turn",
            Self::GroupShift(_) | Self::GroupAbut => "drag",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Proposal {
    Single(Spot),
    /// The cell's new spot, and another cell with its own.
    Pair(Spot, (usize, Spot)),
    /// A shift for the cell and its followers, and a cell that must stay behind.
    Group([i32; 2], Option<usize>),
}

/// A move of some kind for a cell, or `None` where chance gives nothing worth trying.
#[inline]
pub fn propose(state: &State, cell: usize, kind: Kind, dice: &mut Dice) -> Option<Proposal> {
    let here = state.spots[cell];
    let single =
        |to| state.netlist.confined(cell, to).filter(|&to| to != here).map(Proposal::Single);
    match kind {
        Kind::Shift(range) => single(here.shifted(step(range, dice))),
        Kind::Swap(range) => swap(state, cell, point_near(state, cell, range, dice), dice),
        Kind::Abut => single(abut(state, cell, state.netlist.may_turn && dice.flip(), dice)?.0),
        Kind::Aim => swap(state, cell, pull_of_wires(state, cell, dice)?, dice),
        Kind::Nestle(range) => {
            single(nestle(state, cell, point_near(state, cell, range, dice), dice)?)
        }
        Kind::Turn => {
            let (own, size) =
                (state.region(cell), state.netlist.cells[cell].size_when(!here.turned));
            let at = [0, 1].map(|axis| align(own, axis, size[axis], dice.bits(2)));
            single(Spot { at, turned: !here.turned })
        }
        Kind::GroupShift(range) => Some(Proposal::Group(step(range, dice), None)),
        Kind::GroupAbut => {
            let (to, host) = abut(state, cell, false, dice)?;
            (to != here).then(|| {
                Proposal::Group([0, 1].map(|axis| to.at[axis] - here.at[axis]), Some(host))
            })
        }
    }
}

/// Mostly along one axis, because in a tight layout a cell is seldom free along both.
#[inline]
fn step(range: i32, dice: &mut Dice) -> [i32; 2] {
    const AXES: [[i32; 2]; 8] = [[1, 0], [1, 0], [1, 0], [0, 1], [0, 1], [0, 1], [1, 1], [1, 1]];
    AXES[dice.bits(3) as usize].map(|moves| moves * dice.offset(range))
}

#[inline]
fn point_near(state: &State, cell: usize, range: i32, dice: &mut Dice) -> [i32; 2] {
    state.region(cell).centre().map(|centre| centre + dice.offset(range))
}

/// Where a span of `length` starts when it lines up with the low edge, the high edge or the
/// centre of `slot`, as `way` (two bits) says.
#[inline]
fn align(slot: Region, axis: usize, length: i32, way: u32) -> i32 {
    const HALVES: [i32; 4] = [0, 2, 1, 1];
    slot.low[axis] + (((slot.span(axis) - length) * HALVES[way as usize]) >> 1)
}

/// Where a span of `length` starts when it touches `host` from below or from above.
#[inline]
fn beside(host: Region, axis: usize, length: i32, above: bool) -> i32 {
    if above { host.high[axis] } else { host.low[axis] - length }
}

#[inline(always)]
fn swap(state: &State, a: usize, point: [i32; 2], dice: &mut Dice) -> Option<Proposal> {
    let netlist = state.netlist;
    let a_slot = state.region(a);
    let misfit = |size: [i32; 2], slot: Region| {
        (size[0] - slot.span(0)).abs() + (size[1] - slot.span(1)).abs()
    };
    let turns_to_fit = |cell: usize, slot: Region| {
        let cell = &netlist.cells[cell];
        netlist.may_turn && misfit(cell.size_when(true), slot) < misfit(cell.size, slot)
    };
    // The nearest in size of a few cells, since a poor fit is nearly always refused.
    let mut chance = dice.bits(12) as u16;
    let mut likest = (i32::MAX, a);
    for _ in 0..SWAP_CANDIDATES {
        chance = chance.wrapping_mul(SCRAMBLE).wrapping_add(SCRAMBLE);
        let other = state.bins.cell_near(point, chance)?;
        let size = netlist.cells[other].size_when(turns_to_fit(other, a_slot));
        let score =
            if other == a || other >= netlist.movable { i32::MAX } else { misfit(size, a_slot) };
        likest = std::hint::select_unpredictable(score < likest.0, (score, other), likest);
    }
    let b = Some(likest.1).filter(|&b| b != a)?;
    let b_slot = state.region(b);
    let (mut a_to, mut b_to) = (
        Spot { at: [0; 2], turned: turns_to_fit(a, b_slot) },
        Spot { at: [0; 2], turned: turns_to_fit(b, a_slot) },
    );
    let (a_size, b_size) =
        (netlist.cells[a].size_when(a_to.turned), netlist.cells[b].size_when(b_to.turned));
    for axis in 0..2 {
        // Neighbours keep their joint span when each takes the other's far edge.
        let a_is_lower = u32::from(a_slot.low[axis] < b_slot.low[axis]);
        let ways = [[0, 0], [1, 1], [2, 2], [a_is_lower, 1 - a_is_lower]][dice.bits(2) as usize];
        a_to.at[axis] = align(b_slot, axis, a_size[axis], ways[0]);
        b_to.at[axis] = align(a_slot, axis, b_size[axis], ways[1]);
    }
    Some(Proposal::Pair(netlist.confined(a, a_to)?, (b, netlist.confined(b, b_to)?)))
}

/// One of a cell's terminals, and another terminal of the same net.
#[inline]
fn connection(state: &State, cell: usize, dice: &mut Dice) -> Option<(usize, usize)> {
    let netlist = state.netlist;
    let terminals = netlist.cell_nets.range(cell);
    let own = terminals.clone().nth(dice.below(terminals.len()))?;
    let net = &netlist.nets[netlist.cell_nets.items()[own] as usize];
    let other = net[dice.below(net.len() - 1)] as usize;
    Some((own, if other == own { net[net.len() - 1] as usize } else { other }))
}

/// A spot that touches a connected cell, and that cell.
#[inline(always)]
fn abut(state: &State, cell: usize, turn: bool, dice: &mut Dice) -> Option<(Spot, usize)> {
    let netlist = state.netlist;
    let (own, other) = connection(state, cell, dice)?;
    let (host, turned) = (netlist.owner[other] as usize, state.spots[cell].turned != turn);
    let (size, slot) = (netlist.cells[cell].size_when(turned), state.region(host));
    let (target, reach) =
        (state.wires.pin(other).to_array(), netlist.reach[usize::from(turned)][own].to_array());
    let in_line = [target[0] - reach[0], target[1] - reach[1]];
    // Of two sides drawn at random, the one that leaves the pins closer.
    let mut side = || {
        let axis = dice.bits(1) as usize;
        let touching = beside(slot, axis, size[axis], dice.flip());
        ((touching - in_line[axis]).abs(), axis, touching)
    };
    let (first, second) = (side(), side());
    let (_, axis, touching) = if second.0 < first.0 { second } else { first };
    let mut at = in_line;
    at[axis] = touching;
    Some((Spot { at, turned }, host))
}

/// A point where the cell's wires would be about shortest: along each axis, the median of the
/// edges of three of its nets.
#[inline]
fn pull_of_wires(state: &State, cell: usize, dice: &mut Dice) -> Option<[i32; 2]> {
    let terminals = state.netlist.cell_nets.range(cell);
    if terminals.is_empty() {
        return None;
    }
    let mut pull = || {
        let terminal = terminals.start + ((dice.bits(10) as usize * terminals.len()) >> 10);
        state.wires.rest_of_net(terminal) - state.wires.pin(terminal)
    };
    let (a, b, c) = (pull(), pull(), pull());
    let (median, centre) = (a.min(b).max(a.max(b).min(c)).to_array(), state.region(cell).centre());
    Some(
        [0, 1]
            .map(|axis| centre[axis] + if dice.flip() { median[axis] } else { -median[axis + 2] }),
    )
}

/// A spot that touches a cell near `point`, flush with one end of that side.
#[inline]
fn nestle(state: &State, cell: usize, point: [i32; 2], dice: &mut Dice) -> Option<Spot> {
    let host = state.region(state.bins.cell_near(point, dice.bits(16) as u16)?);
    let turned = state.netlist.may_turn && dice.flip();
    let (size, axis) = (state.netlist.cells[cell].size_when(turned), dice.bits(1) as usize);
    let mut at = [0; 2];
    at[axis] = beside(host, axis, size[axis], dice.flip());
    at[1 - axis] = align(host, 1 - axis, size[1 - axis], dice.bits(1));
    Some(Spot { at, turned })
}
