//! The core of a generated design: rows that are sure to hold its cells, macros and blockages.

use super::{Recipe, RecipeError, shuffled};
use crate::model::{Point, Rect, RectIndex, Row, Size, limits};
use crate::random::Random;
use std::collections::BinaryHeap;

/// Both are even, so that every cell's centre is a whole number.
pub const SITE: Size = Size::new(2, 16);
/// A block has a square of the core to itself, of which each side takes this share or more.
const MIN_BLOCK_SHARE: f64 = 0.2;
const MAX_BLOCK_SHARE: f64 = 0.5;
const MIN_BLOCK_ROWS: i64 = 2;
/// A core that is too small is widened by one part in this many.
const GROWTH: i64 = 200;

pub struct Core {
    pub rows: Vec<Row>,
    /// A place for each blockage, and then for each macro. They do not overlap.
    pub blocks: Vec<Rect>,
}

impl Core {
    /// A core that is about square, for cells of these widths.
    pub fn new(recipe: &Recipe, widths: &[i64], random: &mut Random) -> Result<Self, RecipeError> {
        let count = recipe.blockages + recipe.macros;
        let across = if count == 0 { 1 } else { count.isqrt() + 1 };
        let mut share = || MIN_BLOCK_SHARE + (MAX_BLOCK_SHARE - MIN_BLOCK_SHARE) * random.unit();
        let shares = Vec::from_iter((0..count).map(|_| (share(), share())));
        let blocked = shares.iter().map(|(x, y)| x * y).sum::<f64>() / across.pow(2) as f64;
        let room = widths.iter().sum::<i64>() * 100 / i64::from(recipe.utilisation);
        let area = (room * SITE.height) as f64 / (1.0 - blocked);

        let min_rows = if count == 0 { 1 } else { MIN_BLOCK_ROWS * across as i64 };
        let rows = (area.sqrt() as i64 / SITE.height).max(min_rows);
        let mut sites = (area as i64 / (rows * SITE.height * SITE.width)).max(across as i64);
        let square = Size::new(sites / across as i64, rows / across as i64);
        let squares = shuffled(across.pow(2), random).into_iter().map(|index| {
            let (column, row) = ((index % across) as i64, (index / across) as i64);
            Rect::new(Point::new(column * square.width, row * square.height), square)
        });
        let blocks = squares.zip(shares).map(|(square, share)| block_in(square, share, random));
        let blocks = RectIndex::new(blocks.collect());

        let mut widest_first = widths.to_vec();
        widest_first.sort_by(|a, b| b.cmp(a));
        while sites * rows <= limits::ROW_SITES {
            let rows = Vec::from_iter((0..rows).map(|row| Row {
                rect: in_units(Point::new(0, row), Size::new(sites, 1)),
                site_width: SITE.width,
            }));
            let free = rows.iter().flat_map(|row| row.free_stretches(&blocks));
            let free = BinaryHeap::from_iter(free.map(|stretch| stretch.size().width));
            if free.iter().sum::<i64>() >= room && can_hold(free, &widest_first) {
                return Ok(Self { rows, blocks: blocks.rects().to_vec() });
            }
            sites += 1 + sites / GROWTH;
        }
        Err(RecipeError::TooManySites)
    }
}

/// A block somewhere in a square that is given in sites and rows.
fn block_in(square: Rect, (across, up): (f64, f64), random: &mut Random) -> Rect {
    let Size { width, height } = square.size();
    let part = |side: i64, share: f64| (side as f64 * share) as i64;
    let sites = part(width, across).clamp(1, limits::SIDE / SITE.width);
    let rows = part(height, up).clamp(MIN_BLOCK_ROWS, limits::SIDE / SITE.height);
    let offset = Point::new(random.between(0, width - sites), random.between(0, height - rows));
    in_units(square.corner() + offset, Size::new(sites, rows))
}

fn in_units(site: Point, size: Size) -> Rect {
    let corner = Point::new(site.x * SITE.width, site.y * SITE.height);
    Rect::new(corner, Size::new(size.width * SITE.width, size.height * SITE.height))
}

/// Whether the cells all fit if each in turn takes the stretch with the most room left.
fn can_hold(mut free: BinaryHeap<i64>, widths: &[i64]) -> bool {
    widths.iter().all(|&width| {
        free.peek_mut().is_some_and(|mut room| {
            *room -= width;
            *room >= 0
        })
    })
}
