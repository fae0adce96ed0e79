//! The floorplanner of Chang, Chang, Wu and Wu, which anneals a *B\*-tree*.
//!
//! The root is the block in the bottom-left corner. A block's left child stands against its right
//! side, and its right child stands above it, with the same x. So the tree gives every x. Each block
//! is then dropped as low as it can go, onto the *contour*: the skyline of the blocks before it, in
//! depth-first order. A block hides for good the parts of the contour that it covers, which is why a
//! packing takes only linear time.

mod sketch;
#[cfg(test)]
mod tests;

use super::floorplanner::{
    self, ACCEPTANCE, MOVES, Perturbation, RATE, Representation, Scene, Start,
};
use crate::model::Orientation;
use crate::place::netlist::Location;
use crate::place::{Algorithm, Sketch};
use crate::random::Random;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "b-star-tree",
    summary: "Writes the floorplan as a binary tree, in which a left child stands to the right of its \
              parent and a right child above it, and drops each block onto the contour of those \
              before it. It anneals by swapping, moving and turning blocks.",
    complexity: "A move packs all n blocks in O(n), and measures all the nets.",
    parameters: &[ACCEPTANCE, RATE, MOVES],
    refusal: floorplanner::refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(floorplanner::anneal(task, |start, _| Box::new(BStarTree::new(start)))),
};

const LEFT: usize = 0;
const RIGHT: usize = 1;

#[derive(Clone, Copy, Default)]
struct Node {
    block: usize,
    is_turned: bool,
    parent: Option<u32>,
    children: [Option<u32>; 2],
}

/// A level stretch of the contour, which starts where the one before it ends.
#[derive(Clone, Copy, Default)]
struct Ledge {
    right: i32,
    top: i32,
    next: Option<u32>,
}

struct BStarTree {
    /// Blocks move from node to node, and node 0 is always the root.
    nodes: Vec<Node>,
    before_move: Vec<Node>,
    sizes: Vec<[i32; 2]>,
    may_turn: bool,
    /// A linked list. Each node has a ledge, and the one after those is the list's head.
    contour: Vec<Ledge>,
}

impl BStarTree {
    /// A shelf is a chain of left children, and the next shelf hangs on the right of its first node.
    fn new(Start { shelves, sizes, is_turned, may_turn }: Start) -> Self {
        let node = |&block: &usize| Node { block, is_turned: is_turned[block], ..Node::default() };
        let nodes = Vec::from_iter(shelves.iter().flatten().map(node));
        let contour = vec![Ledge::default(); nodes.len() + 1];
        let mut tree = Self { before_move: Vec::new(), nodes, sizes, may_turn, contour };
        let mut first = 0;
        for shelf in &shelves {
            let end = first + shelf.len();
            (first + 1..end).for_each(|node| tree.attach(node, node - 1, LEFT));
            if end < tree.nodes.len() {
                tree.attach(end, first, RIGHT);
            }
            first = end;
        }
        tree
    }

    fn child(&self, node: usize, side: usize) -> Option<usize> {
        self.nodes[node].children[side].map(|child| child as usize)
    }

    fn attach(&mut self, child: usize, parent: usize, side: usize) {
        self.nodes[parent].children[side] = Some(child as u32);
        self.nodes[child].parent = Some(parent as u32);
    }

    fn swap_blocks(&mut self, a: usize, b: usize) {
        let (first, second) = (self.nodes[a], self.nodes[b]);
        self.nodes[a] = Node { block: second.block, is_turned: second.is_turned, ..first };
        self.nodes[b] = Node { block: first.block, is_turned: first.is_turned, ..second };
    }

    /// Takes a node's block out of the tree, and gives the node that it ends in. A node with two
    /// children cannot simply go, so one of those takes its place, and so on down. Nor can the root.
    fn delete(&mut self, mut node: usize, random: &mut Random) -> usize {
        loop {
            let [left, right] = [LEFT, RIGHT].map(|side| self.child(node, side));
            let heir =
                if right.is_none() || left.is_some() && random.chance(0.5) { left } else { right };
            match (self.nodes[node].parent, heir) {
                (Some(parent), _) if left.is_none() || right.is_none() => {
                    let side = usize::from(self.child(parent as usize, RIGHT) == Some(node));
                    self.nodes[parent as usize].children[side] = None;
                    heir.into_iter().for_each(|heir| self.attach(heir, parent as usize, side));
                    self.nodes[node].children = [None; 2];
                    return node;
                }
                (_, heir) => {
                    let heir = heir.expect("the root of two or more blocks has a child");
                    self.swap_blocks(node, heir);
                    node = heir;
                }
            }
        }
    }

