//! Measures wire length for the floorplanners, which spend most of their time on that.
//!
//! Blocks are joined by buses, whose nets all run between the same pins and so have one length.
//! Such a *bundle* is measured once, and counted as often as it has nets.

use crate::place::netlist::{EMPTY_BOX, FlatNetlist, Location, half_perimeter};

struct Bundle {
    /// Any one of its nets.
    net: usize,
    count: i64,
}

pub(super) struct Bundles(Vec<Bundle>);

impl Bundles {
    pub fn new(netlist: &FlatNetlist) -> Self {
        let nets = netlist.nets.iter().map(|terminals| signature(netlist, terminals));
        let mut nets = Vec::from_iter(nets.enumerate());
        // Nets of one size come together too, which makes the loop over their pins predictable.
        nets.sort_by(|(_, a), (_, b)| (a.len(), a).cmp(&(b.len(), b)));
        let alike = nets.chunk_by(|(_, a), (_, b)| a == b);
        Self(alike.map(|nets| Bundle { net: nets[0].0, count: nets.len() as i64 }).collect())
    }

    pub fn wire_length(&self, netlist: &FlatNetlist, locations: &[Location]) -> i64 {
        let mut length = 0;
        for bundle in &self.0 {
            let mut bounds = EMPTY_BOX;
            for &terminal in &netlist.nets[bundle.net] {
                let location = locations[netlist.gate_of(terminal)];
                bounds = bounds.max(netlist.terminal_box(terminal as usize, location));
            }
            length += bundle.count * half_perimeter(bounds);
        }
        length
    }
}

/// All that a net's length depends on: each of its gates, and where its pins are on that gate.
fn signature(netlist: &FlatNetlist, terminals: &[u32]) -> Vec<i32> {
    let mut signature = Vec::new();
    for &terminal in terminals {
        signature.push(netlist.gate_of(terminal) as i32);
        for offsets in &netlist.pin_offsets {
            signature.extend_from_slice(&offsets[terminal as usize].to_array());
        }
    }
    signature
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Source, read_netlist};
    use crate::problem::{Goal, Problem};

    #[test]
    fn only_nets_between_the_same_places_are_bundled() {
        // Each gate has two pins in one place, and a third elsewhere.
        let text = "a 2 2\npins a 2 1 2 1 0 0\nb 2 2\npins b 0 1 0 1 2 2\n\
                    wire a.p1 b.p1\nwire a.p3 b.p3\nwire a.p2 b.p2\n";
        let circuit = read_netlist(&[Source::new("bus", text)]).unwrap().circuit;
        let netlist =
            FlatNetlist::in_input_order(&Problem::new(circuit, &Goal::default()).unwrap());
        let bundles = Bundles::new(&netlist);
        assert_eq!(bundles.0.len(), 2);
        // The bus has two nets of length 3, and the other net spans 7 by 2.
        let locations = [[0, 0], [5, 0]].map(Location::upright);
        assert_eq!(bundles.wire_length(&netlist, &locations), 2 * 3 + 9);
    }
}
