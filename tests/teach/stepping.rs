//! Where Step and Skip lead.

use crate::support::{job, of_kind, of_text, steps, wiring};
use placemat::generate::Kind;
use placemat::place::{Job, MarkShape, View};
use placemat::problem::{Goal, Problem};

const NEXT_TEMPERATURE: &str = "the next temperature";
const THE_RESULT: &str = "the result";

/// Squares, whose turns change nothing, and one oblong.
fn squares_that_may_turn() -> Problem {
    of_text("a 2 2\nb 3 3\nc 4 4\nd 1 5\n", &Goal { rotate: true, ..Goal::default() })
}

/// The view at the first step and at each skip from there, with where the next skip says it leads.
fn skips(job: &Job) -> Vec<(View, &'static str)> {
    let (mut chain, mut stops) = (job.chain(0), Vec::new());
    let mut is_done = chain.step(1);
    while !is_done {
        assert!(!chain.is_skipping());
        stops.push((chain.view().clone(), chain.next_milestone()));
        chain.skip();
        while !is_done && chain.is_skipping() {
            is_done = chain.step(u64::MAX);
        }
    }
    assert_eq!(chain.finish().layout, Some(job.run().unwrap().layout));
    stops
}

#[test]
fn a_skip_stops_at_the_next_milestone_and_the_last_says_that_it_leads_to_the_result() {
    let cases = [
        ("min-cut", Kind::Grid, "The pass is over.", "the end of the next pass"),
        ("force-directed", Kind::Grid, "Pass 1 has moved every cell", "the end of the next pass"),
        ("quadratic", Kind::Grid, "After 1 level of cuts", "the end of the next level"),
        ("abacus", Kind::Rows, "This is the placement to be made legal.", THE_RESULT),
    ];
    for (name, kind, caption, onward) in cases {
        let stops = skips(&job(&of_kind(kind, 60), name, &[]));
        assert!(stops[1].0.sketch.caption.starts_with(caption), "{}", stops[1].0.sketch.caption);
        assert_eq!(stops[1].1, onward);
        // Abacus pauses at its result, and offers no skip from there.
        let labels = Vec::from_iter(stops.iter().map(|stop| stop.1).filter(|it| !it.is_empty()));
        let first_to_result = labels.iter().position(|&label| label == THE_RESULT);
        assert_eq!(first_to_result, Some(labels.len() - 1), "{name}");
    }
}

#[test]
fn every_skip_of_an_annealer_shows_the_next_temperature() {
    const RATE: f64 = 0.5;
    let cases = [
        ("textbook", of_kind(Kind::Grid, 9)),
        ("envelope", of_kind(Kind::Wire, 9)),
        ("slicing", squares_that_may_turn()),
        ("sequence-pair", squares_that_may_turn()),
        ("b-star-tree", squares_that_may_turn()),
    ];
    for (name, problem) in cases {
        let job = job(&problem, name, &[("rate", RATE)]);
        let temperature = |view: &View| view.last_move.as_ref().unwrap().temperature;
        let (mut expected, stops) = (temperature(&steps(&job, 2)[1]), skips(&job));
        assert!(stops.len() > 5, "{name}");
        for pair in stops.windows(2) {
            expected *= RATE;
            assert_eq!(
                (pair[0].1, temperature(&pair[1].0)),
                (NEXT_TEMPERATURE, expected),
                "{name}"
            );
        }
        assert_eq!(stops[stops.len() - 1].1, THE_RESULT, "{name}");
    }
}

#[test]
fn a_floorplanners_move_changes_its_diagram_or_a_shape_and_says_if_no_block_moves() {
    let problem = squares_that_may_turn();
    let written = |view: &View| {
        let marks = view.sketch.diagrams.iter().take(2).flat_map(|diagram| &diagram.marks);
        let nodes = marks.filter(|mark| mark.shape == MarkShape::Node);
        let mut places = Vec::from_iter(nodes.map(|node| (node.label.clone(), node.ends)));
        // A tree's nodes may be listed in any order.
        if !view.sketch.diagrams[0].is_sequence {
            places.sort_by(|a, b| a.partial_cmp(b).unwrap());
        }
        places
    };
    let rects = |view: &View| {
        let layout = view.layout.as_ref().unwrap();
        Vec::from_iter(problem.circuit.gate_ids().map(|it| layout.rect(&problem.circuit, it)))
    };
    for name in ["slicing", "sequence-pair", "b-star-tree"] {
        let views = steps(&job(&problem, name, &[]), 1500);
        let passed_over = |view: &&View| view.sketch.caption.contains("passed over");
        assert_eq!(views.iter().filter(passed_over).count() > 0, name != "slicing", "{name}");
        let accepted = views.windows(2).filter(|it| it[1].last_move.as_ref().unwrap().accepted);
        let mut rewordings = 0;
        for pair in accepted {
            let caption = &pair[1].sketch.caption;
            let is_still = rects(&pair[0]) == rects(&pair[1]);
            assert!(!is_still || written(&pair[0]) != written(&pair[1]), "{name}: {caption}");
            assert_eq!(is_still, caption.contains("No block moves"), "{name}: {caption}");
            rewordings += usize::from(is_still);
        }
        // A normalised expression is the only one for its cuts.
        assert!(rewordings > 0 || name == "slicing", "{name}");
    }
}

#[test]
fn a_gate_that_fills_its_envelope_is_not_said_to_shift() {
    let problem = wiring(&[(4, 4); 3], &[(0, 1), (1, 2)]);
    let moves = steps(&job(&problem, "envelope", &[]), 40).into_iter().map(|it| it.last_move);
    let mut kinds = Vec::from_iter(moves.map(|it| it.unwrap().kind));
    kinds.sort_unstable();
    kinds.dedup();
    assert_eq!(kinds, ["leave unmoved", "swap"]);
}
