//! Chooses the boxes to try and the tastes to try them with, by successive halving: many narrow
//! searches first, then ever wider ones for those that came nearest to filling their box.

use super::beam::{Beam, Workspace};
use super::boxes::Boxes;
use super::frame::Frame;
use super::packer::Packer;
use super::request::{Cost, Side};
use super::rules::Rules;
use super::stock::Stock;
use super::taste::{Taste, log_uniform};
use crate::model::Rect;
use crate::place::{Stopped, TICKS_PER_UNIT};
use crate::random::Random;

/// Each tournament has this many times the work of the one before.
const GROWTH: u64 = 6;
/// Each round has this many times fewer entrants than the one before, down to `FINALISTS`.
const THINNING: usize = 3;
const FINALISTS: usize = 4;
const MOST_ROUNDS: u32 = 5;
/// No search is given more work than this: a beam can be only so wide.
const MOST_WORK: u64 = 8_000_000;
/// No tournament is held with less than this share of the work.
const SCRAP_SHARE: u64 = 16;
/// A shorter search is over too soon to be worth watching.
const WATCHABLE_WORK: u64 = 300_000;
/// The ticks that are run up before they are spent.
const BATCH_TICKS: u64 = 50_000;
/// How a child's side may differ from its parent's.
const SIDE_DRIFT: (f64, f64) = (0.85, 1.15);
/// The share of newcomers whose skyline runs along the long side of the box, where that is no
/// longer than `LONGEST_SKYLINE` mean rectangles.
const LENGTHWISE_SHARE: f64 = 0.15;
const LONGEST_SKYLINE: f64 = 400.0;

#[derive(Clone, Debug)]
struct Entrant {
    side: Side,
    is_crosswise: bool,
    /// Where the obstacles stand in the box.
    lean: [f64; 2],
    taste: Taste,
    /// About the least area that it could reach, going by its last search.
    score: f64,
}

struct Tournament<'p, 'a> {
    packer: &'p mut Packer<'a>,
    random: &'p mut Random,
    stocks: &'p [Stock; 2],
    boxes: Boxes<'p>,
    space: Workspace,
    /// How far below the best area the next box aims. It grows while searches succeed.
    stride: i128,
}

/// Holds ever larger tournaments, each seeded with the finalists of the last, until the packer's
/// work is used up or no better box is left.
pub(super) async fn run(packer: &mut Packer<'_>, random: &mut Random) -> Result<(), Stopped> {
    if packer.is_done() {
        return Ok(());
    }
    let (request, total) = (packer.request, packer.work_left());
    let stocks = &[false, true].map(|is_crosswise| Stock::new(request, is_crosswise));
    // Chains take widths and heights in turn, or the first good idea would crowd out the rest.
    let boxes = Boxes::new(request, stocks, packer.best_cost, packer.task.chain % 2 == 1);
    let mut tournament =
        Tournament { packer, random, stocks, boxes, space: Workspace::default(), stride: 0 };

    let largest = MOST_WORK * FINALISTS as u64 * u64::from(MOST_ROUNDS);
    let smallest = tournament.least_work() * (2 * FINALISTS * THINNING) as u64;
    let mut work = (total - total / GROWTH).min(largest);
    while work / GROWTH >= smallest {
        work /= GROWTH;
    }
    let mut champions = Vec::new();
    while tournament.can_go_on() {
        let left = tournament.packer.work_left();
        if left < work.min(total) / SCRAP_SHARE && tournament.packer.best.is_some() {
            break;
        }
        champions = tournament.hold(champions, if left < 2 * work { left } else { work }).await?;
        work = (work.max(1) * GROWTH).min(largest);
    }
    Ok(())
}

impl Tournament<'_, '_> {
    fn can_go_on(&mut self) -> bool {
        self.packer.spent += 1 + self.boxes.count() as u64;
        self.boxes.narrow(self.packer.best_cost);
        self.boxes.count() > 0 && !self.packer.is_done()
    }

    /// About the work of a search with a beam of one.
    fn least_work(&self) -> u64 {
        let stock = &self.stocks[0];
        stock.items as u64 * (9 + stock.shapes.len().min(2000) as u64 / 100)
    }

    /// Holds one tournament, and returns its finalists.
    async fn hold(&mut self, mut field: Vec<Entrant>, work: u64) -> Result<Vec<Entrant>, Stopped> {
        let entrants = |rounds: u32| FINALISTS * THINNING.pow(rounds - 1);
        let is_affordable =
            |&rounds: &u32| work / u64::from(rounds) >= entrants(rounds) as u64 * self.least_work();
        let rounds = (1..=MOST_ROUNDS).rfind(is_affordable).unwrap_or(1);
        let end = self.packer.spent + work;
        for rounds_left in (1..=rounds).rev() {
            let count = entrants(rounds_left);
            self.make_up(&mut field, count, rounds_left == rounds);
            let round_end =
                self.packer.spent + end.saturating_sub(self.packer.spent) / u64::from(rounds_left);
            for (done, entrant) in field.iter_mut().enumerate() {
                let share = round_end.saturating_sub(self.packer.spent) / (count - done) as u64;
                while self.attempt(entrant, share.min(MOST_WORK)).await? {}
            }
            if !self.can_go_on() {
                break;
            }
            field.sort_by(|a, b| a.score.total_cmp(&b.score));
        }
        Ok(field)
    }

