//! Every exercise can be done by following its words, whichever way they leave open.
//!
//! Each test quotes the words that it carries out, so it fails when they are changed.

use super::sitting::Sitting;
use crate::support::corners;
use placemat::model::{Layout, Placement, Point};
use std::collections::HashSet;

/// The ways that a student may go on from a layout.
struct Choices {
    moves: Vec<Layout>,
    /// Whether the words let them stop here.
    may_stop: bool,
}

/// Takes every way through a method. Each must meet the goal, before it may stop or comes round again.
fn always_meets_goal(lesson: &Sitting, method: impl Fn(&Layout) -> Choices) {
    let (mut sound, mut on_the_way) = (HashSet::new(), HashSet::new());
    let mut stack = vec![(lesson.start.clone(), false)];
    while let Some((layout, is_explored)) = stack.pop() {
        let at = corners(&layout);
        if is_explored {
            on_the_way.remove(&at);
            sound.insert(at);
        } else if !lesson.meets_goal(&layout) && !sound.contains(&at) {
            let Choices { moves, may_stop } = method(&layout);
            assert!(!may_stop, "the method stops at {}: {at:?}", lesson.value(&layout));
            assert!(on_the_way.insert(at.clone()), "the method goes round through {at:?}");
            stack.push((layout, true));
            stack.extend(moves.into_iter().map(|next| (next, false)));
        }
    }
    assert!(!sound.is_empty());
}

/// The sites nearest to the average of a cell's neighbours: two or four, where it lies between them.
fn middles(lesson: &Sitting, layout: &Layout, cell: usize) -> Vec<(i64, i64)> {
    let (at, neighbours) = (corners(layout), lesson.neighbours(cell));
    let count = neighbours.len() as i64;
    let nearest = |sum: i64| (0..=sum).filter(move |site| 2 * (site * count - sum).abs() <= count);
    let (x, y) = neighbours.iter().fold((0, 0), |(x, y), &it| (x + at[it].0, y + at[it].1));
    nearest(x).flat_map(|x| nearest(y).map(move |y| (x, y))).collect()
}

/// Any one of some cells is dragged to any of the sites that it may be sent to.
fn dragging(
    lesson: &Sitting,
    layout: &Layout,
    cells: impl IntoIterator<Item = usize>,
    sites: impl Fn(usize) -> Vec<(i64, i64)>,
) -> Choices {
    let mut choices = Choices { moves: Vec::new(), may_stop: true };
    for cell in cells {
        let (own, sites) = (corners(layout)[cell], sites(cell));
        choices.may_stop &= sites.contains(&own);
        let others = sites.into_iter().filter(|&site| site != own);
        choices.moves.extend(others.map(|(x, y)| lesson.dragged_from(layout, &[(cell, x, y)])));
    }
    choices
}

/// A layout of gates that are given by name.
fn arranged(lesson: &Sitting, gates: &[(&str, i64, i64)]) -> Layout {
    lesson.dragged(&Vec::from_iter(gates.iter().map(|&(name, x, y)| (lesson.gate(name), x, y))))
}

/// The layout with a gate put anywhere in a box where it overlaps none of some others.
fn in_gaps(
    lesson: &Sitting,
    layout: &Layout,
    name: &str,
    others: &[&str],
    (width, height): (i64, i64),
) -> Vec<Layout> {
    let size = lesson.size(name);
    let places =
        (0..=width - size.width).flat_map(|x| (0..=height - size.height).map(move |y| (x, y)));
    let layouts = places.map(|(x, y)| lesson.dragged_from(layout, &[(lesson.gate(name), x, y)]));
    let is_clear = |layout: &Layout| {
        others.iter().all(|other| !lesson.rect(layout, other).overlaps(lesson.rect(layout, name)))
    };
    layouts.filter(is_clear).collect()
}

