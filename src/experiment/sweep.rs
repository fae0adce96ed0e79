//! What the cooling rate does to a course annealer.

use super::chart::{Axis, Chart, Series};
use super::table::{Table, decimals, seconds};
use super::{
    ExperimentError, Finding, MAX_TRIALS, Measurement, Trial, check_trial_count, handed_to,
};
use crate::place::{Job, Options};
use crate::problem::{Objective, Problem};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The parameter that `textbook` and `envelope` both have.
const RATE: &str = "rate";
/// One run's luck is larger than what the rate does, so a rate is judged by the mean of several.
const USUAL_SEEDS: usize = 5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default)]
pub struct Sweep {
    pub rates: Vec<f64>,
    /// How many seeds to run at each rate, counting up from that of the options.
    pub seeds: usize,
}

impl Default for Sweep {
    fn default() -> Self {
        Self { rates: vec![0.75, 0.8, 0.85, 0.9, 0.95], seeds: USUAL_SEEDS }
    }
}

impl Sweep {
    /// With the usual number of seeds, or fewer if so many rates leave no room for them.
    pub fn of_rates(rates: Vec<f64>) -> Self {
        let room = MAX_TRIALS / rates.len().max(1);
        Self { rates, seeds: room.clamp(1, USUAL_SEEDS) }
    }

    /// The user's options, handed to the annealer that a sweep runs on the problem.
    pub fn options(problem: &Problem, options: &Options) -> Options {
        handed_to(if problem.is_grid() { "textbook" } else { "envelope" }, options)
    }

    pub fn trials(
        &self,
        problem: &Arc<Problem>,
        options: &Options,
    ) -> Result<Vec<Trial>, ExperimentError> {
        if problem.objective != Objective::Wire {
            return Err(ExperimentError::NothingToSweep);
        }
        check_trial_count([self.rates.len(), self.seeds])?;
        let mut own = Self::options(problem, options);
        let mut trials = Vec::new();
        for rate in distinct(self.rates.clone()) {
            own.parameters.insert(RATE.to_owned(), rate);
            for later in 0..self.seeds as u64 {
                own.seed = options.seed.saturating_add(later);
                trials.push(Trial { options: own.clone(), recipe: None });
            }
            Job::new(Arc::clone(problem), &own)?;
        }
        Ok(trials)
    }

    /// Final wire length against the rate; and wire length against temperature, for the first seed.
    pub fn findings(measurements: &[Measurement]) -> [Finding; 2] {
        let rate_of = |run: &Measurement| run.trial.options.parameters.get(RATE).copied();
        let runs_at = |rate| {
            let mut runs: Vec<_> =
                measurements.iter().filter(|r| rate_of(r) == Some(rate)).collect();
            runs.sort_by_key(|run| run.trial.options.seed);
            (rate, runs)
        };
        let rates = distinct(measurements.iter().filter_map(rate_of).collect());
        let groups: Vec<_> = rates.into_iter().map(runs_at).collect();
        [against_rate(&groups), against_temperature(&groups)]
    }
}

fn distinct(mut rates: Vec<f64>) -> Vec<f64> {
    rates.sort_by(f64::total_cmp);
    rates.dedup();
    rates
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

fn against_rate(groups: &[(f64, Vec<&Measurement>)]) -> Finding {
    let mut table = Table::new(&[
        "cooling rate",
        "seeds",
        "mean wire length",
        "least",
        "most",
        "standard deviation",
        "moves",
        "seconds",
    ]);
    let mut series = Series::new("mean, with the least and the most".to_owned());
    for (rate, runs) in groups {
        let lengths: Vec<f64> = runs.iter().filter_map(|run| run.value).collect();
        let (count, middle) = (lengths.len(), mean(lengths.iter().copied()));
        let extremes = [f64::min, f64::max].map(|pick| lengths.iter().copied().reduce(pick));
        let [Some(min), Some(max)] = extremes else { continue };
        let squares: f64 = lengths.iter().map(|length| (length - middle) * (length - middle)).sum();
        let deviation = (count > 1).then(|| libm::sqrt(squares / (count - 1) as f64));
        table.rows.push(vec![
            rate.to_string(),
            count.to_string(),
            decimals(middle, if count > 1 { 1 } else { 0 }),
            min.to_string(),
            max.to_string(),
            deviation.map(|deviation| decimals(deviation, 1)).unwrap_or_default(),
            decimals(mean(runs.iter().map(|run| run.moves as f64)), 0),
            seconds(mean(runs.iter().map(|run| run.seconds))),
        ]);
        series.points.push([*rate, middle]);
        series.spreads.extend(deviation.map(|_| [*rate, min, max]));
    }
    if series.spreads.is_empty() {
        series.name = "one seed".to_owned();
    }
    let (x, y) = (Axis::linear("Cooling rate"), Axis::linear("Final wire length"));
    let chart = Chart::lines("Final wire length against cooling rate", x, y, vec![series]);
    Finding { table, chart }
}

fn against_temperature(groups: &[(f64, Vec<&Measurement>)]) -> Finding {
    let mut table = Table::new(&["cooling rate", "temperature", "wire length"]);
    let mut lines = Vec::new();
    for (rate, runs) in groups {
        let points = runs[0].cooling.clone();
        table.rows.extend(points.iter().map(|[temperature, length]| {
            vec![rate.to_string(), format!("{temperature:.5e}"), length.to_string()]
        }));
        lines.push(Series { points, ..Series::new(format!("rate {rate}")) });
    }
    let x = Axis::logarithmic("Temperature (log scale, hot to cold)").falling();
    let y = Axis::linear("Wire length");
    Finding { table, chart: Chart::lines("Wire length against temperature", x, y, lines) }
}
