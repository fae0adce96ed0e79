//! The inner loop: proposes swaps at a fixed temperature, and accepts or rejects them.

use super::SwapTuning as Tuning;
use crate::place::netlist::{FlatNetlist, Hpwl, Location, Rect32, Unweighted};
use crate::place::{Meter, Move};
use crate::random::Random;

/// One random number makes a move. From its lowest bits up: the kind, the threshold, and x and y.
const KIND_BITS: u32 = 4;
const THRESHOLD_BITS: u32 = 12;
const COORDINATE_BITS: u32 = 24;
/// When it is hot, the table of thresholds goes up in steps of this part of the temperature.
const THRESHOLDS_PER_TEMPERATURE: f64 = 64.0;
/// What a site holds, other than a movable gate.
const EMPTY: u32 = u32::MAX;
const FIXED: u32 = u32::MAX - 1;

pub struct SwapAnnealer<'a> {
    netlist: &'a FlatNetlist,
    pub locations: Vec<Location>,
    pub length: i64,
    hpwl: Hpwl<'a, Unweighted>,
    /// The part of the grid in use, and what is on each of its sites.
    window: Rect32,
    occupants: Vec<u32>,
    /// The gates that take turns to move, each with its range, and whose turn it was last.
    movers: Vec<(u32, i32)>,
    turn: usize,
    temperature: f64,
    /// The largest rise that is accepted, for each value of a move's threshold bits. The table
    /// follows the Metropolis rule, and spares an exponential for each move.
    thresholds: Vec<i32>,
    /// The last move's two gates, its change in length, and whether it was accepted.
    last: Option<([u32; 2], i64, bool)>,
}

impl<'a> SwapAnnealer<'a> {
    /// Each gate must have a site of its own within `window`, and some movable gate must have a net.
    pub fn new(
        netlist: &'a FlatNetlist,
        tuning: &Tuning,
        window: Rect32,
        locations: Vec<Location>,
    ) -> Self {
        let mut occupants = vec![EMPTY; window.area() as usize];
        for (gate, location) in locations.iter().enumerate() {
            occupants[site_index(window, location.at)] =
                if gate < netlist.movable { gate as u32 } else { FIXED };
        }
        let hpwl = Hpwl::new(netlist, &locations);
        Self {
            length: hpwl.net_lengths().iter().sum::<f64>() as i64,
            movers: netlist
                .wired_movable_gates()
                .map(|gate| (gate as u32, tuning.first_range * Tuning::RANGE_SCALE))
                .collect(),
            turn: 0,
            temperature: 0.0,
            thresholds: vec![0; 1 << THRESHOLD_BITS],
            last: None,
            netlist,
            locations,
            hpwl,
            window,
            occupants,
        }
    }

    pub fn set_temperature(&mut self, temperature: f64) {
        self.temperature = temperature;
        let (draws, mut end) = (self.thresholds.len() as f64, self.thresholds.len());
        // The draws that accept a rise are the first exp(-rise / temperature) of them.
        let (stride, mut rise) = (1 + (temperature / THRESHOLDS_PER_TEMPERATURE) as i32, 0);
        while end > 0 {
            let start = (draws * libm::exp(-f64::from(rise + stride) / temperature) + 0.5) as usize;
            self.thresholds[start..end].fill(rise);
            (end, rise) = (start, rise + stride);
        }
    }