#[test]
fn two_stacks_side_by_side_leave_a_gap_that_the_other_gates_fill() {
    let mut lesson = Sitting::new("lesson-packing");
    lesson.says("E on C is 10 high, and so is B on one end of A");
    lesson.says("Stand these two stacks side by side, and D and F fill the gap");
    let [a, b, c] = ["A", "B", "C"].map(|name| lesson.size(name));
    let whole = (a.width + c.width, a.height + b.height);
    for (of_a, of_c) in [(0, a.width), (c.width, 0)] {
        for of_b in [of_a, of_a + a.width - b.width] {
            let stacks =
                [("C", of_c, 0), ("E", of_c, c.height), ("A", of_a, 0), ("B", of_b, a.height)];
            let with_f =
                in_gaps(&lesson, &arranged(&lesson, &stacks), "F", &["A", "B", "C", "E"], whole);
            let with_d = |it| in_gaps(&lesson, it, "D", &["A", "B", "C", "E", "F"], whole);
            let filled = Vec::from_iter(with_f.iter().flat_map(with_d));
            assert!(!filled.is_empty() && filled.iter().all(|it| lesson.meets_goal(it)));
        }
    }
}

#[test]
fn a_column_with_pins_brought_together_has_short_nets() {
    let mut lesson = Sitting::new("lesson-nets");
    lesson.says("Stack y on x, and x on z, with their left sides in line");
    lesson.says("the pin of clock to the left pin of x, and the pin of tap to the left pin of y");
    let [z, x] = ["z", "x"].map(|name| lesson.size(name).height);
    let mut layout = arranged(&lesson, &[("z", 9, 0), ("x", 9, z), ("y", 9, z + x)]);
    for (moved, still) in [("clock", "x"), ("tap", "y")] {
        let shift = lesson.left_pin(&layout, still) - lesson.left_pin(&layout, moved);
        let corner = &mut layout.0[lesson.gate(moved)].position;
        *corner = *corner + shift;
    }
    assert!(lesson.meets_goal(&layout));
}

#[test]
fn the_slow_gates_in_the_place_of_the_bus_are_fast_enough() {
    let mut lesson = Sitting::new("lesson-timing");
    lesson.says("Take bus out from between in and out, and put mul and then add there");
    lesson.says("Set bus right on top of those two, or right under them");
    let (gap, mul) = (lesson.rect(&lesson.start, "bus"), lesson.size("mul"));
    for y in [gap.bottom + mul.height, gap.bottom - lesson.size("bus").height] {
        let row = [("mul", gap.left, gap.bottom), ("add", gap.left + mul.width, gap.bottom)];
        assert!(lesson.meets_goal(&arranged(&lesson, &[row[0], row[1], ("bus", gap.left, y)])));
    }
}

#[test]
fn the_rows_of_the_mesh_can_be_filled_in_any_order_and_from_either_side() {
    let mut lesson = Sitting::new("lesson-annealing");
    let rows = [[0, 3, 6, 9], [1, 4, 7, 10], [2, 5, 8, 11]];
    let [bottom, middle, top] = rows.map(|[a, b, c, d]| format!("{a}, {b}, {c} and {d}"));
    lesson
        .says(format!("{bottom} along the bottom row, with {middle} above them, and {top} on top"));
    for columns in [[0, 1, 2, 3], [3, 2, 1, 0]] {
        let site = |cell| {
            let place = rows.as_flattened().iter().position(|&it| it == cell).unwrap();
            vec![(columns[place % 4], place as i64 / 4)]
        };
        always_meets_goal(&lesson, |layout| dragging(&lesson, layout, 0..12, site));
    }
}

