//! Weighted wire length, kept up to date as cells move.
//!
//! Each net remembers its box and, lane by lane, the runner-up: where that edge would fall back to
//! if the terminal on it left. A move is then costed in constant time a terminal, with no branch,
//! however large the nets are. A net is measured afresh only when a move is committed.

use crate::place::netlist::{NO_BOX, Netlist, Spot, half_perimeter, lane_sum};
use wide::{f32x4, i32x4};

/// A net costs `weight` times its length, plus `steepness` times the square of any length past
/// `limit`.
#[derive(Clone, Copy, Debug)]
pub struct Price {
    pub weight: f32,
    pub limit: f32,
    pub steepness: f32,
}

#[derive(Clone, Copy)]
struct NetBox {
    outer: i32x4,
    runner_up: i32x4,
    price: Price,
    /// A terminal of this net that was looked at lately, which is how two cells find a shared net.
    marked: u32,
}

impl NetBox {
    /// The box round all terminals but the one at `pin`.
    #[inline]
    fn without(&self, pin: i32x4) -> i32x4 {
        pin.simd_eq(self.outer).select(self.runner_up, self.outer)
    }

    #[inline]
    fn include(&mut self, pin: i32x4) {
        self.runner_up = self.runner_up.max(self.outer.min(pin));
        self.outer = self.outer.max(pin);
    }

    /// The lanes in which a terminal at `pin` is first or second.
    #[inline]
    fn is_led_by(&self, pin: i32x4) -> i32x4 {
        pin.simd_ge(self.runner_up)
    }

    /// The change in cost from one box to another, spread over the lanes.
    #[inline]
    fn cost_of(&self, from: i32x4, to: i32x4) -> f32x4 {
        let Price { weight, limit, steepness } = self.price;
        let linear = (to - from).round_float() * weight;
        if steepness == 0.0 {
            return linear;
        }
        // Adds up both boxes at once, to leave their half-perimeters in the first two lanes.
        let halves = to.interleave_low(from) + to.interleave_high(from);
        let lengths = (halves + halves.shuffle_consts::<2, 3, 0, 1>()).round_float();
        let excess = (lengths - limit).fast_max(f32x4::ZERO);
        linear + excess * excess * f32x4::from_array([1.0, -1.0, 0.0, 0.0]) * steepness
    }
}

pub struct Wires<'a> {
    netlist: &'a Netlist,
    /// Each terminal's box.
    pins: Vec<i32x4>,
    boxes: Vec<NetBox>,
    /// How many terminals have been looked at, as a measure of work.
    pub looks: u64,
}

impl<'a> Wires<'a> {
    pub fn new(netlist: &'a Netlist, spots: &[Spot]) -> Self {
        let owners = netlist.owner.iter().enumerate();
        let pins = owners
            .map(|(terminal, &cell)| netlist.terminal_box(terminal, spots[cell as usize]))
            .collect();
        let empty = NetBox {
            outer: NO_BOX,
            runner_up: NO_BOX,
            price: Price { weight: 1.0, limit: 0.0, steepness: 0.0 },
            marked: u32::MAX,
        };
        let mut wires = Self { netlist, pins, boxes: vec![empty; netlist.nets.len()], looks: 0 };
        (0..netlist.nets.len()).for_each(|net| wires.measure(net));
        wires
    }

    pub fn lengths(&self) -> Vec<f64> {
        self.boxes.iter().map(|net| half_perimeter(net.outer) as f64).collect()
    }

    pub fn set_prices(&mut self, prices: impl Iterator<Item = Price>) {
        self.boxes.iter_mut().zip(prices).for_each(|(net, price)| net.price = price);
    }

    /// What a whole other layout would add to the cost, measured afresh.
    pub fn full_change(&self, spots: &[Spot]) -> f32 {
        let changes = self.boxes.iter().zip(self.netlist.net_boxes(spots));
        changes.map(|(net, moved)| lane_sum(net.cost_of(net.outer, moved))).sum()
    }

    pub fn pin(&self, terminal: usize) -> i32x4 {
        self.pins[terminal]
    }

    /// The box round the other terminals of a terminal's net.
    pub fn rest_of_net(&self, terminal: usize) -> i32x4 {
        self.box_of(terminal).without(self.pins[terminal])
    }

    /// What shifting one terminal alone would add to the cost. `by` is a [`Spot::origin`].
    #[inline]
    pub fn terminal_change(&self, terminal: usize, by: i32x4) -> f32 {
        let (net, pin) = (self.box_of(terminal), self.pins[terminal]);
        lane_sum(net.cost_of(net.outer, net.without(pin).max(pin + by)))
    }

