//! The flow for a grid of sites: global placement, legalisation, and annealing by swaps.
//!
//! A small grid gains nothing from global placement. It is annealed from a random layout instead,
//! many times over.

use crate::place::detail::swap::{self, SwapAnnealer, SwapTuning};
use crate::place::legalise::{legalise, sites};
use crate::place::netlist::{Cost, FlatNetlist, Location, Rect32, Reporter};
use crate::place::{Effort, Stopped, Task, global};
use crate::problem::Problem;
use crate::random::Random;

pub(super) fn chains(problem: &Problem, effort: Effort) -> usize {
    let (tuning, gates) = (SwapTuning::new(effort), problem.circuit.gates().len() as f64);
    let runs = tuning.budget.work_for(gates) / tuning.ample_work(gates);
    if runs >= tuning.more_chains as f64 { tuning.more_chains } else { tuning.chains }
}

pub(super) async fn search(task: &Task) -> Result<(), Stopped> {
    let netlist = task.shared(|| FlatNetlist::whole(task.problem()));
    let movers = netlist.wired_movable_gates().count();
    if movers == 0 {
        task.prove_optimal();
        return Ok(());
    }
    let (tuning, mut random) = (SwapTuning::new(task.effort()), task.random());
    let budget =
        (tuning.budget.work_for(netlist.gates.len() as f64) as u64 / task.chains() as u64).max(1);
    let runs = (budget / tuning.ample_work(movers as f64) as u64).max(1);
    let (run_work, parity) = (budget / runs, task.chain % 2);
    let reporter = Reporter {
        task,
        netlist,
        surroundings: task.shelved(),
        centre: None,
        others: Cost::default(),
    };
    task.meter.plan(budget);

    for run in (1..=runs).take_while(|_| !task.is_optimal()) {
        let (mut window, mut outcome) = (sites::window(netlist, None), Ok(()));
        let given = task.start().filter(|_| run == 1);
        let (locations, factor) = if let Some(given) =
            given.and_then(|start| legalise(netlist, &netlist.locations_in(start)))
        {
            window = sites::window(netlist, Some(netlist.extent(&given)));
            (given, tuning.given_factor[parity])
        } else if movers >= tuning.min_gates_for_global {
            let work = (run_work as f64 * tuning.global_share) as u64;
            let placed = global::place(&reporter, &tuning.global, work, &mut random).await;
            outcome = placed.outcome;
            // The more work there is for each gate, the more of the start is worth melting.
            let factor = tuning.global_factor * (run_work as f64 / movers as f64).sqrt().sqrt();
            (
                sites::assign(netlist, window, &placed.centres),
                factor.min(tuning.max_global_factor) * tuning.global_boost[parity],
            )
        } else {
            (scattered(netlist, window, &mut random), tuning.random_factor)
        };
        let mut annealer = SwapAnnealer::new(netlist, &tuning, window, &locations);
        if outcome.is_ok() {
            let hot = factor * annealer.length as f64 / movers as f64;
            let work = (budget * run / runs).saturating_sub(task.meter.spent());
            let work = work.max(run_work / tuning.annealing_divisor);
            outcome = swap::anneal(&reporter, &tuning, &mut annealer, hot, work, &mut random).await;
        }
        task.offer(reporter.layout(&annealer.locations()));
        outcome?;
    }
    Ok(())
}

fn scattered(netlist: &FlatNetlist, window: Rect32, random: &mut Random) -> Vec<Location> {
    let mut free = sites::free_sites(netlist, window);
    let drawn = (0..netlist.movable).map(|_| free.swap_remove(random.below(free.len())));
    drawn.map(Location::upright).chain(netlist.fixed_locations()).collect()
}
