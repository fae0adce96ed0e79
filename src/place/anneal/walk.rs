//! The hot loop: visits the cells in turn, and tries a few moves on each at a fixed temperature.

use super::dice::Dice;
use super::group::Group;
use super::menu::{CHOICE_BITS, Menu};
use super::moves::{Kind, Proposal, propose};
use super::state::{State, Verdict};
use crate::place::Move;
use crate::random::Random;

/// Work is counted in ticks of about a nanosecond, from what each move had to look at.
pub const TICKS_PER_UNIT: u64 = 100;
const TICKS_PER_MOVE: u64 = 30;
const TICKS_PER_TERMINAL: u64 = 2;
const TICKS_PER_BLOCK: u64 = 5;
const TICKS_PER_FOLLOWER: u64 = 25;

pub struct Walk<'a> {
    pub state: State<'a>,
    pub menu: Menu,
    pub temperature: f32,
    pub tried: u64,
    pub accepted: u64,
    random: Random,
    group: Group,
    followers: u64,
    visit: Visit,
    last: Option<(Kind, Proposal, Verdict)>,
    tries: u32,
    most: u32,
    power: f32,
}

/// Several moves of one kind on one cell share a look at its overlap, and are easy on the branch
/// predictor.
struct Visit {
    cell: usize,
    entry: usize,
    kind: Kind,
    tries_left: u32,
    began: u64,
    effect: f32,
}

impl<'a> Walk<'a> {
    pub fn new(state: State<'a>, random: Random) -> Self {
        let (menu, group) = (Menu::new(state.netlist), Group::new(state.netlist.cells.len()));
        let visit =
            Visit { cell: 0, entry: 0, kind: Kind::Abut, tries_left: 0, began: 0, effect: 0.0 };
        Self {
            state,
            menu,
            temperature: 0.0,
            tried: 0,
            accepted: 0,
            random,
            group,
            followers: 0,
            visit,
            last: None,
            tries: 4.0_f64 as u32,
            most: 4.0_f64 as u32,
            power: 0.0_f64 as f32,
        }
    }

    #[inline]
    pub fn ticks(&self) -> u64 {
        self.tried * TICKS_PER_MOVE
            + self.state.wires.looks * TICKS_PER_TERMINAL
            + self.state.bins.looks.get() * TICKS_PER_BLOCK
            + self.followers * TICKS_PER_FOLLOWER
    }

    /// Tries moves until [`ticks`](Self::ticks) reaches `end`, or `most` have been tried.
    pub fn run(&mut self, end: u64, most: u64) {
        let last_move = self.tried.saturating_add(most);
        while self.ticks() < end && self.tried < last_move {
            if self.visit.tries_left == 0 {
                self.visit_next_cell();
            }
            self.visit.tries_left -= 1;
            self.tried += 1;
            self.try_one();
        }
    }

    pub fn last_move(&self) -> Option<Move> {
        let (kind, proposal, verdict) = self.last?;
        let cells = match proposal {
            Proposal::Single(_) => vec![self.visit.cell],
            Proposal::Pair(_, (other, _)) => vec![self.visit.cell, other],
            Proposal::Group(..) => self.group.cells.clone(),
        };
        let gates = cells.into_iter().map(|cell| self.state.netlist.cells[cell].gate).collect();
        Some(Move::new(
            kind.name(),
            gates,
            verdict.change.into(),
            self.temperature.into(),
            verdict.accepted,
        ))
    }

    #[inline]
    fn visit_next_cell(&mut self) {
        let (now, done) = (self.ticks(), &self.visit);
        self.menu.note(done.entry, self.tries, now - done.began, done.effect);
        let cell = if done.cell + 1 < self.state.netlist.movable { done.cell + 1 } else { 0 };
        let (entry, kind) = self.menu.choose(Dice::roll(&mut self.random).bits(CHOICE_BITS));
        self.visit = Visit { cell, entry, kind, tries_left: self.tries, began: now, effect: 0.0 };
        self.state.focus(cell);
    }

    #[inline]
    fn try_one(&mut self) {
        let Visit { cell, kind, .. } = self.visit;
        self.last = None;
        let Some(proposal) = propose(&self.state, cell, kind, &mut Dice::roll(&mut self.random))
        else {
            return;
        };
        let mut dice = Dice::roll(&mut self.random);
        let allowed = self.temperature * dice.exponential();
        let verdict = match proposal {
            Proposal::Single(to) => self.state.try_move(cell, to, allowed),
            Proposal::Pair(to, other) => self.state.try_pair((cell, to), other, allowed),
            Proposal::Group(by, host) => {
                let most = (self.most as usize) << dice.bits(8).trailing_ones().min(5);
                let gathered = self.group.gather(
                    &self.state,
                    (cell, by, host),
                    most,
                    self.temperature,
                    &mut self.random,
                );
                self.followers += self.group.cells.len() as u64;
                if !gathered {
                    return;
                }
                self.state.try_group(&self.group.cells, &self.group.is_member, by, allowed)
            }
        };
        if verdict.accepted {
            self.accepted += 1;
            let size = verdict.wire_change.abs()
                + (verdict.change - verdict.wire_change).abs().min(self.temperature * 4.0);
            self.visit.effect += size * (1.0 + self.power * size / self.temperature);
        }
        self.last = Some((kind, proposal, verdict));
    }
}
