//! The nets of a region that is being cut: which of them are drawn, and what the key says of that.
//!
//! A net is drawn whole or not at all.

use super::seating::Seating;
use super::sketch::Cutting;
use crate::place::classic::net_drawing::{Ground, Net, Ring};
use crate::place::classic::presenter::{is_within, omission, thinned};
use crate::place::{Mark, Position, Tone};

/// More pins than this would hide the cells.
const MAX_PINS: usize = 100;
/// With up to so many cells every net is drawn, and any gain can be checked by eye.
const TRACED_CELLS: usize = 16;
/// With more, a move shows its cell's nets, and any other step up to so many of the cut ones.
const MAX_CUT_NETS: usize = 24;
/// The radius of the ring of a cell's pins, as a share of its side.
const RING: f64 = 0.3;
/// Outside pins that would fall together are set this far apart along the edge, in cells.
const ANCHOR_GAP: f64 = 0.2;
const ANCHOR_SHIFTS: [f64; 9] = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0];

impl Cutting<'_> {
    pub fn is_traced(&self) -> bool {
        self.region.gates.len() <= TRACED_CELLS && self.graph.pin_count() <= MAX_PINS
    }

    fn is_cut(&self, net: usize) -> bool {
        !self.partitioner.counts[net].contains(&0)
    }

    /// The marks, and the sentences that say how to read them. `centres` are those of all gates.
    pub fn draw_nets(
        &self,
        seating: &Seating,
        centres: &[Position],
        moved: Option<usize>,
    ) -> (Vec<Mark>, String) {
        let (chosen, omissions) = self.choose_nets(moved);
        let netlist = self.placer.presenter.netlist;
        let cell_side = netlist.mean_side().min(seating.pitch[0].max(seating.pitch[1]));
        let ring = |&cell: &u32| {
            let size = netlist.gates[self.region.gates[cell as usize]].size;
            let radii =
                [0, 1].map(|axis| RING * seating.pitch[axis].min(size[axis].into()).min(cell_side));
            Ring { centre: seating.places[cell as usize], radii }
        };
        let mut nets: Vec<Net> = Vec::new();
        for net in chosen {
            let anchor = self.anchor(net, centres, ANCHOR_GAP * cell_side, &nets);
            let tone = if self.is_cut(net) { Tone::Focus } else { Tone::Plain };
            nets.push(Net { cells: self.graph.nets[net].iter().map(ring).collect(), anchor, tone });
        }

        let mut key = "Purple nets are cut. A dot is a pin, and a ring is a fork.".to_owned();
        if nets.iter().any(|net| net.anchor.is_some()) {
            key += " A square is a pin that cannot move.";
        }
        // In a large region no line could avoid every cell, so they avoid those that have pins.
        let pinned = Vec::from_iter(nets.iter().flat_map(|net| &net.cells).map(|cell| cell.centre));
        let obstacles = if self.is_traced() { &seating.places } else { &pinned };
        let arrow = moved.map(|cell| [seating.came_from, seating.places[cell]]);
        let ground =
            Ground { cell_side, obstacles, arrow, border: (self.cut.axis, self.cut.position()) };
        (ground.draw(&nets), key + &omissions)
    }

    /// The nets to draw, and a sentence on those that are left out.
    fn choose_nets(&self, moved: Option<usize>) -> (Vec<usize>, String) {
        let all = 0..self.graph.nets.len();
        if self.is_traced() {
            return (all.collect(), String::new());
        }
        let pins = |net: usize| self.graph.nets[net].len();
        if let Some(cell) = moved {
            let own = Vec::from_iter(self.graph.cell_nets[cell].iter().map(|&net| net as usize));
            if own.iter().copied().map(pins).sum::<usize>() <= MAX_PINS {
                let name = self.placer.presenter.name(self.region.gates[cell]);
                return (own, format!(" The picture has only the nets of {name}."));
            }
        }
        let cut_nets = Vec::from_iter(all.filter(|&net| self.is_cut(net)));
        let (mut chosen, mut pins_left) = (Vec::new(), MAX_PINS);
        for &net in thinned(&cut_nets, MAX_CUT_NETS) {
            if pins(net) <= pins_left {
                pins_left -= pins(net);
                chosen.push(net);
            }
        }
        let sentence = omission(chosen.len(), cut_nets.len(), "cut net");
        (
            chosen,
            format!(" {}", sentence.as_deref().unwrap_or("The picture has only the cut nets.")),
        )
    }

    /// Where a net's propagated pin is drawn: at the point of its half that is nearest to it.
    fn anchor(
        &self,
        net: usize,
        centres: &[Position],
        gap: f64,
        earlier: &[Net],
    ) -> Option<Position> {
        let mut terminals = self.graph.terminals[net].into_iter().enumerate();
        let (side, outside) = terminals.find_map(|(side, gate)| Some((side, centres[gate?])))?;
        let (rect, axis, line) = (self.region.rect, self.cut.axis, self.cut.position());
        // A cell of a region that is not yet cut may be drawn on the other side from its middle.
        let within_half = |point: Position| {
            let mut spot = rect.nearest_to(point);
            spot[axis] = [spot[axis].min(line - gap), spot[axis].max(line + gap)][side];
            spot
        };
        let along_edge = usize::from(rect.nearest_to(outside)[0] != outside[0]);
        let mut spots = ANCHOR_SHIFTS.into_iter().map(|shift| {
            let mut spot = within_half(outside);
            spot[along_edge] += shift * gap;
            within_half(spot)
        });
        let is_clear = |&spot: &Position| {
            earlier.iter().filter_map(|net| net.anchor).all(|it| !is_within(gap / 2.0, it, spot))
        };
        Some(spots.find(is_clear).unwrap_or(within_half(outside)))
    }
}
