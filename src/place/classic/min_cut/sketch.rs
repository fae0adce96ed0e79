//! What a step of min-cut placement draws.

use super::fiduccia_mattheyses::{Hypergraph, Partitioner};
use super::{PHASE, Placer};
use crate::place::classic::bisection::{Cut, Subregion};
use crate::place::classic::presenter::{counted, in_words, signed};
use crate::place::{Diagram, Mark, Position, Sketch, Tone, View};

/// The most cells that are listed for each side, and that have their gains written on them.
const LISTED_CELLS: usize = 6;
const LABELLED_CELLS: usize = 48;
/// More lines for the cut nets would hide the cells.
const MAX_CUT_LINES: usize = 40;
/// With so few cells a gain can be checked by eye. The uncut nets are then drawn too, and every net
/// as an arc, since straight lines along a row would hide each other.
const TRACED_CELLS: usize = 16;
/// An arc's height as a share of its length, and the straight pieces that make it.
const ARC_RISE: f64 = 0.06;
const ARC_PIECES: u32 = 8;
/// How far from the cut line, and from the slot beside it, a cell with no slot is drawn, in slots.
const SQUEEZE: f64 = 0.3;
/// The size of the plot of a pass, and the most points in it.
const PLOT: Position = [8.0, 3.0];
const PLOTTED_MOVES: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Start,
    Move,
    EndOfPass,
}

/// A region while it is being cut.
pub struct Cutting<'a> {
    pub placer: &'a Placer<'a>,
    pub region: &'a Subregion,
    pub cut: Cut,
    pub graph: &'a Hypergraph,
    pub partitioner: &'a Partitioner<'a>,
}

