//! The placers, and the one interface that runs them all.
//!
//! Placemat's own algorithm is the flow that placers for real chips use. The folders follow it:
//!
//! 1. [`global`] placement finds roughly where each gate belongs, and lets gates overlap.
//! 2. [`legalise`] moves gates a little, until none overlap and all are in the region.
//! 3. [`detail`]ed placement improves the layout by small moves.
//!
//! `flow` chooses the stages for a problem. They all work on a flat [`netlist`], and for timing
//! they share one net [`weighting`]. The area objective has no wires, so [`pack`] serves it
//! instead. For a few gates, [`exact`] search then tries to prove the result optimal.
//!
//! `classic` has the algorithms that courses teach, and `algorithms` lists them all. `run` is what
//! starts, meters, pauses and stops any of them.

mod algorithms;
mod carry_over;
mod classic;
pub mod detail;
pub mod exact;
mod flow;
pub mod global;
pub mod legalise;
pub mod netlist;
pub mod pack;
mod run;
mod tuning;
pub mod weighting;

pub use algorithms::{ALGORITHMS, Algorithm, Parameter, applicable};
pub use carry_over::carry_over;
pub use classic::random::random_layout;
pub use legalise::shelved;
pub use run::*;
