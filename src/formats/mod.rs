//! Every file that Placemat reads or writes.
//!
//! Readers take files as people really have them. All share one decoder, one splitter of words and
//! one log of diagnostics, so they are equally tolerant and report faults in the same way.

mod bookshelf;
mod constraints;
mod course;
mod diagnostic;
mod grid;
mod layout;
mod listed_nets;
mod lock;
mod logic;
mod netlist;
mod recognise;
mod report;
mod share;
mod source_map;
mod svg;
mod text;
mod write;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use grid::write_grid_report;
pub use layout::{Claims, LayoutFile, Mention, read_layout};
pub use lock::set_fixed;
pub use netlist::{Netlist, read_netlist};
pub use report::{Figures, JsonReport};
pub use share::{Design, ShareError};
pub use source_map::SourceMap;
pub use svg::write_svg;
pub use text::{Source, decode};
pub use write::{write_layout, write_netlist};

pub(crate) use course::split_pin;
pub(crate) use report::{JSON_VERSION, to_json};
pub(crate) use text::{Names, counted, shown};
