//! What the page shows about a layout, and how it keeps one through an edit, on worked examples.

mod carry_over;
mod congestion;
mod find;
mod nets;
mod open;
mod own_circuits;
mod paths;

use placemat::formats::{Source, read_netlist};
use placemat::model::{Layout, Placement};
use placemat::problem::{Goal, Problem};

fn problem(text: &str, goal: &Goal) -> Problem {
    let netlist = read_netlist(&[Source::new("test.txt", text)]).unwrap();
    Problem::new(netlist.circuit, goal).unwrap()
}

fn upright(corners: &[(i64, i64)]) -> Layout {
    Layout(corners.iter().map(|&(x, y)| Placement::at(x, y)).collect())
}
