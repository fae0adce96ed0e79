//! Min-cut placement: Breuer's recursive bisection, with terminal propagation.
//!
//! A net that crosses a line must be at least as long as the way across. So cut the chip in two, and
//! share out the cells so that as few nets as can be have cells on both sides. [`fiduccia_mattheyses`]
//! does that. Then cut each half in the same way, until every cell has a place of its own.
//!
//! A net may also have pins outside the region that is being cut. *Terminal propagation*, by Dunlop
//! and Kernighan, counts such a pin as a cell that is fixed on the nearer side. Without it, cells
//! would not know which way their neighbours in other regions lie.

mod diagrams;
mod fiduccia_mattheyses;
mod lattice;
mod nets;
mod seating;
mod sketch;
#[cfg(test)]
mod tests;

use super::bisection::{Bisection, Cut, Subregion};
use super::presenter::{Presenter, THE_RESULT};
use super::{setting, site_refusal};
use crate::place::netlist::FlatNetlist;
use crate::place::{Algorithm, Legality, Parameter, Stopped, Task, View};
use crate::random::Random;
use fiduccia_mattheyses::{Hypergraph, Partitioner};
use sketch::{Cutting, Step};
use std::collections::VecDeque;

pub const ALGORITHM: Algorithm = Algorithm {
    name: "min-cut",
    summary: "Cuts the chip in two, and moves cells across, the best gain first, until few nets \
              cross the cut (Fiduccia-Mattheyses). Each half is then cut in the same way.",
    complexity: "O(log n) levels for n cells. A level takes a few passes, each linear in the pins.",
    parameters: &[IMBALANCE, PROPAGATION],
    refusal: site_refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

const IMBALANCE: Parameter = Parameter {
    name: "imbalance",
    summary: "How much a side may hold beyond its fair share, in per cent of all the cells' area. \
              One cell more is always allowed, if there is room for it.",
    default: Some(2.0),
    min: 0.0,
    max: 50.0,
};

const PROPAGATION: Parameter = Parameter {
    name: "propagation",
    summary: "1 counts each pin outside a region as fixed on the nearer side of its cut. 0 ignores \
              those pins.",
    default: Some(1.0),
    min: 0.0,
    max: 1.0,
};

/// An outside pin that is nearer to the cut line than this share of the region's side could be
/// reached as easily from either half, so it is not propagated.
const NEUTRAL_BAND: f64 = 1.0 / 6.0;
/// The chart has a point for about every so large a share of the run.
const SAMPLE_EVERY: f64 = 0.02;
const PHASE: &str = "partitioning";

async fn search(task: &Task) -> Result<(), Stopped> {
    let netlist = task.shared(|| FlatNetlist::in_input_order(task.problem()));
    let (presenter, chip) = (Presenter { task, netlist }, Subregion::chip(netlist));
    let mut placer = Placer {
        presenter,
        bisection: Bisection::new(presenter, chip.rect),
        waiting: VecDeque::from([chip]),
        random: task.random(),
        progress: 0.0,
    };
    let outcome = placer.place().await;
    presenter.offer_legalised(&placer.spread_centres(), outcome)
}

struct Placer<'a> {
    presenter: Presenter<'a>,
    /// In it a movable cell is at the centre of its subregion.
    bisection: Bisection<'a>,
    /// The subregions that are yet to be cut, the largest first.
    waiting: VecDeque<Subregion>,
    random: Random,
    progress: f64,
}

