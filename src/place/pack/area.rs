//! The area objective: turns a problem into a request, and packings into layouts.

use super::packer::{Client, Draft, Packer};
use super::request::{PackingGoal, PackingProblem};
use super::stretch::stretched;
use super::{proof, tournament};
use crate::model::{GateId, Layout, Placement};
use crate::place::{Effort, Stopped, Task, View};
use crate::problem::Problem;

/// The work of all chains together, for `FULL_SIZE` gates at each effort.
const WORK: [f64; 3] = [8.5e6, 46e6, 300e6];
const FULL_SIZE: f64 = 100.0;
/// The work falls with the gates down to `SMALL_SIZE`, and by `TINY_FALL` a gate below `TINY_SIZE`.
const SMALL_SIZE: f64 = 25.0;
const TINY_SIZE: f64 = 9.0;
const TINY_FALL: f64 = 2.5;
const LEAST_WORK: u64 = 40_000;
/// Past this many gates, the work grows again.
const LARGE_SIZE: f64 = 1000.0;
/// The share of the work that goes before an attempt at a proof, and the share for that attempt.
const WARM_UP_SHARE: u64 = 32;
const PROOF_SHARE: u64 = 2;
/// For a search of the easy boxes: the share that goes before it, and the fewest that it tries.
const LONG_WARM_UP_SHARE: u64 = 4;
const EASY_BOXES: u64 = 12;

pub(in crate::place) fn chains(_: &Problem, effort: Effort) -> usize {
    effort.pick([2, 2, 4])
}

fn work(gates: usize, effort: Effort) -> u64 {
    let gates = gates as f64;
    let small =
        libm::pow(gates.clamp(SMALL_SIZE, FULL_SIZE) / FULL_SIZE, effort.pick([1.2, 1.7, 1.0]));
    let large = libm::pow((gates / LARGE_SIZE).max(1.0), effort.pick([0.4, 0.3, 0.1]));
    let tiny = libm::pow(TINY_FALL, (gates - TINY_SIZE).min(0.0));
    (effort.pick(WORK) * tiny * small * large) as u64 + LEAST_WORK
}

pub(in crate::place) async fn search(task: &Task) -> Result<(), Stopped> {
    let placer = Placer::new(task);
    let (request, mut random) = (&placer.request, task.random());
    let budget = work(request.sizes.len(), task.effort()) / task.chains() as u64;
    let mut packer = Packer::new(task, &placer, request, budget);
    packer.least_area = task.lower_bound().as_whole().unwrap_or(packer.least_area);
    if let Some(start) =
        task.start().filter(|start| crate::score::rank(task.problem(), start).is_some())
    {
        packer.offer(placer.free.iter().map(|&gate| start[gate]).collect());
    }
    if task.is_optimal() {
        packer.wind_down();
    }
    if proof::is_within_reach(request) {
        // Even chains go for the proof at once. Odd ones first find a good packing, which leaves
        // few better boxes, and then pass over any hard box in the hope of filling an easy one.
        let work = budget / PROOF_SHARE;
        let (warm_up, work_per_box) = match task.chain % 2 {
            0 => ((budget / WARM_UP_SHARE).min(10 << request.sizes.len()), work),
            _ => ((budget / LONG_WARM_UP_SHARE).min(20 << request.sizes.len()), work / EASY_BOXES),
        };
        let whole = std::mem::replace(&mut packer.budget, warm_up);
        tournament::run(&mut packer, &mut random).await?;
        packer.budget = whole;
        if proof::improve_and_prove(&mut packer, work, work_per_box).await? {
            task.prove_optimal();
            return Ok(());
        }
    }
    tournament::run(&mut packer, &mut random).await
}

struct Placer<'a> {
    task: &'a Task,
    request: PackingProblem,
    /// The gates that are not fixed, in the order of the request's sizes.
    free: Vec<GateId>,
}

impl<'a> Placer<'a> {
    fn new(task: &'a Task) -> Self {
        let Problem { circuit, region, rotate, max_aspect, .. } = task.problem();
        let free: Vec<_> =
            circuit.gate_ids().filter(|&id| circuit.gate(id).fixed.is_none()).collect();
        let solid = circuit.gates().iter().filter(|gate| !gate.is_pad());
        let request = PackingProblem {
            sizes: free.iter().map(|&id| circuit.gate(id).size).collect(),
            obstacles: solid.filter_map(|gate| Some(gate.rect(gate.fixed?))).collect(),
            region: region.clone(),
            rotate: *rotate,
            max_aspect: *max_aspect,
            goal: if task.problem().strip_width().is_some() {
                PackingGoal::Lowest
            } else {
                PackingGoal::Smallest
            },
        };
        Self { task, request, free }
    }

    fn layout(&self, placements: impl IntoIterator<Item = Placement>) -> Layout {
        let gates = self.task.problem().circuit.gates();
        let mut layout = Layout(gates.iter().map(|gate| gate.fixed.unwrap_or_default()).collect());
        self.free.iter().zip(placements).for_each(|(&gate, placement)| layout[gate] = placement);
        layout
    }
}

impl Client for Placer<'_> {
    fn accept(&self, placements: &[Placement]) -> bool {
        let Some(placements) = stretched(&self.request, placements) else { return false };
        self.task.offer(self.layout(placements));
        true
    }

    fn show(&self, view: &mut View, progress: f64, draft: Option<Draft>) {
        (view.phase, view.progress) = ("packing", progress);
        if let Some(Draft { bin, placements }) = draft {
            let gates = self.free.iter().zip(&placements);
            view.unplaced = gates.filter(|(_, at)| at.is_none()).map(|(&gate, _)| gate).collect();
            view.layout = Some(self.layout(placements.into_iter().map(Option::unwrap_or_default)));
            view.guides = vec![bin];
        }
    }

    fn report(&self, moves: u64) {
        self.task.count_moves(moves);
        if let Some(rank) = self.task.best_rank() {
            self.task.record(rank.value.to_f64(), None, None);
        }
    }
}
