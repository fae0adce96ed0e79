//! The least area of a box round the gates.

use super::{divide_up, gcd};
use crate::model::{Gate, Rect, Size, limits};
use crate::problem::Problem;

/// Past this many lengths for the short side, trying them all gains next to nothing.
const MOST_SIDES: i64 = 100_000;

pub fn least_area(problem: &Problem) -> i128 {
    let solid = || problem.circuit.gates().iter().filter(|gate| !gate.is_pad());
    let anchor = solid().filter_map(|gate| Some(gate.rect(gate.fixed?))).reduce(Rect::union);
    let least_of =
        |gate: &Gate, side: fn(Size) -> i64| stances(problem, gate).map(side).min().unwrap_or(0);
    let most_of = |side| solid().map(|gate| least_of(gate, side)).max().unwrap_or(0);
    // Gates pushed to the left and down make a box whose sides are sums of theirs.
    let unit_of = |side: fn(Size) -> i64| match anchor {
        Some(_) => 1,
        None => solid().flat_map(|gate| stances(problem, gate)).map(side).fold(0, gcd).max(1),
    };
    let unit = Size::new(unit_of(|size| size.width), unit_of(|size| size.height));
    let (area, anchor) = (problem.circuit.gate_area(), anchor.unwrap_or_default());
    let least = Size::new(
        most_of(|size| size.width).max(anchor.size().width).max(1),
        most_of(|size| size.height).max(anchor.size().height).max(1),
    );

    if let Some(width) = problem.strip_width() {
        // No two gates that are wider than half the strip stand side by side.
        let is_wide = |gate: &&Gate| 2 * least_of(gate, |size| size.width) > width;
        let stacked = solid().filter(is_wide).map(|gate| least_of(gate, |size| size.height)).sum();
        let usable = (width / unit.width * unit.width).max(1);
        let height = divide_up(area, usable).max(least.height).max(anchor.top).max(stacked);
        return Size::new(width, round_up(height, unit.height)).area();
    }
    let long = most_of(|size| size.width.max(size.height));
    let shape = Shape { area, least, long, unit, room: room(problem), ratio: problem.max_aspect };
    let both_ways = [false, true].map(|is_turned| shape.least_with_short_width(is_turned));
    both_ways.into_iter().flatten().min().unwrap_or(area).max(least.area())
}

fn room(problem: &Problem) -> Size {
    let unbounded = Size::new(limits::COORDINATE, limits::COORDINATE);
    problem.outline.map_or(unbounded, |outline| outline.rect().size())
}

/// The sizes that a gate may have in a legal layout.
fn stances(problem: &Problem, gate: &Gate) -> impl Iterator<Item = Size> + use<> {
    let (room, size) = (room(problem), gate.size);
    super::terminal::turns(problem, gate)
        .map(move |turned| size.turned_if(turned))
        .filter(move |size| size.width <= room.width && size.height <= room.height)
}

fn round_up(length: i64, unit: i64) -> i64 {
    divide_up(length.into(), unit) * unit
}

/// What is known of the box.
struct Shape {
    area: i128,
    least: Size,
    /// The least length of its longer side.
    long: i64,
    /// Its sides are multiples of these.
    unit: Size,
    room: Size,
    ratio: Option<f64>,
}

impl Shape {
    /// The least area of a box that is no wider than it is tall, or with `is_turned` the reverse.
    fn least_with_short_width(&self, is_turned: bool) -> Option<i128> {
        let [least, unit, room] =
            [self.least, self.unit, self.room].map(|size| size.turned_if(is_turned));
        // A wider box than this holds the area as soon as it is square.
        let last = round_up(least.width.max(self.area.isqrt() as i64 + 1), unit.width);
        if (last - least.width) / unit.width > MOST_SIDES {
            return Some(self.area);
        }
        let widths =
            (round_up(least.width, unit.width)..=last.min(room.width)).step_by(unit.width as usize);
        let boxes = widths.filter_map(|width| {
            let height = divide_up(self.area, width).max(least.height).max(self.long).max(width);
            let height = round_up(height, unit.height);
            let padded = self.ratio.map_or(0, |ratio| (height as f64 / ratio) as i64);
            (height <= room.height).then(|| Size::new(width.max(padded), height).area())
        });
        boxes.min()
    }
}