    /// Makes a node another's child. Any child that was there becomes its own, on the same side.
    fn insert(&mut self, node: usize, parent: usize, side: usize) {
        if let Some(child) = self.child(parent, side) {
            self.attach(child, node, side);
        }
        self.attach(node, parent, side);
    }

    /// Drops a node's block at the end of a ledge, makes it part of the contour, and gives its y.
    fn drop_after(&mut self, ledge: usize, node: usize, [width, height]: [i32; 2]) -> i32 {
        let (right, mut next, mut y) =
            (self.contour[ledge].right + width, self.contour[ledge].next, 0);
        while let Some(below) = next.map(|it| self.contour[it as usize]) {
            y = y.max(below.top);
            if below.right <= right {
                next = below.next;
            }
            if below.right >= right {
                break;
            }
        }
        self.contour[node] = Ledge { right, top: y + height, next };
        self.contour[ledge].next = Some(node as u32);
        y
    }
}

/// Whether two trees have the same blocks in the same places, however their nodes are numbered.
fn is_same_tree(first: &[Node], second: &[Node]) -> bool {
    let mut waiting = vec![(0, 0)];
    while let Some((a, b)) = waiting.pop() {
        let (a, b) = (first[a as usize], second[b as usize]);
        if a.block != b.block
            || a.children.map(|it| it.is_some()) != b.children.map(|it| it.is_some())
        {
            return false;
        }
        waiting.extend(a.children.into_iter().flatten().zip(b.children.into_iter().flatten()));
    }
    true
}

impl Representation for BStarTree {
    fn perturb(&mut self, random: &mut Random) -> Perturbation {
        self.before_move.clone_from(&self.nodes);
        let (count, node) = (self.nodes.len(), random.below(self.nodes.len()));
        let another =
            |node: usize, random: &mut Random| (node + 1 + random.below(count - 1)) % count;
        let block = self.nodes[node].block;
        let (kind, story, other, is_void) = match random.below(if self.may_turn { 3 } else { 2 }) {
            0 => {
                self.swap_blocks(node, another(node, random));
                ("swap", "{0} and {1} swap places in the tree", Some(self.nodes[node].block), false)
            }
            1 => {
                let old_parent = self.nodes[node].parent.map(|it| self.nodes[it as usize].block);
                let node = self.delete(node, random);
                let (parent, side) = (another(node, random), random.below(2));
                self.insert(node, parent, side);
                let stories = [
                    "{0} moves, to be the left child of {1}",
                    "{0} moves, to be the right child of {1}",
                ];
                let parent = Some(self.nodes[parent].block);
                let is_void = parent == old_parent && is_same_tree(&self.nodes, &self.before_move);
                ("move", stories[side], parent, is_void)
            }
            _ => {
                self.nodes[node].is_turned ^= true;
                ("turn", "{0} turns", None, self.sizes[block][0] == self.sizes[block][1])
            }
        };
        Perturbation { kind, story, blocks: [Some(block), other], is_void }
    }

    fn undo(&mut self) {
        std::mem::swap(&mut self.nodes, &mut self.before_move);
    }

    fn pack(&mut self, locations: &mut [Location], _: &dyn Fn([i32; 2]) -> f64) -> [i32; 2] {
        let (head, mut extent) = (self.nodes.len(), [0; 2]);
        self.contour[head] = Ledge::default();
        // Each node that waits has the ledge that ends where its block starts.
        let mut waiting = Vec::with_capacity(self.nodes.len());
        waiting.push((0, head));
        while let Some((node, ledge)) = waiting.pop() {
            let Node { block, is_turned, .. } = self.nodes[node];
            let [width, height] = self.sizes[block];
            let size = if is_turned { [height, width] } else { [width, height] };
            let at = [self.contour[ledge].right, self.drop_after(ledge, node, size)];
            locations[block] = Location { at, orientation: Orientation::turned_if(is_turned) };
            extent = [0, 1].map(|axis| extent[axis].max(at[axis] + size[axis]));
            // The left subtree goes first, and lies wholly to the right of this block.
            waiting.extend(self.child(node, RIGHT).map(|child| (child, ledge)));
            waiting.extend(self.child(node, LEFT).map(|child| (child, node)));
        }
        extent
    }

    fn sketch(&self, scene: &Scene) -> Sketch {
        sketch::of(self, scene)
    }
}
