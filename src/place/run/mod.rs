//! Runs any algorithm: on any number of threads or workers, in steps of any size, to one result.
//!
//! A [`Job`] is a problem and the options to place it by. It has a fixed number of [`Chain`]s,
//! which are independent searches with random numbers of their own. The [`Scheduler`] hands them
//! to workers, and the best of their [`Outcome`]s wins.
//!
//! A large circuit has only one chain. That cuts its layout into tiles, round after round, and
//! whoever drives it has those annealed on all the cores.
//!
//! An algorithm is an `async fn` over a [`Task`], used as a coroutine and with no runtime. It reads
//! as straight-line code, counts its work on the task's [`Meter`], and can be paused wherever it
//! awaits the task.

mod chain;
mod job;
mod meter;
mod options;
mod scheduler;
mod sketch;
mod task;
mod threads;
mod tile_queue;
mod view;

pub use chain::{Chain, Outcome};
pub use job::{Job, PlaceError, Scored, Solution};
pub use meter::{Meter, TICKS_PER_UNIT};
pub use options::{Effort, Options};
pub use scheduler::Scheduler;
pub use sketch::{Diagram, Mark, MarkShape, Position, Sketch, Tone};
pub use task::{Search, Stopped, Task};
pub use view::{Legality, Move, Sample, Stage, View};
