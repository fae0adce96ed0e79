//! What a step of force-directed placement draws.

use super::{Hop, PHASE, Placer};
use crate::place::classic::presenter::{counted, in_words};
use crate::place::{Mark, Sketch, Tone, View};

/// More pulls than this could not be told apart.
const MAX_PULLS: usize = 40;
/// A cell that has been turned out is drawn this share of its size off its old slot.
const LIFT: f64 = 0.35;
/// Up to so many cells, the locked ones are shaded.
const MAX_SHADED: usize = 300;

impl Placer<'_> {
    /// A cell just before it moves: its pulls, its target, and the cell that is in its way.
    pub(super) fn show_hop(&self, view: &mut View, hop: Hop) {
        let (netlist, mut centres) = (self.presenter.netlist, self.centres.clone());
        if hop.is_turned_out {
            let size = netlist.gates[hop.cell].size;
            centres[hop.cell] = [0, 1].map(|it| centres[hop.cell][it] + LIFT * f64::from(size[it]));
        }
        self.presenter.show(view, PHASE, &centres);
        view.progress = self.progress;

        let shaded = if self.is_shaded() { netlist.movable } else { 0 };
        let locked = (0..shaded).filter(|&cell| self.is_locked[cell]);
        let mut marks = Vec::from_iter(
            locked.map(|cell| self.presenter.tint(cell, centres[cell], Tone::Plain)),
        );
        let (from, to) = (centres[hop.cell], self.slots.centre(hop.slot));
        let displaced = self.occupants[hop.slot];
        marks.push(self.presenter.tint(hop.cell, from, Tone::Focus));
        marks.extend(displaced.map(|cell| self.presenter.tint(cell, to, Tone::Second)));
        marks.extend(displaced.map(|cell| self.presenter.frame_round(cell, to, Tone::Second)));
        marks.push(self.presenter.frame_round(hop.cell, from, Tone::Focus));

        let mut neighbours = Vec::new();
        for other in netlist.gate_nets[hop.cell].iter().flat_map(|&net| netlist.gates_on(net)) {
            if neighbours.len() < MAX_PULLS && other != hop.cell && !neighbours.contains(&other) {
                neighbours.push(other);
            }
        }
        marks.extend(neighbours.iter().map(|&it| Mark::arrow(from, centres[it], Tone::First)));
        marks.extend([
            Mark::arrow(from, to, Tone::Focus),
            Mark::node(hop.target, "target", Tone::Focus),
        ]);
        let pullers = neighbours.iter().map(|&it| centres[it]);
        let focus = self.presenter.focus_on(&Vec::from_iter(pullers.chain([from, to])));
        view.sketch = Sketch { marks, focus, ..Sketch::saying(self.caption(hop, displaced)) };
    }

    fn is_shaded(&self) -> bool {
        self.is_locked.len() <= MAX_SHADED && self.is_locked.contains(&true)
    }

    fn caption(&self, hop: Hop, displaced: Option<usize>) -> String {
        let name = self.presenter.name(hop.cell);
        let nets = counted(self.presenter.netlist.gate_nets[hop.cell].len(), "net");
        let why = match hop.is_turned_out {
            true => "has been turned out, so it moves next",
            false => "is next, with the most nets of the unlocked cells",
        };
        let ending = match displaced {
            Some(other) => {
                format!("holds {} (orange), which must leave", self.presenter.name(other))
            }
            None if hop.slot == self.slot_of[hop.cell] => "is its own, so it stays".to_owned(),
            None => "is empty, so the ripple ends there".to_owned(),
        };
        format!(
            "{name} (purple) {why}. The pull (blue) of its {nets} would be nothing at the target. The nearest \
             unlocked slot {ending}.{}",
            if self.is_shaded() { " Locked cells are grey." } else { "" }
        )
    }

    pub(super) fn show_pass(&self, view: &mut View, pass: usize, length: f64, least: f64) {
        self.presenter.show(view, PHASE, &self.centres);
        view.progress = self.progress;
        view.sketch = Sketch::saying(format!(
            "Pass {pass} has moved every cell once, and all are unlocked again. The wire length is \
             {}, and the least so far is {}.",
            in_words(length),
            in_words(least)
        ));
    }
}
