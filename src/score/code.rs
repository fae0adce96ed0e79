//! Whether a floorplan is the one that a sequence pair or a B\*-tree stands for.

use crate::model::{Circuit, Layout, Rect};
use serde::Deserialize;

/// A floorplan's representation, written with the names of its blocks.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum FloorplanCode {
    SequencePair([Vec<String>; 2]),
    Tree(TreeNode),
}

/// A block of a B\*-tree, with its children.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct TreeNode {
    pub block: String,
    #[cfg_attr(feature = "web", tsify(optional))]
    pub left: Option<Box<TreeNode>>,
    #[cfg_attr(feature = "web", tsify(optional))]
    pub right: Option<Box<TreeNode>>,
}

impl FloorplanCode {
    /// The first of the code's rules that a layout breaks, in words. It may stand anywhere.
    pub fn mismatch(&self, circuit: &Circuit, layout: &Layout) -> Option<String> {
        let floorplan = Floorplan { circuit, layout };
        match self {
            Self::SequencePair([first, second]) => floorplan.follows_pair(first, second),
            Self::Tree(root) => floorplan.follows_tree(root, &mut Vec::new()),
        }
        .err()
    }
}

struct Floorplan<'a> {
    circuit: &'a Circuit,
    layout: &'a Layout,
}

impl Floorplan<'_> {
    fn rect(&self, block: &str) -> Result<Rect, String> {
        let gate = self.circuit.gate_ids().find(|&gate| self.circuit.gate(gate).name == block);
        let gate = gate.ok_or_else(|| format!("There is no block {block}."))?;
        Ok(self.layout.rect(self.circuit, gate))
    }

    /// A pair says only how each two blocks lie, so gaps between them do no harm.
    fn follows_pair(&self, first: &[String], second: &[String]) -> Result<(), String> {
        let place_in_second = |block: &String| {
            let place = second.iter().position(|other| other == block);
            place.ok_or_else(|| format!("The second order lacks {block}."))
        };
        for (index, later) in first.iter().enumerate() {
            for earlier in &first[..index] {
                let (one, other) = (self.rect(earlier)?, self.rect(later)?);
                let (orders, side, holds) = if place_in_second(earlier)? < place_in_second(later)? {
                    ("both", "left of", one.right <= other.left)
                } else {
                    ("the first alone", "above", one.bottom >= other.top)
                };
                if !holds {
                    return Err(format!(
                        "{earlier} is before {later} in {orders}, so it goes {side} {later}."
                    ));
                }
            }
        }
        Ok(())
    }

    /// Takes a block, then its left subtree, then its right. The root's bottom is the floor.
    fn follows_tree<'a>(
        &self,
        node: &'a TreeNode,
        placed: &mut Vec<(&'a str, Rect)>,
    ) -> Result<(), String> {
        let (block, rect) = (&node.block, self.rect(&node.block)?);
        let below = placed.iter().filter(|(_, it)| it.left < rect.right && rect.left < it.right);
        match (below.max_by_key(|(_, it)| it.top), placed.first()) {
            (Some((support, it)), _) if it.top != rect.bottom => {
                return Err(format!("{block} must rest on top of {support}."));
            }
            (None, Some((root, it))) if it.bottom != rect.bottom => {
                return Err(format!("{block} must rest on the floor, as {root} does."));
            }
            _ => placed.push((block, rect)),
        }
        let children = [(&node.left, "left", rect.right), (&node.right, "right", rect.left)];
        for (child, side, x) in children {
            let Some(child) = child else { continue };
            if self.rect(&child.block)?.left != x {
                let (name, edge) = (&child.block, if x == rect.left { "left" } else { "right" });
                return Err(format!(
                    "{name} is {block}'s {side} child, so it starts at {block}'s {edge} edge."
                ));
            }
            self.follows_tree(child, placed)?;
        }
        Ok(())
    }
}
