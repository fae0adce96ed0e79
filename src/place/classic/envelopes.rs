//! Gates in a grid of equal envelopes, one to each, so that no move can make an overlap.

use super::layout_state::{LayoutState, Shift, layout};
use super::metropolis::Neighbourhood;
use crate::model::{GateId, Layout, Placement, Point, Rect, Size};
use crate::place::{Sketch, Stopped, Task, View};
use crate::random::Random;

/// The share of a run's progress that comes before closing the gaps, which is worth watching too.
const SEARCH_SHARE: f64 = 0.6;
/// Each closing is shown in so many pictures: the gates slide in the first few, and then rest.
const PICTURES: i64 = 12;
const SLIDING: i64 = 8;

pub(super) struct Envelopes<'a> {
    /// The size of each envelope.
    pitch: Size,
    columns: usize,
    rows: usize,
    sizes: Vec<Size>,
    /// The corner of each gate's envelope.
    homes: Vec<Point>,
    pub state: LayoutState<'a, false>,
    best: Shortest,
}

/// The shortest placement so far. Only the gates that have moved since are copied to update it.
struct Shortest {
    length: i64,
    corners: Vec<Point>,
    moved: Vec<GateId>,
    has_moved: Vec<bool>,
}

impl<'a> Envelopes<'a> {
    pub fn at_random(task: &'a Task, random: &mut Random) -> Self {
        let sizes: Vec<Size> =
            task.problem().circuit.gates().iter().map(|gate| gate.size).collect();
        let largest = |side: fn(&Size) -> i64| sizes.iter().map(side).max().unwrap_or(1);
        let pitch = Size::new(largest(|size| size.width), largest(|size| size.height));
        let columns = (sizes.len() - 1).isqrt() + 1;
        let rows = sizes.len().div_ceil(columns);
        let mut homes: Vec<Point> = lattice(pitch, columns, rows).collect();
        random.shuffle(&mut homes);
        homes.truncate(sizes.len());

        let (state, has_moved) = (LayoutState::new(task, homes.clone()), vec![false; sizes.len()]);
        let best =
            Shortest { length: state.length, corners: homes.clone(), moved: Vec::new(), has_moved };
        Self { pitch, columns, rows, sizes, homes, state, best }
    }

    /// Closes the gaps of the best placement in both ways, hands in both, and shows each.
    pub async fn close_gaps(&self, task: &Task) -> Result<(), Stopped> {
        let ways = [
            ("closing columns", self.closed(|at| at, |size| size)),
            ("closing rows", self.closed(|at| Point::new(at.y, at.x), |size| size.turned_if(true))),
        ];
        for (_, closed) in &ways {
            task.offer(layout(closed));
        }
        let (mut progress, stride) = (SEARCH_SHARE, (1.0 - SEARCH_SHARE) / (2 * PICTURES) as f64);
        for (phase, closed) in ways {
            for picture in 0..PICTURES {
                let slide = |from, to| from + (to - from) * picture.min(SLIDING) / SLIDING;
                let between =
                    |(a, b): (&Point, &Point)| Placement::at(slide(a.x, b.x), slide(a.y, b.y));
                let show = |view: &mut View| {
                    let placements = self.best.corners.iter().zip(&closed).map(between);
                    let layout = Some(Layout(placements.collect()));
                    let sketch = Sketch::of_guides(&self.guides());
                    *view = View { progress, phase, layout, sketch, ..View::default() };
                };
                task.pause(show).await?;
                progress += stride;
            }
        }
        Ok(())
    }

    /// Lets the gates of each column drop; or of each row, where the two functions swap the axes.
    fn closed(&self, point: fn(Point) -> Point, size: fn(Size) -> Size) -> Vec<Point> {
        let mut corners: Vec<Point> = self.best.corners.iter().copied().map(point).collect();
        let mut rising: Vec<usize> = (0..corners.len()).collect();
        rising.sort_by_key(|&gate| corners[gate].y);
        let mut floors = vec![0; self.columns.max(self.rows)];
        for gate in rising {
            let floor = &mut floors[(corners[gate].x / size(self.pitch).width) as usize];
            corners[gate] = point(Point::new(corners[gate].x, *floor));
            *floor += size(self.sizes[gate]).height;
        }
        corners
    }
}

fn lattice(pitch: Size, columns: usize, rows: usize) -> impl Iterator<Item = Point> {
    (0..columns * rows).map(move |index| {
        Point::new((index % columns) as i64 * pitch.width, (index / columns) as i64 * pitch.height)
    })
}

impl Neighbourhood<false> for Envelopes<'_> {
    const SHARE_OF_RUN: f64 = SEARCH_SHARE;
    const VERB: &'static str = "shift";

    /// Two gates swap envelopes, each keeping its offset; or else one shifts within its own.
    fn propose(&mut self, random: &mut Random) -> i64 {
        let count = self.sizes.len();
        let index = random.below(count);
        let (other, by) = if count > 1 && random.chance(0.5) {
            let other = (index + 1 + random.below(count - 1)) % count;
            (Some(GateId::new(other)), self.homes[other] - self.homes[index])
        } else {
            let x = random.between(0, self.pitch.width - self.sizes[index].width);
            let y = random.between(0, self.pitch.height - self.sizes[index].height);
            (None, self.homes[index] + Point::new(x, y) - self.state.corners[index])
        };
        self.state.try_shift(Shift { gate: GateId::new(index), other, by })
    }

    fn commit(&mut self) {
        self.state.commit();
        let (Shift { gate, other, .. }, best) = (self.state.trial, &mut self.best);
        self.homes.swap(gate.index(), other.unwrap_or(gate).index());
        let is_new = |gate: &GateId| !std::mem::replace(&mut best.has_moved[gate.index()], true);
        best.moved.extend([gate].into_iter().chain(other).filter(is_new));
        if self.state.length < best.length {
            best.length = self.state.length;
            for gate in best.moved.drain(..).map(GateId::index) {
                (best.corners[gate], best.has_moved[gate]) = (self.state.corners[gate], false);
            }
        }
    }

    fn state(&self) -> &LayoutState<'_, false> {
        &self.state
    }

    fn guides(&self) -> Vec<Rect> {
        let envelope = |corner| Rect::new(corner, self.pitch);
        lattice(self.pitch, self.columns, self.rows).map(envelope).collect()
    }
}
