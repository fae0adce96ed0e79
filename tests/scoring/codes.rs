//! A legaliser's movement, and floorplans held against a sequence pair or a B\*-tree.

use placemat::formats::{Source, read_netlist};
use placemat::model::{Circuit, Layout, Placement};
use placemat::score::{self, FloorplanCode};
use serde_json::{Value, from_value, json};

fn blocks() -> Circuit {
    read_netlist(&[Source::new("blocks.txt", "A 4 2\nB 2 3\nC 5 1\n")]).unwrap().circuit
}

fn layout(corners: [(i64, i64); 3]) -> Layout {
    Layout(corners.map(|(x, y)| Placement::at(x, y)).to_vec())
}

fn mismatch(code: &Value, corners: [(i64, i64); 3]) -> String {
    let code: FloorplanCode = from_value(code.clone()).unwrap();
    code.mismatch(&blocks(), &layout(corners)).unwrap_or_default()
}

#[test]
fn movement_adds_up_the_squares_of_straight_distances() {
    let (from, to) = (layout([(0, 0), (5, 5), (9, 9)]), layout([(3, -4), (5, 5), (8, 9)]));
    let movement = score::movement(&blocks(), &from, &to);
    assert_eq!(Vec::from_iter(movement.squares.iter().map(|it| it.to_f64())), [25.0, 0.0, 1.0]);
    assert_eq!(movement.total.to_f64(), 26.0);
}

#[test]
fn a_sequence_pair_holds_every_two_blocks_to_one_relation() {
    let pair = json!({ "sequencePair": [["C", "A", "B"], ["A", "B", "C"]] });
    for (corners, expected) in [
        ([(0, 0), (4, 0), (0, 3)], ""),
        ([(-9, 1), (4, -7), (20, 3)], ""),
        ([(0, 0), (3, 0), (0, 3)], "A is before B in both, so it goes left of B."),
        ([(2, 0), (0, 0), (0, 3)], "A is before B in both, so it goes left of B."),
        ([(0, 0), (5, 0), (0, 2)], "C is before B in the first alone, so it goes above B."),
        ([(0, 1), (5, 1), (0, 0)], "C is before A in the first alone, so it goes above A."),
    ] {
        assert_eq!(mismatch(&pair, corners), expected, "{corners:?}");
    }
}

#[test]
fn a_tree_fixes_each_x_and_drops_each_block() {
    let tree =
        json!({ "tree": { "block": "A", "left": { "block": "B" }, "right": { "block": "C" } } });
    for (corners, expected) in [
        ([(0, 0), (4, 0), (0, 3)], ""),
        ([(7, -2), (11, -2), (7, 1)], ""),
        ([(0, 0), (5, 0), (0, 2)], "B is A's left child, so it starts at A's right edge."),
        ([(0, 0), (4, 1), (0, 4)], "B must rest on the floor, as A does."),
        ([(0, 0), (4, 0), (1, 3)], "C is A's right child, so it starts at A's left edge."),
        ([(0, 0), (4, 0), (0, 2)], "C must rest on top of B."),
        ([(0, 0), (4, 0), (0, 4)], "C must rest on top of B."),
    ] {
        assert_eq!(mismatch(&tree, corners), expected, "{corners:?}");
    }
}

#[test]
fn a_code_that_names_the_wrong_blocks_is_never_matched() {
    let corners = [(0, 0), (4, 0), (0, 3)];
    assert_eq!(mismatch(&json!({ "tree": { "block": "Z" } }), corners), "There is no block Z.");
    let short = json!({ "sequencePair": [["A", "B"], ["A"]] });
    assert_eq!(mismatch(&short, corners), "The second order lacks B.");
}
