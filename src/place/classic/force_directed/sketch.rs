//! What a step of force-directed placement draws.

use super::{Hop, PHASE, Placer};
use crate::place::classic::presenter::{counted, in_words, tallied};
use crate::place::{Mark, Position, Sketch, Tone, View};

/// More pulls than this could not be told apart.
const MAX_PULLS: usize = 40;
/// The most cells of a net that have a line to their mean.
const MAX_JOINED: usize = 8;
/// Means that are nearer than this differ only by rounding.
const SAME_POINT: f64 = 1e-6;
/// How far along an arrow its count of nets is written.
const COUNT_AT: f64 = 0.6;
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

        let nets = &netlist.gate_nets[hop.cell];
        let drawn = &nets[..nets.len().min(MAX_PULLS)];
        let mut key = vec![match drawn.len() < nets.len() {
            true => format!("Only {MAX_PULLS} of the nets have their blue arrows."),
            false => "Each net has a blue arrow, and the target is the mean of their tips.".into(),
        }];
        key.extend(self.draw_shared_nets(&mut marks, hop.cell, drawn));
        let tips = Vec::from_iter(drawn.iter().map(|&net| self.mean_of_others(hop.cell, net)));
        draw_pulls(&mut marks, from, &tips);
        key.extend(self.is_shaded().then(|| "Locked cells are grey.".to_owned()));
        marks.extend([
            Mark::arrow(from, to, Tone::Focus),
            Mark::node(hop.target, "target", Tone::Focus),
        ]);
        let focus = self.presenter.focus_on(&[&tips[..], &[from, to]].concat());
        let (caption, key) = (self.caption(hop, displaced), Some(key.join(" ")));
        view.sketch = Sketch { caption, key, marks, focus, diagrams: Vec::new() };
    }

    /// Joins the other cells of each net that has several to their mean, and says so.
    fn draw_shared_nets(&self, marks: &mut Vec<Mark>, cell: usize, nets: &[u32]) -> Option<String> {
        let netlist = self.presenter.netlist;
        let (mut sentence, mut is_thinned) = (None, false);
        for &net in nets {
            let others = netlist.nets[net as usize].len() - 1;
            if others == 1 {
                continue;
            }
            sentence = Some("A net of several other cells pulls towards their mean (a ring).");
            let mean = self.mean_of_others(cell, net);
            if others <= MAX_JOINED {
                for other in netlist.gates_on(net).filter(|&other| other != cell) {
                    marks.push(Mark::line(mean, self.centres[other], Tone::Plain));
                }
            }
            is_thinned |= others > MAX_JOINED;
            marks.push(Mark::junction(mean, Tone::Plain));
        }
        let thinning = format!(" A ring for more than {MAX_JOINED} cells has no lines to them.");
        sentence.map(|it| it.to_owned() + if is_thinned { &thinning } else { "" })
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
             unlocked slot {ending}."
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

/// An arrow to each tip. Nets that pull to the same point share one, which has their count.
fn draw_pulls(marks: &mut Vec<Mark>, from: Position, tips: &[Position]) {
    for (tip, count) in tallied(tips.iter().copied(), SAME_POINT) {
        marks.push(Mark::arrow(from, tip, Tone::First));
        if count > 1 {
            let at = [0, 1].map(|axis| from[axis] + COUNT_AT * (tip[axis] - from[axis]));
            marks.push(Mark::text(at, &format!("\u{d7}{count}"), Tone::First));
        }
    }
}
