//! The engine for wire length and timing: simulated annealing with an overlap penalty.
//!
//! Gates that no wire joins cannot affect each other, so each connected [`cluster`] is placed alone
//! and the [`assembly`] packs them together. A cluster's [`plan`] is a series of runs. Each takes a
//! [`start`] and is [`cooling`] it: a [`walk`] tries [`moves`] from a [`menu`] on the [`state`], whose
//! cost is [`wires`] plus overlap, found by [`bins`]. For timing, [`steering`] prices the nets.

mod assembly;
mod bins;
mod budget;
mod cluster;
mod cooling;
mod dice;
mod group;
mod menu;
mod moves;
mod plan;
mod push;
mod schedule;
mod settle;
mod stage;
mod start;
mod state;
mod steering;
#[cfg(test)]
mod tests;
mod tidy;
mod tuning;
mod walk;
mod wires;

pub(super) use budget::chains;

use super::{Stopped, Task, shelved};
use crate::random::Random;
use assembly::{packed_together, shelved_together};
use cluster::Cluster;
use stage::Stage;

/// In an outline with less than this many times the gates' area, clusters compete for room, and so
/// are placed as one.
const ROOMY: i128 = 4;

pub(super) async fn search(task: &Task) -> Result<(), Stopped> {
    let (problem, mut random) = (task.problem(), task.random());
    let room = problem.outline.map(|outline| outline.rect().size().area());
    let is_roomy = room.is_none_or(|room| room >= ROOMY * problem.circuit.gate_area());
    if is_roomy && place(task, Cluster::apart(task), &mut random).await? {
        return Ok(());
    }
    place(task, vec![Cluster::whole(task)], &mut random).await.map(|_| ())
}

/// Places each cluster and puts them together. Says whether they fitted.
async fn place(
    task: &Task,
    mut clusters: Vec<Cluster>,
    random: &mut Random,
) -> Result<bool, Stopped> {
    let backdrop = shelved_together(&clusters, task.problem(), shelved(task.problem()));
    task.offer(backdrop.clone());

    let budgets = budget::share_out(&clusters, task);
    let mut stage = Stage::new(task, backdrop, &clusters, budgets.iter().sum());
    let mut outcome = Ok(());
    for (cluster, work) in clusters.iter_mut().zip(budgets).filter(|&(_, work)| work > 0) {
        stage.enter(cluster);
        outcome = plan::improve(cluster, work, &mut stage, random).await;
        stage.leave(cluster);
        if outcome.is_err() {
            break;
        }
    }

    let shelved = shelved_together(&clusters, task.problem(), stage.into_backdrop());
    task.offer(shelved.clone());
    outcome?;
    let Some(packed) = packed_together(&clusters, task, shelved.clone(), random).await else {
        return Ok(task.problem().outline.is_none()
            || crate::score::violations(task.problem(), &shelved).is_empty());
    };
    task.offer(packed);
    Ok(true)
}
