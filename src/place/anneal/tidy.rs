//! The last pass of timing: shortens the wires that have slack, without slowing any path.

use super::cluster::Best;
use super::stage::Stage;
use super::state::State;
use super::tuning::geometric;
use super::walk::{TICKS_PER_UNIT, Walk};
use super::wires::Price;
use crate::place::Stopped;
use crate::place::netlist::{Netlist, Slacks};
use crate::random::Random;

const ROUNDS: u64 = 40;
/// The first and the last temperature, in pitches.
const TEMPERATURES: (f64, f64) = (0.2, 0.01);
/// The cost, in pitches, of one unit of length past a net's limit: more than any move can save.
const WALL: f64 = 100.0;

pub async fn tidy(
    netlist: &Netlist,
    best: &mut Best,
    work: u64,
    stage: &mut Stage<'_>,
    random: &mut Random,
) -> Result<(), Stopped> {
    let (Some(graph), Some((cost, spots))) = (&netlist.delays, best.found.clone()) else {
        return Ok(());
    };
    let mut walk = Walk::new(State::new(netlist, spots), Random::new(random.bits()));
    walk.state.forbid_overlap();
    let (mut slacks, path_sizes) =
        (Slacks::default(), graph.longest_path_sizes(netlist.nets.len()));
    let steepness = (WALL * netlist.pitch()) as f32;
    let mut end = walk.ticks();
    for round in 0..ROUNDS {
        let lengths = walk.state.wires.lengths();
        graph.analyse(&lengths, &mut slacks);
        // Every net of a path may use up its part of the path's slack at once.
        let limits = (0..lengths.len()).map(|net| {
            lengths[net] + libm::floor(slacks.against(net, cost.delay) / path_sizes[net])
        });
        walk.state.wires.set_prices(limits.map(|limit| Price {
            weight: 1.0,
            limit: limit as f32,
            steepness,
        }));
        walk.temperature =
            (netlist.pitch() * geometric(TEMPERATURES, round as f64 / ROUNDS as f64)) as f32;
        end += work * TICKS_PER_UNIT / ROUNDS;
        walk.run_until(end, "tidying", stage).await?;
        walk.menu.revise();
        best.offer(netlist, &walk.state.spots);
    }
    Ok(())
}
