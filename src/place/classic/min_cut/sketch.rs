//! What a step of min-cut placement draws and says.

use super::fiduccia_mattheyses::{Hypergraph, Partitioner};
use super::seating::Seating;
use super::{PHASE, Placer};
use crate::place::classic::bisection::{Cut, Subregion};
use crate::place::classic::presenter::{MAX_MARKS, counted, in_words, signed};
use crate::place::{Mark, Position, Sketch, Tone, View};

/// From a cell's middle to its gain, in shares of its sides. The corner is clear of the pins.
const GAIN_OFFSET: Position = [-0.33, 0.37];

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    StartOfPass,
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
        let presenter = self.placer.presenter;
        let moves = if step == Step::Move { &self.partitioner.moves[..] } else { &[] };
        let seating = Seating::after(moves, self.placer, self.cut, self.partitioner);
        let (places, moved) = (&seating.places, moves.last().copied());
        let mut centres = self.placer.spread_centres();
        self.region.gates.iter().zip(places).for_each(|(&gate, &place)| centres[gate] = place);
        presenter.show(view, PHASE, &centres);

        let mut marks = self.placer.bisection.cut_lines();
        let halves = self.cut.halves.iter().zip(Tone::PAIR);
        marks.extend(halves.map(|(half, tone)| Mark::area(half.rect(), tone)));
        // The line goes on between the benches, which also keeps the view still as they fill.
        let mut line = self.cut.line(Tone::Plain);
        line.ends[1][1 - self.cut.axis] = seating.bench_end;
        marks.push(line);
        let is_shaded = places.len() <= MAX_MARKS;
        let locked = moves.iter().filter(|_| is_shaded);
        marks.extend(
            locked.map(|&cell| presenter.tint(self.region.gates[cell], places[cell], Tone::Plain)),
        );
        if let Some(cell) = moved {
            let (gate, tone) = (self.region.gates[cell], Tone::PAIR[self.partitioner.sides[cell]]);
            marks.push(presenter.frame_round(gate, places[cell], tone));
            marks.push(Mark::arrow(seating.came_from, places[cell], tone));
        }
        let (nets, key) = self.draw_nets(&seating, &centres, moved);
        marks.extend(nets);

        let mut diagrams = vec![self.plot()];
        if step != Step::EndOfPass {
            diagrams.extend([0, 1].map(|side| self.buckets(side)));
            if self.is_traced() {
                marks.extend(self.gains(&seating));
            }
        }
        let focus = presenter.focus_on(&self.region.corners());
        let caption = moved.map_or_else(|| self.tell_pass(step), |cell| self.tell_move(cell));
        view.sketch = Sketch { caption, key: Some(key), marks, diagrams, focus };
    }

    /// Each free cell's gain, on the cell.
    fn gains(&self, seating: &Seating) -> impl Iterator<Item = Mark> {
        let Partitioner { gains, sides, is_locked, .. } = self.partitioner;
        (0..gains.len()).filter(|&cell| !is_locked[cell]).map(|cell| {
            let size = self.placer.presenter.netlist.gates[self.region.gates[cell]].size;
            let side = |axis: usize| seating.pitch[axis].min(size[axis].into());
            let at = [0, 1].map(|axis| seating.places[cell][axis] + GAIN_OFFSET[axis] * side(axis));
            Mark::text(at, &signed(gains[cell].into()), Tone::PAIR[sides[cell]])
        })
    }

    fn tell_move(&self, cell: usize) -> String {
        let Partitioner { moves, qualities, gains, sides, counts, .. } = self.partitioner;
        let nets = self.graph.cell_nets[cell].iter();
        let uncut = nets.filter(|&&net| counts[net as usize].contains(&0)).count();
        let quality = qualities[moves.len()];
        format!(
            "{} has the best gain that the balance allows, {}. It moves to the {} half and is \
             locked. That takes {} out of the cut and brings {} in, which leaves {} cut.{}",
            self.placer.presenter.name(self.region.gates[cell]),
            signed(gains[cell].into()),
            self.cut.side_name(sides[cell]),
            counted(uncut, "net"),
            in_words(uncut as f64 - f64::from(gains[cell])),
            in_words(quality.cut_nets.into()),
            if quality.overflow > 0.0 {
                " One half is too full, so the next move must be out of it."
            } else {
                ""
            },
        )
    }

    fn tell_pass(&self, step: Step) -> String {
        let Partitioner { qualities, best_prefix, sides, passes, .. } = self.partitioner;
        let cut_after = |moves: usize| counted(qualities[moves].cut_nets as usize, "net");
        match step {
            Step::EndOfPass if *best_prefix == 0 => format!(
                "No balanced point of this pass beat its start, so all its moves are undone. The cut \
                 is final, with {} across it.",
                cut_after(0)
            ),
            Step::EndOfPass => format!(
                "The pass is over. Its best prefix is {}, which cuts {} where its start cut {}. \
                 That is kept, the later moves are undone, and another pass begins.",
                counted(*best_prefix, "move"),
                cut_after(*best_prefix),
                in_words(qualities[0].cut_nets.into()),
            ),
            _ if *passes > 0 => format!(
                "Pass {} begins with {} cut. Every cell is unlocked, and its gain is counted again.",
                passes + 1,
                cut_after(0),
            ),
            _ => format!(
                "A new cut. A random share of {} leaves {} across it. A cell's gain is how many \
                 fewer would cross if it changed sides.",
                counted(sides.len(), "cell"),
                cut_after(0),
            ),
        }
    }
}
