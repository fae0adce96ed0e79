//! The global placer's settings.

use crate::place::tuning::tuning;
use crate::place::weighting::WeightSchedule;

tuning! {
    /// The effort comes in through the work that a run is given, which sets its iterations. A
    /// *pitch* here is the side of a gate of the mean area.
    pub struct GlobalTuning(min_iterations: u64, max_iterations: u64) {
        /// The fewest iterations, however little work there is.
        min_iterations: u64 = min_iterations,
        /// More iterations than this gain nothing.
        max_iterations: u64 = max_iterations,
        /// The working area over the gates' area.
        room: f64 = 1.5,
        /// How many times larger the working area may grow, to take in fixed gates.
        max_stretch: f64 = 4.0,
        /// The side of a density bin, in pitches.
        bin_side: f32 = 0.85,
        /// The overflow to aim for at the first iteration, and at the last.
        overflow: (f32, f32) = (0.8, 0.08),
        /// The distance over which wire length is smoothed when nothing overflows, in pitches.
        smoothing: f32 = 0.38,
        /// The smoothing's logarithm rises by this much as the overflow goes from 0 to 1.
        smoothing_per_overflow: f32 = 2.5,
        /// The first *repulsion*, or strength of the density term, against the pull of the wires.
        first_repulsion: f32 = 0.3,
        /// The limits on the repulsion, in multiples of the first.
        repulsion_range: (f32, f32) = (0.4, 1e4),
        /// How far the repulsion's logarithm can move in a whole run.
        repulsion_travel: f32 = 15.0,
        /// The most that the repulsion changes in one iteration, as a share of itself.
        max_repulsion_rate: f32 = 0.1,
        /// The change is the most allowed, times this, times the overflow's distance from its aim.
        feedback_gain: f32 = 20.0,
        /// The limits on gain times distance, so that repulsion falls more slowly than it rises.
        feedback_range: (f32, f32) = (-0.5, 1.0),
        /// The share of its velocity that a gate keeps from one iteration to the next.
        momentum: f32 = 0.9,
        /// The share of the longest safe step that is taken.
        step: f32 = 0.7,
        /// How the net weights follow the layout, under timing.
        weighting: WeightSchedule =
            WeightSchedule { softness: (0.1, 0.03), rate: 0.03, floor: (0.03, 0.03) },
        /// The value is noisy under timing, so it is averaged at this rate.
        value_smoothing: f64 = 0.1,
        /// How many gates the embedding measures distances from.
        pivots: usize = 24,
        /// The steps of power iteration that find each of its two axes.
        power_iterations: usize = 60,
        /// A net with more terminals, such as a clock, says little about what is near what.
        max_embedded_net: usize = 48,
        /// The angles at which the embedding is tried against the pins and the fixed gates.
        angles: usize = 48,
        /// The units of work that the embedding takes for each gate, and for each terminal.
        embedding_work: (usize, usize) = (10, 4),
        /// How many bins, or terminals, an iteration gets through in one unit of work.
        visits_per_unit: usize = 10,
    }
}
