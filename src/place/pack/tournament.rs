//! Chooses the boxes to try and the tastes to try them with, by successive halving: many narrow
//! searches first, then ever wider ones for those that came nearest to filling their box.

use super::beam::{Beam, TICKS_PER_UNIT, Workspace};
use super::packer::{Draft, Packer};
use super::request::{Aim, Cost, Side, fits};
use super::rules::Rules;
use super::skyline::Bin;
use super::stock::Stock;
use super::sums::side_lengths;
use super::taste::{Taste, log_uniform};
use crate::model::{Placement, Point, Rect, Size};
use crate::place::Stopped;
use crate::random::Random;

/// The most lengths that are listed for each side of the box.
const MOST_SIDES: usize = 4096;
/// Each tournament has this many times the work of the one before.
const GROWTH: u64 = 6;
/// Each round has this many times fewer entrants than the one before, down to `FINALISTS`.
const THINNING: usize = 3;
const FINALISTS: usize = 4;
const MOST_ENTRANTS: usize = 324;
/// No search is given more work than this: a beam can be only so wide.
const MOST_WORK: u64 = 6_000_000;
/// A shorter search is over too soon to be worth watching.
const WATCHABLE_WORK: u64 = 300_000;
/// The ticks that are run up before they are spent.
const BATCH_TICKS: u64 = 50_000;
/// The share of entrants whose skyline runs along the long side of the box.
const LENGTHWISE_SHARE: f64 = 0.15;
/// A skyline is no longer than this many mean rectangles, unless the box allows nothing else.
const LONGEST_SKYLINE: i128 = 400;

#[derive(Clone, Debug)]
struct Entrant {
    side: Side,
    /// Whether the box is filled from left to right, and not from the bottom up.
    is_crosswise: bool,
    /// Where the obstacles stand in the box.
    lean: [f64; 2],
    taste: Taste,
    /// The area of its last box plus the area that it left out: about the best that it could reach.
    score: f64,
}

struct Tournament<'p, 'a> {
    packer: &'p mut Packer<'a>,
    random: &'p mut Random,
    /// For filling upwards and crosswise.
    stocks: [Stock; 2],
    space: Workspace,
    /// Shortest first. Those that can no longer give a better box are dropped.
    sides: Vec<Side>,
    least_size: Size,
    covered_area: i128,
    item_area: i128,
    /// How far below the best area the next box aims. It grows while searches succeed.
    stride: i128,
}

pub(super) async fn run(packer: &mut Packer<'_>, random: &mut Random) -> Result<(), Stopped> {
    let mut tournament = Tournament::new(packer, random);
    let mut champions = Vec::new();
    let largest = MOST_WORK * (FINALISTS * 5) as u64;
    let total = tournament.packer.work_left();
    let smallest = tournament.least_work() * (FINALISTS * THINNING * 2) as u64;
    let mut work = (total - total / GROWTH).min(largest);
    while work / GROWTH >= smallest {
        work /= GROWTH;
    }
    while tournament.can_go_on() {
        let left = tournament.packer.work_left();
        let share = if left < 2 * work { left } else { work };
        champions = tournament.hold(champions, share).await?;
        work = (work * GROWTH).min(largest);
    }
    Ok(())
}

impl<'p, 'a> Tournament<'p, 'a> {
    fn new(packer: &'p mut Packer<'a>, random: &'p mut Random) -> Self {
        let request = packer.request;
        let mut tournament = Self {
            random,
            stocks: [false, true].map(|is_crosswise| Stock::new(request, is_crosswise)),
            space: Workspace::default(),
            sides: Vec::new(),
            least_size: request.least_size(),
            covered_area: request.covered_area(),
            item_area: request.sizes.iter().map(|size| size.area()).sum(),
            stride: 0,
            packer,
        };
        tournament.sides = tournament.all_sides();
        tournament
    }

