//! Shows the work on one cluster as part of the whole layout, and keeps the progress bar.

use super::cluster::{Cluster, Cost};
use crate::model::{Layout, Placement, Point, Rect};
use crate::place::netlist::{Netlist, Spot};
use crate::place::{Move, Stopped, Task};
use crate::problem::Objective;

pub struct Stage<'a> {
    pub task: &'a Task,
    /// The whole layout, with every cluster as it last was.
    backdrop: Layout,
    /// Where to show the centre of the cluster at hand. `None` shows it where it is.
    centre: Option<Point>,
    /// The total length of the other clusters, and the longest delay of those already placed.
    others: Cost,
    planned_work: u64,
    spent_work: u64,
}

impl<'a> Stage<'a> {
    pub fn new(task: &'a Task, backdrop: Layout, clusters: &[Cluster], planned_work: u64) -> Self {
        let length =
            clusters.iter().filter_map(|cluster| cluster.best.cost()).map(|cost| cost.length).sum();
        Self {
            task,
            backdrop,
            centre: None,
            others: Cost { length, ..Cost::default() },
            planned_work,
            spent_work: 0,
        }
    }

    pub fn into_backdrop(self) -> Layout {
        self.backdrop
    }

    pub fn enter(&mut self, cluster: &Cluster) {
        let circuit = &self.task.problem().circuit;
        let rects = cluster.netlist.cells.iter().map(|cell| self.backdrop.rect(circuit, cell.gate));
        let extent = rects.reduce(Rect::union).filter(|_| !cluster.stays_put);
        self.centre = extent.map(|extent| {
            Point::new((extent.left + extent.right) >> 1, (extent.bottom + extent.top) >> 1)
        });
        self.others.length -= cluster.best.cost().unwrap_or_default().length;
    }

    pub fn leave(&mut self, cluster: &Cluster) {
        if let Some((cost, spots)) = &cluster.best.found {
            draw(&mut self.backdrop, &cluster.netlist, spots, self.centre);
            self.others.length += cost.length;
            self.others.delay = self.others.delay.max(cost.delay);
        }
    }

    /// Counts work, and pauses if it is time to. Only then is `snapshot` called.
    pub async fn spend(
        &mut self,
        work: u64,
        netlist: &Netlist,
        phase: &'static str,
        snapshot: impl FnOnce() -> (Vec<Spot>, Option<Move>),
    ) -> Result<(), Stopped> {
        self.spent_work += work;
        let shown = self.task.spend(work, |view| {
            let (spots, last_move) = snapshot();
            let mut layout = self.backdrop.clone();
            draw(&mut layout, netlist, &spots, self.centre);
            view.progress = self.spent_work as f64 / self.planned_work.max(1) as f64;
            (view.phase, view.layout, view.last_move) = (phase, Some(layout), last_move);
        });
        shown.await
    }

    /// Moves the progress bar on for work that was too brief to pause for.
    pub fn pass(&mut self, work: u64) {
        self.spent_work += work;
    }

    /// Charts the whole layout's value, given the cluster's own cost.
    pub fn record(&self, cost: Cost, temperature: Option<f64>, acceptance: Option<f64>) {
        let problem = self.task.problem();
        let whole = match problem.objective {
            Objective::Timing => {
                cost.delay.max(self.others.delay) * problem.circuit.wire_delay.to_f64()
            }
            _ => cost.length + self.others.length,
        };
        self.task.record(whole, temperature, acceptance);
    }
}

/// Writes a cluster's spots into a layout, shifted to a centre if one is given.
pub fn draw(layout: &mut Layout, netlist: &Netlist, spots: &[Spot], centre: Option<Point>) {
    let [x, y] = netlist.extent(spots).centre();
    let shift = centre.map_or(Point::default(), |centre| centre - Point::new(x.into(), y.into()));
    for (cell, spot) in netlist.cells.iter().zip(spots) {
        layout[cell.gate] =
            Placement { position: spot.placement().position + shift, turned: spot.turned };
    }
}
