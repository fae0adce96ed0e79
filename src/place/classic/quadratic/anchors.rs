//! Stand-ins for pads, in a circuit that has none.
//!
//! Springs that nothing holds pull all their gates to one point, and then no gate is further left
//! than another. So four gates that are many nets apart are tied to the corners of the chip.

use crate::place::Position;
use crate::place::netlist::{FlatNetlist, Rect32};

/// An anchor's spring is this many times as stiff as all of its gate's nets.
const STIFFNESS: f64 = 10.0;
const UNREACHED: u32 = u32::MAX;

pub struct Anchor {
    pub gate: usize,
    pub at: Position,
    pub weight: f64,
}

/// The anchors for the largest cluster, or none if a fixed gate holds it. Smaller clusters that are
/// loose stay as points until the cuts part their gates.
pub fn needed_by(netlist: &FlatNetlist, chip: Rect32) -> Vec<Anchor> {
    let cluster = largest_cluster(netlist);
    if cluster.len() < 2 || cluster.iter().any(|&gate| gate >= netlist.movable) {
        return Vec::new();
    }
    // The first two are the ends of the circuit, and take opposite corners. Each one after them is
    // the gate whose nearest anchor is furthest, and of several the furthest from the last anchor.
    let ([left, bottom], [right, top]) = (chip.low.map(f64::from), chip.high.map(f64::from));
    let corners = [[left, bottom], [right, top], [left, top], [right, bottom]];
    let mut from_last = hops_from(netlist, cluster[0]);
    let (mut from_any, mut anchors) = (vec![UNREACHED; from_last.len()], Vec::new());
    for &at in corners.iter().take(cluster.len()) {
        let remoteness = |&gate: &usize| (from_any[gate], from_last[gate]);
        let gate = cluster.iter().copied().max_by_key(remoteness).unwrap_or_default();
        from_last = hops_from(netlist, gate);
        from_any.iter_mut().zip(&from_last).for_each(|(any, &last)| *any = last.min(*any));
        anchors.push(Anchor { gate, at, weight: STIFFNESS * netlist.gate_nets[gate].len() as f64 });
    }
    anchors
}

fn largest_cluster(netlist: &FlatNetlist) -> Vec<usize> {
    let (mut walk, mut largest) = (Walk::new(netlist), Vec::new());
    for gate in 0..netlist.movable {
        let cluster = walk.spread_from(gate);
        if cluster.len() > largest.len() {
            largest = cluster;
        }
    }
    largest
}

fn hops_from(netlist: &FlatNetlist, gate: usize) -> Vec<u32> {
    let mut walk = Walk::new(netlist);
    walk.spread_from(gate);
    walk.hops
}

/// A breadth-first search.
struct Walk<'a> {
    netlist: &'a FlatNetlist,
    /// For each gate, how many nets it is from where the search began.
    hops: Vec<u32>,
    is_net_seen: Vec<bool>,
}

impl<'a> Walk<'a> {
    fn new(netlist: &'a FlatNetlist) -> Self {
        let hops = vec![UNREACHED; netlist.gates.len()];
        Self { netlist, hops, is_net_seen: vec![false; netlist.nets.len()] }
    }

    /// Gives the gates that it reaches for the first time.
    fn spread_from(&mut self, root: usize) -> Vec<usize> {
        if self.hops[root] != UNREACHED {
            return Vec::new();
        }
        self.hops[root] = 0;
        let (mut reached, mut done) = (vec![root], 0);
        while let Some(&gate) = reached.get(done) {
            done += 1;
            for &net in &self.netlist.gate_nets[gate] {
                if std::mem::replace(&mut self.is_net_seen[net as usize], true) {
                    continue;
                }
                for next in self.netlist.gates_on(net) {
                    if self.hops[next] == UNREACHED {
                        self.hops[next] = self.hops[gate] + 1;
                        reached.push(next);
                    }
                }
            }
        }
        reached
    }
}
