//! Every bound is at or below, and every "optimal" is equal to, an optimum found by brute force.

use crate::brute_force::{least_area, optimum};
use crate::support::{job, place, rectangles, seeded, tiny};
use placemat::generate::Kind;
use placemat::model::Figure;
use placemat::place::{Effort, PlaceError};
use placemat::problem::{Goal, Problem};
use placemat::score::lower_bound;
use proptest::prelude::*;

fn agrees_with_brute_force(kind: Kind, seed: u64) -> Result<(), TestCaseError> {
    let Some(problem) = tiny(kind, seed) else { return Ok(()) };
    let result = job(&problem, Effort::Quick).run();
    let Some(optimum) = optimum(&problem) else {
        prop_assert_eq!(result, Err(PlaceError::NoLegalLayout));
        return Ok(());
    };
    prop_assert!(lower_bound(&problem) <= optimum, "the bound is above {optimum}");
    // Round fixed gates, packing keeps to positive coordinates and has no exact search.
    if kind == Kind::Pack && problem.has_fixed_gates() {
        prop_assert!(result.is_err() || result?.lower_bound <= optimum);
        return Ok(());
    }
    let solution = result?;
    prop_assert!(solution.report.is_legal());
    prop_assert_eq!((solution.report.value, solution.lower_bound), (optimum, optimum));
    Ok(())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tiny_packings(seed: u64) {
        agrees_with_brute_force(Kind::Pack, seed)?;
    }

    #[test]
    fn tiny_wirings(seed: u64) {
        agrees_with_brute_force(Kind::Wire, seed)?;
    }

    #[test]
    fn tiny_timings(seed: u64) {
        agrees_with_brute_force(Kind::Timing, seed)?;
    }

    #[test]
    fn tiny_grids(seed: u64) {
        agrees_with_brute_force(Kind::Grid, seed)?;
    }

    #[test]
    fn five_rectangles_match_every_sequence_pair(sizes in prop::collection::vec((1..12i64, 1..12i64), 5)) {
        let problem = Problem::new(rectangles(&sizes), &Goal::default()).unwrap();
        let (solution, least) = (place(&problem), Figure::whole(least_area(&sizes)));
        prop_assert!(lower_bound(&problem) <= least);
        prop_assert_eq!((solution.report.value, solution.lower_bound), (least, least));
    }
}
