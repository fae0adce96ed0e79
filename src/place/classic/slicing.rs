//! Wong and Liu's floorplanner, which anneals a *normalised Polish expression*.
//!
//! A *slicing* floorplan can be cut in two from edge to edge, and so can each part, down to single
//! blocks. The cuts form a tree, and the expression is that tree in postfix order: `a b V` puts a
//! left of b, and `a b H` puts a below b. It is normalised if no two operators in a row are the same,
//! and each slicing floorplan then has just one expression.
//!
//! No move turns a block. Each part keeps a *shape curve* instead, which lists the sizes that it can
//! have (Stockmeyer's method), so that every packing has the best turns for its expression.

mod sketch;
#[cfg(test)]
mod tests;

use super::floorplanner::{
    self, ACCEPTANCE, MOVES, Perturbation, RATE, Representation, Scene, Start,
};
use crate::model::Orientation;
use crate::place::netlist::Location;
use crate::place::{Algorithm, Parameter, Sketch};
use crate::random::Random;
use std::ops::Range;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "slicing",
    summary: "Writes the floorplan as a Polish expression, in which V sets two parts side by side and \
              H stacks them, and anneals that with Wong and Liu's three moves.",
    complexity: "A move packs all n blocks in about O(n), and measures all the nets.",
    parameters: &[ACCEPTANCE, RATE, MOVES, REACH],
    refusal: floorplanner::refusal,
    chains: |_, _| 1,
    search: |task| {
        Box::pin(floorplanner::anneal(task, |start, task| {
            Box::new(Slicing::new(start, task.parameter(&REACH)))
        }))
    },
};

const REACH: Parameter = Parameter {
    name: "reach",
    summary: "How many blocks apart in the expression the two that move M1 swaps may be. Wong and \
              Liu's is 1, which finds good floorplans far more slowly. By default there is no limit.",
    default: None,
    min: 1.0,
    max: 1e6,
};

/// However far M1 may reach, this share of its swaps are of neighbours.
const NEIGHBOUR_SHARE: f64 = 0.4;
/// What a packing takes for each block, without turns and with the longer curves that they bring.
const TICKS_PER_BLOCK: [u64; 2] = [40, 160];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Block(u32),
    /// Joins two parts along an axis: [`V`] or [`H`].
    Cut(u8),
}

/// A vertical cut has its parts side by side, and a horizontal one has them stacked.
const V: Token = Token::Cut(0);
const H: Token = Token::Cut(1);

impl Token {
    fn block(self) -> Option<usize> {
        if let Self::Block(block) = self { Some(block as usize) } else { None }
    }

    fn is_cut(self) -> bool {
        self.block().is_none()
    }
}

/// One size that a part can have, and the shapes of its own two parts that give it.
#[derive(Clone, Copy)]
struct Shape {
    size: [i32; 2],
    parts: [u32; 2],
}

/// A token's place in the tree, as it was last packed.
#[derive(Clone, Default)]
struct Node {
    /// A cut's first part ends with this token. Its second ends just before the cut.
    first: usize,
    /// Its shape curve, in `shapes`: from the narrowest and tallest to the widest and lowest.
    curve: Range<usize>,
    /// The shape that was chosen, and its bottom-left corner.
    shape: usize,
    corner: [i32; 2],
}

struct Slicing {
    expression: Vec<Token>,
    /// The expression before the last move or, once that is undone, after it.
    other: Vec<Token>,
    sizes: Vec<[i32; 2]>,
    may_turn: bool,
    reach: usize,
    nodes: Vec<Node>,
    shapes: Vec<Shape>,
}

impl Slicing {
    fn new(Start { shelves, sizes, may_turn, .. }: Start, reach: Option<f64>) -> Self {
        let reach = reach.map_or(sizes.len(), |reach| sizes.len().min(reach as usize));
        let mut expression = Vec::new();
        for (level, shelf) in shelves.iter().enumerate() {
            for (place, &block) in shelf.iter().enumerate() {
                expression.push(Token::Block(block as u32));
                expression.extend((place > 0).then_some(V));
            }
            expression.extend((level > 0).then_some(H));
        }
        let nodes = vec![Node::default(); expression.len()];
        Self {
            other: expression.clone(),
            expression,
            sizes,
            may_turn,
            reach,
            nodes,
            shapes: Vec::new(),
        }
    }

    /// M1: swaps a block with the one that is so many blocks later in the expression.
    fn swap_blocks(&mut self, at: usize, distance: usize) -> Option<Perturbation> {
        let tokens = &mut self.expression;
        let first = tokens[at].block()?;
        let next = (at..tokens.len()).filter(|&next| !tokens[next].is_cut()).nth(distance)?;
        let blocks = [Some(first), tokens[next].block()];
        tokens.swap(at, next);
        Some(Perturbation {
            kind: "swap",
            story: "Move M1 swaps the blocks {0} and {1}",
            blocks,
            is_void: false,
        })
    }

    /// M2: turns each V into H, and each H into V, in the *chain* of operators that starts here.
    fn complement_chain(&mut self, at: usize) -> Option<Perturbation> {
        let tokens = &mut self.expression;
        let before = tokens[at.checked_sub(1)?].block().filter(|_| tokens[at].is_cut())?;
        for token in tokens[at..].iter_mut().take_while(|token| token.is_cut()) {
            *token = if *token == V { H } else { V };
        }
        let story = "Move M2 exchanges V and H in the chain of operators after {0}";
        Some(Perturbation {
            kind: "flip the cuts after",
            story,
            blocks: [Some(before), None],
            is_void: false,
        })
    }

