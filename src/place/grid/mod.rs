//! The grid engine: simulated annealing of unit cells by range-limited swaps.
//!
//! A small grid is annealed from a random layout, many times over. A large one starts from a
//! global placement and lower down, which keeps that layout's large-scale order.

mod board;
mod cooling;
mod hypergraph;
mod sites;
mod walk;

use super::global::{Spreader, embedding_work, working_region};
use super::netlist::{Builder, Netlist};
use super::{Effort, Stopped, Task, View};
use crate::model::{Point, Rect};
use crate::problem::Problem;
use crate::random::Random;
use board::Board;
use cooling::Run;
use hypergraph::Hypergraph;
use walk::Walk;

/// The work of all chains together, for `FULL_SIZE` cells at each effort.
const WORK: [f64; 3] = [8e6, 44e6, 460e6];
const FULL_SIZE: f64 = 200.0;
/// Past this many cells, the work grows again.
const LARGE_SIZE: f64 = 1300.0;
/// From this many cells, a global placement gives the start.
const SPREAD_SIZE: usize = 100;
/// Spreading has this share of an anneal's work, within these numbers of iterations.
const SPREAD_SHARE: f64 = 0.06;
const SPREAD_ITERATIONS: (u64, u64) = (100, 1000);
/// The first temperature, as a share of the starting layout's length for each cell.
const HEAT_WHEN_SCATTERED: f64 = 0.4;
/// Even chains keep more of their start than odd ones.
const HEAT_WHEN_GIVEN: [f64; 2] = [0.15, 1.3];
const FIRST_RANGE: i32 = 4;

pub(super) fn chains(problem: &Problem, effort: Effort) -> usize {
    let cells = problem.circuit.gates().len() as f64;
    if work(cells, effort) >= 4.0 * ample_work(cells) { 4 } else { 2 }
}

/// With more work than this, several anneals do better than one.
fn ample_work(cells: f64) -> f64 {
    2000.0 + 2.0 * cells * cells * cells
}

/// The more work there is for each cell, the more of a global placement is worth melting.
fn heat_when_spread(work_per_cell: f64, chain: usize) -> f64 {
    (0.14 * work_per_cell.sqrt().sqrt()).min(2.2) * [1.0, 1.5][chain % 2]
}

fn work(cells: f64, effort: Effort) -> f64 {
    let small = libm::pow((cells / FULL_SIZE).min(1.0), effort.pick([1.5, 1.4, 1.7]));
    let large = libm::pow((cells / LARGE_SIZE).max(1.0), effort.pick([0.7, 0.6, 0.3]));
    effort.pick(WORK) * small * large
}

pub(super) async fn search(task: &Task) -> Result<(), Stopped> {
    let mut builder = Builder::new(task.problem());
    let netlist = &builder.netlist(&builder.components().concat());
    let graph = Hypergraph::new(netlist);
    if graph.movers.is_empty() {
        task.prove_optimal();
        return Ok(());
    }
    let (cells, movers) = (netlist.cells.len() as f64, graph.movers.len() as f64);
    let budget = (work(cells, task.effort()) as u64 / task.chains() as u64).max(1);
    let rounds = (budget / ample_work(movers) as u64).max(1);
    let (mut run, mut random) = (Run { task, netlist, budget, spent: 0 }, task.random());

    for round in 1..=rounds {
        if task.is_optimal() {
            break;
        }
        let end = budget * round / rounds;
        let mut window = sites::window(netlist, None);
        let (positions, heat) = if let Some(start) = task.start().filter(|_| round == 1) {
            let wish = |cell: usize| {
                netlist.allowed(cell, start[netlist.cells[cell].gate]).placement().position
            };
            window = sites::window(netlist, sites::extent((0..netlist.cells.len()).map(wish)));
            let centre = |cell| [wish(cell).x, wish(cell).y].map(|edge| edge as f32 + 0.5);
            let positions = sites::snapped(netlist, window, centre);
            (positions, HEAT_WHEN_GIVEN[task.chain % 2])
        } else if graph.movers.len() >= SPREAD_SIZE {
            let heat = heat_when_spread((budget / rounds) as f64 / movers, task.chain);
            (spread(&mut run, window, budget / rounds, &mut random).await?, heat)
        } else {
            (sites::scattered(netlist, window, &mut random), HEAT_WHEN_SCATTERED)
        };
        let board = Board::new(&graph, window, &positions);
        let hot = heat * board.length as f64 / movers;
        let work = end.saturating_sub(run.spent).max(budget / rounds / 2);
        run.anneal(Walk::new(board, FIRST_RANGE), hot, work, &mut random).await?;
    }
    Ok(())
}

/// Sites for the cells from a global placement. If it is stopped, it hands in what it has.
async fn spread(
    run: &mut Run<'_>,
    window: Rect,
    work: u64,
    random: &mut Random,
) -> Result<Vec<Point>, Stopped> {
    let (task, netlist): (_, &Netlist) = (run.task, run.netlist);
    let mut spreader = Spreader::new(netlist, random);
    run.charge(embedding_work(netlist));
    // Where no cell is fixed, the spreader's region is moved to the middle of the window.
    let region =
        if netlist.movable < netlist.cells.len() { window } else { working_region(netlist).rect() };
    let shift = [
        window.left + window.right - region.left - region.right,
        window.bottom + window.top - region.bottom - region.top,
    ];
    let wish = |spreader: &Spreader, cell| {
        [0, 1].map(|axis| spreader.centre(cell)[axis] + (shift[axis] / 2) as f32)
    };
    let positions =
        |spreader: &Spreader| sites::snapped(netlist, window, |cell| wish(spreader, cell));

    let (each, weights) = (spreader.iteration_work(), vec![1.0; netlist.nets.len()]);
    let iterations = ((work as f64 * SPREAD_SHARE) as u64 / each)
        .clamp(SPREAD_ITERATIONS.0, SPREAD_ITERATIONS.1);
    for iteration in 0..iterations {
        spreader.iterate(&weights, iteration as f32 / iterations as f32, iterations as usize);
        let progress = run.charge(each);
        let show = |view: &mut View| {
            (view.phase, view.progress) = ("spreading", progress);
            let spots =
                (0..netlist.cells.len()).map(|cell| netlist.centred(cell, wish(&spreader, cell)));
            view.layout = Some(run.layout(spots.map(|spot| spot.placement().position)));
        };
        if let Err(stopped) = task.spend(each, show).await {
            task.offer(run.layout(positions(&spreader)));
            return Err(stopped);
        }
    }
    Ok(positions(&spreader))
}
