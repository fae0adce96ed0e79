//! What the lessons tell a student is true. The browser tests make the same drags in the page.

mod following;
mod sitting;

use crate::support::{corners, job};
use placemat::experiment::Sweep;
use placemat::model::{GateId, Layout, Point, Rect, Size};
use placemat::place::{Job, Options};
use placemat::report::PathTable;
use placemat::score::{self, WireLengths};
use sitting::{Drag, Sitting, entries, layout_of};
use std::collections::BTreeSet;
use std::sync::Arc;

fn sizes(lesson: &Sitting) -> Vec<Size> {
    let gates = 0..lesson.start.0.len() as u32;
    gates.map(|gate| lesson.problem.circuit.gate(GateId(gate)).size).collect()
}

#[test]
fn every_goal_is_open_at_the_start_and_can_be_reached_by_dragging() {
    for entry in entries() {
        let lesson = Sitting::new(entry["name"].as_str().unwrap());
        let (solved, value) = lesson.solution();
        assert!(!lesson.meets_goal(&lesson.start), "{}", entry["name"]);
        assert!(lesson.meets_goal(&solved), "{}", entry["name"]);
        assert_eq!(lesson.value(&solved), value, "{}", entry["name"]);
    }
}

#[test]
fn every_exercise_is_open_at_its_start_and_can_be_done_by_dragging() {
    let lesson = Sitting::new("lesson-floorplans");
    let played: Vec<Vec<Drag>> =
        serde_json::from_value(lesson.played()["exercises"].clone()).unwrap();
    assert_eq!((played.len(), lesson.exercises().len()), (2, 2));
    for (index, step) in lesson.exercises().into_iter().enumerate() {
        let start = layout_of(&step["shows"]);
        assert!(lesson.is_legal(&start) && lesson.mismatch(index, &start).is_some());
        assert_eq!(lesson.mismatch(index, &lesson.dragged_from(&start, &played[index])), None);
    }
}

#[test]
fn every_lesson_begins_with_something_to_do_and_each_question_has_one_answer() {
    for entry in entries() {
        let steps = entry["steps"].as_array().unwrap();
        assert!(steps[0]["isTask"] == true || steps[0]["question"].is_object());
        assert_eq!(steps.iter().filter(|step| step["isTask"] == true).count(), 1);
        for choices in steps.iter().filter_map(|step| step["question"]["choices"].as_array()) {
            assert_eq!(choices.iter().filter(|choice| choice["isRight"] == true).count(), 1);
        }
    }
}

#[test]
fn packing_by_hand_beats_the_rules_of_thumb() {
    let mut lesson = Sitting::new("lesson-packing");
    let area = lesson.problem.circuit.gate_area();
    for words in ["areas add up to", "box holds all"] {
        lesson.says(format!("{words} {area}"));
    }
    lesson.says(format!("Here {} can be reached", lesson.solution().1));
    lesson.says("a box of 115?");
    assert_eq!((area > 115, lesson.answers()), (true, vec!["No"]));

    let [a, b, c, _, e, _] = sizes(&lesson)[..] else { panic!() };
    assert_eq!(e.height + c.height, b.height + a.height);
    lesson.says(format!("E on C is {} high", e.height + c.height));
    lesson.says(format!("It gets {}, and", lesson.value(&lesson.press("Fill shelves"))));
    lesson.says(format!("It gets {}.", lesson.value(&lesson.press("Take the first gap"))));
    lesson.says_no_more();
}

#[test]
fn only_a_nets_outer_pins_count_and_the_rules_disagree() {
    let mut lesson = Sitting::new("lesson-nets");
    let (circuit, clock) = (lesson.problem.circuit.clone(), lesson.problem.nets.clone());
    let net_box = |layout: &Layout| score::net_box(&circuit, clock.iter().next().unwrap(), layout);
    let at_first = net_box(&lesson.start).size();
    lesson.says(format!("here {} + {}", at_first.width, at_first.height));
    let [x_left, x_up, z_up] =
        [(1, 9, 0), (1, 10, 1), (3, 15, 6)].map(|drag| net_box(&lesson.dragged(&[drag])).size());
    assert_eq!((x_left, z_up), (at_first, at_first));
    assert_eq!((x_up.height, lesson.answers()), (at_first.height - 1, vec!["x up"]));

    let WireLengths { source, merged, pairwise } = WireLengths::new(&lesson.problem, &lesson.start);
    lesson.says(format!("three times. The starting layout's {source} becomes {pairwise}"));
    lesson.says(format!("inside its box. The starting layout's {source} becomes {merged}"));
    let tap_moved = WireLengths::new(&lesson.problem, &lesson.dragged(&[(4, 4, 7)]));
    assert_eq!(tap_moved.merged, merged);
    lesson.says_no_more();
}

