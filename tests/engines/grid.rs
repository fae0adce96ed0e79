use crate::seeded::check_with_real_cases;
use crate::support::{generated, grid, job, place, random_grid, stepped};
use placemat::generate::{Kind, Shape};
use placemat::model::Figure;
use placemat::place::Effort;
use placemat::problem::{Goal, Problem};
use placemat::random::Random;
use placemat::score;
use proptest::prelude::*;

#[test]
fn finds_a_mesh_and_stops_there() {
    let (problem, optimum) = generated(Kind::Grid, Shape::Mesh, 100);
    let solution = place(&problem);
    assert_eq!(
        (solution.report.value, solution.is_optimal()),
        (Figure::whole(optimum.unwrap()), true)
    );
}

#[test]
fn a_few_cells_on_millions_of_sites_keep_together() {
    let ring: Vec<_> = (0..12).map(|cell| vec![cell, (cell + 1) % 12]).collect();
    for (sites, length) in [((2000, 2000), 12), ((4_000_000, 1), 22)] {
        let problem = Problem::new(grid(12, sites, &ring), &Goal::default()).unwrap();
        assert_eq!(place(&problem).report.value, Figure::whole(length));
    }
}

#[test]
fn the_size_of_a_step_changes_nothing() {
    let job = job(&generated(Kind::Grid, Shape::Random, 18).0, Effort::Quick);
    let [fine, coarse] = [7, 77_777].map(|step| stepped(&job, step, u64::MAX));
    assert_eq!(fine, coarse);
}

#[test]
fn never_ends_worse_than_its_start() {
    let (problem, _) = generated(Kind::Grid, Shape::Random, 30);
    let start = place(&problem);
    let job = job(&problem, Effort::Quick).starting_from(start.layout).unwrap();
    let layout = stepped(&job, 1000, 20_000).layout.unwrap();
    assert!(score::value(&problem, &layout) <= start.report.value);
}

#[test]
fn each_step_is_one_legal_move_whose_change_is_the_scorers() {
    // A grid with no wires, or whose first layout is optimal, makes no moves.
    check_with_real_cases(80, 0.5, any::<u64>(), |seed| {
        let problem = random_grid(&mut Random::new(seed), 8, 40);
        let mut chain = job(&problem, Effort::Quick).chain(1);
        let (mut before, mut compared) = (None, 0);
        for _ in 0..300 {
            chain.step(1);
            let view = chain.view();
            let Some(layout) = &view.layout else { continue };
            prop_assert_eq!(score::violations(&problem, layout), []);
            let length = score::value(&problem, layout).to_f64();
            if let (Some((moves, earlier)), Some(last)) = (before, &view.last_move) {
                prop_assert_eq!(chain.moves(), moves + 1);
                // The first move of an anneal is made on a new layout.
                if chain.moves() > 1 {
                    prop_assert_eq!(
                        length - earlier,
                        if last.accepted { last.cost_change } else { 0.0 }
                    );
                    compared += 1;
                }
            }
            before = Some((chain.moves(), length));
        }
        chain.step(100_000);
        let sampled = chain.samples().iter().map(|sample| sample.cost).reduce(f64::min);
        // A grid with nothing to move is not searched, and so has no chart.
        prop_assert!(compared == 0 || sampled >= Some(score::lower_bound(&problem).to_f64()));
        prop_assert!(chain.finish().layout.is_some());
        Ok(compared > 100)
    });
}