    /// Keeps the best of a field, and brings it to `count` with their children, and in an opening
    /// round with newcomers.
    fn make_up(&mut self, field: &mut Vec<Entrant>, count: usize, is_opening: bool) {
        field.retain(|entrant| self.boxes.size_for(entrant.side, self.packer.best_cost).is_some());
        field.truncate(count - count / FINALISTS);
        let parents = field.len().div_ceil(2);
        while field.len() < count {
            let has_parent = parents > 0 && (!is_opening || self.random.chance(0.5));
            let parent = has_parent.then(|| &field[self.random.below(parents)]);
            let taste = match parent {
                Some(parent) => parent.taste.mutated(self.random),
                None => Taste::random(self.stocks[0].items, self.random),
            };
            let entrant = match parent.filter(|_| !is_opening || self.random.chance(0.4)) {
                Some(parent) => self.child(parent, taste),
                None => self.newcomer(taste),
            };
            field.push(entrant);
        }
    }

    fn child(&mut self, parent: &Entrant, taste: Taste) -> Entrant {
        let length = parent.side.length as f64 * log_uniform(SIDE_DRIFT, self.random);
        let near =
            self.boxes.side_near(length).filter(|side| side.is_height == parent.side.is_height);
        let side = near.filter(|_| self.random.chance(0.5)).unwrap_or(parent.side);
        let lean = if self.random.chance(0.5) { self.any_lean() } else { parent.lean };
        Entrant { side, lean, taste, ..*parent }
    }

    fn newcomer(&mut self, taste: Taste) -> Entrant {
        let side = self.boxes.any_side(self.random);
        let size = self.packer.request.largest_box(side, self.packer.best_cost);
        let pitch = (self.stocks[0].area as f64 / self.stocks[0].items as f64).sqrt();
        let is_lengthwise = self.random.chance(LENGTHWISE_SHARE)
            && size.width.max(size.height) as f64 <= LONGEST_SKYLINE * pitch;
        let is_crosswise = (size.width > size.height) != is_lengthwise;
        Entrant { side, is_crosswise, lean: self.any_lean(), taste, score: 0.0 }
    }

    fn any_lean(&mut self) -> [f64; 2] {
        [(); 2].map(|()| if self.random.chance(0.5) { self.random.unit() } else { 0.0 })
    }

    /// Lets an entrant try to fill a box that is better than the best. Says whether it did.
    async fn attempt(&mut self, entrant: &mut Entrant, work: u64) -> Result<bool, Stopped> {
        let (request, best) = (self.packer.request, self.packer.best_cost);
        let bold = (self.stride > 0).then(|| Cost::below(best.area - self.stride));
        let size = bold
            .into_iter()
            .chain([best])
            .find_map(|limit| self.boxes.size_for(entrant.side, limit));
        let Some(size) = size.filter(|_| !self.packer.is_done()) else {
            entrant.score = f64::INFINITY;
            return Ok(false);
        };

        let rect = Rect::new(request.corner_for(size, entrant.lean), size);
        let frame = Frame { rect, is_crosswise: entrant.is_crosswise };
        let stock = &self.stocks[usize::from(frame.is_crosswise)];
        let tariff = entrant.taste.tariff(request, stock, self.random);
        let rules = Rules::new(stock, frame.bin(&request.obstacles), &entrant.taste, tariff);
        let mut beam = Beam::new(rules, &mut self.space, work);
        let (mut ticks, mut moves) = (0, 0);
        while !beam.is_over() {
            ticks += beam.advance();
            moves += beam.width() as u64;
            if ticks >= BATCH_TICKS {
                let draft = || (work >= WATCHABLE_WORK).then(|| frame.draft(&beam, stock.items));
                self.packer.spend(std::mem::take(&mut ticks) / TICKS_PER_UNIT, draft).await?;
            }
        }

        let placements = frame.draft(&beam, stock.items).placements;
        entrant.score = request.cost(size).area as f64 + beam.shortfall();
        entrant.taste.mark_up(placements.iter().map(Option::is_none));
        let whole: Option<Vec<_>> = placements.into_iter().collect();
        let is_success = whole.is_some_and(|placements| self.packer.offer(placements));
        self.adjust_stride(is_success);
        self.packer.client.report(moves);
        let overhead = 10 + 2 * (stock.shapes.len() + request.obstacles.len()) as u64;
        self.packer.spend(ticks / TICKS_PER_UNIT + overhead, || None).await?;
        Ok(is_success)
    }

    fn adjust_stride(&mut self, is_success: bool) {
        let spare = self.packer.best_cost.area - self.packer.least_area;
        self.stride = match is_success {
            true => (2 * self.stride).max(spare / 8).min(spare / 2),
            false if self.stride > spare / 16 => self.stride / 2,
            false => 0,
        };
    }
}
