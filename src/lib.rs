//! Gate placement for packing, wire length, timing and grids, with an independent checker.
//!
//! [`read`] a netlist, [`place()`] it, and [`check()`] a layout from any program:
//!
//! ```
//! use placemat::{Effort, Settings};
//!
//! let netlist = placemat::read("g1 2 4\ng2 3 1\ng3 3 3")?;
//! let settings = Settings::default().effort(Effort::Quick).seed(7);
//! let placed = placemat::place(&netlist, &settings)?;
//! assert_eq!(placed.value(), 20.0);
//! assert!(placed.is_optimal());
//!
//! let checked = placemat::check(&netlist, placed.layout(), &settings)?;
//! assert!(checked.is_ok());
//! let checked = placemat::check(&netlist, "g1 0 0\ng2 1 0\ng3 4 0", &settings)?;
//! assert_eq!(checked.remark(), "g1 overlaps g2");
//! # Ok::<(), placemat::Error>(())
//! ```
//!
//! What is documented here keeps working in every later release. The hidden modules are open only
//! so that the command, the page and the tests can reach them, and they change without notice.

mod library;

pub use library::{Checked, Error, Netlist, Placed, Settings, check, place, read};
pub use model::NetRule;
pub use place::Effort;
pub use problem::{Centres, Course, Form, Objective};

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod experiment;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod gradebook;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod place;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod random;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod score;
#[doc(hidden)]
pub mod timing;
