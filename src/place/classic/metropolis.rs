//! The loop that the annealers and hill climbing share: try a move, judge it, and cool.

use super::layout_state::{LayoutState, layout};
use super::presenter::THE_RESULT;
use crate::model::{Point, Rect};
use crate::place::{Legality, Move, Sketch, Stopped, Task, View};
use crate::random::Random;

/// Past this many times the temperature, a rise has less chance than the generator can express.
const HOPELESS: f64 = 37.0;
/// The fewest moves that a point of the charts stands for.
const MOVES_PER_SAMPLE: u64 = 20;

/// Where Skip leads in an annealer: to the first move at the next temperature, if there is one.
pub(super) const NEXT_TEMPERATURE: &str = "the next temperature";

/// A legal placement with a way to change it at random.
pub(super) trait Neighbourhood<const ON_SITES: bool> {
    /// How far the run's progress has come when the last move is made.
    const SHARE_OF_RUN: f64 = 1.0;

    /// What a move of one gate is called.
    const VERB: &'static str;

    /// Puts a random move on trial, and returns the change in wire length.
    fn propose(&mut self, random: &mut Random) -> i64;
    /// Makes the move that is on trial.
    fn commit(&mut self);
    fn state(&self) -> &LayoutState<'_, ON_SITES>;
    fn guides(&self) -> Vec<Rect>;
}

/// Geometric cooling. At a temperature of zero only improvements are taken.
#[derive(Clone, Copy, Debug)]
pub(super) struct GeometricSchedule {
    pub start: f64,
    pub rate: f64,
    /// The moves at each temperature.
    pub round: u64,
    /// The moves in all.
    pub moves: u64,
}

impl GeometricSchedule {
    /// Goes on for as long as the temperature is above `min`.
    pub fn cooling(start: f64, min: f64, rate: f64, round: u64) -> Self {
        let rounds = libm::ceil(libm::log(min / start) / libm::log(rate)) as u64;
        Self { start, rate, round, moves: rounds.saturating_mul(round) }
    }

    pub fn frozen(round: u64, moves: u64) -> Self {
        Self { start: 0.0, rate: 1.0, round, moves }
    }

    pub async fn run<const ON_SITES: bool, Moves: Neighbourhood<ON_SITES>>(
        self,
        task: &Task,
        moves: &mut Moves,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let is_annealing = self.start > 0.0;
        let work_per_move = moves.state().work_per_move;
        let mut temperature = self.start;
        let (mut done, mut sampled, mut taken) = (0, 0, 0);
        let units = task.problem().circuit.units;
        let phase = if is_annealing { "annealing" } else { "climbing" };
        let stage = (phase, Legality::Legal);
        task.record(
            stage,
            units.length(moves.state().length).to_f64(),
            is_annealing.then_some(temperature),
            None,
        );
        while done < self.moves {
            let round_end = (done / self.round + 1).saturating_mul(self.round).min(self.moves);
            // The first move at a new temperature is a batch of its own, since Skip stops there.
            let has_cooled = is_annealing && done > 0 && done % self.round == 0;
            let most = if has_cooled { 1 } else { round_end - done };
            let batch = (task.meter.work_to_pause() / work_per_move).clamp(1, most);
            if is_annealing {
                task.head_for(if round_end < self.moves { NEXT_TEMPERATURE } else { THE_RESULT });
            }
            let (mut change, mut accepted) = (0, false);
            for _ in 0..batch {
                change = moves.propose(random);
                accepted = accepts(change as f64, temperature, random);
                if accepted {
                    moves.commit();
                }
                taken += u64::from(accepted);
            }
            done += batch;
            task.count_moves(batch);
            if done == round_end && (done - sampled >= MOVES_PER_SAMPLE || done == self.moves) {
                let acceptance = taken as f64 / (done - sampled) as f64;
                let cost = units.length(moves.state().length).to_f64();
                task.record(stage, cost, is_annealing.then_some(temperature), Some(acceptance));
                (sampled, taken) = (done, 0);
            }
            let show = |view: &mut View| {
                let trial = moves.state().trial;
                let other = trial.other.filter(|&other| other != trial.gate);
                let kind = match other {
                    Some(_) => "swap",
                    None if trial.by == Point::default() => "leave unmoved",
                    None => Moves::VERB,
                };
                let gates = [trial.gate].into_iter().chain(other).collect();
                let mut last = Move::new(kind, gates, change as f64, temperature, accepted);
                if !is_annealing {
                    last.probability = f64::from(accepted);
                }
                view.last_move = Some(last);
                view.progress = Moves::SHARE_OF_RUN * done as f64 / self.moves as f64;
                view.phase = phase;
                view.layout = Some(layout(&moves.state().corners));
                view.sketch = Sketch::of_guides(&moves.guides());
            };
            match has_cooled {
                true => task.reach_milestone(work_per_move, show).await?,
                false => task.spend(batch.saturating_mul(work_per_move), show).await?,
            }
            if done == round_end {
                temperature *= self.rate;
            }
        }
        Ok(())
    }
}

/// The Metropolis rule.
#[inline]
pub(super) fn accepts(change: f64, temperature: f64, random: &mut Random) -> bool {
    if change <= 0.0 {
        return change < 0.0 || temperature > 0.0;
    }
    let rise = change / temperature;
    if rise >= HOPELESS {
        return false;
    }
    // exp(-x) is at least 1 - x, which spares most calls while it is hot.
    let draw = random.unit();
    draw < 1.0 - rise || draw < libm::exp(-rise)
}
