//! The annealer for wire length and timing, from outside.

use crate::seeded::seeded;
use crate::support::{feasible, fix_if_clear, generated, job, layout_of_chain, place, stepped};
use placemat::formats::{Source, read_netlist};
use placemat::generate::{Kind, Recipe, Shape, generate};
use placemat::model::{Figure, Orientation, Placement, limits};
use placemat::place::{Effort, PlaceError, shelved};
use placemat::problem::{Goal, Objective, Outline, Problem};
use placemat::random::Random;
use placemat::score;
use proptest::prelude::*;
use std::fmt::Write;

fn read(text: &str, goal: Goal) -> Problem {
    Problem::new(read_netlist(&[Source::new("test", text)]).unwrap().circuit, &goal).unwrap()
}

/// A random circuit under any mixture of fixed gates, an outline or strip, and rotation.
fn constrained(seed: u64, max_gates: usize) -> Problem {
    let random = &mut Random::new(seed);
    let gates = 4 + random.below(max_gates - 3);
    let problem = [Kind::Wire, Kind::Timing][random.below(2)];
    let wires = Some(gates * (1 + random.below(4)) / 2);
    let recipe =
        Recipe { problem, gates, wires, max_side: 9, seed: seed >> 20, ..Recipe::default() };
    let mut circuit = generate(&recipe).unwrap().circuit;
    let side = (circuit.gate_area() * [2, 3, 6][random.below(3)]).isqrt() as i64 + 9;
    for gate in 0..random.below(3) {
        let at = Placement::at(random.between(0, side - 9), random.between(0, side - 9));
        let orientation = Orientation::turned_if(random.chance(0.3));
        fix_if_clear(&mut circuit, gate, Placement { orientation, ..at });
    }
    let outline = [None, Some(None), Some(Some(side))][random.below(3)]
        .map(|height| Outline { width: side, height });
    feasible(circuit, &Goal { outline, rotate: random.chance(0.5), ..Goal::default() })
}

/// Gates in a row, each wired from its right edge to the left edge of the next.
fn chain(gates: usize, width: i64) -> String {
    let mut text = String::new();
    for gate in 0..gates {
        let height = 3 + gate % 5;
        writeln!(text, "g{gate} {width} {height}\npins g{gate} 0 1 {width} {}", height - 1)
            .unwrap();
    }
    (1..gates).for_each(|gate| writeln!(text, "wire g{}.p2 g{gate}.p1", gate - 1).unwrap());
    text
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn layouts_keep_to_fixed_gates_outlines_and_rotation(seed: u64) {
        let problem = constrained(seed, 24);
        let layout = layout_of_chain(&job(&problem, Effort::Quick), 0);
        prop_assert_eq!(score::violations(&problem, &layout), []);
        prop_assert!(score::value(&problem, &layout) >= score::lower_bound(&problem));
    }

    #[test]
    fn a_stop_at_any_time_leaves_a_legal_layout(seed: u64, work in 1..300_000u64) {
        let problem = constrained(seed, 150);
        let layout = stepped(&job(&problem, Effort::Quick), work, work).layout.unwrap();
        prop_assert_eq!(score::violations(&problem, &layout), []);
    }
}

#[test]
fn the_size_of_the_steps_changes_nothing() {
    for (kind, gates, step) in [(Kind::Wire, 8, 1), (Kind::Timing, 10, 7), (Kind::Timing, 70, 5000)]
    {
        let job = job(&generated(kind, Shape::Random, gates).0, Effort::Quick);
        assert_eq!(stepped(&job, step, u64::MAX / 2), stepped(&job, u64::MAX, u64::MAX));
    }
}

#[test]
fn a_step_of_one_is_one_move() {
    let mut chain = job(&generated(Kind::Wire, Shape::Random, 20).0, Effort::Quick).chain(0);
    for moves in 1..=50 {
        chain.step(1);
        let last = chain.view().last_move.clone().unwrap();
        assert_eq!(chain.moves(), moves);
        assert!(last.accepted || last.cost_change > 0.0 || last.gates.len() > 1);
    }
}

