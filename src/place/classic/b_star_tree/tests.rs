use super::*;
use crate::place::classic::floorplanner::packed;

#[test]
fn a_tree_packs_as_worked_by_hand() {
    // 1 is right of 0, and 2 is above 0. It is wide enough to rest on 1, which is taller. 3 is right
    // of 2, past the end of 1, and so drops to the floor. 4 is above 2.
    let sizes = [[2, 1], [2, 3], [4, 1], [1, 2], [5, 1]];
    let shelves = vec![vec![0, 1], vec![2, 3], vec![4]];
    let mut tree = BStarTree::new(Start { shelves, ..Start::of_sizes(&sizes, false) });
    assert_eq!(packed(&mut tree, 5), ([5, 5], vec![[0, 0], [2, 0], [0, 3], [4, 0], [0, 4]]));
}

#[test]
fn moves_reach_every_tree_and_can_be_undone() {
    let mut tree = BStarTree::new(Start::of_sizes(&[[1, 2], [3, 5], [8, 13]], false));
    let (mut random, mut seen) = (Random::new(1), Vec::new());
    fn written(tree: &BStarTree, node: Option<usize>) -> String {
        let Some(node) = node else { return String::new() };
        let [left, right] = [LEFT, RIGHT].map(|side| written(tree, tree.child(node, side)));
        format!("({left}{}{right})", tree.nodes[node].block)
    }
    for _ in 0..3000 {
        let before = written(&tree, Some(0));
        tree.perturb(&mut random);
        if random.chance(0.3) {
            tree.undo();
            assert_eq!(written(&tree, Some(0)), before);
        }
        if !seen.contains(&before) {
            seen.push(before);
        }
    }
    // Three blocks have 6 orders, and 5 shapes of tree.
    assert_eq!(seen.len(), 30);
}
