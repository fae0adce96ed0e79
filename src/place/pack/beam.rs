//! Beam search for a packing of one bin. Each level places one more rectangle, and keeps the most
//! promising distinct states: those with little waste, a smooth skyline and the hard pieces placed.

use super::rules::{Rules, State};
use super::shortlist::{Choice, Shortlist};
use super::skyline::Segment;
use super::stock::Shape;
use crate::model::Rect;
use crate::place::TICKS_PER_UNIT;

const TICKS_PER_LEVEL: u64 = 250;
const TICKS_PER_STATE: u64 = 140;
const TICKS_PER_SEGMENT: u64 = 5;
const TICKS_PER_GROUP: u64 = 7;
/// The states that one search may remember, which bounds its memory.
const MOST_STATES: usize = 3_000_000;
/// Waste arises late, so a level's share of the work is 1 / (rectangles left + this).
const ENDGAME: f64 = 12.0;
/// A search that can no longer succeed goes on, this many times narrower, to show how near it was.
const DOOMED_NARROWING: usize = 8;
const FEW_ITEMS: f64 = 35.0;
const HOPEFUL_WEIGHT: f64 = 0.3;

/// The states of one level, with their skylines and sets in flat arrays.
#[derive(Default)]
struct Level {
    states: Vec<State>,
    skyline_ends: Vec<u32>,
    segments: Vec<Segment>,
    sets: Vec<u64>,
}

impl Level {
    fn clear(&mut self) {
        self.states.clear();
        self.skyline_ends.clear();
        self.segments.clear();
        self.sets.clear();
    }

    fn push(&mut self, state: State, skyline: &[Segment]) {
        self.states.push(state);
        self.segments.extend_from_slice(skyline);
        self.skyline_ends.push(self.segments.len() as u32);
    }

    fn skyline(&self, index: usize) -> &[Segment] {
        let start = index.checked_sub(1).map_or(0, |before| self.skyline_ends[before]);
        &self.segments[start as usize..self.skyline_ends[index] as usize]
    }
}

/// The memory of a search, which one search after another can use.
#[derive(Default)]
pub(super) struct Workspace {
    level: Level,
    next: Level,
    shortlist: Shortlist,
    scratch: Vec<Segment>,
    /// The likenesses of the next level's states, each in the slot that its leading bits pick.
    seen: Vec<u64>,
    /// The choice that led to each state of each level, and where each level's begin.
    trail: Vec<Choice>,
    trail_starts: Vec<usize>,
}

pub(super) struct Beam<'a> {
    rules: Rules<'a>,
    space: &'a mut Workspace,
    words: usize,
    ticks_left: u64,
    /// What a state cost at the last level.
    ticks_per_state: u64,
    /// The depth, index and unplaced area of the fullest state so far.
    fullest: (usize, usize, f64),
    /// The least unplaced area of any state that could still have led to a whole packing.
    hopeful_area: f64,
}

impl<'a> Beam<'a> {
    /// A search that is as wide as `work` allows.
    pub fn new(rules: Rules<'a>, space: &'a mut Workspace, work: u64) -> Self {
        let (state, skyline, set) = rules.start();
        space.level.clear();
        space.level.push(state, &skyline);
        space.level.sets.extend_from_slice(&set);
        space.trail.clear();
        space.trail_starts.clear();
        Self {
            ticks_per_state: 2 * TICKS_PER_STATE + rules.stock.shapes.len() as u64,
            rules,
            space,
            words: set.len(),
            ticks_left: work * TICKS_PER_UNIT,
            fullest: (0, 0, state.unplaced_area),
            hopeful_area: state.unplaced_area,
        }
    }

    pub fn depth(&self) -> usize {
        self.space.trail_starts.len()
    }

    /// The states in the last level. It is 0 when the search has run into a dead end.
    pub fn width(&self) -> usize {
        self.space.level.states.len()
    }

    pub fn is_over(&self) -> bool {
        self.width() == 0 || self.depth() == self.rules.stock.items
    }

    /// Builds the next level, and returns the ticks that it took.
    pub fn advance(&mut self) -> u64 {
        let width = self.next_width();
        let ticks = self.shortlist(width) + self.select(width);
        self.ticks_per_state = ticks / self.width().max(1) as u64;
        self.ticks_left = self.ticks_left.saturating_sub(ticks + TICKS_PER_LEVEL);
        ticks + TICKS_PER_LEVEL
    }

