//! Property tests that run the same cases every time. The other test programs share this file.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::Cell;

/// `PROPTEST_CASES` asks for more cases.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |count| count.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// For a property that some inputs meet trivially, such as by being refused. `test` says whether
/// its case was a real one, and at least `min_share` of the cases must be.
#[track_caller]
pub fn check_with_real_cases<S: Strategy>(
    cases: u32,
    min_share: f64,
    inputs: S,
    test: impl Fn(S::Value) -> Result<bool, TestCaseError>,
) {
    let (config, real) = (seeded(cases), Cell::new(0));
    let cases = config.cases;
    let counted = |input| test(input).map(|is_real| real.set(real.get() + u32::from(is_real)));
    if let Err(failure) = TestRunner::new(config).run(&inputs, counted) {
        panic!("{failure}");
    }
    let real = real.get();
    assert!(
        f64::from(real) >= min_share * f64::from(cases),
        "only {real} of {cases} cases were real"
    );
}
