//! Wire length recovery, the last pass of timing. It shortens the nets that have slack, and never
//! lets a path get slower than the critical one.

use super::{AnnealState, AnnealTuning, Annealer};
use crate::place::netlist::{Incumbent, Reporter, Slacks, Weighted};
use crate::place::tuning::geometric;
use crate::place::{Stopped, TICKS_PER_UNIT};
use crate::random::Random;

pub async fn recover_wire_length(
    reporter: &Reporter<'_>,
    tuning: &AnnealTuning,
    best: &mut Incumbent,
    work: u64,
    random: &mut Random,
) -> Result<(), Stopped> {
    let (netlist, rounds) = (reporter.netlist, tuning.recovery_rounds);
    let (Some(graph), Some((cost, locations))) = (&netlist.delays, best.found.clone()) else {
        return Ok(());
    };
    let mut annealer =
        Annealer::new(AnnealState::new(netlist, locations), tuning, Random::new(random.bits()));
    annealer.state.forbid_overlap();
    let (mut slacks, path_sizes) =
        (Slacks::default(), graph.longest_path_sizes(netlist.nets.len()));
    let steepness = (tuning.recovery_steepness * netlist.pitch()) as f32;
    let mut end = annealer.ticks();
    for round in 0..rounds {
        let lengths = annealer.state.hpwl.net_lengths();
        graph.analyse(&lengths, &mut slacks);
        // A path's slack is shared among its nets, so all of them may use their part at once.
        annealer.state.hpwl.set_costs(lengths.iter().enumerate().map(|(net, length)| {
            let budget = length + libm::floor(slacks.against(net, cost.delay) / path_sizes[net]);
            Weighted { weight: 1.0, budget: budget as f32, steepness }
        }));
        let pitches = geometric(tuning.recovery_temperature, round as f64 / rounds as f64);
        annealer.temperature = (netlist.pitch() * pitches) as f32;
        end += work * TICKS_PER_UNIT / rounds;
        annealer.run_until(end, "recovering wire length", reporter).await?;
        annealer.selector.revise(tuning);
        best.offer(netlist, &annealer.state.locations);
    }
    Ok(())
}
