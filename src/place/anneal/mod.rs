//! The engine for wire length and timing: simulated annealing with an overlap penalty.
//!
//! Gates that no wire joins cannot affect each other, so each connected cluster is placed alone,
//! and the clusters are then packed together. Gates that share an outline, or that are wired to
//! fixed gates, form one cluster that stays where it is placed.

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
mod settle;
mod stage;
mod state;
mod steering;
mod walk;
mod wires;

pub(super) use budget::chains;

use super::netlist::{Builder, Spot};
use super::{Stopped, Task, shelved};
use crate::model::{GateId, Layout, Point, Rect};
use crate::problem::{Objective, Problem};
use assembly::{packed_together, shelved_together};
use cluster::{Best, Cluster};
use stage::{Stage, draw};

pub(super) async fn search(task: &Task) -> Result<(), Stopped> {
    let mut random = task.random();
    let plain = shelved(task.problem());
    let mut clusters = clusters(task.problem(), task.start().unwrap_or(&plain));
    task.offer(plain.clone());
    let backdrop = shelved_together(&clusters, plain);
    task.offer(backdrop.clone());

    let budgets = budget::share_out(&clusters, task.effort(), task.chains());
    let mut stage = Stage {
        task,
        backdrop,
        centre: None,
        others: 0.0,
        planned_work: budgets.iter().sum(),
        spent_work: 0,
    };
    let mut outcome = Ok(());
    let mut total: f64 =
        clusters.iter().filter_map(|cluster| cluster.best.cost()).map(|cost| cost.length).sum();
    for (cluster, work) in clusters.iter_mut().zip(budgets).filter(|&(_, work)| work > 0) {
        let length = |cluster: &Cluster| cluster.best.cost().unwrap_or_default().length;
        total -= length(cluster);
        if task.problem().objective == Objective::Wire {
            stage.others = total;
        }
        stage.centre = centre_in(&stage.backdrop, task.problem(), cluster);
        outcome = plan::improve(cluster, work, &mut stage, &mut random).await;
        if outcome.is_err() {
            break;
        }
        total += length(cluster);
        if let Some((cost, spots)) = &cluster.best.0 {
            draw(&mut stage.backdrop, &cluster.netlist, spots, stage.centre);
            stage.others = stage.others.max(cost.delay);
        }
    }
    task.offer(shelved_together(&clusters, stage.backdrop.clone()));
    outcome?;
    if let Some(layout) = packed_together(&clusters, stage, &mut random).await {
        task.offer(layout);
    }
    Ok(())
}

/// Cuts the problem up, and gives each cluster a first legal layout where one comes cheaply.
fn clusters(problem: &Problem, start: &Layout) -> Vec<Cluster> {
    let mut builder = Builder::new(problem);
    let is_fixed = |&gate: &GateId| problem.circuit.gate(gate).fixed.is_some();
    let (anchored, mut groups): (Vec<_>, Vec<_>) = builder
        .components()
        .into_iter()
        .partition(|gates| problem.outline.is_some() || gates.iter().any(is_fixed));
    groups.sort_by_key(|gates| std::cmp::Reverse(gates.len()));
    if !anchored.is_empty() {
        groups.insert(0, anchored.concat());
    }
    let clusters = groups.iter().map(|gates| {
        let netlist = builder.netlist(gates);
        let cells = netlist.cells.iter().enumerate();
        let spots: Vec<Spot> =
            cells.map(|(index, cell)| netlist.allowed(index, start[cell.gate])).collect();
        let mut best = Best::default();
        for spots in
            [settle::legalised(&netlist, &spots), settle::grown(&netlist)].into_iter().flatten()
        {
            best.offer(&netlist, &spots);
        }
        Cluster { netlist, best }
    });
    clusters.collect()
}

/// Where a cluster that is free to move has its centre in a layout.
fn centre_in(layout: &Layout, problem: &Problem, cluster: &Cluster) -> Option<Point> {
    let rects = cluster.netlist.cells.iter().map(|cell| layout.rect(&problem.circuit, cell.gate));
    let extent = rects.reduce(Rect::union).filter(|_| !cluster.netlist.is_anchored())?;
    Some(Point::new((extent.left + extent.right) >> 1, (extent.bottom + extent.top) >> 1))
}
