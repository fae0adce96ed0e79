//! One placement within an experiment.

use super::ExperimentError;
use crate::generate::{Recipe, generate};
use crate::model::Layout;
use crate::place::{Chain, Job, Options, Outcome};
use crate::problem::{Goal, Problem};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub options: Options,
    /// The circuit to place, where it is not the user's.
    pub recipe: Option<Recipe>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub trial: Trial,
    /// The scorer's value for `layout`. Both are `None` where no legal layout was found.
    pub value: Option<f64>,
    pub layout: Option<Layout>,
    pub moves: u64,
    /// The time that it took on one core.
    pub seconds: f64,
    /// The temperature and the cost, as the first chain cooled.
    pub cooling: Vec<[f64; 2]>,
}

/// A trial under way. Its chains take turns on one core, so that all times can be compared.
pub struct Run {
    trial: Trial,
    job: Job,
    chain: Chain,
    outcomes: Vec<Outcome>,
    cooling: Vec<[f64; 2]>,
}

impl Run {
    /// `given` is the user's problem, which a trial with no recipe needs.
    pub fn new(trial: Trial, given: Option<&Arc<Problem>>) -> Result<Self, ExperimentError> {
        let problem = match (&trial.recipe, given) {
            (None, Some(problem)) => Arc::clone(problem),
            (recipe, _) => Arc::new(generated_problem(&recipe.unwrap_or_default())?),
        };
        let job = Job::new(problem, &trial.options)?;
        Ok(Self { trial, chain: job.chain(0), job, outcomes: Vec::new(), cooling: Vec::new() })
    }

    /// Does about `budget` units of work, and says whether the trial has finished.
    pub fn step(&mut self, budget: u64) -> bool {
        if !self.is_finished() && self.chain.step(budget) {
            if self.outcomes.is_empty() {
                let samples = self.chain.samples();
                let points = samples.iter().filter_map(|at| Some([at.temperature?, at.cost]));
                self.cooling = points.collect();
            }
            self.outcomes.push(self.chain.finish());
            if !self.is_finished() {
                self.chain = self.job.chain(self.outcomes.len());
            }
        }
        self.is_finished()
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        let chains = self.outcomes.len() as f64 + self.chain.view().progress;
        (chains / self.job.chains() as f64).min(1.0)
    }

    /// The result of a finished trial, given the time that its steps took.
    pub fn measurement(self, seconds: f64) -> Measurement {
        let solution = self.job.conclude(&self.outcomes).ok();
        Measurement {
            trial: self.trial,
            value: solution.as_ref().map(|solution| solution.report.value.to_f64()),
            layout: solution.map(|solution| solution.layout),
            moves: self.outcomes.iter().map(|outcome| outcome.moves).sum(),
            seconds,
            cooling: self.cooling,
        }
    }

    fn is_finished(&self) -> bool {
        self.outcomes.len() >= self.job.chains()
    }
}

pub(super) fn generated_problem(recipe: &Recipe) -> Result<Problem, ExperimentError> {
    Ok(Problem::new(generate(recipe)?.circuit, &Goal::default())?)
}
