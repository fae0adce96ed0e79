//! A grid's nets as plain sets of cells, since all the pins of a cell are at one point.

use crate::model::Lists;
use crate::place::netlist::Netlist;

/// A cell's nets are evaluated this many at a time, so that most cells need no loop.
const BUNDLE: usize = 4;

pub(super) struct Hypergraph {
    pub cells_of: Lists<u32>,
    /// The nets of each cell, in rising order.
    pub nets_of: Lists<u32>,
    /// The same in bundles, filled up with one net past the last. There is one more list, for an
    /// empty site.
    pub bundles_of: Lists<[u32; BUNDLE]>,
    /// The cells that are neither fixed nor unwired.
    pub movers: Vec<u32>,
    /// The cells from this one on are fixed.
    pub first_fixed: usize,
}

impl Hypergraph {
    pub fn new(netlist: &Netlist) -> Self {
        let mut cells_of = Lists::default();
        for terminals in netlist.nets.iter() {
            cells_of.push(terminals.iter().map(|&terminal| netlist.owner[terminal as usize]));
        }
        let nets = cells_of.iter().zip(0..);
        let pins =
            nets.flat_map(|(cells, net)| cells.iter().map(move |&cell| (cell as usize, net)));
        let nets_of = Lists::grouped(netlist.cells.len(), pins);

        let no_net = cells_of.len() as u32;
        let mut bundles_of = Lists::default();
        for nets in nets_of.iter().chain([&[][..]]) {
            let net = |place: usize| nets.get(place).copied().unwrap_or(no_net);
            let bundle = |index: usize| std::array::from_fn(|lane| net(index * BUNDLE + lane));
            bundles_of.push((0..nets.len().div_ceil(BUNDLE).max(1)).map(bundle));
        }
        let is_wired = |cell: &u32| !nets_of[*cell as usize].is_empty();
        let movers = (0..netlist.movable as u32).filter(is_wired).collect();
        Self { cells_of, nets_of, bundles_of, movers, first_fixed: netlist.movable }
    }

    pub fn cells(&self) -> usize {
        self.nets_of.len()
    }
}
