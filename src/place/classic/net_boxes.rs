//! Wire length, kept up to date as gates move.
//!
//! A box is held as the four lanes (right, top, -left, -bottom). So the union of two boxes is one
//! vector maximum, and a box's half-perimeter is the sum of its lanes.

use super::construction::terminals;
use crate::model::{GateId, Lists, Point, Rect};
use crate::problem::Problem;
use crate::sort;
use wide::i32x4;

/// A net of up to this many gates is padded to it, and measured afresh with no branch.
const SMALL_NET: usize = 4;
const NOWHERE: i32x4 = i32x4::from_array([i32::MIN; 4]);
/// Terminals that can be moved in one unit of work.
const TERMINALS_PER_UNIT: usize = 8;

/// Where in `NetBoxes::slots` a gate meets one of its nets.
#[derive(Clone, Copy, Default)]
struct Link {
    /// The slot of the net's box. Those of its terminals follow, up to `end`.
    net: u32,
    end: u32,
    own: u32,
}

/// A slot's value before a trial move.
#[derive(Clone, Copy, Default)]
struct Undo {
    link: Link,
    net: i32x4,
    own: i32x4,
}

pub(super) struct NetBoxes {
    slots: Vec<i32x4>,
    links: Lists<Link>,
    journal: Vec<Undo>,
}

impl NetBoxes {
    /// The gates' corners, and their pins, must stay within 2^29 of the origin.
    pub fn new(problem: &Problem, corners: &[Point]) -> Self {
        let terminals = terminals(problem);
        let mut sizes = vec![0; problem.nets.len()];
        terminals.items().iter().for_each(|terminal| sizes[terminal.net.index()] += 1);
        let mut end = 0;
        let allot = |size: usize| {
            let net = end;
            end += 1 + size.max(SMALL_NET) as u32;
            Link { net, end, own: net }
        };
        let mut latest: Vec<Link> = sizes.into_iter().map(allot).collect();

        let (mut slots, mut links) = (vec![NOWHERE; end as usize], Lists::default());
        for (terminals, &corner) in terminals.iter().zip(corners) {
            let mut own = Vec::with_capacity(terminals.len());
            for terminal in terminals {
                let link = &mut latest[terminal.net.index()];
                link.own += 1;
                let pins = lanes(terminal.at(corner));
                slots[link.own as usize] = pins;
                slots[link.net as usize] = slots[link.net as usize].max(pins);
                own.push(*link);
            }
            // Small nets come first, which makes the choice between the two kinds predictable.
            sort::by_key(&mut own, |link| (link.end - link.net).into());
            links.push(own);
        }
        Self { slots, links, journal: Vec::new() }
    }

    /// What a move costs, in units of work.
    pub fn work_per_move(&self) -> u64 {
        (self.links.items().len() / self.links.len() / TERMINALS_PER_UNIT).max(1) as u64
    }

    /// Moves a gate on trial, and returns the change in wire length.
    #[inline]
    pub fn shift(&mut self, gate: GateId, by: Point) -> i64 {
        let by = lanes(Rect { left: by.x, bottom: by.y, right: by.x, top: by.y });
        let mut change = 0;
        for &link in &self.links[gate.index()] {
            let (net, own) = (self.slots[link.net as usize], self.slots[link.own as usize]);
            self.journal.push(Undo { link, net, own });
            self.slots[link.own as usize] = own + by;
            let moved = match &self.slots[link.net as usize + 1..link.end as usize] {
                &[a, b, c, d] => a.max(b).max(c.max(d)),
                // The box can shrink only if the gate leaves one of its edges inwards.
                _ if (own.simd_eq(net) & by.is_negative()).none() => net.max(own + by),
                all => all.iter().fold(NOWHERE, |union, &pins| union.max(pins)),
            };
            self.slots[link.net as usize] = moved;
            let [right, top, left, bottom] = (moved - net).to_array();
            change += i64::from(right + top + left + bottom);
        }
        change
    }

    /// Keeps or takes back the shifts since the last call.
    #[inline]
    pub fn settle(&mut self, keep: bool) {
        if !keep {
            for undo in self.journal.iter().rev() {
                self.slots[undo.link.net as usize] = undo.net;
                self.slots[undo.link.own as usize] = undo.own;
            }
        }
        self.journal.clear();
    }
}

#[inline]
fn lanes(Rect { left, bottom, right, top }: Rect) -> i32x4 {
    i32x4::from_array([right as i32, top as i32, -left as i32, -bottom as i32])
}
