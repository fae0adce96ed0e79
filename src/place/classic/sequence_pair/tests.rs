use super::*;
use crate::place::classic::floorplanner::packed;

/// The pinwheel, which no slicing floorplan can make. Block 0 is at the bottom left, 1, 2 and 3
/// follow anticlockwise, and 4 is in the middle.
#[test]
fn a_pair_packs_as_worked_by_hand() {
    let mut pair =
        Sequences::new(Start::of_sizes(&[[2, 1], [1, 2], [2, 1], [1, 2], [1, 1]], false));
    for (which, sequence) in [[3, 2, 4, 0, 1], [0, 3, 4, 1, 2]].into_iter().enumerate() {
        for (place, block) in sequence.into_iter().enumerate() {
            let blocks = [block, pair.sequences[which][place]];
            pair.make(Change::Swap { blocks, in_sequence: [which == 0, which == 1] });
        }
        assert_eq!(pair.sequences[which], sequence);
    }
    assert_eq!(packed(&mut pair, 5), ([3, 3], vec![[0, 0], [2, 0], [1, 2], [0, 1], [1, 1]]));
}

#[test]
fn the_quick_packing_is_that_of_the_constraint_graphs() {
    let mut random = Random::new(1);
    let sizes = Vec::from_iter((0..13).map(|_| [0, 1].map(|_| random.between(1, 9) as i32)));
    let mut pair = Sequences::new(Start::of_sizes(&sizes, true));
    for _ in 0..300 {
        pair.perturb(&mut random);
        let (_, corners) = packed(&mut pair, sizes.len());
        for (block, axis) in (0..sizes.len()).flat_map(|block| [(block, 0), (block, 1)]) {
            let before = (0..sizes.len()).filter(|&other| pair.precedes(other, block, axis));
            let ends = before.map(|other| corners[other][axis] + pair.sizes[other][axis]);
            assert_eq!(corners[block][axis], ends.max().unwrap_or(0));
        }
    }
}