#[test]
fn the_shortest_wiring_is_not_the_fastest() {
    let mut lesson = Sitting::new("lesson-timing");
    let problem = lesson.problem.clone();
    let length = |layout: &Layout| score::wire_length(&problem, layout).to_f64();
    let shortest = lesson.job("Place for wire").run().unwrap();
    assert!(shortest.is_optimal());
    let least = length(&shortest.layout);
    assert_eq!(length(&lesson.start), least);

    let timing = score::timing(&problem, &lesson.start).unwrap();
    let lengths = Vec::from_iter(timing.critical_path().steps.iter().map(|step| step.net_length));
    let on_path: i64 = lengths.iter().sum();
    assert_eq!((on_path as f64, lesson.neighbours(1).len()), (least, 8));
    assert!(timing.slack(GateId(1)).unwrap().to_f64() > 0.0, "bus has slack");
    lesson.says(format!("than this one's {least}"));
    let path = &PathTable::of_worst_paths(&problem, &lesson.start, 1)[0];
    let (wire, delay) = (lengths[0], path.steps[0].wire_delay.to_f64());
    assert_eq!(lengths, [wire, 0, wire, 0]);
    lesson.says(format!("and {} for each unit of wire", delay / wire as f64));
    lesson.says(format!("two wires of {wire}, which take {delay} each"));
    lesson.says(format!("is {least}, and the delay is {}", lesson.value(&shortest.layout)));

    let fastest = lesson.press("Place for timing");
    let (delay, wire) = (lesson.value(&fastest), length(&fastest));
    lesson.says(format!("falls to {delay}, for a wire length of {wire}: four times"));
    assert_eq!((wire, lesson.answers()), (4.0 * least, vec!["Yes, with more wire"]));
    lesson.says_no_more();
}

#[test]
fn hill_climbing_sticks_and_slow_cooling_does_not() {
    let mut lesson = Sitting::new("lesson-annealing");
    let (stuck, best) = (lesson.value(&lesson.start), lesson.problem.nets.len() as f64);
    assert_eq!(lesson.press("Climb"), lesson.start);
    lesson.says(format!("with {stuck}, though {best} is possible"));
    lesson.says(format!("sticks, at {stuck}"));
    lesson.says(format!("settles at {}", lesson.value(&lesson.press("Anneal"))));
    let swaps = Vec::from_iter((0..12).flat_map(|a| (0..a).map(move |b| (a, b))));
    lesson.says(format!("the {} possible swaps", swaps.len()));
    for (a, b) in swaps {
        let mut swapped = lesson.start.clone();
        swapped.0.swap(a, b);
        assert!(lesson.value(&swapped) >= stuck);
    }
    let solved = corners(&lesson.solution().0);
    let row = |y| [0, 1, 2, 3].map(|x| solved.iter().position(|&at| at == (x, y)).unwrap());
    for [a, b, c, d] in [0, 1, 2].map(row) {
        lesson.says(format!("{a}, {b}, {c} and {d}"));
    }

    let settings = lesson.actions("Run ten seeds at three rates")[0]["sweep"].clone();
    let sweep: Sweep = serde_json::from_value(settings).unwrap();
    let problem = Arc::new(lesson.problem.clone());
    let trials = sweep.trials(&problem, &Options::default()).unwrap();
    let measure = |trial: &placemat::experiment::Trial| {
        let run = trial.measure(&trial.job(Some(&problem)).unwrap(), |_| true, || 0.0).unwrap();
        (run.value.unwrap(), run.moves as f64)
    };
    let runs = Vec::from_iter(trials.iter().map(measure));
    let [fast, usual, slow] = Vec::from_iter(runs.chunks(10))[..] else { panic!() };
    let mean = |runs: &[(f64, f64)]| runs.iter().map(|run| run.0).sum::<f64>() / 10.0;
    let [low, rate, high] = sweep.rates[..] else { panic!() };
    assert_eq!(
        lesson.press("Anneal"),
        job(&problem, "textbook", &[("rate", rate)]).run().unwrap().layout
    );
    lesson.says(format!("rate*: here {rate}"));
    lesson.says(format!("how many runs reach {best}?"));
    assert_eq!(usual.iter().filter(|run| run.0 == best).count(), 8);
    lesson.says("Eight do");
    lesson.says(format!("is {} at a rate of {low}, and {} at {rate}", mean(fast), mean(usual)));
    lesson.says(format!(
        "At {high} all ten reach {}, for five times the moves of {rate}",
        mean(slow)
    ));
    assert_eq!(((slow[0].1 / usual[0].1).round(), lesson.answers()), (5.0, vec!["None", "Most"]));
    lesson.says_no_more();
}

