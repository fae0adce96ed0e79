//! Shows the work on one cluster as part of the whole layout, and keeps the progress bar.

use crate::model::{Layout, Placement, Point};
use crate::place::netlist::{Netlist, Spot};
use crate::place::{Move, Stopped, Task};
use crate::problem::{Objective, Problem};

pub struct Stage<'a> {
    pub task: &'a Task,
    /// The whole layout, with every cluster as it last was.
    pub backdrop: Layout,
    /// Where to show the centre of the cluster at hand. `None` shows it where it is.
    pub centre: Option<Point>,
    /// The total length, or the longest delay, of the other clusters.
    pub others: f64,
    pub planned_work: u64,
    pub spent_work: u64,
}

impl Stage<'_> {
    pub fn problem(&self) -> &Problem {
        self.task.problem()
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

    /// Charts the whole layout's value, given the cluster's own in units of length.
    pub fn record(&self, value: f64, temperature: Option<f64>, acceptance: Option<f64>) {
        let whole = match self.problem().objective {
            Objective::Timing => {
                value.max(self.others) * self.problem().circuit.wire_delay.to_f64()
            }
            _ => value + self.others,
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
