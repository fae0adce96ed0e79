//! A set of gates that is placed on its own, with the best legal layout found for it.

use super::settle::{grown, legalised};
use crate::model::{GateId, Layout};
use crate::place::netlist::{Builder, Netlist, Spot};
use crate::place::{Task, shelved};
use crate::score::least_net_lengths;
use crate::sort;

/// With more nets than this on each cell, growing a layout cell by cell is not worth trying.
const SPARSE_DEGREE: f64 = 3.0;

/// Orders a cluster's layouts as the scorer would: the lower the better.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Cost {
    /// In units of wire length, and zero where no path runs through the cluster.
    pub delay: f64,
    pub length: f64,
    pub area: f64,
}

impl Cost {
    /// Leaves the area at zero.
    pub fn of_lengths(netlist: &Netlist, lengths: &[f64]) -> Self {
        let delay = netlist.delays.as_ref().map_or(0.0, |graph| graph.delay(lengths));
        Self { delay, length: lengths.iter().sum(), area: 0.0 }
    }

    pub fn of(netlist: &Netlist, spots: &[Spot]) -> Self {
        let lengths: Vec<f64> = netlist.net_lengths(spots).map(|length| length as f64).collect();
        Self {
            area: netlist.extent(spots).rect().size().area() as f64,
            ..Self::of_lengths(netlist, &lengths)
        }
    }

    /// The figure that is minimised first.
    pub fn value(self) -> f64 {
        if self.delay > 0.0 { self.delay } else { self.length }
    }
}

/// The best of the legal layouts offered to it.
#[derive(Clone, Debug, Default)]
pub struct Best {
    pub found: Option<(Cost, Vec<Spot>)>,
    /// What no layout can beat.
    bound: Cost,
}

impl Best {
    /// Whether the figure that is minimised first has met its bound.
    pub fn is_unbeatable(&self) -> bool {
        self.is_perfect()
            || self.cost().is_some_and(|cost| 0.0 < cost.delay && cost.delay <= self.bound.delay)
    }

    /// Whether every net is as short as it could ever be.
    pub fn is_perfect(&self) -> bool {
        self.cost().is_some_and(|cost| cost.length <= self.bound.length)
    }

    pub fn cost(&self) -> Option<Cost> {
        self.found.as_ref().map(|&(cost, _)| cost)
    }

    pub fn spots(&self) -> Option<&[Spot]> {
        self.found.as_ref().map(|(_, spots)| spots.as_slice())
    }

    pub fn is_beaten_by(&self, cost: Cost) -> bool {
        self.cost().is_none_or(|best| cost < best)
    }

    pub fn offer(&mut self, netlist: &Netlist, spots: &[Spot]) {
        let cost = Cost::of(netlist, spots);
        if self.is_beaten_by(cost) {
            self.found = Some((cost, spots.to_vec()));
        }
    }
}

pub struct Cluster {
    pub netlist: Netlist,
    pub best: Best,
    /// Whether it has fixed gates or fills the outline, so that it cannot be shifted afterwards.
    pub stays_put: bool,
    /// A layout from the user, to go on from.
    pub given: Option<Vec<Spot>>,
}

impl Cluster {
    /// The connected components, largest first, after one cluster of all that have fixed gates.
    pub fn apart(task: &Task) -> Vec<Self> {
        let mut maker = Maker::new(task);
        let is_fixed = |&gate: &GateId| task.problem().circuit.gate(gate).fixed.is_some();
        let (anchored, mut free): (Vec<_>, Vec<_>) =
            maker.builder.components().into_iter().partition(|gates| gates.iter().any(is_fixed));
        sort::by_key(&mut free, |gates| -(gates.len() as i64));
        let first = (!anchored.is_empty()).then(|| maker.cluster(&anchored.concat(), true));
        first.into_iter().chain(free.iter().map(|gates| maker.cluster(gates, false))).collect()
    }

    /// All the gates as one.
    pub fn whole(task: &Task) -> Self {
        let mut maker = Maker::new(task);
        maker.cluster(&maker.builder.components().concat(), true)
    }
}

struct Maker<'a> {
    builder: Builder<'a>,
    start: Layout,
    goes_on_from_start: bool,
    least_lengths: Vec<i64>,
}

impl<'a> Maker<'a> {
    fn new(task: &'a Task) -> Self {
        let problem = task.problem();
        Self {
            builder: Builder::new(problem),
            start: task.start().cloned().unwrap_or_else(|| shelved(problem)),
            // Half of the chains start afresh, in case the layout given is a poor one.
            goes_on_from_start: task.start().is_some() && task.chain.is_multiple_of(2),
            least_lengths: least_net_lengths(problem),
        }
    }

    /// A cluster, with a first legal layout where one comes cheaply.
    fn cluster(&mut self, gates: &[GateId], stays_put: bool) -> Cluster {
        let netlist = self.builder.netlist(gates);
        let cells = netlist.cells.iter().enumerate();
        let spots: Vec<Spot> =
            cells.map(|(index, cell)| netlist.allowed(index, self.start[cell.gate])).collect();
        let least: Vec<f64> =
            netlist.net_ids.iter().map(|net| self.least_lengths[net.index()] as f64).collect();
        let mut best = Best { found: None, bound: Cost::of_lengths(&netlist, &least) };
        let grown = (netlist.degree() <= SPARSE_DEGREE).then(|| grown(&netlist)).flatten();
        legalised(&netlist, &spots)
            .into_iter()
            .chain(grown)
            .for_each(|spots| best.offer(&netlist, &spots));
        Cluster { netlist, best, stays_put, given: self.goes_on_from_start.then_some(spots) }
    }
}
