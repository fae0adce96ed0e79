//! What the textbook's algorithms draw at each step.

use crate::support::{KINDS_AND_ROWS, generated, job, of_kind, of_text, recipes, steps};
use placemat::generate::Kind;
use placemat::model::GateId;
use placemat::place::{Diagram, MarkShape, View, applicable};
use proptest::prelude::*;

const SKETCHERS: [&str; 7] =
    ["quadratic", "force-directed", "min-cut", "abacus", "slicing", "sequence-pair", "b-star-tree"];

fn diagram<'a>(view: &'a View, title: &str) -> &'a Diagram {
    view.sketch.diagrams.iter().find(|diagram| diagram.title.contains(title)).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn every_step_has_a_sentence_and_marks_that_can_be_drawn(recipe in recipes(&KINDS_AND_ROWS, 16)) {
        let problem = generated(&recipe);
        for algorithm in applicable(&problem).filter(|it| SKETCHERS.contains(&it.name)) {
            // Abacus is stepped from a pile, since a global placement's steps are not its own.
            let mut job = job(&problem, algorithm.name, &[]);
            if algorithm.name == "abacus" {
                let pile = problem.circuit.gates().iter().map(|gate| gate.fixed.unwrap_or_default());
                job = job.starting_from(placemat::model::Layout(pile.collect())).unwrap();
            }
            for View { sketch, layout, .. } in steps(&job, 200) {
                prop_assert!(sketch.caption.ends_with('.') && !sketch.caption.contains('{'), "{}", sketch.caption);
                let gates = layout.unwrap().0.len();
                for mark in sketch.diagrams.iter().flat_map(|it| &it.marks).chain(&sketch.marks) {
                    prop_assert!(mark.ends.iter().flatten().all(|it| it.is_finite()));
                    prop_assert!(mark.gates.iter().all(|gate| gate.index() < gates));
                }
            }
        }
    }
}

#[test]
fn a_tree_has_a_node_for_each_block_and_no_two_nodes_touch() {
    let problem = of_kind(Kind::Pack, 20);
    for name in ["slicing", "b-star-tree"] {
        for view in steps(&job(&problem, name, &[]), 300) {
            let marks = diagram(&view, "tree").marks.iter();
            let nodes = Vec::from_iter(marks.filter(|mark| mark.shape == MarkShape::Node));
            for gate in problem.circuit.gate_ids() {
                let own = Vec::from_iter(nodes.iter().filter(|node| node.gates == [gate]));
                assert_eq!((own.len(), &own[0].label), (1, &problem.circuit.gate(gate).name));
            }
            for (index, [x, y]) in nodes.iter().map(|node| node.ends[0]).enumerate() {
                let mut earlier = nodes[..index].iter().map(|node| node.ends[0]);
                assert!(earlier.all(|other| other[1] != y || (other[0] - x).abs() >= 1.0));
            }
        }
    }
}

#[test]
fn the_longest_paths_add_up_to_the_width_and_the_height() {
    let problem = of_kind(Kind::Pack, 12);
    for view in steps(&job(&problem, "sequence-pair", &[]), 100) {
        let size = view.layout.as_ref().unwrap().bounding_box(&problem.circuit).size();
        for (title, is_height) in [("width", false), ("height", true)] {
            let side = |gate: GateId| problem.circuit.gate(gate).size.side(is_height);
            let path = diagram(&view, title).marks.iter().map(|word| side(word.gates[0]));
            assert_eq!(path.sum::<i64>(), size.side(is_height));
        }
    }
}

#[test]
fn a_skip_stops_at_the_next_milestone_and_changes_nothing() {
    let cases = [
        ("min-cut", Kind::Grid, "The pass is over."),
        ("force-directed", Kind::Grid, "Pass 1 has moved every cell"),
        ("quadratic", Kind::Grid, "After 1 level of cuts"),
        ("abacus", Kind::Rows, "This is the placement to be made legal."),
        ("slicing", Kind::Pack, "Move M"),
    ];
    for (name, kind, caption) in cases {
        let job = job(&of_kind(kind, 60), name, &[]);
        let mut chain = job.chain(0);
        chain.step(1);
        assert!(!chain.next_milestone().is_empty(), "{name}");
        chain.skip();
        assert!(!chain.step(u64::MAX) && !chain.is_skipping());
        assert!(
            chain.view().sketch.caption.starts_with(caption),
            "{}",
            chain.view().sketch.caption
        );
        assert!(chain.step(u64::MAX));
        assert_eq!(chain.finish().layout, Some(job.run().unwrap().layout));
    }
}

#[test]
fn a_small_cut_shows_every_net_apart_from_the_others() {
    const NETS: usize = 9;
    let text = include_str!("../../www/examples/lesson-min-cut.txt");
    let problem = of_text(text, &Default::default());
    for view in steps(&job(&problem, "min-cut", &[]), 8) {
        let lines = view.sketch.marks.iter().filter(|mark| mark.shape == MarkShape::Line);
        // The first line is the cut. The rest are the pieces of arcs, which leave the rows.
        let pieces = Vec::from_iter(lines.skip(1).map(|line| line.ends));
        assert_eq!(pieces.len(), 8 * NETS);
        let along_a_row = |[from, to]: &[[f64; 2]; 2]| from[1] == to[1] && from[1].fract() == 0.5;
        assert!(!pieces.iter().any(along_a_row));
    }
}
