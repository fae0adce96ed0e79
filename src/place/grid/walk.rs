//! The Metropolis walk at one temperature: proposes swaps, and accepts or rejects them.

use super::board::{Board, Swap};
use crate::model::GateId;
use crate::place::Move;
use crate::random::Random;

/// One random number makes a move. From its lowest bits up: the kind, the luck, and x and y.
const KIND_BITS: u32 = 4;
const LUCK_BITS: u32 = 12;
const COORDINATE_BITS: u32 = 24;
/// Of the 16 kinds, so many are jumps to beside a connected cell. The rest stay near home.
const JUMPS: u64 = 4;
/// Ranges are in this many parts of a site.
const RANGE_SCALE: i32 = 256;
const LEAST_RANGE: i32 = RANGE_SCALE * 3 / 2;
/// A range shrinks by this share after a rejected move, and grows by `RANGE_GAIN` times as much
/// after an accepted one. It therefore settles where one move in five is accepted.
const RANGE_LOSS: i32 = 128;
const RANGE_GAIN: i32 = 4;
const TICKS_PER_MOVE: u64 = 18;
/// Past the cells that the caches hold, a move takes longer: this, times the doublings squared.
const TICKS_PER_DOUBLING: u64 = 4;
const CACHED_CELLS: usize = 1024;

#[derive(Clone, Copy)]
struct Trial {
    swap: Swap,
    /// The change in length, if the swap was made.
    accepted: Option<i64>,
}

pub(super) struct Walk<'a> {
    pub board: Board<'a>,
    temperature: f64,
    /// The place among the movers of the cell that moved last. They take turns.
    turn: usize,
    /// How far each mover looks, so that a loosely tied cell roams while a hub takes small steps.
    ranges: Vec<i32>,
    /// The largest rise that is accepted, for each draw of luck. Drawing this first spares an
    /// exponential for each move.
    tolerances: Vec<i32>,
    last: Option<Trial>,
}

impl<'a> Walk<'a> {
    pub fn new(board: Board<'a>, range: i32) -> Self {
        let ranges = vec![range * RANGE_SCALE; board.graph.movers.len()];
        let tolerances = vec![0; 1 << LUCK_BITS];
        Self { board, temperature: 0.0, turn: 0, ranges, tolerances, last: None }
    }

    pub fn set_temperature(&mut self, temperature: f64) {
        self.temperature = temperature;
        let draws = self.tolerances.len() as f64;
        let mut end = self.tolerances.len();
        // The draws that tolerate a rise are the first exp(-rise / temperature) of them.
        let stride = 1 + (temperature / 64.0) as i32;
        for rise in (0..).step_by(stride as usize) {
            let share = libm::exp(-f64::from(rise + stride) / temperature);
            let start = (draws * share + 0.5) as usize;
            self.tolerances[start..end].fill(rise);
            end = start;
            if end == 0 {
                break;
            }
        }
    }

    /// Tries so many moves, and returns how many were accepted.
    pub fn run(&mut self, moves: u64, random: &mut Random) -> u64 {
        let (board, mut turn, mut dice) = (&mut self.board, self.turn, random.clone());
        let movers = &board.graph.movers;
        let most_range = (board.columns.max(board.rows) * RANGE_SCALE).max(LEAST_RANGE);
        let mut accepted = 0;
        for left in (0..moves).rev() {
            turn = if turn + 1 < movers.len() { turn + 1 } else { 0 };
            let (cell, range, bits) = (movers[turn], self.ranges[turn], dice.bits());
            let kind = bits % (1 << KIND_BITS);
            // The kind also rounds the range up or down at random.
            let reach = (range + kind as i32 * (RANGE_SCALE >> KIND_BITS)) / RANGE_SCALE;
            let is_jump = kind < JUMPS;
            let (centre, reach) = match is_jump {
                true => (partner(board, cell, &mut dice), (reach / 2).max(1)),
                false => (cell, reach),
            };
            let (x, y) = board.position(centre);
            let x = near(x, reach, board.columns, bits >> (64 - 2 * COORDINATE_BITS));
            let y = near(y, reach, board.rows, bits >> (64 - COORDINATE_BITS));
            let Some(swap) = board.swap(cell, x, y).filter(|swap| swap.other != cell) else {
                self.last = None;
                continue;
            };

            let luck = (bits >> KIND_BITS) % (1 << LUCK_BITS);
            let tolerance = i64::from(self.tolerances[luck as usize]);
            let mut change = board.hopeful_change(&swap);
            if change <= tolerance {
                change += board.shared_error(&swap);
            }
            let is_accepted = change <= tolerance;
            let mut nudge = -(range / RANGE_LOSS);
            if is_accepted {
                board.commit(&swap, change);
                accepted += 1;
                nudge *= -RANGE_GAIN;
            }
            self.ranges[turn] =
                (range + nudge * i32::from(!is_jump)).min(most_range).max(LEAST_RANGE);
            if left == 0 {
                self.last = Some(Trial { swap, accepted: is_accepted.then_some(change) });
            }
        }
        let doublings = (movers.len() / CACHED_CELLS).max(1).ilog2();
        board.ticks +=
            moves * (TICKS_PER_MOVE + TICKS_PER_DOUBLING * u64::from(doublings * doublings));
        (self.turn, *random) = (turn, dice);
        accepted
    }

    /// The last move, given each cell's gate. It is `None` if that went nowhere.
    pub fn last_move(&mut self, gate: impl Fn(usize) -> Option<GateId>) -> Option<Move> {
        let Trial { swap, accepted } = self.last?;
        let (ticks, board) = (self.board.ticks, &mut self.board);
        let change =
            accepted.unwrap_or_else(|| board.hopeful_change(&swap) + board.shared_error(&swap));
        // Being watched must not change the schedule.
        board.ticks = ticks;
        let gates: Vec<_> =
            [swap.cell, swap.other].iter().filter_map(|&cell| gate(cell as usize)).collect();
        let kind = if gates.len() == 2 { "swap" } else { "shift" };
        Some(Move::new(kind, gates, change as f64, self.temperature, accepted.is_some()))
    }
}

/// Any other cell of any one of a cell's nets.
#[inline]
fn partner(board: &Board, cell: u32, random: &mut Random) -> u32 {
    let nets = &board.graph.nets_of[cell as usize];
    let cells = &board.graph.cells_of[nets[random.below(nets.len())] as usize];
    let other = cells[random.below(cells.len() - 1)];
    if other == cell { cells[cells.len() - 1] } else { other }
}

/// A coordinate within `reach` of `centre` and below `end`, picked by the low bits of `bits`.
#[inline]
fn near(centre: i32, reach: i32, end: i32, bits: u64) -> i32 {
    let (low, high) = ((centre - reach).max(0), (centre + reach + 1).min(end));
    low + ((bits % (1 << COORDINATE_BITS) * (high - low) as u64) >> COORDINATE_BITS) as i32
}