    /// Tries so many moves, and returns how many were accepted.
    pub fn run(&mut self, moves: u64, meter: &Meter, random: &mut Random) -> u64 {
        let max_range = (self.window.span(0).max(self.window.span(1)) * Tuning::RANGE_SCALE)
            .max(Tuning::MIN_RANGE);
        // A copy of the generator can stay in registers.
        let (mut accepted, mut generator) = (0, random.clone());
        self.hpwl.visits = 0;
        for _ in 0..moves {
            self.turn = if self.turn + 1 < self.movers.len() { self.turn + 1 } else { 0 };
            let ((gate, range), bits) = (self.movers[self.turn], generator.bits());
            let kind = bits % (1 << KIND_BITS);
            // The kind also rounds the range up or down at random.
            let distance =
                (range + kind as i32 * (Tuning::RANGE_SCALE >> KIND_BITS)) / Tuning::RANGE_SCALE;
            let is_jump = kind < Tuning::JUMPS;
            let site = match is_jump {
                true => self.site_near(
                    self.partner(gate as usize, &mut generator),
                    (distance / 2).max(1),
                    bits,
                ),
                false => self.site_near(gate as usize, distance, bits),
            };
            let threshold = self.thresholds[(bits >> KIND_BITS) as usize % (1 << THRESHOLD_BITS)];
            self.last = self.try_swap(gate, site, threshold.into());
            let Some((_, _, is_accepted)) = self.last else { continue };
            accepted += u64::from(is_accepted);
            let nudge =
                range / Tuning::RANGE_LOSS * if is_accepted { Tuning::RANGE_GAIN } else { -1 };
            self.movers[self.turn].1 =
                (range + nudge * i32::from(!is_jump)).min(max_range).max(Tuning::MIN_RANGE);
        }
        let doublings = u64::from((self.movers.len() / Tuning::CACHED_GATES).max(1).ilog2());
        let ticks_per_move =
            Tuning::TICKS_PER_MOVE + Tuning::TICKS_PER_DOUBLING * doublings * doublings;
        meter.count_ticks(moves * ticks_per_move + self.hpwl.visits * Tuning::TICKS_PER_TERMINAL);
        *random = generator;
        accepted
    }

    /// It is `None` if the last move went nowhere.
    pub fn last_move(&self) -> Option<Move> {
        let (gates, change, is_accepted) = self.last?;
        let gates: Vec<_> = gates
            .iter()
            .filter_map(|&gate| Some(self.netlist.gates.get(gate as usize)?.id))
            .collect();
        let kind = if gates.len() == 2 { "swap" } else { "shift" };
        Some(Move::new(kind, gates, change as f64, self.temperature, is_accepted))
    }

    /// Sends a gate to a site, if that adds no more than `threshold` to the length.
    #[inline(always)]
    fn try_swap(
        &mut self,
        gate: u32,
        site: [i32; 2],
        threshold: i64,
    ) -> Option<([u32; 2], i64, bool)> {
        let other = Some(self.occupants[site_index(self.window, site)])
            .filter(|&it| it != FIXED && it != gate)?;
        let (from, to) = (self.locations[gate as usize], Location::upright(site));
        let change = match other {
            EMPTY => self.hpwl.move_change(gate as usize, to),
            _ => self.hpwl.pair_change((gate as usize, to), (other as usize, from)),
        };
        if change <= threshold {
            self.length += change;
            self.occupants.swap(site_index(self.window, from.at), site_index(self.window, site));
            for (gate, location) in
                [(gate, to), (other, from)].into_iter().filter(|it| it.0 != EMPTY)
            {
                self.hpwl.commit(gate as usize, location);
                self.locations[gate as usize] = location;
            }
        }
        Some(([gate, other], change, change <= threshold))
    }

    /// Any other gate on any one of a gate's nets.
    #[inline]
    fn partner(&self, gate: usize, random: &mut Random) -> usize {
        let nets = &self.netlist.gate_nets[gate];
        let net = &self.netlist.nets[nets[random.below(nets.len())] as usize];
        let other = self.netlist.gate_of(net[random.below(net.len() - 1)]);
        if other == gate { self.netlist.gate_of(net[net.len() - 1]) } else { other }
    }

    /// A site of the window within `distance` of a gate, picked by the highest of `bits`.
    #[inline]
    fn site_near(&self, gate: usize, distance: i32, bits: u64) -> [i32; 2] {
        let centre = self.locations[gate].at;
        [0, 1].map(|axis| {
            let low = (centre[axis] - distance).max(self.window.low[axis]);
            let high = (centre[axis] + distance + 1).min(self.window.high[axis]);
            let draw = (bits >> (u64::BITS - (2 - axis as u32) * COORDINATE_BITS))
                % (1 << COORDINATE_BITS);
            low + ((draw * (high - low) as u64) >> COORDINATE_BITS) as i32
        })
    }
}

#[inline]
fn site_index(window: Rect32, [x, y]: [i32; 2]) -> usize {
    ((y - window.low[1]) * window.span(0) + x - window.low[0]) as usize
}
