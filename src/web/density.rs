//! The wire-density map. Each net's length is spread evenly over its box, which is the estimate
//! that routers know as RUDY.

use crate::js::Typed;
use placemat::model::{Layout, Rect};
use placemat::problem::Problem;
use placemat::score::net_box;
use serde::Serialize;

const CELLS_ALONG_LONG_SIDE: i64 = 64;

#[derive(Serialize)]
pub struct Density {
    region: Rect,
    columns: usize,
    rows: usize,
    cells: Typed,
}

pub fn map(problem: &Problem, layout: &Layout) -> Density {
    let circuit = &problem.circuit;
    let boxes = || problem.nets.iter().map(|net| net_box(circuit, net, layout));
    let region = boxes().fold(layout.bounding_box(circuit), Rect::union);
    let size = region.size();
    let long_side = size.width.max(size.height).max(CELLS_ALONG_LONG_SIDE);
    let count = |side: i64| (side * CELLS_ALONG_LONG_SIDE / long_side).max(1);
    let (columns, rows) = (count(size.width), count(size.height));
    let cell = |offset: i64, side: i64, count: i64| (offset * count / side.max(1)).min(count - 1);

    // Each box marks its four corners, and running sums along both axes then fill it in.
    let stride = columns as usize + 1;
    let mut sums = vec![0.0; stride * (rows as usize + 1)];
    for net in boxes() {
        let [left, right] =
            [net.left, net.right].map(|x| cell(x - region.left, size.width, columns));
        let [bottom, top] =
            [net.bottom, net.top].map(|y| cell(y - region.bottom, size.height, rows));
        let share = net.half_perimeter() as f64 / ((right - left + 1) * (top - bottom + 1)) as f64;
        for (row, up) in [(bottom, 1.0), (top + 1, -1.0)] {
            for (column, across) in [(left, 1.0), (right + 1, -1.0)] {
                sums[row as usize * stride + column as usize] += up * across * share;
            }
        }
    }
    for step in [1, stride] {
        (step..sums.len()).for_each(|index| sums[index] += sums[index - step]);
    }
    let inside = sums.chunks(stride).take(rows as usize).flat_map(|row| &row[..stride - 1]);
    let cells = inside.map(|&length| length as f32).collect();
    Density { region, columns: stride - 1, rows: rows as usize, cells }
}
