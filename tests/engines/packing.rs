use crate::seeded::seeded;
use crate::support::{feasible, fix_if_clear, generated, job, place, rectangles, stepped};
use placemat::generate::{Kind, Shape};
use placemat::model::{Figure, Gate, GateId, GateKind, Orientation, Placement, Point, Size};
use placemat::place::{Effort, Job, Options};
use placemat::problem::{Goal, Outline, Problem};
use placemat::random::Random;
use placemat::score;
use proptest::prelude::*;

fn problem(sizes: &[(i64, i64)], goal: Goal) -> Problem {
    Problem::new(rectangles(sizes), &goal).unwrap()
}

fn box_of(problem: &Problem) -> (i64, i64) {
    let size = place(problem).report.bounding_box.size();
    (size.width, size.height)
}

/// A rectangle cut into pieces, which therefore pack with no dead space.
fn cut_up(width: i64, height: i64, pieces: usize) -> Vec<(i64, i64)> {
    let (mut sizes, mut random) = (vec![(width, height)], Random::new(7));
    while sizes.len() < pieces {
        sizes.sort_by_key(|&(width, height)| width * height);
        let (width, height) = sizes.pop().unwrap();
        let cut = random.between(1, width.max(height) - 1);
        sizes.extend(match width > height {
            true => [(cut, height), (width - cut, height)],
            false => [(width, cut), (width, height - cut)],
        });
    }
    sizes
}

#[test]
fn proves_the_published_box_for_the_first_ten_squares() {
    let squares: Vec<_> = (1..=10).map(|side| (side, side)).collect();
    let solution = place(&problem(&squares, Goal::default()));
    assert_eq!((solution.report.area, solution.is_optimal()), (Figure::whole(15 * 27), true));
}

#[test]
fn finds_a_pinwheel() {
    assert_eq!(
        box_of(&problem(&[(7, 3), (4, 6), (8, 5), (3, 8), (4, 3)], Goal::default())),
        (11, 11)
    );
}

#[test]
fn puts_a_cut_rectangle_together_again() {
    let solution = place(&problem(&cut_up(40, 30, 24), Goal::default()));
    assert_eq!((solution.report.area, solution.is_optimal()), (Figure::whole(1200), true));
}

#[test]
fn prefers_the_squarer_of_equal_boxes() {
    assert_eq!(box_of(&problem(&[(5, 5); 36], Goal::default())), (30, 30));
}

#[test]
fn a_strip_is_packed_for_height_and_not_for_area() {
    let strip = Goal { outline: Some(Outline { width: 10, height: None }), ..Goal::default() };
    assert_eq!(box_of(&problem(&[(3, 2), (3, 5), (3, 4)], strip)).1, 5);
    let strip = Goal { outline: Some(Outline { width: 40, height: None }), ..Goal::default() };
    assert_eq!(box_of(&problem(&cut_up(40, 30, 24), strip)), (40, 30));
}

#[test]
fn a_box_is_padded_to_the_largest_aspect_ratio() {
    let square = Goal { max_aspect: Some(1.0), ..Goal::default() };
    assert_eq!(box_of(&problem(&[(10, 1), (10, 1)], square)), (10, 10));
}

#[test]
fn fills_an_outline_round_a_fixed_gate() {
    let mut circuit = rectangles(&[[(2, 1); 12].as_slice(), &[(1, 1)]].concat());
    circuit.gate_mut(GateId(12)).fixed = Some(Placement::at(2, 2));
    let outline = Some(Outline { width: 5, height: Some(5) });
    let goal = Goal { outline, rotate: true, ..Goal::default() };
    assert_eq!(box_of(&Problem::new(circuit, &goal).unwrap()), (5, 5));
}

#[test]
fn the_largest_sides_do_not_overflow() {
    let strip = Goal { outline: Some(Outline { width: 100_000, height: None }), ..Goal::default() };
    let sizes: Vec<_> = (0..30_000).map(|index| (100_000 - index % 7, 100_000)).collect();
    let solution = place(&problem(&sizes, strip));
    assert_eq!((solution.report.bounding_box.top, solution.is_optimal()), (3_000_000_000, true));
}

#[test]
fn the_size_of_a_step_changes_nothing() {
    let job = job(&generated(Kind::Pack, Shape::Random, 14).0, Effort::Quick);
    let [fine, coarse] = [1, 77_777].map(|step| stepped(&job, step, u64::MAX));
    assert_eq!(fine, coarse);
}

#[test]
fn never_ends_worse_than_its_start() {
    let (problem, _) = generated(Kind::Pack, Shape::Random, 30);
    let start = place(&problem);
    let job = job(&problem, Effort::Quick).starting_from(start.layout).unwrap();
    let layout = stepped(&job, 1000, 20_000).layout.unwrap();
    assert!(score::value(&problem, &layout) <= start.report.value);
}

fn constrained(seed: u64) -> Problem {
    let random = &mut Random::new(seed);
    let most = [3, 20, 100_000][random.below(3)];
    let count = 8 + random.below(50);
    let sizes: Vec<_> =
        (0..count).map(|_| (random.between(1, most), random.between(1, most))).collect();
    let mut circuit = rectangles(&sizes);
    let side = (3 * circuit.gate_area()).isqrt() as i64 + 2 * most;
    for gate in 0..random.below(4) {
        let position = Point::new(random.between(0, side - most), random.between(0, side - most));
        let orientation = Orientation::turned_if(random.chance(0.5));
        fix_if_clear(&mut circuit, gate, Placement { position, orientation });
    }
    let pad = Gate {
        kind: GateKind::Pad,
        fixed: Some(Placement::at(-5, 3)),
        ..Gate::new("pad", Size::default())
    };
    circuit.add_gate(pad, []);
    let heights = [None, Some(None), Some(Some(side))];
    let goal = Goal {
        outline: heights[random.below(3)].map(|height| Outline { width: side, height }),
        rotate: random.chance(0.5),
        max_aspect: random.chance(0.4).then(|| [1.0, 1.3, 3.0][random.below(3)]),
        ..Goal::default()
    };
    feasible(circuit, &goal)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn is_legal_under_all_constraints_together_even_when_stopped(seed: u64) {
        let problem = constrained(seed);
        let layout = stepped(&job(&problem, Effort::Quick), 5000, 30_000).layout;
        prop_assert!(layout.is_some());
        let layout = layout.unwrap();
        prop_assert_eq!(score::violations(&problem, &layout), []);
        let (value, bound) = (score::value(&problem, &layout), score::lower_bound(&problem));
        prop_assert!(Figure::whole(problem.circuit.gate_area()) <= bound && bound <= value);
    }
}

#[test]
fn fifteen_squares_reach_their_optimum_from_any_seed() {
    // The least area for the squares of side 1 to 15 is 1265 (OEIS A038666).
    let squares: Vec<_> = (1..=15).map(|side| (side, side)).collect();
    let problem = Problem::new(rectangles(&squares), &Goal::default()).unwrap();
    for seed in 1..=4 {
        let job = Job::new(problem.clone(), &Options { seed, ..Options::default() }).unwrap();
        assert_eq!(job.run().unwrap().report.area, Figure::whole(1265));
    }
}
