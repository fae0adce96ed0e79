//! Lays out a binary tree for a diagram, with its subtrees as close together as their outlines allow.

use crate::place::{Mark, Tone};

/// The distance from one level of the tree to the next.
const LEVEL: f64 = 1.35;
/// The least distance from a parent to a child, across. It tells a left child from a right one.
const MIN_OFFSET: f64 = 0.5;

/// For each level of a subtree from the deepest up, its leftmost and rightmost x from its root's.
type Outline = Vec<[f64; 2]>;

/// Gives each node its position, and adds the edges. `children` has a node's left and right child.
pub(super) fn tree(
    mut nodes: Vec<Mark>,
    root: usize,
    children: &dyn Fn(usize) -> [Option<usize>; 2],
) -> Vec<Mark> {
    let mut offsets = vec![0.0; nodes.len()];
    measure(root, children, &mut offsets);
    let (mut marks, mut waiting) = (Vec::new(), vec![(root, [0.0; 2])]);
    while let Some((node, [x, y])) = waiting.pop() {
        nodes[node].ends = [[x, y]; 2];
        for (child, direction) in children(node).into_iter().zip([-1.0, 1.0]) {
            let Some(child) = child else { continue };
            let at = [x + direction * offsets[node], y + LEVEL];
            marks.push(Mark::line([x, y], at, Tone::Plain));
            waiting.push((child, at));
        }
    }
    marks.extend(nodes);
    marks
}

/// Writes how far to each side of a node its children are, and gives the outline of its subtree.
fn measure(
    node: usize,
    children: &dyn Fn(usize) -> [Option<usize>; 2],
    offsets: &mut [f64],
) -> Outline {
    let [left, right] = children(node)
        .map(|child| child.map_or_else(Vec::new, |it| measure(it, children, offsets)));
    let levels = left.iter().rev().zip(right.iter().rev());
    let offset =
        levels.map(|(left, right)| (left[1] - right[0] + 1.0) / 2.0).fold(MIN_OFFSET, f64::max);
    offsets[node] = offset;

    let depth = left.len().max(right.len());
    let mut outline = vec![[f64::MAX, f64::MIN]; depth];
    for (subtree, shift) in [(left, -offset), (right, offset)] {
        for (level, [min, max]) in outline[depth - subtree.len()..].iter_mut().zip(subtree) {
            *level = [level[0].min(min + shift), level[1].max(max + shift)];
        }
    }
    outline.push([0.0; 2]);
    outline
}
