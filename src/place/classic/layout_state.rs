//! Where the gates of a course annealer stand, with their wire length and the move on trial.

use crate::model::{GateId, Layout, Placement, Point};
use crate::place::Task;
use crate::place::netlist::{FlatNetlist, Hpwl, Location, Unweighted, narrow};
use crate::score;

/// Terminals that can be moved in one unit of work.
const TERMINALS_PER_UNIT: usize = 8;

pub(super) fn layout(corners: &[Point]) -> Layout {
    Layout(corners.iter().copied().map(Placement::upright).collect())
}

/// `ON_SITES` is as for [`Hpwl`].
pub(super) struct LayoutState<'a, const ON_SITES: bool> {
    pub corners: Vec<Point>,
    pub length: i64,
    pub work_per_move: u64,
    hpwl: Hpwl<'a, Unweighted, ON_SITES>,
    /// Each gate's number in the netlist, which has the fixed gates last.
    numbers: Vec<usize>,
    row_pitch: i64,
    /// The last move, and its change in length.
    pub trial: Shift,
    change: i64,
}

/// A gate moves by some offset, and any other gate by the opposite one.
#[derive(Clone, Copy, Default)]
pub(super) struct Shift {
    pub gate: GateId,
    pub other: Option<GateId>,
    pub by: Point,
}

impl<'a, const ON_SITES: bool> LayoutState<'a, ON_SITES> {
    pub fn new(task: &'a Task, corners: Vec<Point>) -> Self {
        let problem = task.problem();
        let netlist: &FlatNetlist = task.shared(|| FlatNetlist::in_input_order(problem));
        let (mut numbers, row_pitch) = (vec![0; corners.len()], netlist.row_pitch);
        netlist.gates.iter().enumerate().for_each(|(number, it)| numbers[it.id.index()] = number);
        let locations = netlist.gates.iter().map(|it| location(corners[it.id.index()], row_pitch));
        let hpwl = Hpwl::new(netlist, &Vec::from_iter(locations));
        Self {
            length: score::wire_length(problem, &layout(&corners)).to_f64() as i64,
            work_per_move: (netlist.terminal_count() / corners.len() / TERMINALS_PER_UNIT).max(1)
                as u64,
            hpwl,
            numbers,
            row_pitch,
            corners,
            trial: Shift::default(),
            change: 0,
        }
    }

    /// Puts a move on trial, and returns the change in wire length that it would make.
    #[inline]
    pub fn try_shift(&mut self, shift: Shift) -> i64 {
        let moved = |gate: GateId, by: Point| {
            let corner = self.corners[gate.index()] + by;
            (self.numbers[gate.index()], location(corner, self.row_pitch))
        };
        let (gate, to) = moved(shift.gate, shift.by);
        self.trial = shift;
        self.change = match shift.other.map(|other| moved(other, Point::default() - shift.by)) {
            Some(other) => self.hpwl.pair_change((gate, to), other),
            None => self.hpwl.move_change(gate, to),
        };
        self.change
    }

    /// Makes the move that is on trial.
    #[inline]
    pub fn commit(&mut self) {
        let Shift { gate, other, by } = self.trial;
        let mut shift = |gate: GateId, by| {
            self.corners[gate.index()] = self.corners[gate.index()] + by;
            let to = location(self.corners[gate.index()], self.row_pitch);
            self.hpwl.commit(self.numbers[gate.index()], to);
        };
        shift(gate, by);
        if let Some(other) = other {
            shift(other, Point::default() - by);
        }
        self.length += self.change;
    }
}

/// Where the incremental HPWL has a gate: with the rows of a grid as far apart as they count for.
#[inline]
fn location(corner: Point, row_pitch: i64) -> Location {
    Location::upright(narrow(Point::new(corner.x, corner.y * row_pitch)))
}
