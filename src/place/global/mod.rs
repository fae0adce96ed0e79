//! Global placement: finds roughly where each gate belongs, and leaves a little overlap.
//!
//! Small moves cannot untangle a large layout, so the large-scale order is settled first. Gates
//! get real-valued positions, and all move at once, down the gradient of a cost with two parts.
//! *Wire length* pulls connected gates together; alone, it would pile them all on one point.
//! *Density* pushes gates out of crowded places. Its strength rises from one iteration to the next,
//! until the gates hardly overlap. Meanwhile wire length, which begins as smooth as a set of springs,
//! sharpens into the true half-perimeter.
//!
//! The method is that of Lu et al., "ePlace: Electrostatics-Based Placement Using Fast Fourier
//! Transform and Nesterov's Method", 2015. It departs from the paper in three ways. It starts from
//! an `embedding` of the netlist's graph. It solves for the field by multigrid, in [`poisson`]. And
//! its steps and its schedule are set beforehand, where the paper's follow the run. That stays stable
//! while timing changes the net weights, and it makes the work of a run known in advance.

mod density;
mod electrostatic;
mod embedding;
mod growth;
pub mod poisson;
mod tuning;
mod wires;

pub use growth::grow;
pub use tuning::GlobalTuning;

use super::legalise::rows::place_macros;
use super::netlist::{Cost, FlatNetlist, Location, Rect32, Reporter, RowMap};
use super::weighting::NetWeights;
use super::{Legality, Sketch, Stopped, TICKS_PER_UNIT, View};
use crate::model::Region;
use crate::random::Random;
use electrostatic::GlobalPlacer;
use embedding::Care;

pub struct GlobalPlacement<'a> {
    pub centres: Vec<[f32; 2]>,
    /// The net weights that it ended with, for the next stage to go on from.
    pub weights: NetWeights<'a>,
    /// About the value of the objective.
    pub value: f64,
    /// A run that is stopped still gives the centres so far.
    pub outcome: Result<(), Stopped>,
}

/// Places the reporter's netlist with about `work`. Different starts fold a circuit in different
/// ways, so where there is work for several runs, the best of them is kept.
pub async fn place<'a>(
    reporter: &Reporter<'a>,
    tuning: &GlobalTuning,
    work: u64,
    random: &mut Random,
) -> GlobalPlacement<'a> {
    let (meter, began) = (&reporter.task.meter, reporter.task.meter.ticks());
    let mut best = place_once(reporter, tuning, (work, 0), random).await;
    for run in 1..work * TICKS_PER_UNIT / (meter.ticks() - began).max(1) {
        if best.outcome.is_err() {
            break;
        }
        let rival = place_once(reporter, tuning, (work, run), random).await;
        match rival.outcome {
            Ok(()) if rival.value < best.value => best = rival,
            outcome => best.outcome = outcome,
        }
    }
    best
}

async fn place_once<'a>(
    reporter: &Reporter<'a>,
    tuning: &GlobalTuning,
    (work, run): (u64, u64),
    random: &mut Random,
) -> GlobalPlacement<'a> {
    let Reporter { task, netlist, .. } = *reporter;
    let (area, mut weights) = (working_area(netlist, tuning), NetWeights::new(netlist));
    let care = Care::new(netlist, tuning, work, run);
    let start = match embedding::embed(task, netlist, area, (tuning, care), random).await {
        Ok(start) => start,
        Err(stopped) => {
            let locations = netlist.locations_in(reporter.surroundings);
            let centres = netlist.centres_of(&locations);
            return GlobalPlacement { centres, weights, value: 0.0, outcome: Err(stopped) };
        }
    };
    let mut rows = RowMap::new(netlist, netlist.fixed_rects());
    let mut placer = GlobalPlacer::new(netlist, (area, rows.as_ref()), &start, tuning, random);
    let ticks = placer.iteration_ticks() + weights.update_work() * TICKS_PER_UNIT;
    // A pull travels about one gate in an iteration, and must have time to cross the layout.
    let iterations = (work * TICKS_PER_UNIT / ticks)
        .clamp(tuning.min_iterations, tuning.max_iterations)
        .max(netlist.movable.isqrt() as u64);

    let (mut value, mut outcome) = (0.0, Ok(()));
    for iteration in 0..iterations {
        let progress = iteration as f64 / iterations as f64;
        if let Some(rows) = rows.take_if(|_| progress >= tuning.macros_settle) {
            let macros = place_macros(netlist, &rows, &netlist.centred_at(&placer.centres()));
            for (gate, location) in macros.into_iter().flatten() {
                placer.pin(gate, netlist.gates[gate].centre_at(location));
            }
        }
        placer.iterate(&weights.weights, tuning, progress);
        let lengths = &placer.wires.net_lengths;
        let cost = Cost::of_lengths(netlist, lengths);
        weights.update(lengths, cost.delay, tuning.weighting, progress);
        value += tuning.value_smoothing * (cost.value() - value);
        task.count_moves(netlist.movable as u64);
        reporter.record(("spreading", Legality::Overlapping), cost, None, None);
        task.meter.count_ticks(ticks);
        outcome = task.checkpoint(|view| show(reporter, view, &placer.centres())).await;
        if outcome.is_err() {
            break;
        }
    }
    GlobalPlacement { centres: placer.centres(), weights, value, outcome }
}

fn show(reporter: &Reporter, view: &mut View, centres: &[[f32; 2]]) {
    let locations = reporter.netlist.centred_at(centres);
    reporter.show(view, "spreading", &locations);
    view.sketch = Sketch::saying(
        "Global placement moves all the gates at once. Wires pull them together and crowding pushes \
         them apart, and they may still overlap.",
    );
    // Rounded to their sites, cells that overlap would hide each other and look legal.
    if reporter.is_shown && reporter.task.problem().is_grid() {
        view.fractions =
            reporter.netlist.fractions(&locations, &|gate| centres[gate].map(f64::from));
    }
}

/// Each gate at random within `area`: the start for a circuit that is too small to need any other.
pub fn scattered(netlist: &FlatNetlist, area: Rect32, random: &mut Random) -> Vec<Location> {
    let mut along =
        |axis: usize| random.between(area.low[axis].into(), area.high[axis].into()) as f32;
    netlist.centred_at(&Vec::from_iter(netlist.gates.iter().map(|_| [along(0), along(1)])))
}

/// The rectangle to spread over: a square with some room to spare, within the bounds, and taking
/// in the fixed gates unless they are far off.
pub fn working_area(netlist: &FlatNetlist, tuning: &GlobalTuning) -> Rect32 {
    let (bounds, fixed) = (netlist.bounds, netlist.fixed_extent());
    if matches!(netlist.region, Region::Rows(_)) {
        return bounds;
    }
    let room = tuning.room * netlist.gate_area().min(tuning.max_stretch * netlist.movable_area);
    let height = (room / room.sqrt().min(bounds.span(0).into())).min(bounds.span(1).into());
    let mut span = [(room / height) as i32 + 1, height as i32 + 1];
    if let Some(fixed) = fixed.filter(|fixed| fixed.area() < tuning.max_stretch * room) {
        span = [0, 1].map(|axis| span[axis].max(fixed.span(axis)));
    }
    // With nothing fixed, a grid fills from its middle, and other regions from the origin.
    let grid = matches!(netlist.region, Region::Sites(_)).then_some(bounds);
    let centre = fixed.or(grid).unwrap_or_default().centre();
    bounds.part_round(centre, [0, 1].map(|axis| span[axis].min(bounds.span(axis))))
}
