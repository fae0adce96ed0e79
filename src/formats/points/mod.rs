//! The format of the quadratic placement assignment in Coursera's "VLSI CAD Part II".
//!
//! The gates are points on a chip of 100 x 100. Each gate lists its nets, and each pad has one.

mod read;
mod recognise;
mod write;

pub use read::read;
pub use recognise::{is_layout, is_netlist, lacks_its_counts};
pub use write::{write_layout, write_netlist};
