//! Two shapes of setting: one for each objective, and one that changes over a run.

use crate::place::netlist::Netlist;

#[derive(Clone, Copy)]
pub struct PerObjective {
    pub wire: f64,
    pub timing: f64,
}

impl PerObjective {
    pub fn of(self, netlist: &Netlist) -> f64 {
        if netlist.delays.is_some() { self.timing } else { self.wire }
    }
}

/// From `first` to `last` by equal ratios, as `progress` goes from 0 to 1.
pub fn geometric((first, last): (f64, f64), progress: f64) -> f64 {
    first * libm::pow(last / first, progress)
}
