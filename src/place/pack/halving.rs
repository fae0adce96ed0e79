//! Chooses the boxes to try, and the heuristic weights to try them with, by successive halving
//! (Jamieson and Talwalkar, "Non-stochastic Best Arm Identification and Hyperparameter
//! Optimization", 2016). A *tournament* has rounds of equal work, each with fewer candidates and so
//! with wider beams. Here a round also takes in mutated copies of the best from the round before.

use super::PackTuning;
use super::beam::{Beam, BeamMemory};
use super::boxes::OpenBoxes;
use super::heuristic::{HeuristicWeights, log_uniform};
use super::moves::MoveGenerator;
use super::packer::Packer;
use super::problem::{BoxCost, BoxSide};
use super::skyline::TargetBox;
use crate::model::Rect;
use crate::place::{Stopped, TICKS_PER_UNIT};
use crate::random::Random;

#[derive(Clone, Debug)]
struct Candidate {
    side: BoxSide,
    is_transposed: bool,
    /// Where the obstacles stand in the box.
    alignment: [f64; 2],
    weights: HeuristicWeights,
    /// About the least area that it could reach, going by its last search.
    estimate: f64,
}

struct SuccessiveHalving<'p, 'a> {
    packer: &'p mut Packer<'a>,
    tuning: &'a PackTuning,
    random: &'p mut Random,
    boxes: OpenBoxes<'a>,
    memory: BeamMemory,
    greedy_work: u64,
    /// How far below the best area the next box aims. It grows while searches succeed.
    stride: i128,
}

/// Holds ever larger tournaments, each seeded with the finalists of the last, until the packer's
/// work is used up or no better box is left.
pub(super) async fn search(packer: &mut Packer<'_>, random: &mut Random) -> Result<(), Stopped> {
    let (setup, total) = (packer.setup, packer.work_until(packer.end));
    // Chains take widths and heights in turn, or the first good idea would crowd out the rest.
    let boxes = OpenBoxes::new(setup, packer.best_cost, packer.task.chain % 2 == 1);
    if packer.is_done() {
        return Ok(());
    }
    let (tuning, table, memory) = (&setup.tuning, &setup.tables[0], BeamMemory::default());
    let greedy_work = PackTuning::greedy_work(table.gates, table.shapes.len());
    let mut search =
        SuccessiveHalving { packer, tuning, random, boxes, memory, greedy_work, stride: 0 };

    // The first tournament is the smallest that can afford two rounds.
    let growth = tuning.tournament_growth;
    let max_work = tuning.max_beam_work * tuning.finalists as u64 * u64::from(tuning.max_rounds);
    let mut work = (total - total / growth).min(max_work);
    while work / growth >= search.min_work(2) {
        work /= growth;
    }
    let mut candidates = Vec::new();
    while search.can_go_on() {
        let left = search.packer.work_until(search.packer.end);
        if left < work.min(total) / tuning.remainder_divisor && search.packer.best.is_some() {
            break;
        }
        search.hold_tournament(&mut candidates, if left < 2 * work { left } else { work }).await?;
        work = (work.max(1) * growth).min(max_work);
    }
    Ok(())
}

impl SuccessiveHalving<'_, '_> {
    fn can_go_on(&mut self) -> bool {
        self.packer.task.meter.count(1 + self.boxes.sides.len() as u64);
        self.boxes.prune(self.packer.best_cost);
        !self.boxes.sides.is_empty() && !self.packer.is_done()
    }

    fn round_size(&self, rounds_left: u32) -> usize {
        self.tuning.finalists * self.tuning.reduction.pow(rounds_left - 1)
    }

    /// The work of a tournament whose first round has beams of one.
    fn min_work(&self, rounds: u32) -> u64 {
        u64::from(rounds) * self.round_size(rounds) as u64 * self.greedy_work
    }

    async fn hold_tournament(
        &mut self,
        candidates: &mut Vec<Candidate>,
        work: u64,
    ) -> Result<(), Stopped> {
        let rounds = (1..=self.tuning.max_rounds).rfind(|&rounds| work >= self.min_work(rounds));
        let (rounds, meter) = (rounds.unwrap_or(1), &self.packer.task.meter);
        let end = meter.spent() + work;
        for rounds_left in (1..=rounds).rev() {
            let count = self.round_size(rounds_left);
            self.select_and_breed(candidates, count, rounds_left == rounds);
            let round_end = meter.spent() + self.packer.work_until(end) / u64::from(rounds_left);
            for (done, candidate) in candidates.iter_mut().enumerate() {
                let share = self.packer.work_until(round_end) / (count - done) as u64;
                while self.attempt(candidate, share.min(self.tuning.max_beam_work)).await? {}
            }
            if !self.can_go_on() {
                break;
            }
            candidates.sort_by(|a, b| a.estimate.total_cmp(&b.estimate));
        }
        Ok(())
    }

