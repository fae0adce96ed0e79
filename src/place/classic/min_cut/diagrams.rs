//! What min-cut placement draws beside the layout: the best gains, and the course of a pass.

use super::fiduccia_mattheyses::Partitioner;
use super::sketch::Cutting;
use crate::place::classic::presenter::{counted, in_words, signed};
use crate::place::{Diagram, Mark, Position, Tone};

/// The most cells that are listed for each side.
const LISTED_CELLS: usize = 6;
/// The size of the plot of a pass, and the most points in it.
const PLOT: Position = [8.0, 3.0];
const PLOTTED_MOVES: usize = 100;

impl Cutting<'_> {
    /// A side's free cells, the best gain first.
    pub fn buckets(&self, side: usize) -> Diagram {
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
    pub fn plot(&self) -> Diagram {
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
}
