//! The grid format: a line of counts, then one net a line.

mod read;
mod write;

pub use read::read;
pub use write::{write_grid_report, write_layout, write_netlist};
