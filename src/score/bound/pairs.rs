//! The minimum total length of some nets between two gates, were those the only gates.

use crate::problem::{Problem, Terminal};

/// Twice the nets' total span along one axis, as a function of how far the second gate is along
/// from the first: a constant, plus the distances to some points.
#[derive(Default)]
struct AxisSpans {
    constant: i64,
    points: Vec<i64>,
}

impl AxisSpans {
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

    /// The minimum total span anywhere, and where gates of these lengths are clear.
    fn min(&self, first: i64, second: i64) -> (i64, i64) {
        let median = self.points[self.points.len() / 2];
        (self.at(median), self.at(median.max(first)).min(self.at(median.min(-second))))
    }
}

#[derive(Default)]
pub struct PairBound {
    across: AxisSpans,
    up: AxisSpans,
}

impl PairBound {
    /// Each net is given as its terminals on the first gate and on the second.
    pub fn min_length(&mut self, problem: &Problem, nets: &[[Terminal; 2]]) -> i64 {
        let [first, second] = nets[0].map(|terminal| problem.circuit.gate(terminal.gate));
        let mut min = i64::MAX;
        let both = |a| problem.orientations(second).map(move |b| [a, b]);
        for pair in problem.orientations(first).flat_map(both) {
            let boxes = nets.iter().map(|net| [0, 1].map(|end| net[end].pins(pair[end])));
            self.across.set(boxes.clone().map(|ends| ends.map(|pins| (pins.left, pins.right))));
            self.up.set(boxes.map(|ends| ends.map(|pins| (pins.bottom, pins.top))));
            let (a, b) = (first.size.oriented(pair[0]), second.size.oriented(pair[1]));
            let (across, beside) = self.across.min(a.width, b.width);
            let (up, above) = self.up.min(a.height, b.height);
            let may_overlap = first.is_pad() || second.is_pad();
            min =
                min.min(if may_overlap { across + up } else { (beside + up).min(across + above) });
        }
        min
    }
}
