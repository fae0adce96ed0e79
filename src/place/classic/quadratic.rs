//! Quadratic placement with recursive partitioning, as in PROUD and in Rutenbar's course.
//!
//! Every net is a set of springs, and the gates go where all the pulls cancel. That minimises the
//! sum of the squared lengths, and takes one system of linear equations for x and one for y. But
//! springs do not mind overlap, so the gates end in a clump.
//!
//! To spread them, the chip is cut in two. The gates furthest left are given to the left half, and
//! the rest to the right. Each half is then solved alone, with every pin outside it moved to its
//! edge, which pulls its gates inside it. The halves are cut in their turn, until they are small.

mod anchors;
mod sketch;
mod springs;

use super::bisection::{Bisection, Cut, Subregion};
use super::presenter::{Presenter, THE_RESULT, counted};
use super::{NOTHING_TO_MOVE, first_reason};
use crate::place::netlist::{FlatNetlist, Rect32};
use crate::place::{Algorithm, Legality, Parameter, Position, Stopped, Task, View};
use crate::problem::{Objective, Problem};
use anchors::Anchor;
use springs::{Equilibrium, Springs};

pub const ALGORITHM: Algorithm = Algorithm {
    name: "quadratic",
    summary: "Treats each net as springs, and solves for where the gates come to rest. They clump, \
              so the chip is cut in two, each side gets its share of the gates, and each is solved \
              again. If no pin is fixed, four gates are anchored at the corners.",
    complexity: "O(log n) levels for n gates, each a sparse linear solve of about O(n √n).",
    parameters: &[CUTS],
    refusal,
    chains: |_, _| 1,
    search: |task| Box::pin(search(task)),
};

const CUTS: Parameter = Parameter {
    name: "cuts",
    summary: "How many times every region is halved: 0 keeps the first solve, and 6 gives 8 x 8 \
              regions. By default 1 if the gates are points, and else until each gate is alone.",
    default: None,
    min: 0.0,
    max: 64.0,
};

/// A solve ends when the forces that are left are this share of those that it began with. Points
/// are the result, and are written with eight decimals. Other gates are yet to be legalised.
const TOLERANCE_FOR_POINTS: f64 = 1e-12;
const TOLERANCE: f64 = 1e-5;
/// Centres that agree to this share of their region are level, whatever rounding has left.
const LEVEL_WITHIN: f64 = 1e-9;
/// A long solve is shown on its way after so much work, which takes some hundredths of a second.
const WORK_BETWEEN_PICTURES: u64 = 200_000;
const PHASE: &str = "solving";

fn refusal(problem: &Problem) -> Option<&'static str> {
    first_reason(&[
        (problem.objective != Objective::Wire, "places for wire length only"),
        (problem.circuit.movable_count() == 0, NOTHING_TO_MOVE),
    ])
}

async fn search(task: &Task) -> Result<(), Stopped> {
    let netlist = task.shared(|| FlatNetlist::whole(task.problem()));
    let (presenter, chip) = (Presenter { task, netlist }, Subregion::chip(netlist));
    let mut placer = Placer {
        presenter,
        bisection: Bisection::new(presenter, chip.rect),
        anchors: anchors::needed_by(netlist, chip.rect),
        progress: 0.0,
        progress_per_gate: 0.0,
    };
    if !placer.anchors.is_empty() {
        task.remark(format!(
            "No fixed pin holds these gates apart, so {} were anchored at the corners.",
            counted(placer.anchors.len(), "gate")
        ));
    }
    let outcome = placer.place(chip).await;
    // A stop may come before a half is solved, and its gates must be in it even so.
    let centres = (0..netlist.gates.len()).map(|gate| placer.centre_at_home(gate));
    presenter.offer_legalised(&Vec::from_iter(centres), outcome)
}

struct Placer<'a> {
    presenter: Presenter<'a>,
    bisection: Bisection<'a>,
    anchors: Vec<Anchor>,
    progress: f64,
    progress_per_gate: f64,
}