#[test]
fn four_blocks_in_the_corners_leave_a_hole_for_the_fifth() {
    let mut lesson = Sitting::new("lesson-floorplans");
    lesson.says("The box is 8 by 7. Put A in one of its corners and C in the opposite one");
    lesson.says("B and D take the other two, with B beside A, and E fills the hole");
    let in_corner = |name, is_right: bool, is_top: bool| {
        let size = lesson.size(name);
        (name, i64::from(is_right) * (8 - size.width), i64::from(is_top) * (7 - size.height))
    };
    for (right, top) in [(false, false), (false, true), (true, false), (true, true)] {
        let blocks =
            [("A", right, top), ("C", !right, !top), ("B", !right, top), ("D", right, !top)];
        let four = arranged(&lesson, &blocks.map(|(name, right, top)| in_corner(name, right, top)));
        let wheels = in_gaps(&lesson, &four, "E", &["A", "B", "C", "D"], (8, 7));
        assert!(matches!(&wheels[..], [wheel] if lesson.meets_goal(wheel)));
    }
}

#[test]
fn the_hint_fits_the_sequence_pair_whatever_gaps_are_left() {
    let mut lesson = Sitting::new("lesson-floorplans");
    lesson.says("Put E on A. Stand B to the right of both, and D to the right of B");
    lesson.says("C goes above them all");
    let [a, b, e] = ["A", "B", "E"].map(|name| lesson.size(name));
    for (of_e, gap) in (-1..a.width).flat_map(|x| [(x, 0), (x, 2)]) {
        let of_b = a.width.max(of_e + e.width) + gap;
        let top = (a.height + e.height).max(b.height) + gap;
        let blocks = [
            ("A", 0, 0),
            ("E", of_e, a.height),
            ("B", of_b, 0),
            ("D", of_b + b.width + gap, 0),
            ("C", of_e, top),
        ];
        assert_eq!(lesson.mismatch(0, &arranged(&lesson, &blocks)), None);
    }
}

#[test]
fn the_hint_fits_the_tree_wherever_it_is_built() {
    let mut lesson = Sitting::new("lesson-floorplans");
    lesson.says("Stand B, A and D in a row, with no gaps");
    lesson.says("Put E on the left end of A, and C on B, with their left edges in line");
    let [a, b] = ["A", "B"].map(|name| lesson.size(name));
    for (x, y) in [(0, 0), (4, -3)] {
        let blocks = [
            ("B", x, y),
            ("A", x + b.width, y),
            ("D", x + b.width + a.width, y),
            ("E", x + b.width, y + a.height),
            ("C", x, y + b.height),
        ];
        assert_eq!(lesson.mismatch(1, &arranged(&lesson, &blocks)), None);
    }
}

fn swapped(layout: &Layout, a: usize, b: usize) -> Layout {
    let mut layout = layout.clone();
    layout.0.swap(a, b);
    layout
}

/// How many sites long the wire between two cells is.
fn distance(layout: &Layout, [a, b]: [usize; 2]) -> i64 {
    let Point { x, y } = layout.0[a].position - layout.0[b].position;
    x.abs() + y.abs()
}

#[test]
fn one_swap_across_the_cut_and_some_within_the_halves_are_enough() {
    let mut lesson = Sitting::new("lesson-min-cut");
    lesson.says("First swap two cells, so that only one net is cut");
    lesson.says("within each half, until every wire joins two cells that are side by side");
    let (nets, swaps) = (lesson.pairs(), (0..8).flat_map(|a| (0..a).map(move |b| [a, b])));
    let crosses =
        |it: &Layout, [a, b]: [usize; 2]| (it.0[a].position.x < 2) != (it.0[b].position.x < 2);
    let cuts_one = |it: &Layout| nets.iter().filter(|&&net| crosses(it, net)).count() == 1;
    let firsts = swaps.clone().map(|[a, b]| swapped(&lesson.start, a, b));
    let mut reached = Vec::from_iter(firsts.filter(cuts_one));
    assert_eq!(reached, [swapped(&lesson.start, 6, 4)]);
    let mut next = 0;
    while let Some(layout) = reached.get(next).cloned() {
        for [a, b] in swaps.clone().filter(|&swap| !crosses(&layout, swap)) {
            let other = swapped(&layout, a, b);
            if !reached.contains(&other) {
                reached.push(other);
            }
        }
        next += 1;
    }
    reached.retain(|layout| nets.iter().all(|&net| distance(layout, net) == 1));
    assert!(!reached.is_empty() && reached.iter().all(|layout| lesson.meets_goal(layout)));

    lesson.says("Swap 6 and 4. Then, on the right, bring 1 next to 6");
    lesson.says("put 4 diagonally across from 1");
    let layout = swapped(&lesson.start, 6, 4);
    let (x, y) = corners(&layout)[6];
    assert!(lesson.meets_goal(&lesson.dragged_from(&layout, &[(1, x + 1, y), (4, x + 2, 1 - y)])));
}

