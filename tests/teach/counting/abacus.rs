//! Abacus's placed and waiting cells, its clusters, and the lengths of the moves that it tries.

use super::{covers, distance, key, marks, middle_of, number_after};
use crate::support::{generated, job, of_kind, recipes, steps};
use placemat::generate::Kind;
use placemat::place::{MarkShape, Tone, View};
use placemat::problem::Problem;
use proptest::prelude::*;

/// Those after the global placement.
fn own_steps(problem: &Problem, count: usize) -> Vec<View> {
    let job = job(problem, "abacus", &[]);
    let mut chain = job.chain(0);
    chain.skip();
    chain.step(u64::MAX);
    let start = chain.view().layout.clone().unwrap();
    steps(&job.starting_from(start).unwrap(), count)
}

proptest! {
    #![proptest_config(crate::seeded::seeded(24))]

    #[test]
    fn every_cell_is_placed_or_waiting_and_every_move_can_be_measured(recipe in recipes(&[Kind::Rows], 30)) {
        let problem = generated(&recipe);
        let per_unit = problem.circuit.units.per_user_unit() as f64;
        let (mut placed, mut cells) = (0, None);
        for view in own_steps(&problem, usize::MAX).iter().filter(|view| view.sketch.key.is_some()) {
            let caption = &view.sketch.caption;
            placed += usize::from(caption.contains("cluster of"));
            let green = Vec::from_iter(marks(view, MarkShape::Area, Tone::Guide).map(middle_of));
            let dashed = marks(view, MarkShape::Ghost, Tone::Plain).count();
            prop_assert_eq!((green.len(), placed + dashed), (placed, *cells.get_or_insert(dashed)));

            if caption.contains("They merge") {
                let cluster = marks(view, MarkShape::Area, Tone::Focus).next().unwrap();
                let members = green.iter().filter(|&&middle| covers(cluster, middle)).count();
                prop_assert_eq!(members as f64, number_after(caption, "a cluster of"));
            }
            for (tone, words) in [(Tone::Focus, "would move by"), (Tone::First, "and by")] {
                let arrow = marks(view, MarkShape::Arrow, tone).next();
                prop_assert_eq!(arrow.is_some(), caption.contains(words));
                let Some(arrow) = arrow else { continue };
                let label = &marks(view, MarkShape::Node, tone).next().unwrap().label;
                let length = distance(arrow.ends[0], arrow.ends[1]) / per_unit;
                prop_assert!((length - number_after(label, "")).abs() < 0.006);
                prop_assert_eq!(number_after(label, ""), number_after(caption, words));
            }
        }
        prop_assert!(cells > Some(0));
    }
}

#[test]
fn a_large_design_shows_the_filled_part_of_each_row_and_says_so() {
    let views = own_steps(&of_kind(Kind::Rows, 800), 100);
    let view = &views[views.len() - 1];
    let dashed = marks(view, MarkShape::Ghost, Tone::Plain).count();
    assert_eq!(number_after(key(view), "Only the next"), dashed as f64);
    assert!(marks(view, MarkShape::Area, Tone::Guide).count() > 1);
}
