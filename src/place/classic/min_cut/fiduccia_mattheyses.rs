//! The partitioner of Fiduccia and Mattheyses.
//!
//! A cell's *gain* is how many fewer nets would be cut if it changed sides. A *pass* moves every cell
//! once, always the one with the best gain, even where that is a loss: a few bad moves may open the
//! way to good ones. It then keeps the *best prefix*, the moves up to where the cut was least, and
//! undoes the rest.
//!
//! A pass takes time linear in the pins. Cells wait in *buckets* by gain, so the best is at hand,
//! and a move changes gains only on nets that have at most one cell on a side.

use crate::model::Lists;

/// The terminals that a move gets through in a unit of work.
const TERMINALS_PER_UNIT: usize = 4;

/// Cells, numbered from 0, and the nets that might or might not be cut.
pub struct Hypergraph {
    pub areas: Vec<f64>,
    pub nets: Lists<u32>,
    /// For each net and side, a gate that is fixed there, if any is.
    pub terminals: Vec<[Option<usize>; 2]>,
    pub cell_nets: Lists<u32>,
}

impl Hypergraph {
    /// It leaves out the nets that no move can affect: those with one pin, or fixed on both sides.
    pub fn new(areas: Vec<f64>, all: impl Iterator<Item = (Vec<u32>, [Option<usize>; 2])>) -> Self {
        let (mut nets, mut terminals) = (Lists::default(), Vec::new());
        for (cells, fixed) in all {
            let fixed_sides = fixed.iter().flatten().count();
            if fixed_sides < 2 && cells.len() + fixed_sides > 1 {
                nets.push(cells);
                terminals.push(fixed);
            }
        }
        let numbered = nets.iter().zip(0..);
        let pins =
            numbered.flat_map(|(cells, net)| cells.iter().map(move |&it| (it as usize, net)));
        let cell_nets = Lists::grouped(areas.len(), pins);
        Self { areas, nets, terminals, cell_nets }
    }

    pub fn area(&self) -> f64 {
        self.areas.iter().sum()
    }

    pub fn pin_count(&self) -> usize {
        self.nets.items().len()
    }
}

/// How good a partition is. One that overfills a side less is better, whatever its cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Quality {
    pub overflow: f64,
    pub cut_nets: i32,
}

pub struct Partitioner<'a> {
    graph: &'a Hypergraph,
    /// The most area that each side may end with, and what it has.
    limits: [f64; 2],
    areas: [f64; 2],
    pub sides: Vec<usize>,
    pub gains: Vec<i32>,
    /// A cell that has moved is locked until the pass ends.
    pub is_locked: Vec<bool>,
    /// For each net, its pins on each side.
    pub counts: Vec<[u32; 2]>,
    buckets: [Buckets; 2],
    /// The passes before this one.
    pub passes: usize,
    /// This pass's moves, and the quality before the first and after each.
    pub moves: Vec<usize>,
    pub qualities: Vec<Quality>,
    /// How many of the moves lead to the best of those.
    pub best_prefix: usize,
}

impl<'a> Partitioner<'a> {
    pub fn new(graph: &'a Hypergraph, sides: Vec<usize>, limits: [f64; 2]) -> Self {
        let max_gain = graph.cell_nets.iter().map(<[u32]>::len).max().unwrap_or(0);
        let mut partitioner = Self {
            graph,
            limits,
            areas: [0.0; 2],
            gains: vec![0; sides.len()],
            is_locked: vec![false; sides.len()],
            counts: Vec::new(),
            buckets: [Buckets::new(max_gain), Buckets::new(max_gain)],
            passes: 0,
            moves: Vec::new(),
            qualities: Vec::new(),
            best_prefix: 0,
            sides,
        };
        partitioner.begin_pass();
        partitioner
    }

    /// Unlocks the cells, and works out all their gains.
    pub fn begin_pass(&mut self) {
        self.passes += usize::from(!self.qualities.is_empty());
        self.count_pins();
        self.is_locked.fill(false);
        self.buckets.iter_mut().for_each(Buckets::clear);
        // The last into a bucket is the first out, so the earliest cell wins a tie.
        for (cell, &side) in self.sides.iter().enumerate().rev() {
            // Leaving a net's side empty uncuts it. Entering its empty side cuts it.
            let gain = |&net: &u32| {
                let counts = self.counts[net as usize];
                i32::from(counts[side] == 1) - i32::from(counts[1 - side] == 0)
            };
            self.gains[cell] = self.graph.cell_nets[cell].iter().map(gain).sum();
            self.buckets[side].push(cell, self.gains[cell]);
        }
        let cut_nets = self.counts.iter().filter(|counts| !counts.contains(&0)).count() as i32;
        (self.moves, self.best_prefix) = (Vec::new(), 0);
        self.qualities = vec![self.quality(cut_nets)];
    }