#[test]
fn dragging_cells_to_the_average_of_their_neighbours_reaches_the_goal_in_any_order() {
    let mut lesson = Sitting::new("lesson-quadratic");
    lesson.says("drag it to the site nearest to their average. Go on until no cell needs to move");
    always_meets_goal(&lesson, |layout| {
        dragging(&lesson, layout, 0..9, |cell| middles(&lesson, layout, cell))
    });
    // The drags that the browser tests make are one such order.
    let mut layout = lesson.start.clone();
    for (cell, x, y) in lesson.drags() {
        assert!(middles(&lesson, &layout, cell).contains(&(x, y)), "cell {cell}");
        layout = lesson.dragged_from(&layout, &[(cell, x, y)]);
    }

    lesson.says("a mesh in the middle: 0, 1, 2 on top, then 3, 4, 5, and then 6, 7, 8");
    let site = |cell: usize| vec![(1 + cell as i64 % 3, 3 - cell as i64 / 3)];
    always_meets_goal(&lesson, |layout| dragging(&lesson, layout, 0..9, site));
}

#[test]
fn the_nearest_rows_and_a_shared_move_cost_little_enough() {
    const ROW_HEIGHT: i64 = 4;
    let mut lesson = Sitting::new("lesson-legalisation");
    lesson.says("Put each cell in the nearest row. G goes up");
    lesson.says("Part A and B equally. Push E and then F to the right, until each is just clear");
    let mut layout = lesson.start.clone();
    for (gate, Placement { position, .. }) in layout.0.iter_mut().enumerate() {
        assert_eq!(position.y % ROW_HEIGHT == ROW_HEIGHT / 2, gate == lesson.gate("G"));
        position.y = (position.y + ROW_HEIGHT / 2) / ROW_HEIGHT * ROW_HEIGHT;
    }
    for (pushed, by) in [("E", "D"), ("F", "E")] {
        layout.0[lesson.gate(pushed)].position.x = lesson.rect(&layout, by).right;
    }
    let overlap = lesson.rect(&layout, "A").right - lesson.rect(&layout, "B").left;
    for share_of_a in 0..=overlap {
        let mut parted = layout.clone();
        parted.0[lesson.gate("A")].position.x -= share_of_a;
        parted.0[lesson.gate("B")].position.x += overlap - share_of_a;
        assert!(lesson.is_legal(&parted));
        assert_eq!(lesson.meets_goal(&parted), 2 * share_of_a == overlap, "only sharing will do");
    }
}

#[test]
fn cells_with_long_wires_can_be_sent_home_in_any_order() {
    let mut lesson = Sitting::new("lesson-flow");
    lesson.says("Drag a cell that has two or more long wires to the middle of its neighbours");
    always_meets_goal(&lesson, |layout| {
        let is_astray = |&cell: &usize| {
            let others = lesson.neighbours(cell).into_iter();
            others.filter(|&other| distance(layout, [cell, other]) > 1).count() >= 2
        };
        dragging(&lesson, layout, (0..100).filter(is_astray), |cell| middles(&lesson, layout, cell))
    });

    lesson.says("Swap 12 with 23, 36 with 57, and 71 with 83");
    let swaps = [(12, 23), (36, 57), (71, 83)].into_iter();
    assert!(lesson.meets_goal(&swaps.fold(lesson.start.clone(), |it, (a, b)| swapped(&it, a, b))));
}
