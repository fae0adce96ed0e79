//! The settings for placing gates on a grid of sites.

use crate::place::Effort;
use crate::place::global::GlobalTuning;
use crate::place::tuning::{Budget, tuning};

tuning! {
    /// A run's first temperature is a *temperature factor* times the start's wire length for each
    /// gate. Where there are two values, even chains take the first, and keep more of their start.
    pub struct SwapTuning(effort: Effort) {
        /// The work of all chains.
        budget: Budget = Budget {
            work: effort.pick([8e6, 44e6, 460e6]),
            small_size: 200.0,
            small_share: 1.0,
            small_growth: effort.pick([1.5, 1.4, 1.7]),
            large_size: 1300.0,
            large_growth: effort.pick([0.7, 0.6, 0.3]),
        },
        /// A run has enough work with this times the cube of the number of gates.
        run_work: f64 = 2.0,
        /// A run needs this much work on top of that, however few the gates are.
        min_run_work: f64 = 2000.0,
        /// The number of chains where there is enough work for a run in each.
        more_chains: usize = 4,
        /// The number of chains otherwise.
        chains: usize = 2,
        /// From this many gates, a global placement gives the start.
        min_gates_for_global: usize = 100,
        /// Global placement's share of a run's work.
        global_share: f64 = 0.06,
        /// The global placer's settings, with the limits on its iterations.
        global: GlobalTuning = GlobalTuning::new(100, 1000),
        /// However long the start took, annealing gets one part in this many of a run's work.
        annealing_divisor: u64 = 2,
        /// The temperature factor for a random start.
        random_factor: f64 = 0.4,
        /// The temperature factors for a layout from the user.
        given_factor: [f64; 2] = [0.15, 1.3],
        /// For a global placement, the factor is this times the fourth root of the work per gate.
        global_factor: f64 = 0.14,
        /// The cap on a global placement's factor.
        max_global_factor: f64 = 2.2,
        /// What the capped factor is multiplied by, in even chains and in odd ones.
        global_boost: [f64; 2] = [1.0, 1.5],
        /// The last temperature. The least rise is 1, and below this hardly any is accepted.
        cold: f64 = 0.2,
        /// The first temperature is never below this.
        min_hot: f64 = 0.4,
        /// The limits on the number of temperatures in a run.
        steps: (u64, u64) = (20, 200),
        /// The least work at one temperature, so that setting it up stays a small part.
        min_step_work: u64 = 500,
        /// So many of the last steps accept no rise at all.
        quench_steps: u64 = 2,
        /// The meter is read after each batch of moves: one for so many of a step's units of work.
        work_per_batched_move: u64 = 4,
        /// The most moves in a batch.
        max_batch: u64 = 4096,
        /// How many times in a run the layout may be handed in.
        offers: u64 = 10,
        /// The range that each gate starts with, in sites.
        first_range: i32 = 4,
    }
}

impl SwapTuning {
    /// One move in so many jumps to beside a connected gate. The rest stay near home.
    pub const MOVES_PER_JUMP: usize = 4;
    /// Ranges are counted in this many parts of a site, and are never less than a site and a half.
    pub const RANGE_SCALE: i32 = 256;
    pub const MIN_RANGE: i32 = Self::RANGE_SCALE * 3 / 2;
    /// A range shrinks by one part in this many after a rejected move, and grows by `RANGE_GAIN`
    /// times as much after an accepted one. It therefore settles where one move in five is accepted.
    pub const RANGE_LOSS: i32 = 128;
    pub const RANGE_GAIN: i32 = 4;
    /// What each part of a move takes.
    pub const TICKS_PER_MOVE: u64 = 20;
    pub const TICKS_PER_BUNDLE: u64 = 8;
    pub const TICKS_PER_TERMINAL: u64 = 3;
    /// Past the gates that the caches hold, a move takes longer: this, times the doublings squared.
    pub const TICKS_PER_DOUBLING: u64 = 5;
    pub const CACHED_GATES: usize = 1024;

    /// With more work than this, several runs do better than one.
    pub fn ample_work(&self, gates: f64) -> f64 {
        self.min_run_work + self.run_work * gates * gates * gates
    }
}
