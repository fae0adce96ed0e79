//! Decides exactly whether a few rectangles fit in a box.
//!
//! As Clautiaux, Carlier and Moukrim, and Huang and Korf do, it settles every x before any y. The
//! first stage treats rectangles as jobs that share the height of the box, and is cut short by the
//! area that it wastes. Few of its schedules reach the second stage, which stacks them.

use crate::model::{Orientation, Placement, Size};

/// The search has used up the nodes that it was allowed.
pub(super) struct TooHard;

type Verdict = Result<bool, TooHard>;

/// One rectangle, with the sizes that it may have: upright first.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub stances: Vec<(bool, Size)>,
    /// Whether the piece before is the same, in which case that one goes first.
    pub is_copy: bool,
}

pub(super) struct Exhaustive<'a> {
    pieces: &'a [Piece],
    size: Size,
    /// The least width that each piece can have.
    least_widths: Vec<i64>,
    /// For the pieces that have been scheduled.
    sizes: Vec<Size>,
    pub placements: Vec<Placement>,
    pub nodes_left: u64,
}

/// The sweep line of the first stage.
#[derive(Clone, Copy)]
struct Sweep {
    x: i64,
    /// The height that is not taken at `x`.
    free: i64,
    /// The area that may still be wasted.
    spare: i128,
    /// The pieces not yet scheduled, and those that cross the line, as bit sets.
    waiting: u32,
    running: u32,
}

fn members(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

impl<'a> Exhaustive<'a> {
    /// Every stance of every piece must fit in `size`. It is fastest where that is the taller way up.
    pub fn new(pieces: &'a [Piece], size: Size, nodes: u64) -> Self {
        let least_width = |piece: &Piece| piece.stances.iter().map(|(_, size)| size.width).min();
        Self {
            pieces,
            size,
            least_widths: pieces
                .iter()
                .map(|piece| least_width(piece).unwrap_or(i64::MAX / 2))
                .collect(),
            sizes: vec![Size::default(); pieces.len()],
            placements: vec![Placement::default(); pieces.len()],
            nodes_left: nodes,
        }
    }

    /// Whether the pieces fit, leaving `spare` area empty. If they do, `placements` shows how.
    pub fn solve(&mut self, spare: i128) -> Verdict {
        let waiting = (1 << self.pieces.len()) - 1;
        let sweep = Sweep { x: 0, free: self.size.height, spare, waiting, running: 0 };
        if self.least_widths.iter().any(|&width| width > self.size.width) {
            return Ok(false);
        }
        self.schedule(sweep, waiting)
    }

    fn count_node(&mut self) -> Result<(), TooHard> {
        self.nodes_left = self.nodes_left.checked_sub(1).ok_or(TooHard)?;
        Ok(())
    }

    fn right(&self, piece: usize) -> i64 {
        self.placements[piece].position.x + self.sizes[piece].width
    }

    /// Starts some of `candidates` at the line, in order, and then moves the line on. In a packing
    /// that is pushed to the left, every piece starts at the wall or where another ends.
    fn schedule(&mut self, sweep: Sweep, candidates: u32) -> Verdict {
        self.count_node()?;
        if sweep.waiting == 0 {
            let all = (1 << self.pieces.len()) - 1;
            return self.stack(all, (0, 0));
        }
        let pieces = self.pieces;
        let next_end = members(sweep.running).map(|piece| self.right(piece)).min();
        for piece in members(candidates) {
            let bit = 1 << piece;
            if pieces[piece].is_copy && sweep.waiting & bit >> 1 != 0 {
                continue;
            }
            for &(turned, size) in &pieces[piece].stances {
                // Of a packing and its mirror image, one has the first piece's centre on the left.
                let reach = if piece == 0 { 2 * sweep.x } else { sweep.x } + size.width;
                if size.height > sweep.free || reach > self.size.width {
                    continue;
                }
                self.sizes[piece] = size;
                self.placements[piece] = Placement {
                    orientation: Orientation::turned_if(turned),
                    ..Placement::at(sweep.x, 0)
                };
                let (waiting, running) = (sweep.waiting ^ bit, sweep.running | bit);
                let next = Sweep { free: sweep.free - size.height, waiting, running, ..sweep };
                if self.schedule(next, candidates & !(2 * bit - 1))? {
                    return Ok(true);
                }
            }
        }

        let Some(x) = next_end else { return Ok(false) };
        let spare = sweep.spare - Size::new(x - sweep.x, sweep.free).area();
        let is_late =
            |piece| if piece == 0 { 2 * x } else { x } + self.least_widths[piece] > self.size.width;
        if spare < 0 || members(sweep.waiting).any(is_late) {
            return Ok(false);
        }
        let mut next = Sweep { x, spare, ..sweep };
        for piece in members(sweep.running).filter(|&piece| self.right(piece) == x) {
            next.free += self.sizes[piece].height;
            next.running ^= 1 << piece;
        }
        self.schedule(next, next.waiting)
    }

    /// Drops the `waiting` pieces onto the others, in rising order of (y, index) from `floor`.
    fn stack(&mut self, waiting: u32, floor: (i64, usize)) -> Verdict {
        let placed = !waiting & ((1 << self.pieces.len()) - 1);
        let mut levels = [0; u32::BITS as usize];
        for piece in members(waiting) {
            self.count_node()?;
            let (left, right) = (self.placements[piece].position.x, self.right(piece));
            let is_across = |other: &usize, from, to| {
                self.placements[*other].position.x < to && from < self.right(*other)
            };
            let top = |other: usize| self.placements[other].position.y + self.sizes[other].height;
            let level_over =
                |to| members(placed).filter(|other| is_across(other, left, to)).map(top).max();
            levels[piece] = level_over(right).unwrap_or(0);
            let column = members(waiting).filter(|other| is_across(other, left, left + 1));
            let load: i64 = column.map(|other| self.sizes[other].height).sum();
            let base = level_over(left + 1).unwrap_or(0).max(floor.0);
            if (base + load).max(levels[piece] + self.sizes[piece].height) > self.size.height {
                return Ok(false);
            }
        }
        for piece in members(waiting).filter(|&piece| (levels[piece], piece) >= floor) {
            self.placements[piece].position.y = levels[piece];
            if self.stack(waiting ^ 1 << piece, (levels[piece], piece))? {
                return Ok(true);
            }
        }
        Ok(waiting == 0)
    }
}
