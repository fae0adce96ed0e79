//! Turns an algorithm's own numbers into what the user gets: layouts, names and lengths.
//!
//! Gates are known by their numbers in the flat netlist. A global placer keeps the *centre* of each,
//! which need be neither a whole number nor a legal place.

use crate::model::{GateId, Layout, Placement, Point, Rect, Size};
use crate::place::legalise::{legalise, rows};
use crate::place::netlist::{FlatNetlist, Location};
use crate::place::{Legality, Mark, MarkShape, Position, Stopped, Task, Tone, View};
use crate::score;

/// A sketch draws no more than this many marks of one kind, however large the circuit is.
pub(super) const MAX_MARKS: usize = 600;

/// Where Skip leads once no other milestone is left.
pub(super) const THE_RESULT: &str = "the result";

/// With more gates, one step is too small to see in the whole layout. A close-up then has at least
/// so many gates across it.
const MAX_GATES_SEEN_WHOLE: usize = 60;
const CLOSE_UP_GATES: f64 = 7.0;

#[derive(Clone, Copy)]
pub(super) struct Presenter<'a> {
    pub task: &'a Task,
    pub netlist: &'a FlatNetlist,
}

impl<'a> Presenter<'a> {
    pub fn id(&self, gate: usize) -> GateId {
        self.netlist.gates[gate].id
    }

    pub fn name(&self, gate: usize) -> &'a str {
        &self.task.problem().circuit.gate(self.id(gate)).name
    }

    /// A node of a diagram, which has a gate's name and lights that gate.
    pub fn node(&self, gate: usize, at: Position, tone: Tone) -> Mark {
        Mark::node(at, self.name(gate), tone).standing_for(vec![self.id(gate)])
    }

    /// The edges of a gate that has some centre.
    pub fn frame_round(&self, gate: usize, centre: Position, tone: Tone) -> Mark {
        let [left, bottom] = self.corner(gate, centre);
        let ends = [[left, bottom], [2.0 * centre[0] - left, 2.0 * centre[1] - bottom]];
        Mark { ends, ..Mark::frame(Rect::default(), tone) }
    }

    pub fn tint(&self, gate: usize, centre: Position, tone: Tone) -> Mark {
        Mark { shape: MarkShape::Area, ..self.frame_round(gate, centre, tone) }
    }

    /// A close-up of some points, with some of what is round them, if the circuit is large.
    pub fn focus_on(&self, points: &[Position]) -> Option<Rect> {
        let around = Rect::around(points.iter().map(|&[x, y]| Point::new(x as i64, y as i64)))?;
        let (Size { width, height }, pitch) = (around.size(), self.netlist.mean_side());
        let side = width.max(height) as f64;
        let margin = (side / 4.0).max((CLOSE_UP_GATES * pitch - side) / 2.0) as i64;
        let size = Size::new(width + 2 * margin, height + 2 * margin);
        let close_up = Rect::new(around.corner() - Point::new(margin, margin), size);
        (self.netlist.movable > MAX_GATES_SEEN_WHOLE).then_some(close_up)
    }

    /// A length in database units, as the user reads it.
    pub fn length(&self, length: f64) -> String {
        in_words(length / self.task.problem().circuit.units.per_user_unit() as f64)
    }

    pub fn layout(&self, locations: &[Location]) -> Layout {
        let mut layout = Layout(vec![Placement::default(); locations.len()]);
        self.netlist.write_into(&mut layout, locations, None);
        layout
    }

    /// Each movable gate at one centre, and the fixed gates where they are.
    pub fn all_at(&self, centre: Position) -> Vec<Position> {
        let gates = self.netlist.gates.iter();
        gates.map(|gate| gate.fixed.map_or(centre, |at| gate.rect(at).middle())).collect()
    }

    fn corner(&self, gate: usize, centre: Position) -> Position {
        [0, 1].map(|axis| centre[axis] - f64::from(self.netlist.gates[gate].size[axis]) / 2.0)
    }

    /// The allowed locations that come nearest to some centres.
    fn locations(&self, centres: &[Position]) -> Vec<Location> {
        let locate = |(gate, &centre)| {
            let [x, y] = self.corner(gate, centre).map(|edge| libm::round(edge) as i64);
            self.netlist.nearest_allowed(gate, Placement::at(x, y))
        };
        centres.iter().enumerate().map(locate).collect()
    }

    /// Shows the gates exactly at some centres.
    pub fn show(&self, view: &mut View, phase: &'static str, centres: &[Position]) {
        let locations = self.locations(centres);
        view.fractions = self.netlist.fractions(&locations, &|gate| centres[gate]);
        (view.phase, view.layout) = (phase, Some(self.layout(&locations)));
    }

    /// Charts the wire length of some centres, and gives it.
    pub fn record(&self, phase: &'static str, legality: Legality, centres: &[Position]) -> f64 {
        self.record_locations(phase, legality, &self.locations(centres))
    }

    pub fn record_locations(
        &self,
        phase: &'static str,
        legality: Legality,
        at: &[Location],
    ) -> f64 {
        let (problem, layout) = (self.task.problem(), self.layout(at));
        let length = score::wire_length(problem, &layout).to_f64();
        // Points cannot overlap, whatever the algorithm has done with them.
        let legality = if problem.circuit.has_point_gates() {
            Legality::of(problem, &layout)
        } else {
            legality
        };
        self.task.record((phase, legality), length, None, None);
        length
    }

    /// Hands in the legal layout that is nearest to some centres. `outcome` is how the search ended.
    pub fn offer_legalised(
        &self,
        centres: &[Position],
        outcome: Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let wanted = self.locations(centres);
        let are_points = self.task.problem().circuit.has_point_gates();
        let legal = if are_points {
            Some(wanted)
        } else {
            legalise(self.netlist, &wanted)
                .or_else(|| rows::legalise_with_macros_aside(self.netlist, &wanted))
        };
        match legal {
            Some(legal) => self.task.offer(self.layout(&legal)),
            None if outcome.is_err() => self.task.offer_shelved(),
            None => {}
        }
        outcome
    }
}

