//! The experiments that lab reports ask for: [`compare`], [`Sweep`] and [`Scaling`].
//!
//! Each lists independent [`Trial`]s. A front end runs them on its threads or workers, times them,
//! and brings back whichever [`Measurement`]s it has, in any order, for tables and charts.

mod chart;
pub mod compare;
mod scaling;
mod sweep;
mod table;
mod trial;

pub use chart::Chart;
pub use scaling::Scaling;
pub use sweep::Sweep;
pub use table::Table;
pub use trial::{Measurement, Trial};

use crate::generate::RecipeError;
use crate::place::{Algorithm, Options, PlaceError};
use crate::problem::ProblemError;

/// The most trials in one experiment.
const MAX_TRIALS: usize = 1000;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ExperimentError {
    #[error(transparent)]
    Recipe(#[from] RecipeError),
    #[error(transparent)]
    Problem(#[from] ProblemError),
    #[error(transparent)]
    Place(#[from] PlaceError),
    #[error("a sweep needs a grid, or a circuit that is placed for wire length")]
    NothingToSweep,
    #[error("an experiment has from 1 to {MAX_TRIALS} runs, and this one would have {0}")]
    TrialCount(u64),
}

/// One result, as numbers and as a picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub table: Table,
    pub chart: Chart,
}

/// The same effort and seed for another algorithm. Parameters stay only with their own.
fn handed_to(algorithm: &str, options: &Options) -> Options {
    let mut handed = Options { algorithm: algorithm.to_owned(), ..options.clone() };
    handed.parameters.retain(|_, _| algorithm == options.algorithm);
    handed
}

fn check_trial_count(factors: [usize; 2]) -> Result<(), ExperimentError> {
    let count = (factors[0] as u64).saturating_mul(factors[1] as u64);
    let is_allowed = (1..=MAX_TRIALS as u64).contains(&count);
    if is_allowed { Ok(()) } else { Err(ExperimentError::TrialCount(count)) }
}

/// The measurements of one algorithm.
fn runs_of<'a>(
    algorithm: &Algorithm,
    measurements: &'a [Measurement],
) -> impl Iterator<Item = &'a Measurement> {
    measurements.iter().filter(|run| run.trial.options.algorithm == algorithm.name)
}
