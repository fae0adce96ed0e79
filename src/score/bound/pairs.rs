//! The least total length of some nets between two gates, were those the only gates.

use super::terminal::{Terminal, turns};
use crate::model::Rect;
use crate::problem::Problem;

/// Twice the nets' total span along one axis, as a function of how far the second gate is along
/// from the first: a constant, plus the distances to some points.
#[derive(Default)]
struct Spans {
    constant: i64,
    points: Vec<i64>,
}

impl Spans {
    /// Takes the ranges of each net's pins on the two gates.
    fn set(&mut self, nets: impl Iterator<Item = [(i64, i64); 2]>) {
        self.constant = 0;
        self.points.clear();
        for [(low, high), (other_low, other_high)] in nets {
            self.constant += high - low + other_high - other_low;
            self.points.extend([low - other_low, high - other_high]);
        }
        self.points.sort_unstable();
    }

    fn at(&self, offset: i64) -> i64 {
        (self.constant + self.points.iter().map(|point| (point - offset).abs()).sum::<i64>()) / 2
    }

    /// The least total span anywhere, and the least where gates of these lengths are clear.
    fn least(&self, first: i64, second: i64) -> (i64, i64) {
        let median = self.points[self.points.len() / 2];
        (self.at(median), self.at(median.max(first)).min(self.at(median.min(-second))))
    }
}

#[derive(Default)]
pub struct Pairs {
    across: Spans,
    up: Spans,
}

impl Pairs {
    /// Each net is given as its terminals on the first gate and on the second.
    pub fn least_length(&mut self, problem: &Problem, nets: &[[Terminal; 2]]) -> i64 {
        let [first, second] = nets[0].map(|terminal| problem.circuit.gate(terminal.gate));
        let mut least = i64::MAX;
        for ways in turns(problem, first).flat_map(|a| turns(problem, second).map(move |b| [a, b]))
        {
            let boxes = nets.iter().map(|net| [0, 1].map(|end| net[end].pins(ways[end])));
            self.across
                .set(boxes.clone().map(|ends| ends.map(|pins: Rect| (pins.left, pins.right))));
            self.up.set(boxes.map(|ends| ends.map(|pins: Rect| (pins.bottom, pins.top))));
            let (a, b) = (first.size.turned_if(ways[0]), second.size.turned_if(ways[1]));
            let (across, beside) = self.across.least(a.width, b.width);
            let (up, above) = self.up.least(a.height, b.height);
            let may_overlap = first.is_pad() || second.is_pad();
            least = least.min(if may_overlap {
                across + up
            } else {
                (beside + up).min(across + above)
            });
        }
        least
    }
}
