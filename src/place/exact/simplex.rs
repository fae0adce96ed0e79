//! A small dual simplex solver, made for adding rows to a solved problem.
//!
//! It minimises the last variable. It works in floating point, but a verdict that the minimum is
//! above zero is checked afresh from the rows, in the manner of Neumaier and Shcherbina, so that
//! rounding error that builds up over many pivots cannot make a false proof.

/// A row is met if it falls short by less than this.
const TOLERANCE: f64 = 1e-6;
const LEAST_PIVOT: f64 = 1e-7;
/// The minimum counts as above zero from here, which is far beyond the error of the check.
const MARGIN: f64 = 1e-3;
/// Every variable gets a tiny cost, which over all their ranges comes to about this. Without it
/// most pivots would gain nothing, and might cycle.
const PERTURBATION: f64 = 0.01;
const MOST_PIVOTS_PER_VARIABLE: usize = 30;

/// The sum of `terms`, each a variable and its factor, is at least `least`.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub terms: Vec<(usize, f64)>,
    pub least: f64,
}

impl Row {
    /// `high - low >= least`.
    pub fn difference(high: usize, low: usize, least: i64) -> Self {
        Self { terms: vec![(high, 1.0), (low, -1.0)], least: least as f64 }
    }

    fn dot(&self, values: &[f64]) -> f64 {
        self.terms.iter().map(|&(variable, factor)| factor * values[variable]).sum()
    }
}

pub(super) struct Program {
    /// The lowest and highest value of each variable.
    ranges: Vec<(f64, f64)>,
    /// The first are the variables' lower limits, in order.
    pub rows: Vec<Row>,
}

impl Program {
    pub fn new(ranges: &[(i64, i64)]) -> Self {
        let ranges: Vec<_> = ranges.iter().map(|&(low, high)| (low as f64, high as f64)).collect();
        let limit = |(variable, &(least, _))| Row { terms: vec![(variable, 1.0)], least };
        Self { rows: ranges.iter().enumerate().map(limit).collect(), ranges }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// `values` meets every row.
    Solved,
    /// No solution has its last variable at or below zero.
    Refuted,
    /// The arithmetic has gone astray, and nothing is known.
    Lost,
}

/// A vertex, as the rows that are tight at it.
#[derive(Clone)]
pub(super) struct Basis {
    pub values: Vec<f64>,
    tight: Vec<usize>,
    duals: Vec<f64>,
    /// For each tight row, the direction that loosens it by one and keeps the others tight.
    edges: Vec<f64>,
}

impl Basis {
    /// Every variable at its lowest.
    pub fn new(program: &Program) -> Self {
        let count = program.ranges.len();
        let cost = |(variable, &(low, high)): (usize, &(f64, f64))| {
            let irregular = 1.0 + (variable as f64 * std::f64::consts::SQRT_2).fract();
            PERTURBATION * irregular / (count as f64 * ((high - low).abs() + 1.0))
        };
        let mut duals: Vec<f64> = program.ranges.iter().enumerate().map(cost).collect();
        duals[count - 1] = 1.0;
        Self {
            values: program.ranges.iter().map(|&(low, _)| low).collect(),
            tight: (0..count).collect(),
            duals,
            edges: (0..count * count).map(|at| f64::from(at % (count + 1) == 0)).collect(),
        }
    }

    /// Pivots until every row is met. Adds about the nanoseconds that it took to `ticks`.
    pub fn solve(&mut self, program: &Program, ticks: &mut u64) -> Verdict {
        let count = self.values.len();
        let mut rates = vec![0.0; count];
        *ticks += (count * count / 3) as u64;
        for _ in 0..count * MOST_PIVOTS_PER_VARIABLE {
            if self.values[count - 1] > MARGIN && self.refutes(program, &self.duals, None) {
                return Verdict::Refuted;
            }
            let shortfalls = program.rows.iter().map(|row| row.least - row.dot(&self.values));
            let (mut entering, mut shortfall) = (None, TOLERANCE);
            for (row, short) in shortfalls.enumerate() {
                if short > shortfall {
                    (entering, shortfall) = (Some(row), short);
                }
            }
            *ticks += 5 * program.rows.len() as u64 + 12 * count as u64;
            let Some(entering) = entering else { return Verdict::Solved };

            let row = &program.rows[entering];
            rates
                .iter_mut()
                .zip(self.edges.chunks(count))
                .for_each(|(rate, edge)| *rate = row.dot(edge));
            let ratio = |edge: &usize| self.duals[*edge] / rates[*edge];
            let useful = (0..count).filter(|&edge| rates[edge] > LEAST_PIVOT);
            let Some(leaving) = useful.min_by(|a, b| ratio(a).total_cmp(&ratio(b))) else {
                // No edge helps: the row contradicts the tight ones, which these weights show.
                let weights: Vec<f64> = rates.iter().map(|rate| -rate).collect();
                let is_sure = self.refutes(program, &weights, Some(row));
                return if is_sure { Verdict::Refuted } else { Verdict::Lost };
            };
            *ticks += self.pivot(leaving, &rates, shortfall);
            self.tight[leaving] = entering;
        }
        Verdict::Lost
    }

    fn pivot(&mut self, leaving: usize, rates: &[f64], shortfall: f64) -> u64 {
        let count = self.values.len();
        let pivot: Vec<f64> = self.edges[leaving * count..][..count]
            .iter()
            .map(|step| step / rates[leaving])
            .collect();
        let dual = self.duals[leaving] / rates[leaving];
        self.values.iter_mut().zip(&pivot).for_each(|(value, step)| *value += shortfall * step);
        let mut ticks = 0;
        for (index, (edge, &rate)) in self.edges.chunks_mut(count).zip(rates).enumerate() {
            if index == leaving {
                edge.copy_from_slice(&pivot);
                self.duals[index] = dual;
            } else if rate != 0.0 {
                edge.iter_mut().zip(&pivot).for_each(|(entry, step)| *entry -= rate * step);
                self.duals[index] = (self.duals[index] - rate * dual).max(0.0);
                ticks += count as u64 / 2;
            }
        }
        ticks
    }

    /// Adds up the tight rows with these weights, and `extra`. Any such sum holds for every
    /// solution, so there is none if it fails throughout the variables' ranges.
    fn refutes(&self, program: &Program, weights: &[f64], extra: Option<&Row>) -> bool {
        let (mut factors, mut least) = (vec![0.0; self.values.len()], 0.0);
        let rows = self.tight.iter().map(|&row| &program.rows[row]).zip(weights.iter().copied());
        for (row, weight) in
            rows.chain(extra.map(|row| (row, 1.0))).filter(|&(_, weight)| weight > 0.0)
        {
            row.terms.iter().for_each(|&(variable, factor)| factors[variable] += weight * factor);
            least += weight * row.least;
        }
        let most = |(factor, &(low, high)): (&f64, &(f64, f64))| (factor * low).max(factor * high);
        least - factors.iter().zip(&program.ranges).map(most).sum::<f64>() > MARGIN
    }
}
