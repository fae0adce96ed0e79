//! The shelf packer, which makes a layout from no positions at all.

use crate::seeded::seeded;
use crate::support::{at, feasible, fix_if_clear, rectangles};
use placemat::model::{Orientation, Placement, Region};
use placemat::place::shelved;
use placemat::problem::{Goal, Problem};
use placemat::score;
use proptest::prelude::*;

/// The first gates are fixed at the corners given.
fn strip(width: i64, sizes: &[(i64, i64)], fixed: &[(i64, i64)], rotate: bool) -> Problem {
    let mut circuit = rectangles(sizes);
    circuit.region = Region::Strip(width);
    for (gate, placement) in at(fixed).0.into_iter().enumerate() {
        fix_if_clear(&mut circuit, gate, placement);
    }
    feasible(circuit, &Goal { rotate, ..Goal::default() })
}

#[test]
fn a_gate_that_does_not_fit_starts_a_shelf_above_the_tallest() {
    let problem = strip(10, &[(4, 2), (3, 5), (3, 1), (6, 2), (5, 1), (4, 1)], &[], false);
    // The last gate would fit on the second shelf, but that is closed.
    assert_eq!(shelved(&problem), at(&[(0, 0), (4, 0), (7, 0), (0, 5), (0, 7), (5, 7)]));
}

#[test]
fn shelves_step_over_fixed_gates() {
    let problem = strip(10, &[(2, 3), (3, 2), (3, 2), (5, 1)], &[(4, 0)], false);
    assert_eq!(shelved(&problem), at(&[(4, 0), (0, 0), (6, 0), (0, 3)]));
}

#[test]
fn only_a_gate_that_is_wider_than_the_shelf_is_turned() {
    let turned = Placement { orientation: Orientation::E, ..Placement::at(4, 0) };
    assert_eq!(shelved(&strip(5, &[(4, 1), (8, 1)], &[], true)).0, [Placement::at(0, 0), turned]);
}

#[test]
fn in_the_plane_the_shelves_come_out_square() {
    let problem = feasible(rectangles(&[(2, 2); 9]), &Goal::default());
    let size = shelved(&problem).bounding_box(&problem.circuit).size();
    assert_eq!((size.width, size.height), (6, 6));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn shelves_in_a_strip_are_legal(
        sizes in prop::collection::vec((1..=10i64, 1..=10i64), 4..40),
        fixed in prop::collection::vec((0..=10i64, 0..30i64), 0..4),
    ) {
        let problem = strip(20, &sizes, &fixed, false);
        prop_assert_eq!(score::violations(&problem, &shelved(&problem)), []);
    }
}
