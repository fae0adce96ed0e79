//! Bounds worked out by hand, one for each argument that they rest on.

use crate::support::{generated, grid, rectangles};
use placemat::formats::{Source, read_netlist};
use placemat::generate::{Kind, Shape};
use placemat::model::{Circuit, Figure};
use placemat::problem::{Goal, Outline, Problem};
use placemat::score::lower_bound;

fn bound(circuit: Circuit, goal: Goal) -> String {
    lower_bound(&Problem::new(circuit, &goal).unwrap()).to_string()
}

fn read(text: &str) -> Circuit {
    read_netlist(&[Source::new("test", text)]).unwrap().circuit
}

#[test]
fn a_box_holds_the_widest_and_the_tallest_gate() {
    assert_eq!(bound(rectangles(&[(10, 1), (1, 10)]), Goal::default()), "100");
    let rotate = Goal { rotate: true, ..Goal::default() };
    assert_eq!(bound(rectangles(&[(10, 1), (1, 10)]), rotate), "20");
}

#[test]
fn a_box_has_whole_sides() {
    // The area is 13, but no side can be 1.
    assert_eq!(bound(rectangles(&[(3, 3), (2, 2)]), Goal::default()), "15");
}

#[test]
fn wide_gates_stack_in_a_strip() {
    let strip = Goal { outline: Some(Outline { width: 10, height: None }), ..Goal::default() };
    assert_eq!(bound(rectangles(&[(6, 2), (7, 3), (1, 1)]), strip), "50");
}

#[test]
fn a_wire_must_get_round_its_gates() {
    // Both pins are on left edges, 2 from a corner: one gate goes above the other.
    let text = "a 9 4\nb 9 4\npins a 0 2\npins b 0 2\nwire a.p1 b.p1";
    assert_eq!(bound(read(text), Goal::default()), "4");
}

#[test]
fn crossed_wires_cannot_both_be_short() {
    let text = "a 2 4\nb 2 4\npins a 2 1 2 3\npins b 0 1 0 3\nwire a.p1 b.p2\nwire a.p2 b.p1";
    assert_eq!(bound(read(text), Goal::default()), "4");
}

#[test]
fn the_delay_counts_the_least_lengths() {
    // The sink's pins are 3 apart, so the net takes at least 3 x 10.
    let text = "a 2 4 1\nb 2 4 2\npins a 0 0 2 1\npins b 0 0 0 3 2 0\nwire_delay 10\n\
                wire a.p2 b.p1\nwire a.p2 b.p2";
    assert_eq!(bound(read(text), Goal::default()), "33");
}

#[test]
fn a_grid_net_needs_a_site_for_each_cell() {
    let net = [(0..9).collect()];
    assert_eq!(bound(grid(9, (9, 9), &net), Goal::default()), "4");
    assert_eq!(bound(grid(9, (9, 1), &net), Goal::default()), "8");
}

#[test]
fn a_cell_has_only_four_neighbours() {
    let star: Vec<_> = (1..9).map(|leaf| vec![0, leaf]).collect();
    assert_eq!(bound(grid(9, (9, 9), &star), Goal::default()), "10");
}

#[test]
fn the_bound_of_a_grid_mesh_is_its_optimum() {
    let (problem, optimum) = generated(Kind::Grid, Shape::Mesh, 400);
    assert_eq!(lower_bound(&problem), Figure::whole(optimum.unwrap()));
}
