//! Legalisation: from any positions to legal ones, with the gates moved as little as may be.
//!
//! It does not look at wires. It trusts that the layout it is given is good, and tries to keep
//! which gate is left of which, and which is above which. Each kind of region has its own way:
//!
//! - In the plane, a strip or an outline, gates are first `push`ed apart. Where the bounds leave no
//!   room for that, the gates that still overlap are put in the nearest gaps, by `occupancy`.
//! - On a grid, the gates are shared out among the [`sites`] by repeated halving.
//! - Rows have no way yet, and get no layout.
//!
//! `shelves` makes a layout with no overlap from no positions at all.

mod occupancy;
mod push;
mod shelves;
pub mod sites;
mod tuning;

pub use occupancy::Occupancy;
pub use push::pushed_apart;
pub use shelves::{Shelves, shelved, square_width};

use super::netlist::{FlatNetlist, Location};
use crate::model::Region;
use std::cmp::Reverse;

/// A legal layout close to `wanted`, or `None` where some gate finds no room within the bounds.
/// Each location given must be within the bounds, and a fixed gate's must be its own.
pub fn legalise(netlist: &FlatNetlist, wanted: &[Location]) -> Option<Vec<Location>> {
    match netlist.region {
        Region::Plane | Region::Strip(_) | Region::Outline(_) => legalise_freely(netlist, wanted),
        Region::Sites(_) => legalise_on_sites(netlist, wanted),
        Region::Rows(_) => None,
    }
}

fn legalise_on_sites(netlist: &FlatNetlist, wanted: &[Location]) -> Option<Vec<Location>> {
    let centres = Vec::from_iter(wanted.iter().map(|it| it.at.map(|edge| edge as f32 + 0.5)));
    let window = sites::window(netlist, Some(netlist.extent(wanted)));
    let has_room = netlist.gate_area() <= netlist.bounds.area();
    has_room.then(|| sites::assign(netlist, window, &centres))
}

fn legalise_freely(netlist: &FlatNetlist, wanted: &[Location]) -> Option<Vec<Location>> {
    let pushed = pushed_apart(netlist, wanted);
    let mut occupancy = Occupancy::new(netlist);
    // Large gates keep their places, because small ones find new ones more easily.
    let mut blocked: Vec<usize> = (0..netlist.movable).collect();
    blocked.sort_by_key(|&gate| Reverse(netlist.gates[gate].area() as u64));
    blocked.retain(|&gate| !occupancy.add_if_free(gate, pushed[gate]));
    let tries = occupancy.tuning.repair.tries_for_each(blocked.len());
    for gate in blocked {
        occupancy.add_near(gate, pushed[gate], tries)?;
    }
    occupancy.locations.into_iter().collect()
}