    /// About how much larger the bin would have to be. That is the area left out; but with few
    /// rectangles this is mostly just the smallest one, and how long there was hope says more.
    pub fn shortfall(&self) -> f64 {
        let fewness = (FEW_ITEMS / self.rules.stock.items as f64).min(1.0);
        let share = fewness * fewness;
        (1.0 - share) * self.fullest.2 + share * HOPEFUL_WEIGHT * self.hopeful_area
    }

    /// The fullest packing so far, as each shape with its place.
    pub fn fullest(&self) -> Vec<(Shape, Rect)> {
        let (depth, mut index, _) = self.fullest;
        let mut choices = Vec::with_capacity(depth);
        for &start in self.space.trail_starts[..depth].iter().rev() {
            let choice = self.space.trail[start + index];
            index = choice.parent.into();
            choices.push(choice);
        }
        let (mut state, mut skyline, mut set) = self.rules.start();
        let placed = choices.into_iter().rev().map(|choice| {
            let rect = self.rules.apply(choice, &mut state, &mut skyline, &mut set);
            (self.rules.stock.shapes[choice.shape as usize], rect)
        });
        placed.collect()
    }

    fn next_width(&self) -> usize {
        let left = self.rules.stock.items - self.depth();
        let shares = libm::log(1.0 + left as f64 / ENDGAME) * (left as f64 + ENDGAME);
        let affordable = (self.ticks_left as f64 / shares) as u64 / self.ticks_per_state.max(1);
        let room = MOST_STATES.saturating_sub(self.space.trail.len()) / left;
        let width = affordable.min(room.min(Choice::MOST_PARENTS) as u64) as usize;
        let is_doomed = self.space.level.states.iter().all(State::is_doomed);
        (if is_doomed { width / DOOMED_NARROWING } else { width }).max(1)
    }

    /// Lists the best moves from every state: more than `width`, since some will prove alike.
    fn shortlist(&mut self, width: usize) -> u64 {
        let Workspace { level, shortlist, scratch, .. } = &mut *self.space;
        shortlist.reset(width + width / 2);
        let datum = level.states[0].guide();
        let mut groups = 0;
        for (index, (&state, set)) in
            level.states.iter().zip(level.sets.chunks(self.words)).enumerate()
        {
            let parent = (index as u16, state, level.skyline(index), set);
            groups += self.rules.expand(parent, datum, scratch, shortlist);
        }
        groups * TICKS_PER_GROUP
    }

    /// Makes the listed moves in order, until there are `width` distinct states.
    fn select(&mut self, width: usize) -> u64 {
        let Workspace { level, next, shortlist, scratch, seen, trail, trail_starts } =
            &mut *self.space;
        let slots = (4 * width).next_power_of_two();
        seen.clear();
        seen.resize(slots, 0);
        next.clear();
        trail_starts.push(trail.len());
        let is_last = trail_starts.len() == self.rules.stock.items;
        let mut ticks = 0;
        for choice in shortlist.sorted() {
            let (parent, set_start) = (usize::from(choice.parent), next.sets.len());
            let mut state = level.states[parent];
            scratch.clear();
            scratch.extend_from_slice(level.skyline(parent));
            next.sets.extend_from_slice(&level.sets[parent * self.words..][..self.words]);
            self.rules.apply(choice, &mut state, scratch, &mut next.sets[set_start..]);
            ticks += TICKS_PER_STATE + TICKS_PER_SEGMENT * scratch.len() as u64 + self.words as u64;

            let likeness = state.likeness(scratch) | 1;
            if std::mem::replace(&mut seen[(likeness >> 40) as usize & (slots - 1)], likeness)
                == likeness
            {
                next.sets.truncate(set_start);
                continue;
            }
            if state.unplaced_area < self.fullest.2 || is_last {
                self.fullest = (trail_starts.len(), next.states.len(), state.unplaced_area);
            }
            if !state.is_doomed() {
                self.hopeful_area = self.hopeful_area.min(state.unplaced_area);
            }
            trail.push(choice);
            next.push(state, scratch);
            if next.states.len() == width || is_last {
                break;
            }
        }
        std::mem::swap(level, next);
        ticks
    }
}
