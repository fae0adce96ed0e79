//! The moves of the skyline search: what may be placed next, what that costs, and what follows.

use super::shortlist::{Choice, Shortlist};
use super::skyline::{Bin, Segment, Valley};
use super::stock::{Cursor, Extremes, LANES, Stock, in_lanes};
use super::taste::{Tariff, Taste};
use crate::model::Rect;
use wide::f32x4;

/// Only so many groups of shapes, the widest that fit, are tried in a valley.
const MOST_GROUPS: u64 = 256;
/// A valley is given up only if that could pay, were the next move to gain this share of the most
/// that any gained at the last level.
const LIKELY_GAIN: f32 = 0.7;
/// A move that cannot lead to a whole packing costs this many times the most that any can gain.
const DOOM: f32 = 16.0;
const HASH_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A partial packing, but for its skyline and its set of shapes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    /// The area that may still be wasted. It is negative once the rest cannot fit.
    pub spare: f64,
    pub unplaced_area: f64,
    /// The waste, less the prices of the rectangles placed.
    debt: f64,
    /// The cost of the steps in the skyline.
    roughness: f32,
    /// The index of the valley to fill next, or 0 if there is none.
    valley: u32,
    /// The highest headroom over any part of the skyline.
    headroom: i64,
    cursor: Cursor,
    extremes: Extremes,
    /// Stands for the rectangles that have been placed.
    signature: u64,
}

impl State {
    /// The lower, the more promising.
    pub fn guide(&self) -> f64 {
        self.debt + f64::from(self.roughness)
    }

    /// The same for states that have placed the same rectangles, with as much waste and as many
    /// segments. Keeping one of each is not exact, but it leaves room for states that differ more.
    pub fn likeness(&self, skyline: &[Segment]) -> u64 {
        let shape = self.spare.to_bits().rotate_left(32) ^ skyline.len() as u64;
        (self.signature ^ shape).wrapping_mul(HASH_MULTIPLIER)
    }

    pub fn is_doomed(&self) -> bool {
        self.spare < 0.0 || self.extremes.tallest > self.headroom
    }

    fn waste(&mut self, area: f64) {
        self.debt += area;
        self.spare -= area;
    }
}

pub(super) struct Rules<'a> {
    pub stock: &'a Stock,
    pub bin: Bin,
    tariff: Tariff,
    /// The price of each shape, laid out for SIMD.
    prices: Vec<f32x4>,
    /// No move lowers the guide by more than this.
    best_gain: f32,
    doom: f32,
    lowest_first: bool,
}

impl<'a> Rules<'a> {
    pub fn new(stock: &'a Stock, bin: Bin, taste: &Taste, tariff: Tariff) -> Self {
        let prices = in_lanes(&stock.shapes, |shape| tariff.prices[shape.item as usize]);
        let best_gain = tariff.prices.iter().copied().fold(0.0, f32::max) + 2.0 * tariff.step_cost;
        let (doom, lowest_first) = (DOOM * best_gain, taste.lowest_first);
        Self { stock, bin, tariff, prices, best_gain, doom, lowest_first }
    }

    /// The empty bin, with its skyline and its set.
    pub fn start(&self) -> (State, Vec<Segment>, Vec<u64>) {
        let area = self.stock.area;
        let spare = (self.bin.free_area() - area) as f64;
        let mut state = State { spare, unplaced_area: area as f64, ..State::default() };
        let (mut skyline, set) = (self.bin.floor(), self.stock.full_set());
        state.extremes = self.stock.extremes(&set, &mut state.cursor).unwrap_or_default();
        self.settle(&mut state, &mut skyline);
        (state, skyline, set)
    }

