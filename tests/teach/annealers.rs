use crate::seeded::check_with_real_cases;
use crate::support::{corners, generated, job, of_kind, placed, recipes, rect_of, wiring};
use placemat::generate::{Kind, Recipe, Shape, generate};
use placemat::model::{Layout, NetRule, Rect};
use placemat::place::{Job, Move};
use placemat::problem::{Goal, Problem};
use placemat::score;
use proptest::prelude::*;

fn length(problem: &Problem, layout: &Layout) -> f64 {
    score::value(problem, layout).to_f64()
}

fn value(job: &Job) -> f64 {
    job.run().unwrap().report.value.to_f64()
}

/// Each move of a run, with the layout after it.
fn moves(job: &Job) -> impl Iterator<Item = (Move, Layout)> {
    let mut chain = job.chain(0);
    std::iter::from_fn(move || {
        chain.step(1);
        let view = chain.view();
        view.last_move.clone().zip(view.layout.clone())
    })
}

#[test]
fn textbook_follows_the_schedule_of_the_assignment() {
    // A chain of 5 cells has 4 nets. From 500 c to 5e-6 c / 4 is a factor of 4e8, which takes
    // ln(4e8) / -ln(0.95) = 386.1 coolings: so 387 temperatures, of 20 x 5 moves each.
    let recipe = Recipe { problem: Kind::Grid, shape: Shape::Chain, gates: 5, ..Recipe::default() };
    let problem = generated(&recipe);
    let initial = value(&job(&problem, "random", &[]));
    let mut chain = job(&problem, "textbook", &[]).chain(0);
    while !chain.step(1000) {}
    assert_eq!(chain.moves(), 387 * 100);
    let samples = chain.samples();
    assert_eq!((samples[0].cost, samples[1].temperature), (initial, Some(500.0 * initial)));
    assert_eq!(samples[2].temperature, Some(500.0 * initial * 0.95));
    assert_eq!(samples.last().unwrap().cost, 4.0);
}

#[test]
fn rises_are_accepted_as_often_as_their_probability_says() {
    let job = job(&of_kind(Kind::Grid, 20), "textbook", &[("start", 0.05)]);
    let rises = moves(&job).take(20_000).map(|(tried, _)| tried).filter(|m| m.cost_change > 0.0);
    let (mut expected, mut seen) = (0.0, 0.0);
    for rise in rises {
        assert!((rise.probability - (-rise.cost_change / rise.temperature).exp()).abs() < 1e-12);
        expected += rise.probability;
        seen += f64::from(rise.accepted);
    }
    assert!(expected > 1000.0 && (seen / expected - 1.0).abs() < 0.05, "{seen} of {expected}");
}

#[test]
fn envelope_on_a_worked_case() {
    // Two envelopes of 3 x 2 stand in a row. Only g0 before g1, level and with the gap closed,
    // brings the two pins together.
    assert_eq!(placed(&wiring(&[(1, 1), (3, 2)], &[(0, 1)]), "envelope", &[]), [(0, 0), (1, 0)]);
}

#[test]
fn envelope_shows_its_envelopes_and_keeps_the_shorter_closing() {
    let problem = of_kind(Kind::Wire, 7);
    let mut chain = job(&problem, "envelope", &[("published", 1.0)]).chain(0);
    let (mut visited, mut stills) = (Vec::new(), Vec::new());
    while !chain.step(1) {
        let view = chain.view();
        let layout = view.layout.as_ref().unwrap();
        let envelopes = Vec::from_iter(view.sketch.marks.iter().map(rect_of));
        assert_eq!(envelopes.len(), 9);
        match &view.last_move {
            Some(tried) => {
                let holds = |envelope: &&Rect| {
                    let mut gates = problem.circuit.gate_ids();
                    gates.any(|gate| envelope.contains(layout.rect(&problem.circuit, gate)))
                };
                assert_eq!(envelopes.iter().filter(holds).count(), 7);
                assert!(tried.temperature > 3e7, "the published settings never get cold");
                visited.push(length(&problem, layout));
            }
            None => stills.push((view.phase, length(&problem, layout))),
        }
    }
    assert_eq!(visited.len(), 1000);
    let ending = |phase| stills.iter().rfind(|still| still.0 == phase).unwrap().1;
    let (best, columns, rows) = (stills[0].1, ending("closing columns"), ending("closing rows"));
    assert_eq!(best, visited.into_iter().reduce(f64::min).unwrap());
    assert_eq!(length(&problem, &chain.best().unwrap()), columns.min(rows));
}