/// The width and height of every slicing floorplan of some blocks, which are the bits of `set`.
fn slicing_shapes(sizes: &[Size], set: usize) -> BTreeSet<(i64, i64)> {
    if set.is_power_of_two() {
        let Size { width, height } = sizes[set.ilog2() as usize];
        return BTreeSet::from([(width, height)]);
    }
    let mut shapes = BTreeSet::new();
    for part in (1..set).filter(|part| part & set == *part) {
        for (w, h) in slicing_shapes(sizes, part) {
            for (x, y) in slicing_shapes(sizes, set ^ part) {
                shapes.extend([(w + x, h.max(y)), (w.max(x), h + y)]);
            }
        }
    }
    shapes
}

/// Whether some straight cut parts one block from all of some others.
fn can_be_cut_off(lesson: &Sitting, block: usize, others: &[usize]) -> bool {
    let (corners, sizes) = (corners(&lesson.start), sizes(lesson));
    let is_left = |a: usize, b: usize| corners[a].0 + sizes[a].width <= corners[b].0;
    let is_below = |a: usize, b: usize| corners[a].1 + sizes[a].height <= corners[b].1;
    others.iter().all(|&other| is_left(other, block))
        || others.iter().all(|&other| is_below(block, other))
}

#[test]
fn no_slicing_floorplan_is_as_small_as_the_wheel() {
    let mut lesson = Sitting::new("lesson-floorplans");
    let order = [1, 3, 2, 0, 4];
    assert!((0..4).all(|at| can_be_cut_off(&lesson, order[at], &order[at + 1..])));
    lesson.says("Cut off B, then D, then C, and then cut E from A");

    let shapes = slicing_shapes(&sizes(&lesson), 0b11111);
    let least = shapes.iter().map(|(width, height)| width * height).min().unwrap() as f64;
    let ends = lesson.actions("Run to the end").into_iter().map(|it| lesson.job_of(it).run());
    let [slicing, pair, tree] =
        Vec::from_iter(ends.map(|it| lesson.value(&it.unwrap().layout)))[..]
    else {
        panic!()
    };
    assert_eq!((slicing, lesson.entry["under"].as_f64()), (least, Some(least)));
    lesson.says(format!("It finds {least}. No slicing floorplan"));
    let area = lesson.problem.circuit.gate_area();
    lesson.says(format!("own area is {area}"));
    let wheel = score::box_size(&lesson.problem, &lesson.solution().0);
    lesson.says(format!("The box is {} by {}", wheel.width, wheel.height));
    lesson.says(format!("the wheel, with an area of {pair}"));
    lesson.says(format!("the wheel too, with an area of {tree}"));
    assert_eq!(([pair, tree], lesson.answers()), ([area as f64; 2], vec!["Yes", "No"]));
    lesson.says_no_more();
}

