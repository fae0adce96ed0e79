//! Gate placement for packing, wire length, timing and grids.
//!
//! Data flows one way: text, `Circuit`, `Problem`, placer, `Layout`, `Report`, then text or a
//! picture. The engine is pure: it has no clock, I/O or global state.

pub mod check;
pub mod experiment;
pub mod formats;
pub mod generate;
pub mod model;
pub mod place;
pub mod problem;
pub mod random;
pub mod score;
mod sort;
pub mod timing;
