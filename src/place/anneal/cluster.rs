//! A set of gates that is placed on its own, with the best legal layout found for it.

use crate::place::netlist::{Netlist, Spot};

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
pub struct Best(pub Option<(Cost, Vec<Spot>)>);

impl Best {
    pub fn cost(&self) -> Option<Cost> {
        self.0.as_ref().map(|&(cost, _)| cost)
    }

    pub fn spots(&self) -> Option<&[Spot]> {
        self.0.as_ref().map(|(_, spots)| spots.as_slice())
    }

    pub fn is_beaten_by(&self, cost: Cost) -> bool {
        self.cost().is_none_or(|best| cost < best)
    }

    pub fn offer(&mut self, netlist: &Netlist, spots: &[Spot]) {
        let cost = Cost::of(netlist, spots);
        if self.is_beaten_by(cost) {
            self.0 = Some((cost, spots.to_vec()));
        }
    }
}

pub struct Cluster {
    pub netlist: Netlist,
    pub best: Best,
}