#[test]
fn a_chain_is_laid_end_to_end() {
    let solution = place(&read(&chain(3000, 4), Goal::default()));
    assert_eq!((solution.report.value, solution.is_optimal()), (Figure::ZERO, true));
}

#[test]
fn a_chain_too_long_for_32_bits_is_still_placed() {
    let problem = read(&chain(4000, limits::SIDE), Goal::default());
    let layout = stepped(&job(&problem, Effort::Quick), 1_500_000, 1_500_000).layout.unwrap();
    assert_eq!(score::violations(&problem, &layout), []);
}

#[test]
fn a_mesh_comes_out_flat() {
    let (problem, optimum) = generated(Kind::Wire, Shape::Mesh, 225);
    let layout = layout_of_chain(&job(&problem, Effort::Quick), 0);
    assert!(score::value(&problem, &layout).to_f64() <= 1.1 * optimum.unwrap() as f64);
}

#[test]
fn loose_gates_and_separate_pairs_end_up_together() {
    let mut text = String::new();
    for pair in 0..6 {
        writeln!(text, "a{pair} 2 2\nb{pair} 2 2\nc{pair} 2 2\npins a{pair} 2 1\npins b{pair} 0 1\nwire a{pair}.p1 b{pair}.p1").unwrap();
    }
    for outline in [None, Some(Outline { width: 500, height: Some(500) })] {
        let report = place(&read(&text, Goal { outline, ..Goal::default() })).report;
        assert_eq!((report.value, report.area), (Figure::ZERO, Figure::whole(72)));
    }
}

#[test]
fn loose_gates_gather_at_a_far_fixed_gate() {
    let text = "a 2 2\nb 2 2\nc 2 2\npins a 2 1\npins b 0 1\nwire a.p1 b.p1\nfixed a 9000 -9000";
    let report = place(&read(text, Goal::default())).report;
    assert_eq!(report.value, Figure::ZERO);
    assert!(report.area <= Figure::whole(16), "{}", report.area);
}

#[test]
fn an_outline_with_no_room_to_spare_is_filled() {
    // A pinwheel is the only way to fill it.
    let text =
        "a 7 3\nb 3 7\nc 7 3\nd 3 7\ne 4 4\npins a 0 0\npins c 0 0\nwire a.p1 c.p1\noutline 10 10";
    assert_eq!(place(&read(text, Goal::default())).report.area, Figure::whole(100));
}

#[test]
fn where_nothing_fits_no_layout_is_given() {
    let problem =
        read("a 3 3\nb 3 3\npins a 0 0\npins b 0 0\nwire a.p1 b.p1\noutline 5 5", Goal::default());
    assert_eq!(job(&problem, Effort::Quick).run().unwrap_err(), PlaceError::NoLegalLayout);
}

#[test]
fn going_on_from_a_layout_never_loses_ground() {
    let problem = generated(Kind::Timing, Shape::Random, 18).0;
    let good = layout_of_chain(&job(&problem, Effort::Normal), 1);
    for start in [good, shelved(&problem)] {
        let before = score::value(&problem, &start);
        let again = job(&problem, Effort::Quick).starting_from(start).unwrap().run().unwrap();
        assert!(again.report.value <= before);
    }
}

#[test]
fn each_objective_wins_at_its_own_figure() {
    let for_timing = generated(Kind::Timing, Shape::Random, 40).0;
    let goal = Goal { objective: Some(Objective::Wire), ..Goal::default() };
    let for_wire = Problem::new(for_timing.circuit.clone(), &goal).unwrap();
    let [fast, short] = [for_timing, for_wire].map(|problem| place(&problem).report);
    assert!(fast.critical_path.unwrap().delay < short.critical_path.unwrap().delay);
    assert!(short.wire_lengths.source < fast.wire_lengths.source);
}