    /// What moving a cell would add to the cost.
    #[inline(always)]
    pub fn move_change(&mut self, cell: usize, to: Spot) -> f32 {
        let mut change = f32x4::ZERO;
        for (terminal, net, wanted) in terminals(self.netlist, cell, to) {
            let net = &mut self.boxes[net];
            change += net.cost_of(net.outer, net.without(self.pins[terminal]).max(wanted));
            net.marked = terminal as u32;
        }
        self.looks += self.netlist.cell_nets[cell].len() as u64;
        lane_sum(change)
    }

    /// What moving two cells at once would add to the cost.
    #[inline(always)]
    pub fn pair_change(&mut self, (a, a_to): (usize, Spot), (b, b_to): (usize, Spot)) -> f32 {
        let first = self.move_change(a, a_to);
        let of_a = self.netlist.cell_nets.range(a);
        let mut change = f32x4::ZERO;
        for (terminal, index, wanted) in terminals(self.netlist, b, b_to) {
            let (net, pin) = (self.boxes[index], self.pins[terminal]);
            let shared = net.marked as usize;
            change += if of_a.contains(&shared) {
                let a_wanted = self.netlist.terminal_box(shared, a_to);
                let after_a = net.without(self.pins[shared]).max(a_wanted);
                net.cost_of(
                    after_a,
                    self.without_both(index, shared, terminal).max(a_wanted).max(wanted),
                )
            } else {
                net.cost_of(net.outer, net.without(pin).max(wanted))
            };
        }
        self.looks += self.netlist.cell_nets[b].len() as u64;
        first + lane_sum(change)
    }

    /// What shifting every cell of a group would add to the cost. `is_member` is indexed by cell.
    pub fn group_change(&mut self, group: &[usize], is_member: &[bool], by: i32x4) -> f32 {
        let netlist = self.netlist;
        let moves = |terminal: u32| is_member[netlist.owner[terminal as usize] as usize];
        let mut change = f32x4::ZERO;
        for terminal in group.iter().flat_map(|&cell| netlist.cell_nets.range(cell)) {
            let index = netlist.cell_nets.items()[terminal] as usize;
            let (members, net) = (&netlist.nets[index], &self.boxes[index]);
            self.looks += members.len() as u64;
            // A net is counted at the first of its terminals that moves.
            if members.iter().find(|&&member| moves(member)) == Some(&(terminal as u32)) {
                let moved = |&member: &u32| {
                    self.pins[member as usize] + if moves(member) { by } else { i32x4::ZERO }
                };
                change +=
                    net.cost_of(net.outer, members.iter().map(moved).fold(NO_BOX, i32x4::max));
            }
        }
        lane_sum(change)
    }

    pub fn commit(&mut self, cell: usize, to: Spot) {
        for (terminal, net, wanted) in terminals(self.netlist, cell, to) {
            let left = std::mem::replace(&mut self.pins[terminal], wanted);
            if self.boxes[net].is_led_by(left).any() {
                self.measure(net);
            } else {
                self.boxes[net].include(wanted);
            }
        }
        self.looks += self.netlist.cell_nets[cell].len() as u64;
    }

    #[inline]
    fn box_of(&self, terminal: usize) -> &NetBox {
        &self.boxes[self.netlist.cell_nets.items()[terminal] as usize]
    }

    #[inline]
    fn measure(&mut self, net: usize) {
        let mut fresh = NetBox { outer: NO_BOX, runner_up: NO_BOX, ..self.boxes[net] };
        let members = &self.netlist.nets[net];
        members.iter().for_each(|&terminal| fresh.include(self.pins[terminal as usize]));
        self.boxes[net] = fresh;
        self.looks += members.len() as u64;
    }

    /// The box round all of a net's terminals but two.
    fn without_both(&mut self, index: usize, a: usize, b: usize) -> i32x4 {
        let (net, a_pin, b_pin) = (&self.boxes[index], self.pins[a], self.pins[b]);
        if (net.is_led_by(a_pin) & net.is_led_by(b_pin)).none() {
            return net.without(a_pin.max(b_pin));
        }
        let members = self.netlist.nets[index].iter().map(|&terminal| terminal as usize);
        self.looks += members.len() as u64;
        members
            .filter(|&other| other != a && other != b)
            .map(|other| self.pins[other])
            .fold(NO_BOX, i32x4::max)
    }
}

/// Each terminal of a cell, with its net and the box that it would have were the cell at `spot`.
#[inline(always)]
fn terminals(
    netlist: &Netlist,
    cell: usize,
    spot: Spot,
) -> impl Iterator<Item = (usize, usize, i32x4)> {
    let (range, origin) = (netlist.cell_nets.range(cell), spot.origin());
    let nets = &netlist.cell_nets.items()[range.clone()];
    let reaches = &netlist.reach[usize::from(spot.turned)][range.clone()];
    range
        .zip(nets)
        .zip(reaches)
        .map(move |((terminal, &net), &reach)| (terminal, net as usize, origin + reach))
}