impl Cutting<'_> {
    pub fn show(&self, view: &mut View, step: Step) {
        let moves = if step == Step::Move { &self.partitioner.moves[..] } else { &[] };
        let (places, came_from) = self.places_after(moves);
        let mut centres = self.placer.spread_centres();
        self.region.gates.iter().zip(&places).for_each(|(&gate, &place)| centres[gate] = place);
        self.placer.presenter.show(view, PHASE, &centres);

        let mut marks = self.placer.bisection.cut_lines();
        let halves = self.cut.halves.iter().zip(Tone::PAIR);
        marks.extend(halves.map(|(half, tone)| Mark::area(half.rect(), tone)));
        marks.push(self.cut.line(Tone::Plain));
        self.draw_uncut_nets(&mut marks, &places);
        self.draw_cut_nets(&mut marks, &places, &centres);
        if let (Step::Move, Some(&cell)) = (step, moves.last()) {
            let (gate, tone) = (self.region.gates[cell], Tone::PAIR[self.partitioner.sides[cell]]);
            marks.push(self.placer.presenter.frame_round(gate, places[cell], tone));
            marks.push(Mark::arrow(came_from, places[cell], tone));
        }
        let mut diagrams = vec![self.plot()];
        if step != Step::EndOfPass {
            self.write_gains(&mut marks, &places);
            diagrams.extend([0, 1].map(|side| self.buckets(side)));
        }
        let focus = self.placer.presenter.focus_on(&self.region.corners());
        view.sketch = Sketch { caption: self.caption(step), marks, diagrams, focus };
    }

    /// Where each cell is drawn, and where the last to move came from. The moves are played again,
    /// so that a cell stays in its slot while the others come and go.
    fn places_after(&self, moves: &[usize]) -> (Vec<Position>, Position) {
        let mut sides = self.partitioner.sides.clone();
        moves.iter().for_each(|&cell| sides[cell] ^= 1);
        let (mut slots, mut used) = (vec![0; sides.len()], [0; 2]);
        for (slot, &side) in slots.iter_mut().zip(&sides) {
            *slot = used[side];
            used[side] += 1;
        }
        let lattices = [0, 1].map(|side| self.placer.lattice(self.cut.halves[side], used[side]));
        // A cell that finds its side full squeezes in beside the cut line.
        let place = |side: usize, slot: usize| {
            let (lattice, mut centre) = (&lattices[side], lattices[side].centre(slot));
            if slot >= lattice.slots() {
                centre =
                    lattice.centre((slot - lattice.slots()) * [lattice.columns, 1][self.cut.axis]);
                let (axis, inwards) = (self.cut.axis, [-SQUEEZE, SQUEEZE][side]);
                let slots = [lattice.columns, lattice.slots() / lattice.columns][axis];
                let pitch = f64::from(self.cut.halves[side].span(axis)) / slots as f64;
                centre[axis] = f64::from(self.cut.halves[1].low[axis]) + inwards * pitch;
                centre[1 - axis] += SQUEEZE * pitch;
            }
            centre
        };
        let (mut waiting, mut vacated) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        let mut came_from = [0.0; 2];
        for &cell in moves {
            let (from, to) = (sides[cell], 1 - sides[cell]);
            came_from = place(from, slots[cell]);
            match waiting[from].pop() {
                Some(other) => (slots[other], used[from]) = (slots[cell], used[from] - 1),
                None => vacated[from].push(slots[cell]),
            }
            (sides[cell], slots[cell]) = (to, vacated[to].pop().unwrap_or(used[to]));
            used[to] = used[to].max(slots[cell] + 1);
            if slots[cell] >= lattices[to].slots() {
                waiting[to].push(cell);
            }
        }
        (sides.iter().zip(slots).map(|(&side, slot)| place(side, slot)).collect(), came_from)
    }

    /// A line across the cut for each net that is cut, and a dot where a propagated pin stands.
    fn draw_cut_nets(&self, marks: &mut Vec<Mark>, places: &[Position], centres: &[Position]) {
        let Partitioner { counts, sides, .. } = self.partitioner;
        let cut_nets = Vec::from_iter((0..counts.len()).filter(|&net| !counts[net].contains(&0)));
        for &net in cut_nets.iter().step_by(cut_nets.len().div_ceil(MAX_CUT_LINES).max(1)) {
            let [from, to] = [0, 1].map(|side| {
                let mut cells = self.graph.nets[net].iter().map(|&cell| cell as usize);
                cells.find(|&cell| sides[cell] == side).map(|cell| places[cell]).unwrap_or_else(
                    || {
                        let gate = self.graph.terminals[net][side].unwrap_or_default();
                        let pin = self.cut.halves[side].nearest_to(centres[gate]);
                        marks.push(Mark::node(pin, "", Tone::Focus));
                        pin
                    },
                )
            });
            if places.len() <= TRACED_CELLS {
                draw_arc(marks, from, to, Tone::Focus);
            } else {
                marks.push(Mark::line(from, to, Tone::Focus));
            }
        }
    }

    /// The nets that a move would bring into the cut, each from its first cell to the others.
    fn draw_uncut_nets(&self, marks: &mut Vec<Mark>, places: &[Position]) {
        if places.len() > TRACED_CELLS {
            return;
        }
        for (cells, counts) in self.graph.nets.iter().zip(&self.partitioner.counts) {
            if let ([first, others @ ..], true) = (cells, counts.contains(&0)) {
                for &other in others {
                    draw_arc(marks, places[*first as usize], places[other as usize], Tone::Plain);
                }
            }
        }
    }

    /// Each free cell's gain on the cell, and grey on the locked ones, where there are few enough to read.
    fn write_gains(&self, marks: &mut Vec<Mark>, places: &[Position]) {
        let Partitioner { gains, sides, is_locked, .. } = self.partitioner;
        if places.len() > LABELLED_CELLS {
            return;
        }
        for cell in 0..places.len() {
            if is_locked[cell] {
                marks.push(self.placer.presenter.tint(
                    self.region.gates[cell],
                    places[cell],
                    Tone::Plain,
                ));
                continue;
            }
            let height = self.placer.presenter.netlist.gates[self.region.gates[cell]].size[1];
            let above_name = [places[cell][0], places[cell][1] + 0.36 * f64::from(height)];
            marks.push(Mark::text(
                above_name,
                &signed(gains[cell].into()),
                Tone::PAIR[sides[cell]],
            ));
        }
    }

    /// A side's free cells, the best gain first.
    fn buckets(&self, side: usize) -> Diagram {
        let (Partitioner { gains, sides, is_locked, .. }, presenter) =
            (self.partitioner, self.placer.presenter);
        let is_free = |&cell: &usize| sides[cell] == side && !is_locked[cell];
        let mut cells = Vec::from_iter((0..sides.len()).filter(is_free));
        cells.sort_by_key(|&cell| -gains[cell]);
        let words = cells.iter().take(LISTED_CELLS).map(|&cell| {
            let mut word = presenter.node(self.region.gates[cell], [0.0; 2], Tone::PAIR[side]);
            word.label = format!("{} gains {}", word.label, signed(gains[cell].into()));
            word
        });
        let free = counted(cells.len(), "free cell");
        let title = format!("Best gains of {free} in the {} half", self.cut.side_name(side));
        Diagram::sequence(title, words.collect())
    }

    /// The cut after each move of the pass, with the best prefix marked.
    fn plot(&self) -> Diagram {
        let Partitioner { qualities, best_prefix, passes, sides, .. } = self.partitioner;
        let cuts = || qualities.iter().map(|quality| f64::from(quality.cut_nets));
        let (min, max) = (cuts().fold(f64::MAX, f64::min), cuts().fold(0.0, f64::max));
        let point = |moves: usize| {
            let fall = (max - f64::from(qualities[moves].cut_nets)) / (max - min).max(1.0);
            [PLOT[0] * moves as f64 / sides.len() as f64, PLOT[1] * fall]
        };
        let (last, floor) = (qualities.len() - 1, PLOT[1] + 0.6);
        let mut marks = vec![
            Mark::line([0.0, floor], [PLOT[0], floor], Tone::Plain),
            Mark::text([0.0, floor + 0.5], "0", Tone::Plain),
            Mark::text([PLOT[0], floor + 0.5], &counted(sides.len(), "move"), Tone::Plain),
        ];
        let stride = sides.len().div_ceil(PLOTTED_MOVES);
        for from in (0..last).step_by(stride) {
            let tone = if from < *best_prefix { Tone::Focus } else { Tone::Plain };
            marks.push(Mark::line(point(from), point(last.min(from + stride)), tone));
        }
        let mut labelled = vec![0, last];
        labelled.retain(|moves| moves != best_prefix);
        for moves in labelled.into_iter().chain([*best_prefix]) {
            let tone = if moves == *best_prefix { Tone::Focus } else { Tone::Plain };
            marks.push(Mark::node(point(moves), &in_words(qualities[moves].cut_nets.into()), tone));
        }
        Diagram::drawing(format!("Nets cut in pass {} (purple: best balanced)", passes + 1), marks)
    }

    fn caption(&self, step: Step) -> String {
        let Partitioner { moves, qualities, best_prefix, gains, sides, .. } = self.partitioner;
        let cut_after = |moves: usize| counted(qualities[moves].cut_nets as usize, "net");
        match (step, moves.last()) {
            (Step::EndOfPass, _) if *best_prefix == 0 => format!(
                "No balanced point of this pass beat its start, so all its moves are undone. The cut \
                 is final, with {} across it.",
                cut_after(0)
            ),
            (Step::EndOfPass, _) => format!(
                "The pass is over. Its best prefix is {}, which cuts {} where its start cut {}. \
                 That is kept, the later moves are undone, and another pass begins.",
                counted(*best_prefix, "move"),
                cut_after(*best_prefix),
                in_words(qualities[0].cut_nets.into()),
            ),
            (Step::Move, Some(&cell)) => format!(
                "{} has the best gain that the balance allows, {}. It moves to the {} half and is \
                 locked, which leaves {} cut.{}",
                self.placer.presenter.name(self.region.gates[cell]),
                signed(gains[cell].into()),
                self.cut.side_name(sides[cell]),
                cut_after(moves.len()),
                if qualities[moves.len()].overflow > 0.0 {
                    " One half is too full, so the next move must be out of it."
                } else {
                    ""
                },
            ),
            _ => format!(
                "A new cut. A random share of {} leaves {} across it (purple). A cell's gain is how \
                 many fewer would cross if it changed sides.",
                counted(sides.len(), "cell"),
                cut_after(0),
            ),
        }
    }
}

/// A parabola that bows to the left on its way.
fn draw_arc(marks: &mut Vec<Mark>, from: Position, to: Position, tone: Tone) {
    let [across, up] = [to[0] - from[0], to[1] - from[1]];
    let mut last = from;
    for piece in 1..=ARC_PIECES {
        let along = f64::from(piece) / f64::from(ARC_PIECES);
        let aside = 4.0 * ARC_RISE * along * (1.0 - along);
        let next = [from[0] + along * across - aside * up, from[1] + along * up + aside * across];
        marks.push(Mark::line(last, next, tone));
        last = next;
    }
}