#[test]
fn random_is_where_the_others_start() {
    let grid = of_kind(Kind::Grid, 30);
    let start = placed(&grid, "random", &[]);
    assert_eq!(placed(&grid, "hill-climb", &[("iterations", 0.0)]), start);
    assert_eq!(placed(&grid, "textbook", &[("start", 1e-12)]), start);

    // Four gates go to the corners of a 2 x 2 grid of 3 x 5 envelopes.
    let mut spots = placed(&wiring(&[(3, 1), (1, 5), (1, 1), (2, 2)], &[(0, 1)]), "random", &[]);
    spots.sort();
    assert_eq!(spots, [(0, 0), (0, 5), (3, 0), (3, 5)]);
}

#[test]
fn hill_climbing_takes_every_improvement_and_nothing_else() {
    for kind in [Kind::Grid, Kind::Wire] {
        let job = job(&of_kind(kind, 12), "hill-climb", &[("iterations", 500.0)]);
        let tried: Vec<Move> = moves(&job).map(|(tried, _)| tried).collect();
        assert!(tried.iter().any(|tried| tried.accepted));
        for tried in tried {
            assert_eq!(tried.accepted, tried.cost_change < 0.0);
            assert_eq!(tried.probability, f64::from(tried.accepted));
        }
    }
}

#[test]
fn annealing_beats_climbing_which_beats_chance() {
    for (problem, annealer) in [(Kind::Grid, "textbook"), (Kind::Wire, "envelope")] {
        let problem =
            generated(&Recipe { problem, shape: Shape::Mesh, gates: 36, ..Recipe::default() });
        let values =
            [annealer, "hill-climb", "random"].map(|name| value(&job(&problem, name, &[])));
        assert!(values[0] < values[1] && values[1] < values[2], "{values:?}");
    }
}

#[test]
fn each_change_in_cost_is_the_scorers() {
    let inputs = (recipes(&[Kind::Wire, Kind::Grid], 20), any::<bool>());
    check_with_real_cases(64, 0.7, inputs, |(recipe, is_dense)| {
        let (pins, wires) = (Some(if is_dense { 12 } else { 4 }), Some(3 * recipe.gates));
        let dense = Recipe { pins, wires, shape: Shape::Random, max_side: 20, ..recipe };
        let circuit = generate(&dense).or(generate(&recipe)).unwrap().circuit;
        let goal = Goal { nets: NetRule::ALL[recipe.seed as usize % 3], ..Goal::default() };
        let problem = Problem::new(circuit, &goal).unwrap();
        let job = match problem.is_grid() {
            true => job(&problem, "textbook", &[("start", 0.05)]),
            false => job(&problem, "envelope", &[]),
        };
        let run: Vec<_> = moves(&job).take(200).collect();
        for pair in run.windows(2) {
            let ((_, before), (tried, after)) = (&pair[0], &pair[1]);
            match tried.accepted {
                true => {
                    let change = length(&problem, after) - length(&problem, before);
                    prop_assert_eq!(tried.cost_change, change);
                }
                false => prop_assert_eq!(corners(after), corners(before)),
            }
        }
        Ok(run.iter().any(|(tried, _)| tried.accepted && tried.cost_change != 0.0))
    });
}