#[test]
fn moving_a_cell_across_the_cut_gains_what_the_lesson_says() {
    let mut lesson = Sitting::new("lesson-min-cut");
    let pairs = lesson.pairs();
    let cut = |layout: &Layout| {
        let is_left = |gate: usize| layout.0[gate].position.x < 2;
        pairs.iter().filter(|&&[a, b]| is_left(a) != is_left(b)).count()
    };
    let mut crossed = lesson.start.clone();
    crossed.0[6].position.x = 1;
    assert_eq!((cut(&lesson.start), cut(&crossed), lesson.answers()), (4, 3, vec!["3"]));
    let columns = [0, 5, 1].map(|gate| lesson.start.0[gate].position.x < 2);
    assert_eq!((lesson.neighbours(6), columns), (vec![0, 1, 5], [true, true, false]));
    for words in ["Four are cut", "cell 6 alone", "nets to 0 and 5", "net to 1", "leaves 3"] {
        lesson.says(words);
    }
    lesson.says("2 − 1 = 1");

    assert_eq!(cut(&lesson.dragged(&[(6, 1, 0)])), 1);
    let solved = corners(&lesson.solution().0);
    assert_eq!([6, 1, 4].map(|gate| solved[gate]), [(1, 0), (2, 0), (3, 1)]);
    lesson.says(
        "Swap 6 and 4. Then, on the right, bring 1 next to 6, and put 4 diagonally across from 1",
    );
    lesson.says("as you did for 1 and 6");
    let placed = lesson.press("Run to the end");
    assert_eq!(cut(&placed), 1);
    lesson.says(format!("a wire length of {}", lesson.value(&placed)));
    lesson.says_no_more();
}

/// The layout at the end of each of the first chain's phases, up to the one named.
fn ends_of_phases(job: &Job, last: &str) -> Vec<(&'static str, Layout)> {
    let (mut chain, mut ends) = (job.chain(0), Vec::<(&str, Layout)>::new());
    while !chain.step(1) && ends.last().is_none_or(|end| end.0 != last) {
        let view = chain.view();
        ends.pop_if(|end| end.0 == view.phase);
        ends.extend(view.layout.clone().or_else(|| chain.best()).map(|it| (view.phase, it)));
    }
    ends
}

#[test]
fn springs_pull_a_cell_to_the_average_and_the_mesh_into_a_clump() {
    let mut lesson = Sitting::new("lesson-quadratic");
    assert_eq!(lesson.neighbours(2), [1, 5, 10]);
    let [one, five, pad] = [1, 5, 10].map(|gate| lesson.start.0[gate].position.x);
    assert_eq!(five, pad);
    lesson.says(format!(
        "Cell 2 is tied to cell 1 in column {one}, and to cells 5 and 10 in column {pad}"
    ));
    for column in 2..=4 {
        let [a, b, c] = [one, five, pad].map(|x| (x - column).pow(2));
        lesson.says(format!("{a} + {b} + {c} = {}", a + b + c));
    }
    let average = (one + five + pad) / 3;
    lesson.says(format!("Column {average}, the average"));
    lesson.says(format!("of {one}, {five} and {pad}"));
    assert_eq!(lesson.answers(), [&average.to_string(), "On one point"]);
    let is_fixed = |gate: &u32| lesson.problem.circuit.gate(GateId(*gate)).fixed.is_some();
    assert_eq!(Vec::from_iter((0..13).filter(is_fixed)), [9, 10, 11, 12]);
    let mesh = Vec::from_iter((0..9).map(|cell| (1 + cell % 3, 3 - cell / 3)));
    assert_eq!(corners(&lesson.solution().0)[..9], mesh);
    lesson.says("0, 1, 2 on top, then 3, 4, 5, and then 6, 7, 8");

    let mut chain = lesson.job("Solve").chain(0);
    chain.step(1);
    let view = chain.view();
    let corners = corners(view.layout.as_ref().unwrap());
    let x = |cell: usize| corners[cell].0 as f32 + view.fractions[cell][0];
    let gaps = [0, 1, 3, 4, 6, 7].map(|cell| x(cell + 1) - x(cell));
    assert!(gaps.iter().all(|gap| (0.1..0.9).contains(gap)), "in order, but overlapping: {gaps:?}");
    lesson.says(format!("wire length is {}", lesson.value(&lesson.press("Run to the end"))));
    lesson.says(format!("in the middle has {}", lesson.solution().1));
    lesson.says_no_more();
}

