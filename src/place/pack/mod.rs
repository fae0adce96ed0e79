//! The packing engine: the smallest box, the lowest strip, or a way into an outline.
//!
//! A [`beam`] search fills one box along a [`skyline`]. A [`tournament`] picks the boxes, and
//! breeds the [`taste`] by which the beam judges its states. For a few rectangles an
//! [`exhaustive`] search then gives a [`proof`] that no better box exists.

mod area;
mod beam;
mod boxes;
mod exhaustive;
mod frame;
mod packer;
mod proof;
mod request;
mod rules;
mod shelves;
mod shortlist;
mod skyline;
mod stock;
mod stretch;
mod sums;
mod taste;
mod tournament;

pub(super) use area::{chains, search};
pub(crate) use request::{PackingGoal, PackingProblem};

use crate::model::Placement;
use crate::place::{Task, View};
use crate::random::Random;
use packer::{Client, Draft, Packer};

/// Packs plain rectangles for another engine, with about `work` units at most. The result has a
/// placement for each size, and is `None` only where nothing was found that fits the outline. A
/// task that is stopped gets the best so far, and learns of the stop when it next spends work.
pub(crate) async fn pack(
    task: &Task,
    request: &PackingProblem,
    random: &mut Random,
    work: u64,
) -> Option<Vec<Placement>> {
    let mut packer = Packer::new(task, &Aside, request, work);
    let _stopped = tournament::run(&mut packer, random).await;
    packer.best
}

/// A packing that is one step of another engine's search, and so has no progress of its own.
struct Aside;

impl Client for Aside {
    fn accept(&self, _: &[Placement]) -> bool {
        true
    }

    fn show(&self, view: &mut View, _: f64, _: Option<Draft>) {
        view.phase = "packing";
    }

    fn report(&self, _: u64) {}
}
