//! Gates on a grid of sites, moved by swapping two sites.

use super::layout_state::{LayoutState, Shift};
use super::metropolis::Neighbourhood;
use crate::model::{GateId, Point, Rect};
use crate::place::Task;
use crate::random::Random;

pub(super) struct SiteGrid<'a> {
    columns: u32,
    occupants: Vec<Option<GateId>>,
    pub state: LayoutState<'a, true>,
}

impl<'a> SiteGrid<'a> {
    pub fn at_random(task: &'a Task, random: &mut Random) -> Self {
        let size = task.problem().region.size();
        let mut occupants: Vec<_> = task.problem().circuit.gate_ids().map(Some).collect();
        let (mut corners, columns) = (vec![Point::default(); occupants.len()], size.width as u32);
        occupants.resize(size.area() as usize, None);
        random.shuffle(&mut occupants);
        for (site, gate) in occupants.iter().enumerate() {
            gate.iter().for_each(|gate| corners[gate.index()] = position(site, columns));
        }
        Self { columns, occupants, state: LayoutState::new(task, corners) }
    }

    #[inline]
    fn site(&self, at: Point) -> usize {
        (at.y * i64::from(self.columns) + at.x) as usize
    }
}

#[inline]
fn position(site: usize, columns: u32) -> Point {
    Point::new((site as u32 % columns).into(), (site as u32 / columns).into())
}

impl Neighbourhood<true> for SiteGrid<'_> {
    const VERB: &'static str = "move";

    /// Draws a gate and then any other site, so that no draw is wasted on two empty ones.
    #[inline]
    fn propose(&mut self, random: &mut Random) -> i64 {
        let gate = GateId::new(random.below(self.state.corners.len()));
        let from = self.state.corners[gate.index()];
        let drawn = random.below(self.occupants.len() - 1);
        let site = (drawn + usize::from(drawn >= self.site(from))).min(self.occupants.len() - 1);
        let (other, by) = (self.occupants[site], position(site, self.columns) - from);
        self.state.try_shift(Shift { gate, other, by })
    }

    #[inline]
    fn commit(&mut self) {
        let from = self.state.corners[self.state.trial.gate.index()];
        let (left, taken) = (self.site(from), self.site(from + self.state.trial.by));
        self.occupants.swap(left, taken);
        self.state.commit();
    }

    fn state(&self) -> &LayoutState<'_, true> {
        &self.state
    }

    fn guides(&self) -> Vec<Rect> {
        Vec::new()
    }
}