/// The least that it costs to put the rest of the cells in the rows, if that is at most `budget`.
fn least_movement(cells: &[Rect], placed: &mut Vec<Rect>, budget: i64) -> Option<i64> {
    let Some(cell) = cells.get(placed.len()) else { return Some(0) };
    let places = (0..=18 - cell.size().width).flat_map(|x| [0, 4, 8].map(|y| Point::new(x, y)));
    let costs = places.filter_map(|at| {
        let (cost, rect) =
            ((at.x - cell.left).pow(2) + (at.y - cell.bottom).pow(2), Rect::new(at, cell.size()));
        if cost > budget || placed.iter().any(|other| other.overlaps(rect)) {
            return None;
        }
        placed.push(rect);
        let rest = least_movement(cells, placed, budget - cost);
        placed.pop();
        Some(cost + rest?)
    });
    costs.min()
}

#[test]
fn abacus_shares_a_move_between_two_cells() {
    let mut lesson = Sitting::new("lesson-legalisation");
    let (start, sizes) = (corners(&lesson.start), sizes(&lesson));
    let overlap = start[0].0 + sizes[0].width - start[1].0;
    let (whole, half) = (overlap * overlap, overlap / 2);
    lesson.says(format!("overlap by {overlap}"));
    lesson.says(format!("{overlap}² = {whole}"));
    lesson.says(format!("{0} + {0} = {1}", half * half, 2 * half * half));
    lesson.says(format!("each moves by {half}"));
    assert_eq!(lesson.answers(), [format!("Each moves by {half}")]);
    let width: i64 = sizes[3..7].iter().map(|size| size.width).sum();
    let fits = |x| {
        lesson.is_legal(&lesson.dragged(&[(5, 10, 4), (4, 6, 4), (0, 0, 0), (2, 11, 0), (6, x, 8)]))
    };
    assert!(fits(18 - sizes[6].width) && !fits(19 - sizes[6].width));
    lesson.says(format!("are {width} wide and a row holds 18"));
    lesson.says(format!("a cost under {}", lesson.entry["under"]));

    let legal = lesson.press("Run to the end");
    assert!(lesson.meets_goal(&legal));
    assert_eq!(corners(&legal)[..2], [(start[0].0 - half, 0), (start[1].0 + half, 0)]);
    lesson.says(format!("have each moved by {half}"));
    let circuit = &lesson.problem.circuit;
    let cells = Vec::from_iter(circuit.gate_ids().map(|gate| lesson.start.rect(circuit, gate)));
    let cost = lesson.value(&legal) as i64;
    assert_eq!(least_movement(&cells, &mut Vec::new(), cost), Some(cost));
    lesson.says(format!("add up to {cost}, which no legal layout beats"));
    lesson.says_no_more();
}

/// In sites, along either axis.
fn longest_move(from: &Layout, to: &Layout) -> i64 {
    let moves = corners(from).into_iter().zip(corners(to));
    moves.map(|(from, to)| (from.0 - to.0).abs().max((from.1 - to.1).abs())).max().unwrap()
}

#[test]
fn each_stage_of_the_placer_has_work_to_do_and_annealing_alone_falls_short() {
    let mut lesson = Sitting::new("lesson-flow");
    let mut mended = lesson.start.clone();
    for (a, b) in [(12, 23), (36, 57), (71, 83)] {
        mended.0.swap(a, b);
        lesson.says(format!("{a} with {b}"));
    }
    let best = lesson.problem.nets.len() as f64;
    assert_eq!((lesson.value(&mended), mended.0.len()), (best, 100));
    lesson.says(format!("the best possible, {best}"));
    lesson.says(format!("reach {best} too?"));
    let annealed = lesson.value(&lesson.press("Anneal"));
    lesson.says(format!("It ends at {annealed}"));
    assert_eq!((annealed > best, lesson.answers()), (true, vec!["No"]));

    let ends = ends_of_phases(&lesson.job("1. Global"), "annealing");
    let [(first, global), (second, legal), _] = &ends[..] else { panic!("{ends:?}") };
    for (label, phase) in [("1. Global", first), ("2. Legalise", second)] {
        assert_eq!(lesson.actions(label)[0]["through"], *phase);
    }
    assert!(!lesson.is_legal(global) && lesson.is_legal(legal) && lesson.value(legal) > best);
    // Of several starts and chains, the one that wins must be the one that the student watched.
    let detailed = lesson.press("3. Detailed");
    assert!(longest_move(global, legal) <= 1 && longest_move(legal, &detailed) <= 3);
    lesson.says(format!("with some faults: {}", lesson.value(legal)));
    lesson.says(format!("wire length is {}", lesson.value(&detailed)));
    lesson.says_no_more();
}
