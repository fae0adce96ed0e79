//! Gates in a grid of equal envelopes, one to each, so that no move can make an overlap.

use super::metropolis::{Moves, layout};
use super::net_boxes::NetBoxes;
use crate::model::{GateId, Layout, Placement, Point, Rect, Size};
use crate::place::{Stopped, Task, View};
use crate::problem::Problem;
use crate::random::Random;
use crate::score;
use crate::sort;

/// The share of a run's progress that comes before closing the gaps, which is worth watching too.
const SEARCH_SHARE: f64 = 0.6;
/// Each closing is shown in so many pictures: the gates slide in the first few, and then rest.
const PICTURES: i64 = 12;
const SLIDING: i64 = 8;

pub(super) struct Envelopes {
    /// The size of each envelope.
    pitch: Size,
    columns: usize,
    rows: usize,
    sizes: Vec<Size>,
    corners: Vec<Point>,
    /// The corner of each gate's envelope.
    homes: Vec<Point>,
    boxes: NetBoxes,
    length: i64,
    trial: Trial,
    best: Best,
}

/// A swap of `gate` and `other`, in which each keeps its offset, or else a shift of `gate`.
#[derive(Clone, Copy, Default)]
struct Trial {
    gate: GateId,
    other: Option<GateId>,
    by: Point,
    change: i64,
}

/// The shortest placement so far. Only the gates that have moved since are copied to update it.
struct Best {
    length: i64,
    corners: Vec<Point>,
    moved: Vec<GateId>,
    has_moved: Vec<bool>,
}

impl Envelopes {
    pub fn at_random(problem: &Problem, random: &mut Random) -> Self {
        let sizes: Vec<Size> = problem.circuit.gates().iter().map(|gate| gate.size).collect();
        let largest = |side: fn(&Size) -> i64| sizes.iter().map(side).max().unwrap_or(1);
        let pitch = Size::new(largest(|size| size.width), largest(|size| size.height));
        let columns = (sizes.len() - 1).isqrt() + 1;
        let rows = sizes.len().div_ceil(columns);
        let mut homes: Vec<Point> = lattice(pitch, columns, rows).collect();
        random.shuffle(&mut homes);
        homes.truncate(sizes.len());

        let corners = homes.clone();
        let length = score::wire_length(&problem.circuit, &problem.nets, &layout(&corners));
        let has_moved = vec![false; sizes.len()];
        let best = Best { length, corners: corners.clone(), moved: Vec::new(), has_moved };
        let (boxes, trial) = (NetBoxes::new(problem, &corners), Trial::default());
        Self { pitch, columns, rows, sizes, corners, homes, boxes, length, trial, best }
    }

    /// Closes the gaps of the best placement in both ways, hands in both, and shows each.
    pub async fn close_gaps(&self, task: &Task) -> Result<(), Stopped> {
        let ways = [
            ("closing columns", self.closed(|at| at, |size| size)),
            ("closing rows", self.closed(|at| Point::new(at.y, at.x), |size| size.turned_if(true))),
        ];
        ways.iter().for_each(|(_, closed)| _ = task.offer(layout(closed)));
        let (mut progress, stride) = (SEARCH_SHARE, (1.0 - SEARCH_SHARE) / (2 * PICTURES) as f64);
        for (phase, closed) in ways {
            for picture in 0..PICTURES {
                let slide = |from, to| from + (to - from) * picture.min(SLIDING) / SLIDING;
                let between =
                    |(a, b): (&Point, &Point)| Placement::at(slide(a.x, b.x), slide(a.y, b.y));
                let show = |view: &mut View| {
                    let placements = self.best.corners.iter().zip(&closed).map(between);
                    let (layout, guides) = (Some(Layout(placements.collect())), self.guides());
                    *view = View { progress, phase, layout, guides, ..View::default() };
                };
                // Using up the step makes sure that each picture is seen.
                task.spend(task.allowance(), show).await?;
                progress += stride;
            }
        }
        Ok(())
    }

    /// Lets the gates of each column drop; or of each row, where the two functions swap the axes.
    fn closed(&self, point: fn(Point) -> Point, size: fn(Size) -> Size) -> Vec<Point> {
        let mut corners: Vec<Point> = self.best.corners.iter().copied().map(point).collect();
        let mut rising: Vec<usize> = (0..corners.len()).collect();
        sort::by_key(&mut rising, |&gate| corners[gate].y);
        let mut floors = vec![0; self.columns.max(self.rows)];
        for gate in rising {
            let floor = &mut floors[(corners[gate].x / size(self.pitch).width) as usize];
            corners[gate] = point(Point::new(corners[gate].x, *floor));
            *floor += size(self.sizes[gate]).height;
        }
        corners
    }

    fn commit(&mut self, gate: GateId, by: Point) {
        self.corners[gate.index()] = self.corners[gate.index()] + by;
        if !std::mem::replace(&mut self.best.has_moved[gate.index()], true) {
            self.best.moved.push(gate);
        }
    }
}

fn lattice(pitch: Size, columns: usize, rows: usize) -> impl Iterator<Item = Point> {
    (0..columns * rows).map(move |index| {
        Point::new((index % columns) as i64 * pitch.width, (index / columns) as i64 * pitch.height)
    })
}

impl Moves for Envelopes {
    const SHARE_OF_RUN: f64 = SEARCH_SHARE;

    fn propose(&mut self, random: &mut Random) -> i64 {
        let count = self.sizes.len();
        let index = random.below(count);
        let (other, by) = if count > 1 && random.chance(0.5) {
            let other = (index + 1 + random.below(count - 1)) % count;
            (Some(GateId::new(other)), self.homes[other] - self.homes[index])
        } else {
            let x = random.between(0, self.pitch.width - self.sizes[index].width);
            let y = random.between(0, self.pitch.height - self.sizes[index].height);
            (None, self.homes[index] + Point::new(x, y) - self.corners[index])
        };
        let gate = GateId::new(index);
        let mut change = self.boxes.shift(gate, by);
        if let Some(other) = other {
            change += self.boxes.shift(other, Point::default() - by);
        }
        self.trial = Trial { gate, other, by, change };
        change
    }

    fn settle(&mut self, keep: bool) {
        self.boxes.settle(keep);
        if !keep {
            return;
        }
        let Trial { gate, other, by, change } = self.trial;
        self.commit(gate, by);
        if let Some(other) = other {
            self.commit(other, Point::default() - by);
            self.homes.swap(gate.index(), other.index());
        }
        self.length += change;
        if self.length < self.best.length {
            self.best.length = self.length;
            for gate in self.best.moved.drain(..).map(GateId::index) {
                self.best.corners[gate] = self.corners[gate];
                self.best.has_moved[gate] = false;
            }
        }
    }

    fn describe(&self) -> (&'static str, Vec<GateId>) {
        match self.trial.other {
            Some(other) => ("swap", vec![self.trial.gate, other]),
            None => ("shift", vec![self.trial.gate]),
        }
    }

    fn length(&self) -> i64 {
        self.length
    }

    fn corners(&self) -> &[Point] {
        &self.corners
    }

    fn guides(&self) -> Vec<Rect> {
        let envelope = |corner| Rect::new(corner, self.pitch);
        lattice(self.pitch, self.columns, self.rows).map(envelope).collect()
    }

    fn work_per_move(&self) -> u64 {
        self.boxes.work_per_move()
    }
}