/// A number for a caption: whole and with commas if it is large, or else to two decimals.
pub(super) fn in_words(number: f64) -> String {
    let sign = if number < 0.0 { "\u{2212}" } else { "" };
    if number.abs() < 1000.0 {
        return format!("{sign}{}", libm::round(number.abs() * 100.0) / 100.0);
    }
    let mut digits = (libm::round(number.abs()) as u64).to_string();
    for comma in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(comma, ',');
    }
    format!("{sign}{digits}")
}

/// The same, with a plus sign on a rise.
pub(super) fn signed(number: f64) -> String {
    format!("{}{}", if number > 0.0 { "+" } else { "" }, in_words(number))
}

/// Such as "1 net" or "12,028 cells".
pub(super) fn counted(count: usize, thing: &str) -> String {
    format!("{} {thing}{}", in_words(count as f64), if count == 1 { "" } else { "s" })
}

/// The different points among a few, each with how many are there. Those within `grain` are one.
pub(super) fn tallied(
    points: impl Iterator<Item = Position>,
    grain: f64,
) -> Vec<(Position, usize)> {
    let mut tally: Vec<(Position, usize)> = Vec::new();
    for point in points {
        match tally.iter_mut().find(|(other, _)| is_within(grain, point, *other)) {
            Some((_, count)) => *count += 1,
            None => tally.push((point, 1)),
        }
    }
    tally
}

/// Whether two points are no further apart than `distance` along either axis.
pub(super) fn is_within(distance: f64, a: Position, b: Position) -> bool {
    (0..2).all(|axis| (a[axis] - b[axis]).abs() <= distance)
}

/// Every so manyth item, so as to give at most `max`.
pub(super) fn thinned<T>(items: &[T], max: usize) -> impl ExactSizeIterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(max).max(1))
}

/// The sentence that owns up to marks that were left out, if any were.
pub(super) fn omission(drawn: usize, all: usize, thing: &str) -> Option<String> {
    let sentence = || {
        format!("The picture has only {} of the {}.", in_words(drawn as f64), counted(all, thing))
    };
    (drawn < all).then(sentence)
}
