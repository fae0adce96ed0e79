//! Gate placement for packing, wire length, timing and grids.
//!
//! This library is the engine behind the `placemat` command and the Placemat page. Its modules are
//! open only so that those two and the tests can reach them: they are not an interface, and change
//! without notice. Programs should run the command, and read its `--json` report.
//!
//! Data flows one way: text, `Circuit`, `Problem`, placer, `Layout`, `Report`, then text or a
//! picture. The engine is pure: it has no clock, I/O or global state.

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod experiment;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod place;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod score;
mod sort;
#[doc(hidden)]
pub mod timing;
