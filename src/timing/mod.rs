//! Static timing analysis, linear in the size of the circuit.
//!
//! A gate has one delay from any input to any output, so gates are the nodes of the graph. An arc
//! joins a net's driver to one of its sinks, and takes the wire delay times the half-perimeter of
//! the whole net. One pass in topological order gives the latest *arrival* at each gate's outputs;
//! one pass backwards gives the longest *remaining* time from there to the end of a path. The two
//! add up to the slowest path through the gate, and *slack* is what that leaves of the critical
//! delay. Paths are never enumerated.

mod analysis;
mod graph;
mod paths;

pub use analysis::Timing;
pub use graph::{Arc, GraphError, TimingGraph};
pub use paths::{Path, Step};