    /// Keeps the best candidates, and brings them to `count` with children of the better half. A
    /// first round also takes in random candidates.
    fn select_and_breed(&mut self, candidates: &mut Vec<Candidate>, count: usize, is_first: bool) {
        candidates.retain(|it| self.boxes.size_for(it.side, self.packer.best_cost).is_some());
        candidates.truncate(count - count / self.tuning.finalists);
        let parents = candidates.len().div_ceil(2);
        let (weights_chance, box_chance) = self.tuning.inherit_chances;
        while candidates.len() < count {
            let has_parent = parents > 0 && (!is_first || self.random.chance(weights_chance));
            let parent = has_parent.then(|| &candidates[self.random.below(parents)]);
            let gates = self.packer.setup.problem.sizes.len();
            let weights = match parent {
                Some(parent) => parent.weights.mutated(self.tuning, self.random),
                None => HeuristicWeights::random(self.tuning, gates, self.random),
            };
            candidates.push(match parent.filter(|_| !is_first || self.random.chance(box_chance)) {
                Some(parent) => self.with_box_of(parent, weights),
                None => self.with_random_box(weights),
            });
        }
    }

    fn with_box_of(&mut self, parent: &Candidate, weights: HeuristicWeights) -> Candidate {
        let (BoxSide { length, is_height }, chance) = (parent.side, self.tuning.change_chance);
        let length = length as f64 * log_uniform(self.tuning.side_mutation, self.random);
        let near = self.boxes.side_near(length).filter(|side| side.is_height == is_height);
        let side = near.filter(|_| self.random.chance(chance)).unwrap_or(parent.side);
        let alignment = self.random.chance(chance).then(|| self.random_alignment());
        Candidate { side, alignment: alignment.unwrap_or(parent.alignment), weights, ..*parent }
    }

    fn with_random_box(&mut self, weights: HeuristicWeights) -> Candidate {
        let (side, setup) = (self.boxes.random_side(self.random), self.packer.setup);
        let size = setup.problem.largest_box(side, self.packer.best_cost);
        let mean_side = (setup.tables[0].area as f64 / setup.tables[0].gates as f64).sqrt();
        let is_lengthwise = self.random.chance(self.tuning.lengthwise.0)
            && size.width.max(size.height) as f64 <= self.tuning.lengthwise.1 * mean_side;
        let is_transposed = (size.width > size.height) != is_lengthwise;
        let alignment = self.random_alignment();
        Candidate { side, is_transposed, alignment, weights, estimate: 0.0 }
    }

    fn random_alignment(&mut self) -> [f64; 2] {
        let chance = self.tuning.change_chance;
        [(); 2].map(|()| if self.random.chance(chance) { self.random.unit() } else { 0.0 })
    }

    /// Lets a candidate try to fill a box that is better than the best. Says whether it did.
    async fn attempt(&mut self, candidate: &mut Candidate, work: u64) -> Result<bool, Stopped> {
        let (setup, problem, best) =
            (self.packer.setup, &self.packer.setup.problem, self.packer.best_cost);
        let size_for = |limit| self.boxes.size_for(candidate.side, limit);
        let aim = BoxCost { area: best.area - self.stride, long_side: 0 };
        let size = (self.stride > 0).then_some(aim).and_then(size_for).or_else(|| size_for(best));
        let Some(size) = size.filter(|_| !self.packer.is_done()) else {
            candidate.estimate = f64::INFINITY;
            return Ok(false);
        };

        let table = &setup.tables[usize::from(candidate.is_transposed)];
        let rect = Rect::new(problem.corner_for(size, candidate.alignment), size);
        let target = TargetBox::new(rect, &problem.obstacles, candidate.is_transposed);
        let heuristic = candidate.weights.apply(setup, table, self.random);
        let generator = MoveGenerator::new(table, target, heuristic);
        let mut beam = Beam::new(generator, self.tuning, &mut self.memory, work);
        let (mut ticks, mut moves) = (0, 0);
        while !beam.is_over() {
            ticks += beam.advance();
            moves += beam.width() as u64;
            if ticks >= PackTuning::TICKS_PER_BATCH {
                let shown = || (work >= self.tuning.min_shown_work).then(|| (rect, beam.fullest()));
                self.packer.spend(std::mem::take(&mut ticks) / TICKS_PER_UNIT, shown).await?;
            }
        }

        let placements = beam.fullest();
        candidate.estimate = problem.cost(size).area as f64 + beam.shortfall();
        candidate.weights.boost(self.tuning, placements.iter().map(Option::is_none));
        let whole: Option<Vec<_>> = placements.into_iter().collect();
        let is_success = whole.is_some_and(|placements| self.packer.offer(placements));
        let gap = self.packer.best_cost.area - self.packer.min_area;
        let [max, first, last] = self.tuning.stride_divisors.map(|divisor| gap / divisor);
        self.stride = match is_success {
            true => (2 * self.stride).max(first).min(max),
            false if self.stride > last => self.stride / 2,
            false => 0,
        };
        self.packer.record(moves);
        let gates = (table.shapes.len() + problem.obstacles.len()) as u64;
        let overhead = PackTuning::WORK_PER_SEARCH + PackTuning::WORK_PER_GATE * gates;
        self.packer.spend(ticks / TICKS_PER_UNIT + overhead, || None).await?;
        Ok(is_success)
    }
}