    /// Makes a move, and returns where the rectangle went.
    pub fn apply(
        &self,
        choice: Choice,
        state: &mut State,
        skyline: &mut Vec<Segment>,
        set: &mut [u64],
    ) -> Rect {
        (0..choice.floods).for_each(|_| self.flood(state, skyline));
        let shape = &self.stock.shapes[choice.shape as usize];
        let valley = Valley::at(skyline, state.valley as usize);
        let rect = valley.corner(shape.size, valley.is_taller_at_left());
        self.stock.take(set, choice.shape as usize);
        state.debt -= f64::from(self.tariff.prices[shape.item as usize]);
        state.unplaced_area -= shape.size.width as f64 * shape.size.height as f64;
        state.signature ^= shape.signature;
        state.extremes = self.stock.extremes(set, &mut state.cursor).unwrap_or_default();

        let mut covered = rect;
        let headroom = self.bin.size.height - rect.top;
        if headroom < state.extremes.shortest {
            covered.top = self.bin.size.height;
            state.waste(shape.size.width as f64 * headroom as f64);
        }
        valley.cover(skyline, covered);
        self.settle(state, skyline);
        rect
    }

    /// Offers the moves from a state to the shortlist, with costs counted from `datum`.
    /// Returns how many groups of shapes and obstacles it looked at.
    pub fn expand(
        &self,
        (parent, mut state, skyline, set): (u16, State, &[Segment], &[u64]),
        datum: f64,
        scratch: &mut Vec<Segment>,
        shortlist: &mut Shortlist,
    ) -> u64 {
        let mut looked_at = 0;
        for floods in 0..=Choice::MOST_FLOODS {
            let cost = (state.guide() - datum) as f32;
            let least = cost - self.best_gain + if state.is_doomed() { self.doom } else { 0.0 };
            if state.valley == 0 || least >= shortlist.threshold {
                break;
            }
            let valley =
                Valley::at(if floods == 0 { skyline } else { scratch }, state.valley as usize);
            let choice = Choice { parent, floods, shape: 0 };
            looked_at += self.offer_shapes(&state, cost, &valley, set, choice, shortlist);

            let flood_cost = valley.width as f32 * valley.left_wall.min(valley.right_wall) as f32;
            let is_clear = self.bin.obstacles_within(valley.level, self.bin.size.height).is_empty();
            let hope = least + self.best_gain - LIKELY_GAIN * shortlist.last_gain + flood_cost;
            if is_clear && hope >= shortlist.threshold {
                break;
            }
            if floods == 0 {
                scratch.clear();
                scratch.extend_from_slice(skyline);
            }
            self.flood(&mut state, scratch);
            looked_at += 4 + scratch.len() as u64;
        }
        looked_at
    }

