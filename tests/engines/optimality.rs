//! Every bound is at or below, and every "optimal" is equal to, an optimum found by brute force.

use crate::brute_force::{min_area, optimum};
use crate::seeded::{check_with_real_cases, seeded};
use crate::support::{place, rectangles, tiny};
use placemat::generate::Kind;
use placemat::model::Figure;
use placemat::place::{Effort, Job, Options, PlaceError};
use placemat::problem::{Goal, Problem, ProblemError};
use placemat::score::lower_bound;
use proptest::prelude::*;

/// Says whether the problem has a legal layout. It may be refused only if it has none.
fn agrees_with_brute_force(kind: Kind, seed: u64) -> Result<bool, TestCaseError> {
    let problem = tiny(kind, seed);
    let options = Options { effort: Effort::Quick, ..Options::default() };
    let result = Job::new(problem.clone(), &options).and_then(|job| job.run());
    let Some(optimum) = optimum(&problem) else {
        let is_refused = matches!(
            result,
            Err(PlaceError::NoLegalLayout | PlaceError::Problem(ProblemError::CannotFit { .. }))
        );
        prop_assert!(is_refused, "no layout is legal, but the result is {result:?}");
        return Ok(false);
    };
    prop_assert!(lower_bound(&problem) <= optimum, "the bound is above {optimum}");
    let solution = result?;
    prop_assert!(solution.report.is_legal());
    // Round fixed gates, packing keeps to positive coordinates and has no exact search.
    if kind == Kind::Pack && problem.has_fixed_gates() {
        prop_assert!((solution.lower_bound..=solution.report.value).contains(&optimum));
    } else {
        prop_assert_eq!((solution.report.value, solution.lower_bound), (optimum, optimum));
    }
    Ok(true)
}

fn check_tiny(kind: Kind, cases: u32) {
    check_with_real_cases(cases, 0.7, any::<u64>(), |seed| agrees_with_brute_force(kind, seed));
}

#[test]
fn tiny_packings() {
    check_tiny(Kind::Pack, 200);
}

#[test]
fn tiny_wirings() {
    check_tiny(Kind::Wire, 40);
}

#[test]
fn tiny_timings() {
    check_tiny(Kind::Timing, 40);
}

#[test]
fn tiny_grids() {
    check_tiny(Kind::Grid, 40);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn five_rectangles_match_every_sequence_pair(sizes in prop::collection::vec((1..12i64, 1..12i64), 5)) {
        let problem = Problem::new(rectangles(&sizes), &Goal::default()).unwrap();
        let (solution, least) = (place(&problem), Figure::whole(min_area(&sizes)));
        prop_assert!(lower_bound(&problem) <= least);
        prop_assert_eq!((solution.report.value, solution.lower_bound), (least, least));
    }
}
