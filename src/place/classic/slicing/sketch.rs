//! Draws a slicing floorplan's cuts, its Polish expression and its tree.

use super::{Slicing, Token, V};
use crate::model::GateId;
use crate::place::classic::floorplanner::{MAX_DRAWN_BLOCKS, Scene};
use crate::place::classic::tree_drawing::tree;
use crate::place::netlist::Rect32;
use crate::place::{Diagram, Mark, Sketch, Tone};

pub fn of(slicing: &Slicing, scene: &Scene) -> Sketch {
    if slicing.sizes.len() > MAX_DRAWN_BLOCKS {
        return Sketch::default();
    }
    let Slicing { expression, other, nodes, .. } = slicing;
    let words = words_of(expression, other, scene);
    let children = |at: usize| match expression[at] {
        Token::Block(_) => [None; 2],
        Token::Cut(_) => [Some(nodes[at].first), Some(at - 1)],
    };
    let tree = tree(words.clone(), expression.len() - 1, &children);
    let mut diagrams = vec![
        Diagram::drawing("Slicing tree: V is side by side, H is stacked", tree),
        Diagram::sequence("Polish expression", words),
    ];
    if let Some((_, is_accepted)) = scene.last_move {
        let title = if is_accepted { "Before the move" } else { "Tried, and undone" };
        diagrams.push(Diagram::sequence(title, words_of(other, expression, scene)));
    }
    Sketch { marks: cut_lines(slicing), diagrams, ..Sketch::default() }
}

/// Those that differ from `other` stand out. An operator stands for all the blocks that it joins.
fn words_of(expression: &[Token], other: &[Token], scene: &Scene) -> Vec<Mark> {
    let mut parts: Vec<Vec<GateId>> = Vec::new();
    let words = expression.iter().zip(other).map(|(&token, &other)| {
        let word = match token {
            Token::Block(block) => scene.presenter.node(block as usize, [0.0; 2], Tone::Plain),
            Token::Cut(axis) => {
                let blocks = parts.split_off(parts.len() - 2).concat();
                let name = if token == V { "V" } else { "H" };
                Mark::word(name, Tone::PAIR[usize::from(axis)]).standing_for(blocks)
            }
        };
        parts.push(word.gates.clone());
        if token == other { word } else { Mark { tone: Tone::Focus, ..word } }
    });
    words.collect()
}

/// Each cut runs right across the room that the cuts above it in the tree have left.
fn cut_lines(Slicing { expression, nodes, shapes, .. }: &Slicing) -> Vec<Mark> {
    let root = nodes.len() - 1;
    let mut rooms = vec![Rect32 { low: [0; 2], high: shapes[nodes[root].shape].size }; nodes.len()];
    let mut marks = vec![Mark::frame(rooms[root].rect(), Tone::Plain)];
    for (at, &token) in expression.iter().enumerate().rev() {
        let Token::Cut(axis) = token else { continue };
        let (axis, [mut first, mut second]) = (usize::from(axis), [rooms[at]; 2]);
        (first.high[axis], second.low[axis]) =
            (nodes[at - 1].corner[axis], nodes[at - 1].corner[axis]);
        (rooms[nodes[at].first], rooms[at - 1]) = (first, second);
        marks.push(Mark::line(
            second.low.map(f64::from),
            first.high.map(f64::from),
            Tone::PAIR[axis],
        ));
    }
    marks
}
