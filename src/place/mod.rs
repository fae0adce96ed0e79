//! The placers, and the one interface that runs them all.
//!
//! A [`Job`] is a fixed number of independent [`Chain`]s. Each runs on any thread or worker, in
//! steps of any size, and gives the same [`Outcome`]; the best outcome wins.
//!
//! An algorithm is an `async fn` over a [`Task`], used as a coroutine and with no runtime: it
//! reads as straight-line code, and pauses wherever it awaits [`Task::spend`].

mod algorithms;
mod anneal;
mod chain;
mod classic;
mod engine;
mod exact;
mod global;
mod grid;
mod job;
mod netlist;
mod options;
mod pack;
mod shelves;
mod task;
mod view;

pub use algorithms::{ALGORITHMS, Algorithm, Parameter};
pub use chain::{Chain, Outcome};
pub use job::{Job, PlaceError, Solution};
pub use options::{Effort, Options};
pub use shelves::shelved;
pub use task::{Search, Stopped, Task};
pub use view::{Move, Sample, View};