impl Placer<'_> {
    fn are_points(&self) -> bool {
        self.presenter.task.problem().circuit.has_point_gates()
    }

    async fn place(&mut self, chip: Subregion) -> Result<(), Stopped> {
        let (task, gates) = (self.presenter.task, chip.gates.len());
        let levels =
            task.parameter(&CUTS).unwrap_or(if self.are_points() { 1.0 } else { CUTS.max });
        let likely_levels = levels.min(f64::from(gates.ilog2() + 1));
        self.progress_per_gate = 1.0 / (gates as f64 * (likely_levels + 1.0));

        let levels = libm::round(levels) as usize;
        task.head_for(if levels == 0 { THE_RESULT } else { "the end of this level" });
        self.solve(&chip, None).await?;
        self.presenter.record(PHASE, Legality::Overlapping, &self.bisection.centres);
        let mut regions = vec![chip];
        for level in 1..=levels {
            task.head_for("the end of this level");
            let mut halves = Vec::new();
            // The first cut is always made, since a lone gate may have to balance locked ones.
            for region in regions.iter().filter(|region| region.gates.len() > 1 || level == 1) {
                if let Some(cut) = region.cut() {
                    halves.extend(self.bisect(region, cut).await?);
                }
            }
            if halves.is_empty() {
                break;
            }
            regions = halves;
            let length =
                self.presenter.record(PHASE, Legality::Overlapping, &self.bisection.centres);
            let is_whole = |region: &Subregion| region.gates.len() < 2 || region.cut().is_none();
            let is_last = level == levels || regions.iter().all(is_whole);
            task.head_for(if is_last { THE_RESULT } else { "the end of the next level" });
            task.reach_milestone(1, |view| {
                self.show(view).sketch = self.sketch_level(level, length)
            })
            .await?;
        }
        Ok(())
    }

    /// Shares a region's gates between its halves, and solves one half and then the other.
    async fn bisect(&mut self, region: &Subregion, cut: Cut) -> Result<[Subregion; 2], Stopped> {
        let halves = self.bisection.split(region, cut, self.share_out(region, cut));
        let show = |view: &mut View| self.show(view).sketch = self.sketch_cut(cut, &halves);
        self.presenter.task.spend(region.gates.len() as u64, show).await?;
        for (side, half) in halves.iter().enumerate().filter(|(_, half)| !half.gates.is_empty()) {
            self.solve(half, Some(cut.side_name(side))).await?;
        }
        Ok(halves)
    }

    /// Sorts the gates across the cut, and then along it. The first half of them, by area, goes to
    /// side 0. Points all count the same, so of n points that is n / 2, rounded down.
    fn share_out(&self, region: &Subregion, cut: Cut) -> [Vec<usize>; 2] {
        let grain = LEVEL_WITHIN * f64::from(region.rect.span(cut.axis));
        let coordinate =
            |gate: usize, axis| libm::round(self.bisection.centres[gate][axis] / grain);
        let mut gates = region.gates.clone();
        gates.sort_by_cached_key(|&gate| {
            (coordinate(gate, cut.axis) as i64, coordinate(gate, 1 - cut.axis) as i64, gate)
        });
        let area = |gate: usize| self.presenter.netlist.gates[gate].area().max(1.0);
        let [locked_first, locked_second] = self.locked_points(cut);
        let total =
            gates.iter().map(|&gate| area(gate)).sum::<f64>() + locked_first + locked_second;
        let mut room = region.fair_share(cut) * total - locked_first;
        let first = gates.iter().take_while(|&&gate| {
            let mostly_fits = area(gate) / 2.0 < room;
            room -= area(gate);
            mostly_fits
        });
        let second = gates.split_off(first.count());
        [gates, second]
    }

    /// How many points the user has locked on each side of a cut. They count towards its half.
    fn locked_points(&self, cut: Cut) -> [f64; 2] {
        let Presenter { task, netlist } = self.presenter;
        if !self.are_points() {
            return [0.0; 2];
        }
        let is_gate = |&gate: &usize| !task.problem().circuit.gate(netlist.gates[gate].id).is_pad();
        let locked = (netlist.movable..netlist.gates.len())
            .filter(is_gate)
            .map(|it| self.bisection.centres[it]);
        cut.halves.map(|half| locked.clone().filter(|&at| half.nearest_to(at) == at).count() as f64)
    }

    /// A gate that has been given to a region counts as being there, even if it has yet to move.
    fn centre_at_home(&self, gate: usize) -> Position {
        let centre = self.bisection.centres[gate];
        self.bisection.homes.get(gate).map_or(centre, |home| home.nearest_to(centre))
    }

    /// Where a region feels the pull of a gate outside it: at its own nearest point.
    fn pin_for(&self, region: Rect32, gate: usize) -> Position {
        region.nearest_to(self.centre_at_home(gate))
    }

    /// A net of k pins is a *clique*: a spring between every two of them, of weight 1 / (k - 1).
    fn springs(&self, region: &Subregion) -> Springs {
        let netlist = self.presenter.netlist;
        let mut springs = Springs::new(region.gates.len());
        for (net, members) in region.nets(netlist) {
            let pins = netlist.nets[net as usize].len();
            let outside = self.bisection.outsiders(region.rect, net);
            let fixed = Vec::from_iter(outside.map(|gate| self.pin_for(region.rect, gate)));
            springs.add_clique(&members, pins - members.len(), &fixed, 1.0 / (pins - 1) as f64);
        }
        for anchor in &self.anchors {
            if let Some(place) = region.gates.iter().position(|&gate| gate == anchor.gate) {
                let pin = region.rect.nearest_to(anchor.at);
                springs.add_clique(&[place as u32], 1, &[pin], anchor.weight);
            }
        }
        springs
    }

    /// Moves a region's gates to where their springs are at rest. `side` is which half it is.
    async fn solve(&mut self, region: &Subregion, side: Option<&str>) -> Result<(), Stopped> {
        let (task, springs) = (self.presenter.task, self.springs(region));
        let start =
            region.gates.iter().map(|&gate| region.rect.nearest_to(self.bisection.centres[gate]));
        let tolerance = if self.are_points() { TOLERANCE_FOR_POINTS } else { TOLERANCE };
        let mut equilibrium = Equilibrium::new(&springs, start.collect(), tolerance);
        loop {
            let (work, is_found) = equilibrium.approach(WORK_BETWEEN_PICTURES);
            for (&gate, &centre) in region.gates.iter().zip(equilibrium.positions()) {
                self.bisection.centres[gate] = region.rect.nearest_to(centre);
            }
            if is_found {
                task.count_moves(region.gates.len() as u64);
                self.progress += self.progress_per_gate * region.gates.len() as f64;
            }
            task.spend(work, |view| {
                self.show(view).sketch = self.sketch_solve(region, side, is_found)
            })
            .await?;
            if is_found {
                return Ok(());
            }
        }
    }

    fn show<'v>(&self, view: &'v mut View) -> &'v mut View {
        self.presenter.show(view, PHASE, &self.bisection.centres);
        view.progress = self.progress;
        view
    }
}
