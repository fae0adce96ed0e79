//! The boxes that are still worth trying, each known by one of its sides.

use super::request::{Cost, PackingGoal, PackingProblem, Side, fits};
use super::stock::Stock;
use super::sums::side_lengths;
use super::taste::log_uniform;
use crate::model::Size;
use crate::random::Random;

/// The most lengths that are listed for each side of the box.
const MOST_LENGTHS: usize = 4096;
/// Boxes of a whole number of columns are tried for these many columns, given enough rectangles.
const COLUMNS: (i64, i64) = (2, 12);
const ITEMS_FOR_COLUMNS: usize = 60;

pub(super) struct Boxes<'a> {
    request: &'a PackingProblem,
    /// For filling upwards and crosswise.
    stocks: &'a [Stock; 2],
    /// Shortest first, and all widths or all heights.
    sides: Vec<Side>,
    /// The others, which are left to other chains until those run out.
    reserve: Vec<Side>,
    least_size: Size,
    covered_area: i128,
}

impl<'a> Boxes<'a> {
    pub fn new(
        request: &'a PackingProblem,
        stocks: &'a [Stock; 2],
        limit: Cost,
        heights_first: bool,
    ) -> Self {
        let least_size = request.least_size();
        let [sides, reserve] = [heights_first, !heights_first].map(|is_height| {
            let along = |size: Size| size.turned_if(is_height).width;
            let (least, room) = (along(least_size), along(request.room()));
            let square = limit.area.isqrt().min(room.into()) as i64;
            let mut lengths = match request.goal {
                PackingGoal::Lowest if is_height => return Vec::new(),
                PackingGoal::Lowest | PackingGoal::AnyFit if request.max_aspect.is_none() => {
                    Vec::new()
                }
                _ => [side_lengths(request, is_height, square, MOST_LENGTHS), vec![least, square]]
                    .concat(),
            };
            lengths.push(room);
            lengths.sort_unstable();
            lengths.dedup();
            lengths.into_iter().map(|length| Side { length, is_height }).collect()
        });
        Self { request, stocks, sides, reserve, least_size, covered_area: request.covered_area() }
    }

    pub fn count(&self) -> usize {
        self.sides.len()
    }

    /// The largest box with this side that costs less than `limit`, if it might hold everything.
    pub fn size_for(&self, side: Side, limit: Cost) -> Option<Size> {
        let size = self.request.largest_box(side, limit);
        let has_room = size.area() >= self.covered_area
            && fits(self.least_size, size)
            && self
                .stocks
                .iter()
                .all(|stock| stock.has_columns_enough(size.turned_if(stock.is_crosswise)));
        has_room.then_some(size)
    }

    /// Drops the sides that no longer give a box.
    pub fn narrow(&mut self, limit: Cost) {
        for _ in 0..2 {
            let mut sides = std::mem::take(&mut self.sides);
            sides.retain(|&side| self.size_for(side, limit).is_some());
            if !sides.is_empty() {
                self.sides = sides;
                return;
            }
            self.sides = std::mem::take(&mut self.reserve);
        }
    }

    /// There must be a side left. Short ones are favoured, as narrow boxes are easier to fill.
    pub fn any_side(&self, random: &mut Random) -> Side {
        let side = self.sides[random.below(self.sides.len())];
        let range = (self.sides[0].length as f64, self.sides[self.sides.len() - 1].length as f64);
        let stock = &self.stocks[usize::from(side.is_height)];
        // Where the widths are alike, a narrow box does well only with a whole number of columns.
        let column = stock.area as f64 / stock.total_height as f64;
        let length = match random.below(if stock.items < ITEMS_FOR_COLUMNS { 2 } else { 4 }) {
            0 => return side,
            1 => log_uniform(range, random),
            _ => random.between(COLUMNS.0, COLUMNS.1) as f64 * column,
        };
        self.side_near(length).unwrap_or(side)
    }

    /// The first side that is at least about this long.
    pub fn side_near(&self, length: f64) -> Option<Side> {
        self.sides
            .get(self.sides.partition_point(|side| (side.length as f64) < length - 0.5))
            .copied()
    }
}
