use crate::problem;
use placemat::model::{Layout, Orientation, Placement, Size};
use placemat::place::carry_over;
use placemat::problem::Goal;
use placemat::score::violations;

const A: Placement = Placement::at(10, 10);
/// It touches the right side of `a`.
const B: Placement = Placement::at(14, 10);
const C: Placement = Placement { orientation: Orientation::E, ..Placement::at(30, 30) };

/// The layout after `a`, `b` and `c`, each 4 x 2, are edited into `text`. It must be legal.
fn after_edit(text: &str, rotate: bool) -> Option<Vec<Placement>> {
    let problem = problem(text, &Goal { rotate, ..Goal::default() });
    let earlier = [("a", A), ("b", B), ("c", C)].map(|(name, at)| (name, (Size::new(4, 2), at)));
    let layout: Layout = carry_over(&problem, &earlier.into())?;
    assert_eq!(violations(&problem, &layout), []);
    Some(layout.0)
}

#[test]
fn gates_keep_their_places_by_name_and_a_new_one_goes_in_free_space() {
    let layout = after_edit("c 4 2\nnew 20 20\nb 4 2\na 4 2\n", true).unwrap();
    assert_eq!([layout[0], layout[2], layout[3]], [C, B, A]);
}

#[test]
fn a_gate_that_grows_moves_only_if_it_would_overlap() {
    assert_eq!(after_edit("a 4 9\nb 4 2\nc 4 2\n", true).unwrap(), [A, B, C]);
    let layout = after_edit("a 5 2\nb 4 2\nc 4 2\n", true).unwrap();
    assert_ne!(layout[0], A);
    assert_eq!(layout[1..], [B, C]);
}

#[test]
fn a_turned_gate_stands_upright_once_rotation_is_off() {
    let layout = after_edit("a 4 2\nb 4 2\nc 4 2\n", false).unwrap();
    assert_eq!(layout, [A, B, Placement::at(30, 30)]);
}

#[test]
fn a_gate_that_the_netlist_fixes_goes_where_it_is_fixed() {
    let layout = after_edit("a 4 2\nb 4 2\nc 4 2\nfixed a 0 0\n", true).unwrap();
    assert_eq!(layout, [Placement::at(0, 0), B, C]);
}

#[test]
fn nothing_is_kept_where_most_gates_are_new() {
    assert_eq!(after_edit("a 4 2\nx 4 2\ny 4 2\n", true), None);
    assert_eq!(after_edit("a 1 1\nb 1 1\nc 4 2\n", true), None);
}