    /// Every length that the shorter side of a better box might have, and the forced ones.
    fn all_sides(&self) -> Vec<Side> {
        let request = self.packer.request;
        let mut sides = Vec::new();
        for is_height in [false, true] {
            let along = |size: Size| size.turned_if(is_height).width;
            let (least, room) = (along(self.least_size), along(request.room()));
            let square = self.packer.best_cost.area.isqrt().min(room.into()) as i64;
            let mut lengths = match request.aim {
                Aim::Lowest if is_height => continue,
                Aim::Lowest if request.max_aspect.is_none() => vec![room],
                Aim::AnyFit if request.max_aspect.is_none() => vec![room],
                _ => side_lengths(request, is_height, square, MOST_SIDES),
            };
            lengths.extend([least, square, room]);
            lengths.sort_unstable();
            lengths.dedup();
            sides.extend(lengths.into_iter().map(|length| Side { length, is_height }));
        }
        sides.sort_by_key(|side| side.length);
        sides
    }

    /// The box with this side that is worth trying under `limit`, if it could hold everything.
    fn box_for(&self, side: Side, limit: Cost) -> Option<Size> {
        let size = self.packer.request.largest_box(side, limit);
        (size.area() >= self.covered_area && fits(self.least_size, size)).then_some(size)
    }

    fn can_go_on(&mut self) -> bool {
        let mut sides = std::mem::take(&mut self.sides);
        self.packer.spent += 1 + sides.len() as u64;
        sides.retain(|&side| self.box_for(side, self.packer.best_cost).is_some());
        self.sides = sides;
        !self.sides.is_empty() && !self.packer.is_done()
    }

    /// About the work of a search with a beam of one.
    fn least_work(&self) -> u64 {
        let stock = &self.stocks[0];
        stock.items as u64 * (6 + stock.shapes.len().min(2000) as u64 / 150)
    }

    /// Holds one tournament, and returns its finalists.
    async fn hold(&mut self, champions: Vec<Entrant>, work: u64) -> Result<Vec<Entrant>, Stopped> {
        let (mut count, mut rounds) = (FINALISTS, 1);
        while count < MOST_ENTRANTS
            && work / (rounds + 1) >= (count * THINNING) as u64 * self.least_work()
        {
            (count, rounds) = (count * THINNING, rounds + 1);
        }
        let end = self.packer.spent + work;
        let mut field = champions;
        for round in 0..rounds {
            field.retain(|entrant| self.box_for(entrant.side, self.packer.best_cost).is_some());
            field.truncate(if round == 0 { count } else { count * 3 / 4 });
            let parents = field.len();
            while field.len() < count {
                let is_child = parents > 0 && (round > 0 || self.random.chance(0.5));
                let parent =
                    is_child.then(|| field[self.random.below(parents.div_ceil(2))].clone());
                field.push(self.recruit(parent));
            }
            let round_end =
                self.packer.spent + end.saturating_sub(self.packer.spent) / (rounds - round);
            for (done, entrant) in field.iter_mut().enumerate() {
                let share = round_end.saturating_sub(self.packer.spent) / (count - done) as u64;
                while self.attempt(entrant, share.min(MOST_WORK)).await? {}
            }
            if !self.can_go_on() {
                break;
            }
            field.sort_by(|a, b| a.score.total_cmp(&b.score));
            count /= THINNING;
        }
        Ok(field)
    }

    /// A variation on a parent, or else a newcomer.
    fn recruit(&mut self, parent: Option<Entrant>) -> Entrant {
        let side = self.pick_side(parent.as_ref().map(|parent| parent.side));
        let mut lean = || if self.random.chance(0.5) { self.random.unit() } else { 0.0 };
        let lean = [lean(), lean()];
        if let Some(parent) = parent {
            let lean = if self.random.chance(0.5) { lean } else { parent.lean };
            return Entrant { side, lean, taste: parent.taste.mutated(self.random), ..parent };
        }
        let size = self.packer.request.largest_box(side, self.packer.best_cost);
        let long = i128::from(size.width.max(size.height));
        let mean_area = self.item_area / self.stocks[0].items as i128;
        let is_lengthwise = self.random.chance(LENGTHWISE_SHARE)
            && long * long <= LONGEST_SKYLINE * LONGEST_SKYLINE * mean_area;
        let is_crosswise = (size.width > size.height) != is_lengthwise;
        Entrant { side, is_crosswise, lean, taste: Taste::random(self.random), score: 0.0 }
    }

