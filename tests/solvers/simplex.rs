use placemat::place::Meter;
use placemat::place::exact::simplex::{Basis, Inequality, LinearProgram, SimplexStatus};
use placemat::random::Random;

/// The factors of x, y and z, and the minimum of their sum. The solver minimises z.
type DenseRow = ([i64; 3], i64);

const RANGES: [(i64, i64); 3] = [(0, 10), (0, 10), (-100, 0)];

fn inequality((factors, min): DenseRow) -> Inequality {
    Inequality::new(factors.into_iter().map(|factor| factor as f64).enumerate(), min)
}

fn solved(rows: &[DenseRow]) -> (LinearProgram, Basis, SimplexStatus) {
    let program = LinearProgram::new(&RANGES, rows.iter().copied().map(inequality).collect());
    let mut basis = Basis::new(&program);
    let status = basis.solve(&program, &Meter::default());
    (program, basis, status)
}

#[track_caller]
fn assert_at(basis: &Basis, expected: [f64; 3]) {
    let is_near = basis.values.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(is_near, "{:?} is not {expected:?}", basis.values);
}

/// Maximise x + y, with x + 2y <= 8 and 3x + y <= 9. The two lines cross at (2, 3).
const CORNER: [DenseRow; 3] = [([1, 1, 1], 0), ([-1, -2, 0], -8), ([-3, -1, 0], -9)];

#[test]
fn finds_the_best_vertex() {
    let (_, basis, status) = solved(&CORNER);
    assert_eq!(status, SimplexStatus::Solved);
    assert_at(&basis, [2.0, 3.0, -5.0]);
}

#[test]
fn rows_that_contradict_each_other_are_infeasible() {
    // x >= y + 3 and y >= x - 2.
    assert_eq!(solved(&[([1, -1, 0], 3), ([-1, 1, 0], -2)]).2, SimplexStatus::Infeasible);
}

#[test]
fn a_minimum_of_zero_is_feasible_and_one_above_it_is_not() {
    // z >= x - 4, with x >= 4 and then with x >= 4.5.
    assert_eq!(solved(&[([-1, 0, 1], -4), ([1, 0, 0], 4)]).2, SimplexStatus::Solved);
    assert_eq!(solved(&[([-1, 0, 1], -4), ([2, 0, 0], 9)]).2, SimplexStatus::Infeasible);
}

#[test]
fn a_solved_basis_goes_on_after_rows_are_added() {
    let (mut program, mut basis, _) = solved(&CORNER);
    let meter = Meter::default();
    // With x <= 1 the best vertex slides along x + 2y = 8.
    program.rows.push(inequality(([-1, 0, 0], -1)));
    assert_eq!(basis.solve(&program, &meter), SimplexStatus::Solved);
    assert_at(&basis, [1.0, 3.5, -4.5]);
    assert!(meter.ticks() > 0);

    // The two branches on y: y <= 3, and y >= 4.
    let at_most_three = inequality(([0, -1, 0], -3));
    let mut other = basis.clone();
    program.rows.push(at_most_three.clone());
    assert_eq!(other.solve(&program, &meter), SimplexStatus::Solved);
    assert_at(&other, [1.0, 3.0, -4.0]);
    *program.rows.last_mut().unwrap() = at_most_three.negated();
    assert_eq!(basis.solve(&program, &meter), SimplexStatus::Solved);
    assert_at(&basis, [0.0, 4.0, -4.0]);

    program.rows.push(inequality(([1, 0, 0], 1)));
    assert_eq!(basis.solve(&program, &meter), SimplexStatus::Infeasible);
}

fn determinant([a, b, c]: [[i64; 3]; 3]) -> i64 {
    (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
}

/// The least z of any vertex within the ranges, by Cramer's rule on every three rows.
fn brute_force(rows: &[DenseRow]) -> Option<f64> {
    let limits = RANGES.iter().enumerate().flat_map(|(variable, &(min, max))| {
        let unit = |sign| std::array::from_fn(|other| if other == variable { sign } else { 0 });
        [(unit(1), min), (unit(-1), -max)]
    });
    let rows: Vec<DenseRow> = limits.chain(rows.iter().copied()).collect();
    let pairs = (0..rows.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let triples = pairs.flat_map(|(a, b)| (0..b).map(move |c| [a, b, c]));
    let vertices = triples.filter_map(|triple| {
        let tight = triple.map(|row| rows[row]);
        let scale = determinant(tight.map(|(factors, _)| factors));
        let scaled = [0, 1, 2].map(|variable| {
            determinant(tight.map(|(mut factors, min)| {
                factors[variable] = min;
                factors
            }))
        });
        let is_met = |(factors, min): &DenseRow| {
            let sum: i64 = factors.iter().zip(scaled).map(|(factor, value)| factor * value).sum();
            (sum - min * scale) * scale.signum() >= 0
        };
        (scale != 0 && rows.iter().all(is_met)).then(|| scaled[2] as f64 / scale as f64)
    });
    vertices.reduce(f64::min)
}

#[test]
fn agrees_with_brute_force_after_each_added_row() {
    let (mut feasible, mut infeasible) = (0, 0);
    for seed in 0..1000 {
        let random = &mut Random::new(seed);
        let mut rows = vec![([-1, 0, 0], -10), ([0, -1, 0], -10)];
        let (mut program, mut basis, _) = solved(&rows);
        for _ in 0..8 {
            let factors = [random.between(-4, 4), random.between(-4, 4), random.between(-1, 2)];
            rows.push((factors, random.between(-30, 8)));
            program.rows.push(inequality(rows[rows.len() - 1]));
            let status = basis.solve(&program, &Meter::default());
            let Some(min) = brute_force(&rows) else {
                assert_eq!(status, SimplexStatus::Infeasible, "{rows:?}");
                infeasible += 1;
                break;
            };
            assert_eq!(status, SimplexStatus::Solved, "{rows:?}");
            assert!(program.rows.iter().all(|row| row.left_side(&basis.values) > row.min - 1e-6));
            // The solver's small costs on x and y may move the optimum by this much.
            assert!((basis.values[2] - min).abs() < 0.02, "{rows:?}: {:?}", basis.values);
            feasible += 1;
        }
    }
    assert!(feasible > 1000 && infeasible > 100, "{feasible} and {infeasible}");
}
