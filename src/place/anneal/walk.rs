//! The hot loop: visits the cells in turn, and tries a few moves on each at a fixed temperature.

use super::dice::Dice;
use super::group::Group;
use super::menu::{CHOICE_BITS, Menu};
use super::moves::{Kind, Proposal, propose};
use super::stage::Stage;
use super::state::{State, Verdict};
use crate::place::netlist::Spot;
use crate::place::{Move, Stopped};
use crate::random::Random;

/// Work is counted in ticks of about a nanosecond, from what each move had to look at.
pub const TICKS_PER_UNIT: u64 = 100;
const TICKS_PER_MOVE: u64 = 30;
const TICKS_PER_TERMINAL: u64 = 2;
const TICKS_PER_BLOCK: u64 = 5;
const TICKS_PER_FOLLOWER: u64 = 25;

/// Several moves of one kind on one cell share a look at its overlap, and are easy on the branch
/// predictor.
const TRIES_PER_VISIT: u32 = 4;
/// A group may have this many cells, or double with half the chance, and so on a few times.
const GROUP_SIZE: usize = 6;
const GROUP_DOUBLINGS: u32 = 5;

pub struct Walk<'a> {
    pub state: State<'a>,
    pub menu: Menu,
    pub temperature: f32,
    /// Tries, and those of them that gave a move to judge.
    tried: u64,
    pub judged: u64,
    /// Moves judged and accepted since the acceptance rate was last taken.
    recent: (u64, u64),
    followers: u64,
    random: Random,
    group: Group,
    visit: Visit,
    /// The last try's move, if it had one.
    last: Option<(Proposal, Verdict)>,
}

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
            judged: 0,
            recent: (0, 0),
            followers: 0,
            random,
            group,
            visit,
            last: None,
        }
    }

    #[inline]
    pub fn ticks(&self) -> u64 {
        self.tried * TICKS_PER_MOVE
            + self.state.wires.looks * TICKS_PER_TERMINAL
            + self.state.bins.looks.get() * TICKS_PER_BLOCK
            + self.followers * TICKS_PER_FOLLOWER
    }

    /// The share of moves accepted since this was last asked.
    pub fn take_acceptance(&mut self) -> f64 {
        let (judged, accepted) = std::mem::take(&mut self.recent);
        accepted as f64 / judged.max(1) as f64
    }

    /// Tries moves until [`ticks`](Self::ticks) reaches `end`, pausing as the task asks.
    pub async fn run_until(
        &mut self,
        end: u64,
        phase: &'static str,
        stage: &mut Stage<'_>,
    ) -> Result<(), Stopped> {
        // The layout may have been changed from outside, so the visit under way is given up.
        self.visit = Visit { tries_left: 0, began: self.ticks(), effect: 0.0, ..self.visit };
        while self.ticks() < end {
            let (began, judged) = (self.ticks(), self.judged);
            let pause =
                began.saturating_add((stage.task.allowance() - 1).saturating_mul(TICKS_PER_UNIT));
            self.run(end, pause);
            stage.task.count_moves(self.judged - judged);
            let work = (self.ticks() - began).div_ceil(TICKS_PER_UNIT);
            stage
                .spend(work, self.state.netlist, phase, || {
                    (self.state.spots.clone(), self.last_move())
                })
                .await?;
        }
        Ok(())
    }

    /// Tries moves until the ticks reach `end`, or until one is judged after they reach `pause`.
    pub fn run(&mut self, end: u64, pause: u64) {
        loop {
            if self.visit.tries_left == 0 {
                self.visit_next_cell();
            }
            self.visit.tries_left -= 1;
            self.tried += 1;
            self.last = self.try_one();
            let now = self.ticks();
            if now >= end || (now >= pause && self.last.is_some()) {
                return;
            }
        }
    }

    pub fn last_move(&self) -> Option<Move> {
        let (proposal, verdict) = self.last?;
        let (cell, spots) = (self.visit.cell, &self.state.spots);
        let moves: Vec<(usize, Spot)> = match proposal {
            Proposal::Single(to) => vec![(cell, to)],
            Proposal::Pair(to, other) => vec![(cell, to), other],
            Proposal::Group(by, _) => {
                self.group.cells.iter().map(|&cell| (cell, spots[cell].shifted(by))).collect()
            }
        };
        // A refused move was costed only as far as was needed to refuse it.
        let change = if verdict.accepted { verdict.change } else { self.state.full_change(&moves) };
        let gates = moves.iter().map(|&(cell, _)| self.state.netlist.cells[cell].gate).collect();
        Some(Move::new(
            self.visit.kind.name(),
            gates,
            change.into(),
            self.temperature.into(),
            verdict.accepted,
        ))
    }

    #[inline]
    fn visit_next_cell(&mut self) {
        let (now, done) = (self.ticks(), &self.visit);
        if now > done.began {
            self.menu.note(done.entry, TRIES_PER_VISIT, now - done.began, done.effect);
        }
        let cell = if done.cell + 1 < self.state.netlist.movable { done.cell + 1 } else { 0 };
        let (entry, kind) = self.menu.choose(Dice::roll(&mut self.random).bits(CHOICE_BITS));
        self.visit =
            Visit { cell, entry, kind, tries_left: TRIES_PER_VISIT, began: now, effect: 0.0 };
        self.state.focus(cell);
    }

    #[inline]
    fn try_one(&mut self) -> Option<(Proposal, Verdict)> {
        let Visit { cell, kind, .. } = self.visit;
        let proposal = propose(&self.state, cell, kind, &mut Dice::roll(&mut self.random))?;
        let mut dice = Dice::roll(&mut self.random);
        let allowed = self.temperature * dice.exponential();
        let verdict = match proposal {
            Proposal::Single(to) => self.state.try_move(cell, to, allowed),
            Proposal::Pair(to, other) => self.state.try_pair((cell, to), other, allowed),
            Proposal::Group(by, host) => {
                let most = GROUP_SIZE << dice.bits(GROUP_DOUBLINGS).trailing_ones();
                let gathered = self.group.gather(
                    &self.state,
                    (cell, by, host),
                    most,
                    self.temperature,
                    &mut self.random,
                );
                self.followers += self.group.cells.len() as u64;
                gathered.then(|| {
                    self.state.try_group(&self.group.cells, &self.group.is_member, by, allowed)
                })?
            }
        };
        self.judged += 1;
        self.recent.0 += 1;
        if verdict.accepted {
            self.recent.1 += 1;
            self.visit.effect += effect(verdict, self.temperature);
        }
        Some((proposal, verdict))
    }
}

/// How much an accepted move stirred the layout. As in a random walk, a step counts by its square.
#[inline]
fn effect(verdict: Verdict, temperature: f32) -> f32 {
    /// In temperatures: the most that a change in wire cost, or in overlap, counts for.
    const MOST: [f32; 2] = [30.0, 4.0];
    /// Keeps small steps from counting for nothing.
    const LINEAR_PART: f32 = 0.33;
    let changes = [verdict.wire_change, verdict.change - verdict.wire_change];
    // In wasm `min` is a library call, and `clamp` is not.
    let [wire, overlap] =
        [0, 1].map(|part| (changes[part].abs() / temperature).clamp(0.0, MOST[part]));
    (wire + overlap) * (wire + overlap + LINEAR_PART)
}
