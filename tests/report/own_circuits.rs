//! The circuit that a lab makes from a student's ID.

use placemat::formats::{Source, read_netlist};
use placemat::place::{Job, Options};
use placemat::problem::{Goal, Problem};
use placemat::report::{CircuitKind, Design, OwnCircuits};
use placemat::score;
use std::collections::HashSet;

const KINDS: [CircuitKind; 2] = [CircuitKind::Grid, CircuitKind::Pack];

fn problem(recipe: OwnCircuits, id: &str) -> Problem {
    let netlist = read_netlist(&[Source::new("", &recipe.design(id).netlist)]).unwrap();
    assert_eq!(netlist.warnings, [], "{recipe:?} {id}");
    Problem::new(netlist.circuit, &Goal::default()).unwrap()
}

/// If this fails, labs that have been handed out can no longer be marked.
#[test]
fn the_frozen_hand_ins_have_the_circuits_that_their_ids_still_give() {
    let frozen = [
        (include_str!("../formats/samples/version-4.placemat"), "2bace85b1f7ecbc8"),
        (include_str!("../formats/samples/version-4-pack.placemat"), "938d3ed34bb99b82"),
    ];
    for (text, key) in frozen {
        let design = Design::from_project(text).unwrap();
        let recipe = design.lab.as_ref().unwrap().own_circuits.unwrap();
        assert_eq!(recipe.design(&design.student.id).netlist, design.netlist);
        assert_eq!((design.to_project().as_str(), design.problem_key().as_str()), (text, key));
    }
}

#[test]
fn no_layout_can_beat_the_stated_optimum_at_any_size() {
    for (kind, gates) in KINDS.into_iter().flat_map(|kind| (6..=200).map(move |it| (kind, it))) {
        let recipe = OwnCircuits { kind, gates, seed: gates };
        let problem = problem(recipe, "s001");
        assert_eq!(problem.circuit.gates().len(), gates as usize);
        assert_eq!(score::lower_bound(&problem).to_f64(), recipe.optimum() as f64, "{recipe:?}");
    }
}

#[test]
fn every_student_can_reach_the_optimum() {
    for (kind, gates) in KINDS.into_iter().flat_map(|kind| [6, 7, 10].map(|it| (kind, it))) {
        let recipe = OwnCircuits { kind, gates, seed: 1 };
        for id in ["s001", "s002", "20231234"] {
            let placed = Job::new(problem(recipe, id), &Options::default()).unwrap().run().unwrap();
            assert_eq!(placed.report.value.to_f64(), recipe.optimum() as f64, "{recipe:?} {id}");
        }
    }
}

#[test]
fn ids_and_labs_differ_but_case_and_blanks_do_not() {
    for kind in KINDS {
        let netlist = |seed, id: &str| OwnCircuits { kind, gates: 12, seed }.design(id).netlist;
        let class = HashSet::<_>::from_iter((0..120).map(|id| netlist(1, &format!("s{id}"))));
        assert_eq!(class.len(), 120);
        assert_eq!(netlist(1, "ab 123"), netlist(1, "AB123"));
        assert_ne!(netlist(1, "ab123"), netlist(2, "ab123"));
    }
}
