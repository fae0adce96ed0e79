//! An estimate of routing congestion, made without routing anything.
//!
//! The layout is cut into a grid of bins. Each net's half-perimeter length is shared evenly among
//! the bins that its bounding box touches, so a bin under many small boxes gets the most wire.
//! Placers know this estimate as RUDY, for rectangular uniform wire density.

use crate::model::{Layout, Rect};
use crate::problem::Problem;
use crate::score::net_box;
use serde::Serialize;

const BINS_ALONG_LONG_SIDE: i64 = 64;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Congestion {
    pub region: Rect,
    pub columns: usize,
    pub rows: usize,
    /// The length of wire in each bin, in rows from the bottom.
    pub bins: Vec<f64>,
}

impl Congestion {
    pub fn new(problem: &Problem, layout: &Layout) -> Self {
        let circuit = &problem.circuit;
        let boxes = || problem.nets.iter().map(|net| net_box(circuit, net, layout));
        let region = boxes().fold(layout.bounding_box(circuit), Rect::union);
        let size = region.size();
        let long_side = size.width.max(size.height).max(BINS_ALONG_LONG_SIDE);
        let count = |side: i64| (side * BINS_ALONG_LONG_SIDE / long_side).max(1);
        let bin = |offset: i64, side| (offset * count(side) / side.max(1)).min(count(side) - 1);
        let (columns, rows) = (count(size.width) as usize, count(size.height) as usize);

        // Each box marks its four corners, and running sums along both axes then fill it in.
        let stride = columns + 1;
        let mut sums = vec![0.0; stride * (rows + 1)];
        for net in boxes() {
            let [left, right] = [net.left, net.right].map(|x| bin(x - region.left, size.width));
            let [bottom, top] = [net.bottom, net.top].map(|y| bin(y - region.bottom, size.height));
            let touched = (right - left + 1) * (top - bottom + 1);
            let share = net.half_perimeter() as f64 / touched as f64;
            for (row, up) in [(bottom, 1.0), (top + 1, -1.0)] {
                for (column, across) in [(left, 1.0), (right + 1, -1.0)] {
                    sums[row as usize * stride + column as usize] += up * across * share;
                }
            }
        }
        for step in [1, stride] {
            (step..sums.len()).for_each(|index| sums[index] += sums[index - step]);
        }
        let inside = sums.chunks(stride).take(rows).flat_map(|row| &row[..columns]);
        Self { region, columns, rows, bins: inside.copied().collect() }
    }
}
