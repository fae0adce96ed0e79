//! The multigrid solver for `-laplacian(potential) = charge`, with insulated walls.

use placemat::place::global::poisson::Poisson;
use placemat::random::Random;
use std::f64::consts::PI;

/// Enough to leave only the error that comes from the size of the bins.
const CYCLES_TO_CONVERGE: usize = 20;

/// The numbers of bins along each axis, and the sides of one bin.
const GRIDS: [([usize; 2], [f32; 2]); 5] = [
    ([32, 32], [1.0, 1.0]),
    ([32, 32], [3.0, 4.0]),
    ([128, 32], [0.5, 0.5]),
    ([32, 256], [7.0, 5.0]),
    ([64, 1], [2.0, 2.0]),
];

/// A solver whose values are listed bin by bin, row by row, without its border.
struct Field {
    solver: Poisson,
    counts: [usize; 2],
    bin: [f32; 2],
    charge: Vec<f64>,
}

fn bins([columns, rows]: [usize; 2]) -> impl Iterator<Item = [usize; 2]> {
    (0..rows).flat_map(move |y| (0..columns).map(move |x| [x, y]))
}

fn less_their_mean(values: Vec<f64>) -> Vec<f64> {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter().map(|value| value - mean).collect()
}

fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap()
}

impl Field {
    fn new(counts: [usize; 2], bin: [f32; 2], charge: Vec<f64>) -> Self {
        let mut solver = Poisson::new(counts, bin);
        let stride = solver.stride();
        for ([x, y], &charge) in bins(counts).zip(&charge) {
            solver.charge_mut()[(y + 1) * stride + x + 1] = charge as f32;
        }
        Self { solver, counts, bin, charge }
    }

    fn potential_at(&self, [x, y]: [usize; 2]) -> f64 {
        self.solver.potential()[(y + 1) * self.solver.stride() + x + 1].into()
    }

    /// The equation leaves a constant free, so the mean is taken off.
    fn solved(mut self) -> Vec<f64> {
        (0..CYCLES_TO_CONVERGE).for_each(|_| self.solver.cycle());
        less_their_mean(bins(self.counts).map(|at| self.potential_at(at)).collect())
    }

    /// The root of the sum of the squares of the charge that the potential does not account for.
    fn residual(&self) -> f64 {
        // Nothing flows through a wall, so a bin beside one counts itself as that neighbour.
        let curvature = |at: [usize; 2], axis: usize| {
            let (mut before, mut after) = (at, at);
            before[axis] = at[axis].saturating_sub(1);
            after[axis] = (at[axis] + 1).min(self.counts[axis] - 1);
            let [before, here, after] = [before, at, after].map(|at| self.potential_at(at));
            (before - 2.0 * here + after) / f64::from(self.bin[axis]).powi(2)
        };
        let residuals = bins(self.counts)
            .zip(&self.charge)
            .map(|(at, charge)| charge + curvature(at, 0) + curvature(at, 1));
        residuals.map(|residual| residual * residual).sum::<f64>().sqrt()
    }
}

/// `cos(ax) cos(by)` is level at the walls if whole half-waves fit between them, and it is the
/// potential of a charge of `a² + b²` times itself. This gives the solver's largest error on it.
fn error_on_cosines(counts: [usize; 2], bin: [f32; 2]) -> f64 {
    let half_waves = [1.0, if counts[1] > 1 { 2.0 } else { 0.0 }];
    let side = |axis: usize| f64::from(bin[axis]);
    let [a, b] = [0, 1].map(|axis| PI * half_waves[axis] / (counts[axis] as f64 * side(axis)));
    let centre = |at: [usize; 2]| [0, 1].map(|axis| (at[axis] as f64 + 0.5) * side(axis));
    let exact: Vec<_> =
        bins(counts).map(centre).map(|[x, y]| (a * x).cos() * (b * y).cos()).collect();
    let charge = exact.iter().map(|potential| (a * a + b * b) * potential).collect();
    largest_difference(&Field::new(counts, bin, charge).solved(), &exact)
}

#[test]
fn the_potential_falls_evenly_between_two_opposite_charges() {
    // With bins of side 2, a charge of 1 makes the potential fall by 2² from each bin to the next.
    for counts in [[4, 1], [1, 4]] {
        let potential = Field::new(counts, [2.0; 2], vec![1.0, 0.0, 0.0, -1.0]).solved();
        assert!(largest_difference(&potential, &[6.0, 2.0, -2.0, -6.0]) < 1e-3, "{potential:?}");
    }
}

#[test]
fn a_product_of_cosines_is_solved_on_grids_of_any_shape() {
    for (counts, bin) in GRIDS {
        let error = error_on_cosines(counts, bin);
        assert!(error < 0.004, "{error} on {counts:?}");
    }
}

#[test]
fn bins_of_half_the_side_leave_a_quarter_of_the_error() {
    let ratio = error_on_cosines([16, 16], [2.0; 2]) / error_on_cosines([32, 32], [1.0; 2]);
    assert!((3.8..4.2).contains(&ratio), "{ratio}");
}

#[test]
fn each_v_cycle_at_least_halves_the_residual() {
    // After more cycles than this, only the rounding of 32-bit numbers is left.
    const CYCLES: usize = 4;
    let mut random = Random::new(1);
    for (counts, bin) in GRIDS {
        let charge = less_their_mean(bins(counts).map(|_| random.unit()).collect());
        let mut field = Field::new(counts, bin, charge);
        for cycle in 0..CYCLES {
            let before = field.residual();
            field.solver.cycle();
            let left = field.residual() / before;
            assert!(left < 0.5, "cycle {cycle} left {left} on {counts:?}");
        }
    }
}