    fn count_pins(&mut self) {
        let fixed = self.graph.terminals.iter().map(|it| it.map(|gate| u32::from(gate.is_some())));
        (self.counts, self.areas) = (fixed.collect(), [0.0; 2]);
        for (cell, &side) in self.sides.iter().enumerate() {
            self.areas[side] += self.graph.areas[cell];
            self.graph.cell_nets[cell].iter().for_each(|&net| self.counts[net as usize][side] += 1);
        }
    }

    fn quality(&self, cut_nets: i32) -> Quality {
        let overflow = |side: usize| (self.areas[side] - self.limits[side]).max(0.0);
        Quality { overflow: overflow(0) + overflow(1), cut_nets }
    }

    /// Makes the pass's next move, and gives the work that it took. `None` ends the pass.
    pub fn move_best_cell(&mut self) -> Option<u64> {
        let cell = self.best_cell()?;
        let (from, to) = (self.sides[cell], 1 - self.sides[cell]);
        self.is_locked[cell] = true;
        let nets = &self.graph.cell_nets[cell];
        for net in nets.iter().map(|&net| net as usize) {
            match self.counts[net][to] {
                // The net is cut from now on, so the cells behind no longer lose by following.
                0 => self.change_gains(net, from, 1),
                // The cell that was alone there can no longer uncut the net by leaving.
                1 => self.change_gains(net, to, -1),
                _ => {}
            }
            self.counts[net][from] -= 1;
            self.counts[net][to] += 1;
            match self.counts[net][from] {
                // The net is whole, and any cell that leaves will cut it again.
                0 => self.change_gains(net, to, -1),
                // The cell that is left behind can now uncut the net.
                1 => self.change_gains(net, from, 1),
                _ => {}
            }
        }
        self.sides[cell] = to;
        self.areas[from] -= self.graph.areas[cell];
        self.areas[to] += self.graph.areas[cell];

        let quality = self.quality(self.qualities[self.moves.len()].cut_nets - self.gains[cell]);
        self.moves.push(cell);
        self.qualities.push(quality);
        if quality < self.qualities[self.best_prefix] {
            self.best_prefix = self.moves.len();
        }
        Some(1 + (nets.len() / TERMINALS_PER_UNIT) as u64)
    }

    /// The free cell with the best gain. None may enter a side that is already past its limit, so a
    /// side can be one cell too full, which is what lets two full sides trade cells.
    fn best_cell(&mut self) -> Option<usize> {
        let room = [0, 1].map(|side| self.limits[side] - self.areas[side]);
        let [first, second] = [0, 1].map(|side| {
            let is_current = |cell: usize, gain| !self.is_locked[cell] && self.gains[cell] == gain;
            self.buckets[side].best(is_current).filter(|_| room[1 - side] >= 0.0)
        });
        match (first, second) {
            (Some(a), Some(b)) if (self.gains[b], room[0]) > (self.gains[a], room[1]) => second,
            _ => first.or(second),
        }
    }

    /// Changes the gains of a net's free cells on one side.
    fn change_gains(&mut self, net: usize, side: usize, by: i32) {
        for cell in self.graph.nets[net].iter().map(|&cell| cell as usize) {
            if self.sides[cell] == side && !self.is_locked[cell] {
                self.gains[cell] += by;
                self.buckets[side].push(cell, self.gains[cell]);
            }
        }
    }

    /// Undoes the moves after the best prefix, and says whether any are left.
    pub fn keep_best_prefix(&mut self) -> bool {
        self.moves[self.best_prefix..].iter().for_each(|&cell| self.sides[cell] ^= 1);
        self.count_pins();
        self.best_prefix > 0
    }
}

/// A stack of cells for each gain. A cell whose gain changes is simply added again, and its old
/// entry is thrown away when that comes to the top.
struct Buckets {
    stacks: Vec<Vec<u32>>,
    max_gain: i32,
    /// No higher stack has any cell.
    top: usize,
}

impl Buckets {
    fn new(max_gain: usize) -> Self {
        Self { stacks: vec![Vec::new(); 2 * max_gain + 1], max_gain: max_gain as i32, top: 0 }
    }

    fn clear(&mut self) {
        self.stacks.iter_mut().for_each(Vec::clear);
    }

    fn push(&mut self, cell: usize, gain: i32) {
        let stack = (gain + self.max_gain) as usize;
        self.stacks[stack].push(cell as u32);
        self.top = self.top.max(stack);
    }

    fn best(&mut self, is_current: impl Fn(usize, i32) -> bool) -> Option<usize> {
        loop {
            match self.stacks[self.top].last().map(|&cell| cell as usize) {
                Some(cell) if is_current(cell, self.top as i32 - self.max_gain) => {
                    return Some(cell);
                }
                Some(_) => _ = self.stacks[self.top].pop(),
                None => self.top = self.top.checked_sub(1)?,
            }
        }
    }
}
