//! Chooses among the kinds and ranges of move, favouring those that have lately done the most.
//!
//! This replaces a range limiter, after Hustin and Sangiovanni-Vincentelli ("TIM, a new standard
//! cell placement program based on the simulated annealing algorithm", 1987). A kind's merit is
//! the change in cost that its accepted moves made, for the work that all its moves took.

use super::moves::Kind;
use super::walk::TICKS_PER_UNIT;
use crate::place::netlist::Netlist;

pub const CHOICE_BITS: u32 = 10;
/// Each range of a kind is this many times the one before.
const RANGE_RATIO: i32 = 3;
/// Where cells are huge, the shortest range is this part of the pitch rather than 1.
const FINEST_STEPS_PER_PITCH: i32 = 300;
/// Every kind is credited with this share of the mean merit.
const LEAST_MERIT: f64 = 0.2;
/// What is kept of a kind's record at each revision, once it rests on enough tries.
const MEMORY: f64 = 0.85;
const ENOUGH_TRIES: f64 = 20.0;

struct Entry {
    kind: Kind,
    tries: f64,
    work: f64,
    effect: f64,
}

pub struct Menu {
    entries: Vec<Entry>,
    /// Entries, each repeated in proportion to its chance.
    choices: [u8; 1 << CHOICE_BITS],
}

impl Menu {
    pub fn new(netlist: &Netlist) -> Self {
        let pitch = netlist.pitch() as i32;
        let across = (netlist.movable_area().sqrt() as i32).max(2 * pitch);
        let ranges = |least: i32, most: i32| {
            std::iter::successors(Some(least.max(1)), move |range| {
                Some(range * RANGE_RATIO).filter(|&next| next <= most)
            })
        };
        let finest = pitch / FINEST_STEPS_PER_PITCH;
        let mut kinds = vec![Kind::Abut, Kind::Aim, Kind::GroupAbut];
        kinds.extend(ranges(finest, across).map(Kind::Shift));
        kinds.extend(ranges(pitch, across).map(Kind::Swap));
        kinds.extend(ranges(pitch, RANGE_RATIO * pitch).map(Kind::Nestle));
        kinds.extend(ranges(finest, 2 * pitch).map(Kind::GroupShift));
        kinds.extend(netlist.may_turn.then_some(Kind::Turn));
        let entries = kinds.into_iter().map(|kind| Entry {
            kind,
            tries: 1.0,
            work: TICKS_PER_UNIT as f64,
            effect: 0.0,
        });
        let mut menu = Self { entries: entries.collect(), choices: [0; _] };
        menu.revise();
        menu
    }

    #[inline]
    pub fn choose(&self, chance: u32) -> (usize, Kind) {
        let entry = usize::from(self.choices[chance as usize % self.choices.len()]);
        (entry, self.entries[entry].kind)
    }

    #[inline]
    pub fn note(&mut self, entry: usize, tries: u32, work: u64, effect: f32) {
        let entry = &mut self.entries[entry];
        entry.tries += f64::from(tries);
        entry.work += work as f64;
        entry.effect += f64::from(effect);
    }

    /// Shares the coming work among the kinds by merit, and lets old results fade.
    pub fn revise(&mut self) {
        let merit = |entry: &Entry| worth(entry.kind) * entry.effect / entry.work;
        let least = LEAST_MERIT * self.entries.iter().map(merit).sum::<f64>()
            / self.entries.len() as f64
            + f64::EPSILON;
        let chances: Vec<f64> = self
            .entries
            .iter()
            .map(|entry| (merit(entry) + least) * entry.tries / entry.work)
            .collect();
        // Every entry keeps one slot, so that it can show when it has become useful.
        let slots = (self.choices.len() - self.entries.len()) as f64 / chances.iter().sum::<f64>();
        let (mut filled, mut wanted) = (0, 0.0);
        for (entry, chance) in chances.iter().enumerate() {
            wanted += 1.0 + chance * slots;
            let end = ((wanted + 0.5) as usize).min(self.choices.len());
            self.choices[filled..end].fill(entry as u8);
            filled = end;
        }
        for entry in self.entries.iter_mut().filter(|entry| entry.tries > ENOUGH_TRIES) {
            entry.tries *= MEMORY;
            entry.work *= MEMORY;
            entry.effect *= MEMORY;
        }
    }
}

/// Moves that change which cell is beside which do more good than their effect on the cost shows.
fn worth(kind: Kind) -> f64 {
    match kind {
        Kind::Swap(_) => 4.0,
        Kind::Aim => 3.0,
        Kind::Nestle(_) | Kind::GroupAbut => 2.0,
        Kind::Shift(_) | Kind::GroupShift(_) | Kind::Abut | Kind::Turn => 1.0,
    }
}
