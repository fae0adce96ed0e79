//! The pulls of force-directed placement, and the dots and arrows of quadratic placement.

use super::{distance, extras, key, marks, number_after};
use crate::support::{KINDS_AND_ROWS, generated, job, of_kind, of_text, recipes, steps};
use placemat::generate::Kind;
use placemat::place::{MarkShape, Position, Tone, View, applicable};
use proptest::prelude::*;

fn mean(points: &[Position]) -> Position {
    [0, 1].map(|axis| points.iter().map(|it| it[axis]).sum::<f64>() / points.len() as f64)
}

/// The tip of each blue arrow, as many times as its label says.
fn tips(view: &View) -> Vec<Position> {
    let mut tips = Vec::new();
    for mark in view.sketch.marks.iter().filter(|mark| mark.tone == Tone::First) {
        match mark.shape {
            MarkShape::Arrow => tips.push(mark.ends[1]),
            _ => tips.extend(vec![tips[tips.len() - 1]; extras(mark)]),
        }
    }
    tips
}

/// How many gates the dots of each side stand for.
fn dots(view: &View) -> [f64; 2] {
    Tone::PAIR.map(|tone| {
        marks(view, MarkShape::Node, tone).filter(|dot| dot.label.is_empty()).count() as f64
    })
}

proptest! {
    #![proptest_config(crate::seeded::seeded(32))]

    #[test]
    fn each_net_has_a_pull_and_the_target_is_their_mean(recipe in recipes(&[Kind::Grid, Kind::Rows], 30)) {
        for view in steps(&job(&generated(&recipe), "force-directed", &[]), 80) {
            let Some(target) = marks(&view, MarkShape::Node, Tone::Focus).next() else { continue };
            let tips = tips(&view);
            prop_assert_eq!(tips.len() as f64, number_after(&view.sketch.caption, "of its"));
            prop_assert!(tips.is_empty() || distance(mean(&tips), target.ends[0]) < 1e-4);
        }
    }

    #[test]
    fn a_quadratic_step_has_a_mark_for_each_gate_and_pin(recipe in recipes(&KINDS_AND_ROWS, 30)) {
        let problem = generated(&recipe);
        prop_assume!(applicable(&problem).any(|it| it.name == "quadratic"));
        for view in steps(&job(&problem, "quadratic", &[]), 60) {
            let caption = &view.sketch.caption;
            if caption.starts_with("Cut in two") {
                let said = ["the first", "the other"].map(|words| number_after(caption, words));
                prop_assert_eq!(dots(&view), said);
            } else if caption.contains("It felt") {
                let arrows = marks(&view, MarkShape::Arrow, Tone::Focus).count();
                prop_assert_eq!(arrows as f64, number_after(caption, "It felt"));
            }
        }
    }
}

#[test]
fn parallel_nets_share_an_arrow_and_a_large_net_pulls_towards_its_mean() {
    let problem = of_text("4 4 3 3\n2 0 1\n2 0 1\n2 0 1\n3 0 2 3\n", &Default::default());
    let view = &steps(&job(&problem, "force-directed", &[]), 1)[0];
    assert_eq!(marks(view, MarkShape::Text, Tone::First).map(extras).sum::<usize>(), 2);
    let ring = marks(view, MarkShape::Junction, Tone::Plain).next().unwrap().ends[0];
    let joined = Vec::from_iter(marks(view, MarkShape::Line, Tone::Plain).map(|it| it.ends[1]));
    assert_eq!((joined.len(), mean(&joined), tips(view).len()), (2, ring, 4));
    assert!(tips(view).contains(&ring));
}

#[test]
fn a_dot_for_several_gates_at_one_point_says_how_many() {
    // With only one neighbour each, the leaves that are not anchored rest on the hub.
    let star = String::from_iter((1..9).map(|leaf| format!("2 0 {leaf}\n")));
    let problem = of_text(&format!("9 8 4 4\n{star}"), &Default::default());
    let cut = &steps(&job(&problem, "quadratic", &[]), 2)[1];
    let heap = cut.sketch.marks.iter().find(|mark| !mark.label.is_empty()).unwrap();
    let beneath = Tone::PAIR.map(|tone| {
        marks(cut, MarkShape::Node, tone)
            .filter(|it| distance(it.ends[0], heap.ends[0]) < 0.01)
            .count()
    });
    assert_eq!(heap.label, format!("{} blue, {} orange", beneath[0], beneath[1]));
}

#[test]
fn a_large_quadratic_cut_says_how_many_dots_it_has() {
    let views = steps(&job(&of_kind(Kind::Grid, 1500), "quadratic", &[]), 8);
    let cut = views.iter().find(|view| view.sketch.caption.starts_with("Cut in two")).unwrap();
    assert_eq!(number_after(key(cut), "only"), dots(cut).iter().sum::<f64>());
    assert!(key(cut).ends_with("of the 1,500 dots."));
}
