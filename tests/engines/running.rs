//! Whole jobs: work is counted and not timed, so how a job is run never changes its result.

use crate::support::{generated, job};
use placemat::generate::{Kind, Shape};
use placemat::place::{Effort, Job, Meter, Solution, TICKS_PER_UNIT};
use placemat::random::Random;

fn quick_job(kind: Kind, gates: usize) -> Job {
    job(&generated(kind, Shape::Random, gates).0, Effort::Quick)
}

/// Takes steps of any size, on any chain, as the page's workers might.
fn run_in_random_steps(job: &Job) -> Solution {
    let (mut random, mut outcomes) = (Random::new(1), Vec::new());
    let mut chains: Vec<_> = (0..job.chains()).map(|index| job.chain(index)).collect();
    while !chains.is_empty() {
        let (chain, work) = (random.below(chains.len()), 1 << random.below(16));
        if chains[chain].step(work) {
            outcomes.push(chains.swap_remove(chain).finish());
        }
    }
    job.conclude(&outcomes).unwrap()
}

#[test]
fn steps_of_any_size_in_any_order_give_the_result_of_any_number_of_threads() {
    for (kind, gates) in [(Kind::Pack, 16), (Kind::Wire, 12), (Kind::Timing, 12), (Kind::Grid, 30)]
    {
        let stepped = run_in_random_steps(&quick_job(kind, gates));
        for threads in [1, 3] {
            // A new job, since the chains of one job share what they have worked out.
            let job = quick_job(kind, gates);
            let (outcomes, was_cut_short) = job.run_on_threads(threads, |_, _| {});
            assert!(job.chains() > 1 && outcomes.len() == job.chains() && !was_cut_short);
            assert_eq!(job.conclude(&outcomes).unwrap(), stepped, "{kind:?} on {threads} threads");
        }
    }
}

#[test]
fn a_job_that_is_stopped_after_one_step_says_so_and_has_a_legal_layout() {
    let job = quick_job(Kind::Wire, 200);
    let (outcomes, was_cut_short) = job.run_on_threads(1, |_, scheduler| scheduler.stop());
    assert_eq!((outcomes.len(), was_cut_short), (1, true));
    assert!(job.conclude(&outcomes).unwrap().report.is_legal());
}

#[test]
fn progress_rises_from_near_0_to_1_and_the_best_value_never_does() {
    for (kind, gates) in [(Kind::Pack, 30), (Kind::Wire, 20), (Kind::Grid, 40)] {
        let (mut chain, mut readings, mut is_over) =
            (quick_job(kind, gates).chain(0), vec![], false);
        while !is_over {
            is_over = chain.step(5_000);
            readings.push((chain.view().progress, chain.best_value().unwrap()));
        }
        assert!(readings.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1), "{kind:?}");
        let [first, middle, last] =
            [0, readings.len() / 2, readings.len() - 1].map(|step| readings[step].0);
        assert!(first < 0.1 && (0.25..0.75).contains(&middle) && last == 1.0, "{kind:?}: {middle}");
    }
}

#[test]
fn the_meter_adds_up_parts_of_a_unit_and_never_overflows() {
    let meter = Meter::default();
    meter.count(2);
    meter.count_ticks(TICKS_PER_UNIT - 1);
    assert_eq!(meter.spent(), 2);
    meter.count_ticks(1);
    assert_eq!((meter.spent(), meter.ticks()), (3, 3 * TICKS_PER_UNIT));
    meter.count(u64::MAX);
    assert_eq!(meter.ticks(), u64::MAX);
}
