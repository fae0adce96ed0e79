//! Draws a B\*-tree beside its floorplan and over it, with the contour.

use super::{BStarTree, LEFT, RIGHT};
use crate::place::classic::floorplanner::{MAX_DRAWN_BLOCKS, Scene};
use crate::place::classic::tree_drawing;
use crate::place::{Diagram, Mark, Sketch, Tone};

pub fn of(tree: &BStarTree, scene: &Scene) -> Sketch {
    if tree.nodes.len() > MAX_DRAWN_BLOCKS {
        return Sketch::default();
    }
    let block = |node: usize| tree.nodes[node].block;
    let centre = |node| {
        scene.presenter.netlist.gates[block(node)].rect(scene.locations[block(node)]).middle()
    };
    let children = |node| [LEFT, RIGHT].map(|side| tree.child(node, side));
    let (mut marks, mut tones) = (contour(tree), vec![Tone::Plain; tree.nodes.len()]);
    for node in 0..tree.nodes.len() {
        for (child, tone) in children(node).into_iter().zip(Tone::PAIR) {
            let Some(child) = child else { continue };
            marks.push(Mark::arrow(centre(node), centre(child), tone));
            tones[child] = tone;
        }
    }
    let nodes = tones.iter().enumerate().map(|(node, &tone)| {
        scene.presenter.node(block(node), [0.0; 2], scene.tone_of(block(node), tone))
    });
    let title = "B*-tree: a left child (blue) stands to the right of its parent, and a right child \
                 (orange) above it";
    let diagram = Diagram::drawing(title, tree_drawing::tree(nodes.collect(), 0, &children));
    Sketch { marks, diagrams: vec![diagram], ..Sketch::default() }
}

/// From the top of the left edge, along each ledge, and down to the floor on the right.
fn contour(tree: &BStarTree) -> Vec<Mark> {
    let next = |ledge: &usize| tree.contour[*ledge].next.map(|next| next as usize);
    let (mut corners, mut left) = (Vec::new(), 0.0);
    for ledge in std::iter::successors(next(&tree.nodes.len()), next).map(|it| tree.contour[it]) {
        let (right, top) = (f64::from(ledge.right), f64::from(ledge.top));
        corners.extend([[left, top], [right, top]]);
        left = right;
    }
    corners.push([left, 0.0]);
    let mut marks =
        Vec::from_iter(corners.windows(2).map(|it| Mark::line(it[0], it[1], Tone::Focus)));
    let middle = [(corners[0][0] + corners[1][0]) / 2.0, corners[0][1]];
    marks.push(Mark::text(middle, "contour", Tone::Focus));
    marks
}
