//! The grid format: a line of counts, then one net a line.

mod read;
mod write;

pub use read::read;
pub use write::{write_grid_report, write_layout, write_netlist};

use crate::model::{Circuit, Size};

/// Columns by rows.
pub fn sites(circuit: &Circuit) -> Size {
    let size = |width, height: Option<i64>| Size::new(width, height.unwrap_or(1));
    circuit.outline.map(|outline| size(outline.width, outline.height)).unwrap_or_default()
}
