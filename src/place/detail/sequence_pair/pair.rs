//! The two orders of the gates, the packing that they stand for, and the moves that change them.

use crate::place::netlist::{FlatNetlist, Location};
use crate::random::Random;
use wide::i32x4;

#[derive(Clone, Debug, Default)]
pub struct SequencePair {
    /// A gate that is before another in both is left of it. One that is after it in the first, and
    /// before it in the second, is below it.
    pub orders: [Vec<u32>; 2],
    /// Each gate's size, as it is turned.
    pub sizes: Vec<[i32; 2]>,
    pub is_turned: Vec<bool>,
}

impl SequencePair {
    /// The pair of a legal layout. Its packing has no gate higher or further right than that has.
    pub fn of_layout(netlist: &FlatNetlist, locations: &[Location]) -> Self {
        let placed = || netlist.gates[..netlist.movable].iter().zip(locations);
        let rects = Vec::from_iter(placed().map(|(gate, &at)| gate.rect(at)));
        let is_before = |a: usize, b: usize, axis: usize| rects[a].high[axis] <= rects[b].low[axis];
        // Where two gates are apart along both axes, one of the orders is free to have either first.
        let order = |is_downwards: bool| {
            let is_earlier =
                |a, b| if is_downwards { is_before(b, a, 1) } else { is_before(a, b, 1) };
            let must_precede = |a, b| {
                (is_before(a, b, 0) && !is_earlier(b, a))
                    || (is_earlier(a, b) && !is_before(b, a, 0))
            };
            topological_order(rects.len(), &must_precede)
        };
        Self {
            orders: [order(true), order(false)],
            sizes: placed().map(|(gate, at)| gate.size_in(at.orientation)).collect(),
            is_turned: placed().map(|(_, at)| at.orientation.is_sideways()).collect(),
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.orders[0].clone_from(&other.orders[0]);
        self.orders[1].clone_from(&other.orders[1]);
        self.sizes.clone_from(&other.sizes);
        self.is_turned.clone_from(&other.is_turned);
    }

    /// Writes each gate's place in the second order.
    pub fn find_places(&self, places: &mut [u32]) {
        self.orders[1].iter().zip(0..).for_each(|(&gate, place)| places[gate as usize] = place);
    }

    /// Pushes every gate as far left, or down, as it can go, and returns the packing's side.
    ///
    /// The gates are taken in the first order, or for heights in its reverse. `reach` has, for each
    /// place in the second order, how far the gates so far reach that come no later than it there.
    #[inline]
    pub fn pack_along(
        &self,
        axis: usize,
        places: &[u32],
        reach: &mut [i32],
        corners: &mut [[i32; 2]],
    ) -> i32 {
        reach.fill(0);
        let mut add = |&gate: &u32| {
            let later = &mut reach[places[gate as usize] as usize..];
            let end = later[0] + self.sizes[gate as usize][axis];
            corners[gate as usize][axis] = later[0];
            let (fours, rest) = later.as_chunks_mut();
            fours.iter_mut().for_each(|four| {
                *four = i32x4::from_array(*four).max(i32x4::splat(end)).to_array()
            });
            rest.iter_mut().for_each(|reach| *reach = end.max(*reach));
        };
        match axis {
            0 => self.orders[0].iter().for_each(&mut add),
            _ => self.orders[0].iter().rev().for_each(&mut add),
        }
        reach[reach.len() - 1]
    }

    pub fn turn(&mut self, gate: usize) {
        self.sizes[gate].reverse();
        self.is_turned[gate] ^= true;
    }

    /// Two gates change places.
    pub fn swap(&mut self, a: u32, b: u32) {
        for gate in self.orders.iter_mut().flatten() {
            *gate = if *gate == a {
                b
            } else if *gate == b {
                a
            } else {
                *gate
            };
        }
    }

    /// A gate goes to another place in one of the orders.
    pub fn shift(&mut self, order: usize, gate: u32, to: usize) {
        let from = self.place_of(order, gate);
        match from < to {
            true => self.orders[order][from..=to].rotate_left(1),
            false => self.orders[order][to..=from].rotate_right(1),
        }
    }

    pub fn place_of(&self, order: usize, gate: u32) -> usize {
        self.orders[order].iter().position(|&it| it == gate).unwrap_or(0)
    }

    /// Mirrors a group of gates that is together in both orders, or turns it half round. Every
    /// other gate is on one side of all of the group, so its box is likely to stay as it is.
    pub fn mirror_group(&mut self, places: &[u32], random: &mut Random) {
        let start = random.below(self.sizes.len() - 1);
        let (mut low, mut high, mut groups, mut chosen) = (u32::MAX, 0, 0, None);
        for (count, &gate) in (1..).zip(&self.orders[0][start..]) {
            (low, high) = (low.min(places[gate as usize]), high.max(places[gate as usize]));
            if count > 1 && (high - low) as usize + 1 == count {
                groups += 1;
                chosen =
                    if random.below(groups) == 0 { Some((low as usize, count)) } else { chosen };
            }
        }
        let (start, (low, count)) = chosen.map_or((0, (0, self.sizes.len())), |it| (start, it));
        let [first, second] = &mut self.orders;
        let (first, second) = (&mut first[start..][..count], &mut second[low..][..count]);
        let way = random.below(3);
        if way != 0 {
            first.swap_with_slice(second);
        }
        if way != 1 {
            first.reverse();
            second.reverse();
        }
    }

    /// The gates in order of their areas.
    pub fn by_area(&self) -> Vec<u32> {
        let mut gates = Vec::from_iter(0..self.sizes.len() as u32);
        gates.sort_by_key(|&gate| self.sizes[gate as usize].map(i64::from).iter().product::<i64>());
        gates
    }
}

/// The numbers below `count`, each after all that must precede it.
fn topological_order(count: usize, must_precede: &dyn Fn(usize, usize) -> bool) -> Vec<u32> {
    let waits_for = |b| (0..count).filter(|&a| must_precede(a, b)).count();
    let mut waiting = Vec::from_iter((0..count).map(|gate| (waits_for(gate), gate)));
    let mut order = Vec::new();
    while let Some(next) = (0..waiting.len()).min_by_key(|&at| waiting[at]) {
        let (_, gate) = waiting.swap_remove(next);
        waiting.iter_mut().for_each(|it| it.0 -= usize::from(must_precede(gate, it.1)));
        order.push(gate as u32);
    }
    order
}
