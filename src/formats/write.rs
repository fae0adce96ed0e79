//! The one way out for netlists, and the one for layouts.

use super::{Format, bookshelf, course, grid};
use crate::model::{Circuit, Layout};
use crate::problem::Problem;
use std::fmt;

/// A circuit in the course format that suits it: logic as timing, and a floorplan as wiring.
/// Those have no flip-flops and no pads, so only a circuit without them reads back the same.
pub fn write_netlist(format: Format, circuit: &Circuit) -> String {
    written(|out| match format {
        Format::Grid => grid::write_netlist(circuit, out),
        _ => course::write_netlist(format, circuit, out),
    })
}

/// The layout file for a problem. Every figure in it comes from the scorer.
pub fn write_layout(format: Format, problem: &Problem, layout: &Layout) -> String {
    written(|out| match format {
        Format::Grid => grid::write_layout(problem, layout, out),
        Format::Floorplan => bookshelf::write_layout(&problem.circuit, layout, out),
        _ => course::write_layout(problem, layout, out),
    })
}

pub(crate) fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut out = String::new();
    write(&mut out).expect("writing to a string cannot fail");
    out
}