    /// A side near another, or else any side, with short and long ones alike on a log scale.
    fn pick_side(&mut self, near: Option<Side>) -> Side {
        let sides = &self.sides;
        let Some(near) = near else {
            if self.random.chance(0.5) {
                return sides[self.random.below(sides.len())];
            }
            let range = (sides[0].length as f64, sides[sides.len() - 1].length as f64);
            let length = log_uniform(range, self.random) as i64;
            let place = sides.partition_point(|side| side.length < length) + self.random.below(2);
            return sides[place.min(sides.len() - 1)];
        };
        let length = (near.length as f64 * log_uniform((0.85, 1.15), self.random)) as i64;
        let longer = &sides[sides.partition_point(|side| side.length < length)..];
        longer.iter().copied().find(|side| side.is_height == near.is_height).unwrap_or(near)
    }

    /// Lets an entrant try to fill a box that is better than the best. Says whether it did.
    async fn attempt(&mut self, entrant: &mut Entrant, work: u64) -> Result<bool, Stopped> {
        let (request, best) = (self.packer.request, self.packer.best_cost);
        let bold = (self.stride > 0).then(|| Cost::below(best.area - self.stride));
        let size = bold.and_then(|limit| self.box_for(entrant.side, limit));
        let size = size.or_else(|| self.box_for(entrant.side, best));
        let Some(size) = size.filter(|_| !self.packer.is_done()) else {
            entrant.score = f64::INFINITY;
            return Ok(false);
        };

        let frame = Frame {
            bin: Rect::new(request.corner_for(size, entrant.lean), size),
            is_crosswise: entrant.is_crosswise,
        };
        let stock = &self.stocks[usize::from(frame.is_crosswise)];
        let bin = Bin::new(
            frame.inward(frame.bin).size(),
            request.obstacles.iter().map(|&rect| frame.inward(rect)).collect(),
        );
        let tariff = entrant.taste.tariff(request, frame.is_crosswise, self.random);
        let rules = Rules::new(stock, bin, &entrant.taste, tariff);
        let mut beam = Beam::new(rules, &mut self.space, self.item_area, work);
        let (mut ticks, mut moves) = (0, 0);
        while !beam.is_over() {
            ticks += beam.advance();
            moves += beam.width() as u64;
            if ticks >= BATCH_TICKS {
                let draft = || (work >= WATCHABLE_WORK).then(|| frame.draft(&beam, stock.items).0);
                self.packer.spend(std::mem::take(&mut ticks) / TICKS_PER_UNIT, draft).await?;
            }
        }

        let (Draft { placements, .. }, unplaced_area) = frame.draft(&beam, stock.items);
        entrant.score = request.cost(size).area as f64 + unplaced_area;
        entrant.taste.mark_up(placements.iter().map(Option::is_none));
        let overhead = 10 + (stock.shapes.len() + request.obstacles.len()) as u64;
        let whole: Option<Vec<_>> = placements.into_iter().collect();
        let is_success = whole.is_some_and(|placements| self.packer.offer(placements));
        let spare = self.packer.best_cost.area - self.packer.least_area;
        self.stride = match is_success {
            true => (2 * self.stride).max(spare / 8).min(spare / 2),
            false if self.stride > spare / 16 => self.stride / 2,
            false => 0,
        };
        self.packer.client.report(moves);
        self.packer.spend(ticks / TICKS_PER_UNIT + overhead, || None).await?;
        Ok(is_success)
    }
}

/// Where a bin lies in the plane. The search itself always fills upwards from the origin.
struct Frame {
    bin: Rect,
    is_crosswise: bool,
}

impl Frame {
    fn oriented(&self, point: Point) -> Point {
        if self.is_crosswise { Point::new(point.y, point.x) } else { point }
    }

    fn inward(&self, rect: Rect) -> Rect {
        let corner = self.oriented(rect.corner() - self.bin.corner());
        Rect::new(corner, rect.size().turned_if(self.is_crosswise))
    }

    /// The fullest packing of a search, and the area that it leaves out.
    fn draft(&self, beam: &Beam, items: usize) -> (Draft, f64) {
        let (placed, unplaced_area) = beam.fullest();
        let mut placements = vec![None; items];
        for (shape, rect) in placed {
            let position = self.bin.corner() + self.oriented(rect.corner());
            placements[shape.item as usize] = Some(Placement { position, turned: shape.turned });
        }
        (Draft { bin: self.bin, placements }, unplaced_area)
    }
}