    /// Estimates the guide after putting each shape in a valley, four shapes at a time.
    fn offer_shapes(
        &self,
        state: &State,
        cost: f32,
        valley: &Valley,
        set: &[u64],
        choice: Choice,
        shortlist: &mut Shortlist,
    ) -> u64 {
        let at_left = valley.is_taller_at_left();
        let (near, far) = match at_left {
            true => (valley.left_wall, valley.right_wall),
            false => (valley.right_wall, valley.left_wall),
        };
        let headroom = self.bin.size.height - valley.level;
        let obstacles = self.bin.obstacles_within(valley.level, self.stock.tallest);
        let splat = |length: i64| f32x4::splat(length as f32);
        let (near_wall, far_wall, gap, ceiling) =
            (splat(near), splat(far), splat(valley.width), splat(headroom));
        let (narrowest, shortest) =
            (splat(state.extremes.narrowest), splat(state.extremes.shortest));
        let (slope, full_step) =
            (f32x4::splat(self.tariff.step_slope), f32x4::splat(self.tariff.step_cost));
        let step = |height: f32x4| (height.abs() * slope).fast_min(full_step);
        let far_step = f32x4::splat(self.tariff.step(far));
        let base = f32x4::splat(cost - self.tariff.step(near)) - far_step;
        let spare = f32x4::splat(if state.is_doomed() { -1.0 } else { state.spare as f32 });

        let first = self.stock.first_within(valley.width);
        let (mut groups, mut tests) = (0, 0);
        for (word, &bits) in set.iter().enumerate().skip(first / 64) {
            let mut bits = if word == first / 64 { bits & u64::MAX << (first % 64) } else { bits };
            while bits != 0 {
                let shift = bits.trailing_zeros() as usize / LANES * LANES;
                let present = (bits >> shift) as u32 & 0b1111;
                bits &= !(0b1111 << shift);
                groups += 1;

                let group = (word * 64 + shift) / LANES;
                let (width, height) = (self.stock.widths[group], self.stock.heights[group]);
                let (beside, above) = (gap - width, ceiling - height);
                let closes = beside.simd_lt(narrowest);
                let waste = (closes & (beside * height.fast_min(far_wall)))
                    + (above.simd_lt(shortest) & (above * width));
                let steps = step(near_wall - height)
                    + closes.select(step(far_wall - height), step(height) + far_step);
                let doom = spare.simd_lt(waste) & f32x4::splat(self.doom);
                let costs = base + waste + steps + doom - self.prices[group];
                let wanted =
                    costs.simd_lt(f32x4::splat(shortlist.threshold)) & height.simd_le(ceiling);

                let mut lanes = wanted.to_bitmask() & present;
                while lanes != 0 {
                    let lane = lanes.trailing_zeros() as usize;
                    lanes &= lanes - 1;
                    // The estimate is in floats, so whether the shape fits is settled here.
                    let shape = group * LANES + lane;
                    let size = self.stock.shapes[shape].size;
                    let is_hit = |other: &Rect| other.overlaps(valley.corner(size, at_left));
                    tests += 2 + obstacles.len() as u64 / 2;
                    if size.height <= headroom && !obstacles.iter().any(is_hit) {
                        shortlist.push(
                            cost,
                            costs.as_array()[lane],
                            Choice { shape: shape as u32, ..choice },
                        );
                    }
                }
            }
            if groups >= MOST_GROUPS && shortlist.threshold.is_finite() {
                break;
            }
        }
        groups + tests
    }

    fn flood(&self, state: &mut State, skyline: &mut Vec<Segment>) {
        state.waste(self.bin.flood(skyline, &Valley::at(skyline, state.valley as usize)));
        self.settle(state, skyline);
    }

    /// Makes the moves that are forced, until the next valley is one that some shape might fit.
    fn settle(&self, state: &mut State, skyline: &mut Vec<Segment>) {
        loop {
            self.survey(state, skyline);
            if state.valley == 0 {
                return;
            }
            let valley = Valley::at(skyline, state.valley as usize);
            let Extremes { narrowest, shortest, .. } = state.extremes;
            if let Some(obstacle) = self.bin.overhangs(&valley, 1).next() {
                valley.cover(skyline, obstacle);
            } else if valley.width < narrowest || self.bin.size.height - valley.level < shortest {
                state.waste(self.bin.flood(skyline, &valley));
            } else {
                return;
            }
        }
    }

    /// One pass over a skyline, for its next valley, its roughness and its headroom.
    fn survey(&self, state: &mut State, skyline: &[Segment]) {
        let (mut roughness, mut lowest) = (0.0, self.bin.size.height);
        let (mut valley, mut best_urgency) = (0, i64::MAX);
        for (index, three) in (1..).zip(skyline.windows(3)) {
            let (before, Segment { left, level }, after) = (three[0], three[1], three[2]);
            roughness += self.tariff.step(level - before.level);
            lowest = lowest.min(level);
            let width = after.left - left;
            let is_hopeless = width < state.extremes.narrowest;
            let urgency =
                if self.lowest_first && !is_hopeless { level + self.bin.size.width } else { width };
            let is_next = (level < before.level) & (level < after.level) & (urgency < best_urgency);
            (valley, best_urgency) =
                if is_next { (index, urgency) } else { (valley, best_urgency) };
        }
        if let [.., last, wall] = skyline {
            roughness += self.tariff.step(wall.level - last.level);
        }
        (state.valley, state.roughness) = (valley, roughness);
        state.headroom = self.bin.size.height - lowest;
    }
}
