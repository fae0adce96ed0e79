//! Draws the two sequences, and the longest paths that set the width and the height.

use super::Sequences;
use crate::place::classic::floorplanner::{MAX_DRAWN_BLOCKS, Scene};
use crate::place::netlist::Rect32;
use crate::place::{Diagram, Mark, Sketch, Tone};

pub fn of(pair: &Sequences, scene: &Scene) -> Sketch {
    if pair.sizes.len() > MAX_DRAWN_BLOCKS {
        return Sketch::default();
    }
    let (presenter, mut sketch) = (scene.presenter, Sketch::default());
    let blocks = presenter.netlist.gates.iter().zip(scene.locations).take(pair.sizes.len());
    let rects = Vec::from_iter(blocks.map(|(block, &at)| block.rect(at)));
    let titles =
        ["First sequence: from top left to bottom right", "Second: from bottom left to top right"];
    for (title, sequence) in titles.into_iter().zip(&pair.sequences) {
        let word =
            |&block: &usize| presenter.node(block, [0.0; 2], scene.tone_of(block, Tone::Plain));
        sketch.diagrams.push(Diagram::sequence(title, sequence.iter().map(word).collect()));
    }
    for (axis, tone) in Tone::PAIR.into_iter().enumerate() {
        let path = longest_path(pair, &rects, axis);
        let [first, last] = [rects[path[0]], rects[path[path.len() - 1]]];
        let [mut from, mut to] = [first.middle(), last.middle()];
        (from[axis], to[axis]) = (0.0, last.high[axis].into());
        sketch.marks.extend(path.iter().map(|&block| Mark::area(rects[block].rect(), tone)));
        for centre in path.iter().map(|&block| rects[block].middle()) {
            sketch.marks.push(Mark::line(std::mem::replace(&mut from, centre), centre, tone));
        }
        sketch.marks.push(Mark::arrow(from, to, tone));

        let (way, side) = [("across", "width"), ("up", "height")][axis];
        let title =
            format!("The longest path {way} sets the {side}, {}", presenter.length(to[axis]));
        let words = path.iter().map(|&block| presenter.node(block, [0.0; 2], tone));
        sketch.diagrams.push(Diagram::sequence(title, words.collect()));
    }
    sketch
}

/// Traced back from the block that reaches furthest, through the blocks that each one starts beyond.
fn longest_path(pair: &Sequences, rects: &[Rect32], axis: usize) -> Vec<usize> {
    let last = (0..rects.len()).max_by_key(|&block| rects[block].high[axis]);
    let before = |&block: &usize| {
        let holds_up = |&it: &usize| rects[it].high[axis] == rects[block].low[axis];
        (0..rects.len()).filter(holds_up).find(|&other| pair.precedes(other, block, axis))
    };
    let mut path = Vec::from_iter(std::iter::successors(last, before));
    path.reverse();
    path
}
