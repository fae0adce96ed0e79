//! Rectangle packing: the smallest box round the gates, the lowest strip, or any fit in an outline.
//!
//! The engine picks a box a little smaller than the best so far, and tries to fill it from the
//! bottom up. It need only remember the [`skyline`], the upper edge of what it has placed. Each
//! move puts a gate into a valley of the skyline, as in Burke, Kendall and Whitwell, "A New
//! Placement Heuristic for the Orthogonal Stock-Cutting Problem" (2004). They make the one move
//! that fits best. A [`beam`] search instead carries many partial packings along, and a
//! [`heuristic`] chooses which to keep.
//!
//! Nobody can tell in advance which box can be filled, or which heuristic weights suit the gates.
//! So successive [`halving`] tries many of both with narrow beams, and then gives wider beams to
//! those that came nearest. The first packing to beat comes from [`shelves`]. For a few gates, an
//! [`exhaustive`] search of every better box gives a [`proof`] that the result is optimal.

mod area;
mod beam;
mod boxes;
mod exhaustive;
mod halving;
mod heuristic;
mod moves;
mod packer;
mod problem;
mod proof;
mod shapes;
mod shelves;
mod shortlist;
mod skyline;
mod stretch;
mod tuning;

pub(super) use area::{chains, search};
pub(crate) use problem::{PackingGoal, PackingProblem};

use crate::model::Placement;
use crate::place::Task;
use crate::random::Random;
use packer::{Packer, PackingSetup, Purpose};
use tuning::PackTuning;

/// Packs gates for another engine, with about `work` units at most. The result has a placement for
/// each size, and is `None` only where nothing was found that fits the region. A task that is
/// stopped gets the best so far, and learns of the stop when it next spends work.
pub(crate) async fn pack(
    task: &Task,
    problem: &PackingProblem,
    random: &mut Random,
    work: u64,
) -> Option<Vec<Placement>> {
    let setup = PackingSetup::new(problem.clone(), PackTuning::new(task.effort()));
    let mut packer = Packer::new(task, &setup, Purpose::OtherEngine, work);
    let _stopped = halving::search(&mut packer, random).await;
    packer.best
}
