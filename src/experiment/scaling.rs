//! Run time against the size of a generated circuit.

use super::chart::{Axis, Chart, Series};
use super::table::{Table, seconds};
use super::trial::generated_problem;
use super::{ExperimentError, Finding, Measurement, Trial, check_trial_count, runs_of};
use crate::generate::{Kind, Recipe, Shape};
use crate::place::{ALGORITHMS, Job, Options, applicable};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A log axis has no zero, so a run too short for a browser's clock is drawn as one tick of it.
const CLOCK_TICK: f64 = 1e-4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default)]
pub struct Scaling {
    pub problem: Kind,
    pub shape: Shape,
    pub gates: Vec<usize>,
    /// With none, every algorithm that applies.
    pub algorithms: Vec<String>,
}

impl Default for Scaling {
    fn default() -> Self {
        Self {
            problem: Kind::default(),
            shape: Shape::default(),
            gates: vec![25, 50, 100, 250, 500, 1000],
            algorithms: Vec::new(),
        }
    }
}

impl Scaling {
    /// The smallest circuits come first. The effort and the seed are those of `options`.
    pub fn trials(&self, options: &Options) -> Result<Vec<Trial>, ExperimentError> {
        let (problem, shape, seed) = (self.problem, self.shape, options.seed);
        let recipe = |gates| Recipe { problem, shape, gates, seed, ..Recipe::default() };
        let mut sizes = self.gates.clone();
        sizes.sort_unstable();
        sizes.dedup();
        sizes.iter().try_for_each(|&gates| recipe(gates).validate())?;

        let specimen = Arc::new(generated_problem(&recipe(2))?);
        let mut names = self.algorithms.clone();
        if names.is_empty() {
            names.extend(applicable(&specimen).map(|algorithm| algorithm.name.to_owned()));
        }
        let place = |name: &String| ALGORITHMS.iter().position(|each| each.name == name);
        names.sort_by_key(|name| place(name).unwrap_or(0));
        names.dedup();
        check_trial_count([sizes.len(), names.len()])?;
        let mut trials = Vec::new();
        for &gates in &sizes {
            for algorithm in names.iter().cloned() {
                let options = Options { algorithm, parameters: [].into(), ..options.clone() };
                Job::new(Arc::clone(&specimen), &options)?;
                trials.push(Trial { options, recipe: Some(recipe(gates)) });
            }
        }
        Ok(trials)
    }

    pub fn finding(measurements: &[Measurement]) -> Finding {
        let mut table = Table::new(&["algorithm", "gates", "seconds", "moves", "value"]);
        let mut lines = Vec::new();
        for algorithm in ALGORITHMS {
            let mut runs: Vec<_> = runs_of(algorithm, measurements)
                .filter_map(|run| Some((run.trial.recipe?.gates, run)))
                .collect();
            runs.sort_by_key(|&(gates, _)| gates);
            let mut series = Series::new(algorithm.name.to_owned());
            for (gates, run) in runs {
                table.rows.push(vec![
                    algorithm.name.to_owned(),
                    gates.to_string(),
                    seconds(run.seconds),
                    run.moves.to_string(),
                    run.value.map(|value| value.to_string()).unwrap_or_default(),
                ]);
                let time = if run.seconds > 0.0 { run.seconds } else { CLOCK_TICK };
                series.points.push([gates as f64, time]);
            }
            lines.extend((!series.points.is_empty()).then_some(series));
        }
        let x = Axis::logarithmic("Gates (log scale)");
        let y = Axis::logarithmic("Seconds on one core (log)");
        Finding { table, chart: Chart::lines("Run time against the number of gates", x, y, lines) }
    }
}