    /// M3: swaps a block with the operator beside it, if the expression stays valid and normalised.
    fn swap_block_and_cut(&mut self, at: usize) -> Option<Perturbation> {
        let tokens = &mut self.expression;
        let (first, second) = (tokens[at], *tokens.get(at + 1)?);
        let (block, is_allowed) = match (first.block(), second.block()) {
            (Some(block), None) => {
                // The *balloting property*: an operator needs two finished parts before it.
                let cuts = tokens[..at].iter().filter(|token| token.is_cut()).count();
                (block, at >= 2 * cuts + 2 && tokens[at - 1] != second)
            }
            (None, Some(block)) => (block, tokens.get(at + 2) != Some(&first)),
            _ => return None,
        };
        is_allowed.then(|| tokens.swap(at, at + 1))?;
        let story = "Move M3 swaps {0} with the operator beside it";
        Some(Perturbation { kind: "regroup", story, blocks: [Some(block), None], is_void: false })
    }

    /// Finds each token's shape curve, from the blocks up.
    fn find_shapes(&mut self) {
        self.shapes.clear();
        // The tokens that end the parts which are yet to be joined.
        let mut parts = Vec::with_capacity(self.sizes.len());
        for at in 0..self.expression.len() {
            let start = self.shapes.len();
            match self.expression[at] {
                Token::Block(block) => self.add_block_shapes(self.sizes[block as usize]),
                Token::Cut(axis) => {
                    parts.pop();
                    self.nodes[at].first = parts.pop().unwrap_or_default();
                    self.add_joined_shapes([self.nodes[at].first, at - 1], axis.into());
                }
            }
            self.nodes[at].curve = start..self.shapes.len();
            parts.push(at);
        }
    }

    fn add_block_shapes(&mut self, [width, height]: [i32; 2]) {
        let (short, long, parts) = (width.min(height), width.max(height), [0; 2]);
        match self.may_turn && short != long {
            true => {
                self.shapes.extend([[short, long], [long, short]].map(|size| Shape { size, parts }))
            }
            false => self.shapes.push(Shape { size: [width, height], parts }),
        }
    }

    /// Side by side, two parts are as tall as the taller, so only a lower shape of that one can help.
    /// Starting from the narrowest shapes, it is always the taller part that goes on to its next.
    /// Stacking is the same with the axes exchanged, and so runs through the curves backwards.
    fn add_joined_shapes(&mut self, parts: [usize; 2], axis: usize) {
        let (start, across) = (self.shapes.len(), 1 - axis);
        let [mut first, mut second] = parts.map(|part| self.nodes[part].curve.clone());
        let next =
            |curve: &mut Range<usize>| if axis == 0 { curve.next() } else { curve.next_back() };
        let mut pair = (next(&mut first), next(&mut second));
        while let (Some(a), Some(b)) = pair {
            let (size_a, size_b, mut size) = (self.shapes[a].size, self.shapes[b].size, [0; 2]);
            size[axis] = size_a[axis] + size_b[axis];
            size[across] = size_a[across].max(size_b[across]);
            self.shapes.push(Shape { size, parts: [a as u32, b as u32] });
            if size_a[across] == size[across] {
                pair.0 = next(&mut first);
            }
            if size_b[across] == size[across] {
                pair.1 = next(&mut second);
            }
        }
        if axis == 1 {
            self.shapes[start..].reverse();
        }
    }
}

impl Representation for Slicing {
    fn perturb(&mut self, random: &mut Random) -> Perturbation {
        self.other.clone_from(&self.expression);
        loop {
            let at = random.below(self.expression.len());
            let made = match random.below(3) {
                0 if random.chance(NEIGHBOUR_SHARE) => self.swap_blocks(at, 1),
                0 => self.swap_blocks(at, 1 + random.below(self.reach)),
                1 => self.complement_chain(at),
                _ => self.swap_block_and_cut(at),
            };
            if let Some(perturbation) = made {
                return perturbation;
            }
        }
    }

    fn undo(&mut self) {
        std::mem::swap(&mut self.expression, &mut self.other);
    }

    /// Chooses the root's best shape, and hands shapes and corners down from it to the blocks.
    fn pack(&mut self, locations: &mut [Location], box_cost: &dyn Fn([i32; 2]) -> f64) -> [i32; 2] {
        self.find_shapes();
        let root = self.nodes.len() - 1;
        let costs = self.nodes[root].curve.clone().map(|it| (box_cost(self.shapes[it].size), it));
        let best = costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, shape)| shape);
        self.nodes[root].shape = best;
        self.nodes[root].corner = [0; 2];
        for (at, &token) in self.expression.iter().enumerate().rev() {
            let Node { first, shape, mut corner, .. } = self.nodes[at];
            let Shape { size, parts } = self.shapes[shape];
            match token {
                Token::Block(block) => {
                    let orientation = Orientation::turned_if(size != self.sizes[block as usize]);
                    locations[block as usize] = Location { at: corner, orientation };
                }
                Token::Cut(axis) => {
                    for (part, shape) in [(first, parts[0] as usize), (at - 1, parts[1] as usize)] {
                        (self.nodes[part].shape, self.nodes[part].corner) = (shape, corner);
                        corner[usize::from(axis)] += self.shapes[shape].size[usize::from(axis)];
                    }
                }
            }
        }
        self.shapes[best].size
    }

    fn ticks_per_block(&self) -> u64 {
        TICKS_PER_BLOCK[usize::from(self.may_turn)]
    }

    fn sketch(&self, scene: &Scene) -> Sketch {
        sketch::of(self, scene)
    }
}
