//! The cooling of an annealer that keeps its layout legal, as those for grids and for rows do.

use super::rows::RowAnnealer;
use super::swap::SwapAnnealer;
use super::tiles::{self, Round, Tally, TileSetup};
use crate::model::Region;
use crate::place::netlist::{Cost, FlatNetlist, Location, Rect32, Reporter};
use crate::place::tuning::geometric;
use crate::place::{Legality, Meter, Move, Stage, Stopped, TICKS_PER_UNIT};
use crate::random::Random;
use serde::{Deserialize, Serialize};

const STAGE: Stage = ("annealing", Legality::Legal);
/// The limits on the number of temperatures in a run.
const STEPS: (u64, u64) = (20, 200);
/// The least work at one temperature, so that setting it up stays a small part.
const MIN_STEP_WORK: u64 = 500;
/// So many of the last steps accept no rise at all.
const QUENCH_STEPS: u64 = 2;
/// The meter is read after each batch of moves: one for so many of a step's units of work.
const WORK_PER_BATCHED_MOVE: u64 = 4;
const MAX_BATCH: u64 = 4096;
/// How many times in a run the layout may be handed in.
const OFFERS: u64 = 10;
/// In a tile: what setting up the annealer takes, and about how often the meter is read.
const SET_UP_TICKS_PER_TERMINAL: u64 = 30;
const READINGS_PER_TILE: u64 = 32;

pub trait LegalAnnealer {
    fn set_temperature(&mut self, temperature: f64);
    /// Tries so many moves, counts their work, and returns how many were accepted.
    fn run(&mut self, moves: u64, meter: &Meter, random: &mut Random) -> u64;
    fn length(&self) -> i64;
    fn locations(&self) -> Vec<Location>;
    /// It is `None` if the last move went nowhere.
    fn last_move(&self) -> Option<Move>;
    /// Each movable gate's range limiter, where there are any.
    fn ranges(&self) -> Option<Vec<i32>> {
        None
    }
}

/// The annealer that suits a netlist's region. `None` where it would have nothing to move.
fn annealer_for<'a>(
    netlist: &'a FlatNetlist,
    area: Rect32,
    locations: Vec<Location>,
    ranges: &[i32],
) -> Option<Box<dyn LegalAnnealer + 'a>> {
    Some(match netlist.region {
        Region::Rows(_) => Box::new(RowAnnealer::new(netlist, locations)?),
        _ => Box::new(SwapAnnealer::new(netlist, area, locations, ranges)?),
    })
}

/// From the temperature `hot` to `cold`, in steps that each get the same part of about `work`.
#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    pub hot: f64,
    pub cold: f64,
    pub work: u64,
}

impl Cooling {
    /// `None` is the quench.
    fn temperature(self, step: u64, steps: u64) -> Option<f64> {
        let warm_steps = steps - QUENCH_STEPS;
        (step < warm_steps)
            .then(|| geometric((self.hot, self.cold), step as f64 / warm_steps as f64))
    }
}

/// How many moves to try between readings of the meter, in a stretch of so much work.
fn batch_for(work: u64) -> u64 {
    (work / WORK_PER_BATCHED_MOVE).clamp(1, MAX_BATCH)
}

/// Improves a legal layout, and keeps it within `area`. It is still legal if the run is stopped.
pub async fn anneal(
    reporter: &Reporter<'_>,
    locations: &mut Vec<Location>,
    area: Rect32,
    cooling: Cooling,
    random: &mut Random,
) -> Result<(), Stopped> {
    let netlist = reporter.netlist;
    if tiles::suit(netlist) {
        return anneal_in_tiles(reporter, locations, area, cooling, random).await;
    }
    let ranges = SwapAnnealer::first_ranges(netlist);
    let Some(mut annealer) = annealer_for(netlist, area, locations.clone(), &ranges) else {
        return Ok(());
    };
    let outcome = anneal_whole(reporter, &mut *annealer, cooling, random).await;
    *locations = annealer.locations();
    outcome
}

