//! The gates in an order that keeps those of like size together.
//!
//! In a full layout, a gate can go only where one of about its size comes out. Such a *twin* is
//! seldom next door, but it is a few places away in this order. The order is that of a Z-shaped curve
//! through the plane of widths and heights.

use crate::place::netlist::FlatNetlist;

pub struct SizeOrder {
    gates: Vec<u32>,
    /// For each gate, where it is in `gates`.
    places: Vec<u32>,
}

impl SizeOrder {
    pub fn new(netlist: &FlatNetlist) -> Self {
        let mut gates: Vec<u32> = (0..netlist.movable as u32).collect();
        gates.sort_by_cached_key(|&gate| {
            let [width, height] = netlist.gates[gate as usize].size;
            let is_turned = netlist.rotate && width < height;
            along_z_curve(if is_turned { [height, width] } else { [width, height] })
        });
        let mut places = vec![0; gates.len()];
        gates.iter().zip(0..).for_each(|(&gate, place)| places[gate as usize] = place);
        Self { gates, places }
    }

    /// The gate that comes `offset` places after another, if there is one.
    #[inline]
    pub fn beside(&self, gate: usize, offset: i32) -> Option<usize> {
        let place = self.places[gate].wrapping_add_signed(offset);
        self.gates.get(place as usize).map(|&other| other as usize)
    }
}

/// Interleaves the bits of the two sides.
fn along_z_curve(size: [i32; 2]) -> u64 {
    let spread =
        |side: i32| (0..i32::BITS).map(|bit| (side as u64 >> bit & 1) << (2 * bit)).sum::<u64>();
    spread(size[0]) << 1 | spread(size[1])
}