impl Placer<'_> {
    async fn place(&mut self) -> Result<(), Stopped> {
        let netlist = self.presenter.netlist;
        let progress_per_cell =
            1.0 / (netlist.movable as f64 * f64::from(netlist.movable.ilog2() + 2));
        let mut next_sample = 0.0;
        while let Some(region) = self.waiting.pop_front() {
            let Some(cut) = self.cut_for(&region) else { continue };
            let progress = progress_per_cell * region.gates.len() as f64;
            let (sides, outcome) = self.partition(&region, cut, progress).await;
            for half in self.bisection.split(&region, cut, sides) {
                for &gate in &half.gates {
                    self.bisection.centres[gate] = half.rect.middle();
                }
                self.waiting.push_back(half);
            }
            outcome?;
            self.progress += progress;
            if self.progress >= next_sample {
                self.presenter.record(PHASE, Legality::Overlapping, &self.spread_centres());
                next_sample = self.progress + SAMPLE_EVERY;
            }
        }
        Ok(())
    }

    fn cut_for(&self, region: &Subregion) -> Option<Cut> {
        // On a grid, even a lone cell has sites to choose from.
        let fewest_cells = if self.presenter.task.problem().is_grid() { 1 } else { 2 };
        region.cut().filter(|_| region.gates.len() >= fewest_cells)
    }

    /// Where Skip leads from the end of a pass.
    fn milestone_after_pass(
        &self,
        region: &Subregion,
        cut: Cut,
        partitioner: &Partitioner,
    ) -> &'static str {
        let halves =
            [0, 1].map(|it| region.part(cut.halves[it], gates_on(it, region, partitioner)));
        let is_last = partitioner.best_prefix == 0
            && halves.iter().chain(&self.waiting).all(|region| self.cut_for(region).is_none());
        if is_last { THE_RESULT } else { "the end of the next pass" }
    }

    /// The cells for each side of a cut. It starts from a random share, and makes passes for as long
    /// as they gain. A stop ends them at the best share so far.
    async fn partition(
        &mut self,
        region: &Subregion,
        cut: Cut,
        progress: f64,
    ) -> ([Vec<usize>; 2], Result<(), Stopped>) {
        let (task, graph) = (self.presenter.task, self.hypergraph(region, cut));
        let sides = self.random_sides(&graph, region.fair_share(cut));
        let mut partitioner = Partitioner::new(&graph, sides, self.limits(&graph, region, cut));
        let show = |view: &mut View, partitioner: &Partitioner, step| {
            let cutting = Cutting { placer: self, region, cut, graph: &graph, partitioner };
            cutting.show(view, step);
            task.head_for(match step {
                Step::EndOfPass => self.milestone_after_pass(region, cut, partitioner),
                _ => "the end of this pass",
            });
            let moved = partitioner.moves.len() as f64 / region.gates.len() as f64;
            let passes = partitioner.passes as f64 + moved;
            view.progress = self.progress + progress * passes / (passes + 2.0);
        };
        let work = graph.pin_count() as u64 + 1;
        let mut outcome =
            task.spend(work, |view| show(view, &partitioner, Step::StartOfPass)).await;
        while outcome.is_ok() {
            while outcome.is_ok()
                && let Some(work) = partitioner.move_best_cell()
            {
                task.count_moves(1);
                outcome = task.spend(work, |view| show(view, &partitioner, Step::Move)).await;
            }
            let has_gained = partitioner.keep_best_prefix();
            outcome =
                task.reach_milestone(1, |view| show(view, &partitioner, Step::EndOfPass)).await;
            if !has_gained {
                break;
            }
            partitioner.begin_pass();
            outcome = task.spend(1, |view| show(view, &partitioner, Step::StartOfPass)).await;
        }
        ([0, 1].map(|side| gates_on(side, region, &partitioner)), outcome)
    }

    /// The region's cells and nets, with the pins outside it propagated to its two sides.
    fn hypergraph(&self, region: &Subregion, cut: Cut) -> Hypergraph {
        let Presenter { task, netlist } = self.presenter;
        let propagates = setting(task, &PROPAGATION) >= 0.5;
        let band = NEUTRAL_BAND * f64::from(region.rect.span(cut.axis));
        let nets = region.nets(netlist).into_iter().map(|(net, cells)| {
            let mut terminals = [None; 2];
            for gate in self.bisection.outsiders(region.rect, net).filter(|_| propagates) {
                let offset = self.bisection.centres[gate][cut.axis] - cut.position();
                if offset.abs() >= band {
                    terminals[usize::from(offset > 0.0)] = Some(gate);
                }
            }
            (cells, terminals)
        });
        let areas = region.gates.iter().map(|&gate| netlist.gates[gate].area());
        Hypergraph::new(areas.collect(), nets)
    }

    /// Takes the cells in a random order, and gives side 0 each one that keeps it near its share.
    fn random_sides(&mut self, graph: &Hypergraph, share: f64) -> Vec<usize> {
        let mut cells = Vec::from_iter(0..graph.areas.len());
        // A shuffle could undo the one that a generated circuit had from the same seed.
        let keys = Vec::from_iter(cells.iter().map(|_| self.random.bits()));
        cells.sort_by_key(|&cell| keys[cell]);
        let (mut sides, mut room) = (vec![1; cells.len()], share * graph.area());
        for cell in cells {
            if graph.areas[cell] / 2.0 < room {
                (sides[cell], room) = (0, room - graph.areas[cell]);
            }
        }
        sides
    }

    /// The most area of cells that each side may end with.
    fn limits(&self, graph: &Hypergraph, region: &Subregion, cut: Cut) -> [f64; 2] {
        let (area, share) = (graph.area(), region.fair_share(cut));
        let cell = area / graph.areas.len() as f64;
        let slack = cell.max(area * setting(self.presenter.task, &IMBALANCE) / 100.0);
        let (fair, capacities) = ([area * share, area * (1.0 - share)], region.capacities(cut));
        // Cells do not divide, so half of one too many must pass even in a region that is full.
        [0, 1].map(|side| (fair[side] + slack).min(capacities[side]).max(fair[side] + cell / 2.0))
    }
}

fn gates_on(side: usize, region: &Subregion, partitioner: &Partitioner) -> Vec<usize> {
    let cells = region.gates.iter().zip(&partitioner.sides);
    cells.filter(|(_, on)| **on == side).map(|(&gate, _)| gate).collect()
}