async fn anneal_whole(
    reporter: &Reporter<'_>,
    annealer: &mut dyn LegalAnnealer,
    cooling: Cooling,
    random: &mut Random,
) -> Result<(), Stopped> {
    let (task, began, work) = (reporter.task, reporter.task.meter.ticks(), cooling.work);
    let steps = (work / MIN_STEP_WORK).clamp(STEPS.0, STEPS.1);
    for step in 0..steps {
        let temperature = cooling.temperature(step, steps);
        annealer.set_temperature(temperature.unwrap_or(0.0));
        let (mut tried, mut accepted) = (0, 0);
        // The meter is read after whole batches only, so that pauses change nothing.
        while task.meter.ticks() < began + work * TICKS_PER_UNIT * (step + 1) / steps {
            let batch_end = tried + batch_for(work / steps);
            while tried < batch_end {
                let moves = (batch_end - tried).min(task.meter.work_to_pause());
                accepted += annealer.run(moves, &task.meter, random);
                tried += moves;
                task.count_moves(moves);
                let snapshot = || (annealer.locations(), annealer.last_move());
                reporter.checkpoint(STAGE.0, snapshot).await?;
            }
        }
        let cost = Cost { length: annealer.length() as f64, ..Cost::default() };
        reporter.record(STAGE, cost, temperature, Some(accepted as f64 / tried.max(1) as f64));
        let value = task.problem().circuit.units.length(annealer.length());
        if value <= task.lower_bound() {
            break;
        }
        let is_best = task.best_rank().is_none_or(|best| value < best.value);
        if is_best && step % (steps / OFFERS) == 0 {
            task.offer(reporter.layout(&annealer.locations()));
        }
    }
    Ok(())
}

/// Each step is a round of tiles.
async fn anneal_in_tiles(
    reporter: &Reporter<'_>,
    locations: &mut [Location],
    area: Rect32,
    cooling: Cooling,
    random: &mut Random,
) -> Result<(), Stopped> {
    let netlist = reporter.netlist;
    let rounds = tiles::rounds_for(netlist, cooling.work, STEPS.1);
    let ticks = cooling.work * TICKS_PER_UNIT / rounds;
    let mut ranges = SwapAnnealer::first_ranges(netlist);
    for step in 0..rounds {
        let temperature = cooling.temperature(step, rounds);
        let set_up = |tile: &FlatNetlist| {
            let ranges =
                tile.gates[..tile.movable].iter().map(|it| ranges[it.id.index()]).collect();
            TileSetup::Legal(Setup { temperature: temperature.unwrap_or(0.0), ranges })
        };
        let round = Round { reporter, area, ticks, phase: STAGE.0 };
        let (tiles, tally) = round.anneal(locations, set_up, random).await?;
        for (gates, setup) in tiles {
            let TileSetup::Legal(setup) = setup else { continue };
            gates.iter().zip(setup.ranges).for_each(|(gate, range)| ranges[gate.index()] = range);
        }
        let cost = Cost::of_lengths(netlist, &netlist.net_lengths(locations));
        reporter.record(STAGE, cost, temperature, Some(tally.acceptance()));
    }
    Ok(())
}

/// What a tile's annealer starts from, and afterwards what it ended with.
#[derive(Serialize, Deserialize)]
pub struct Setup {
    temperature: f64,
    ranges: Vec<i32>,
}

impl Setup {
    pub fn anneal(
        &mut self,
        netlist: &FlatNetlist,
        locations: &mut Vec<Location>,
        ticks: u64,
        mut random: Random,
    ) -> Tally {
        let (meter, mut tally) = (Meter::default(), Tally::default());
        meter.count_ticks(netlist.terminal_count() as u64 * SET_UP_TICKS_PER_TERMINAL);
        if let Some(mut annealer) =
            annealer_for(netlist, netlist.bounds, locations.clone(), &self.ranges)
        {
            annealer.set_temperature(self.temperature);
            let batch = batch_for(ticks / TICKS_PER_UNIT / READINGS_PER_TILE);
            while tally.moves == 0 || meter.ticks() < ticks {
                tally.accepted += annealer.run(batch, &meter, &mut random);
                tally.moves += batch;
            }
            *locations = annealer.locations();
            annealer.ranges().into_iter().for_each(|ranges| self.ranges = ranges);
        }
        Tally { ticks: meter.ticks(), ..tally }
    }
}
