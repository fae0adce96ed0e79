//! The rules that the command line's threads and the page's workers both follow.

use placemat::place::Scheduler;

/// One whose chains have all been claimed.
fn under_way(chains: usize) -> Scheduler {
    let mut scheduler = Scheduler::new(chains);
    (0..chains).for_each(|chain| assert_eq!(scheduler.claim(), Some(chain)));
    scheduler
}

fn end(scheduler: &mut Scheduler, chain: usize) {
    scheduler.report(chain, 1.0, None, true);
}

#[test]
fn each_chain_is_claimed_once_and_in_order() {
    let mut scheduler = Scheduler::new(3);
    assert_eq!([(); 5].map(|()| scheduler.claim()), [Some(0), Some(1), Some(2), None, None]);
}

#[test]
fn after_a_stop_no_chain_begins_or_goes_on() {
    let mut scheduler = Scheduler::new(3);
    scheduler.claim();
    assert!(scheduler.should_continue(0));
    scheduler.stop();
    assert_eq!((scheduler.claim(), scheduler.should_continue(0)), (None, false));
}

#[test]
fn the_first_chain_begins_even_after_a_stop() {
    let mut scheduler = Scheduler::new(3);
    scheduler.stop();
    assert_eq!([(); 2].map(|()| scheduler.claim()), [Some(0), None]);
}

#[test]
fn a_chain_goes_on_until_it_reports_its_own_end() {
    let mut scheduler = under_way(2);
    scheduler.report(0, 1.0, Some(5.0), false);
    end(&mut scheduler, 1);
    assert_eq!([0, 1].map(|chain| scheduler.should_continue(chain)), [true, false]);
}

#[test]
fn the_first_chain_that_has_not_ended_is_watched() {
    let mut scheduler = under_way(3);
    let watched = [1, 0, 2].map(|chain| {
        end(&mut scheduler, chain);
        scheduler.watched()
    });
    assert_eq!(watched, [Some(0), Some(2), None]);
}

#[test]
fn progress_is_the_mean_over_all_chains_whether_begun_or_not() {
    let mut scheduler = Scheduler::new(4);
    assert_eq!(
        (scheduler.claim(), scheduler.claim(), scheduler.progress()),
        (Some(0), Some(1), 0.0)
    );
    end(&mut scheduler, 0);
    scheduler.report(1, 0.25, None, false);
    scheduler.report(1, 0.5, None, false);
    assert_eq!(scheduler.progress(), 1.5 / 4.0);
}

#[test]
fn the_best_is_the_least_of_any_chain() {
    let mut scheduler = under_way(3);
    let reports = [(0, None), (1, Some(7.0)), (0, Some(9.0)), (2, Some(4.0))];
    let bests = reports.map(|(chain, best)| {
        scheduler.report(chain, 0.5, best, false);
        scheduler.best()
    });
    assert_eq!(bests, [None, Some(7.0), Some(7.0), Some(4.0)]);
}

#[test]
fn a_late_report_does_not_undo_the_end_of_a_chain() {
    let mut scheduler = under_way(1);
    scheduler.report(0, 1.0, Some(4.0), true);
    scheduler.report(0, 0.5, Some(9.0), false);
    assert_eq!(
        (scheduler.progress(), scheduler.best(), scheduler.watched()),
        (1.0, Some(4.0), None)
    );
}

#[test]
fn a_job_is_cut_short_only_by_a_stop_before_its_last_chain_ends() {
    let is_cut_short = |ended: usize, is_stopped: bool| {
        let mut scheduler = under_way(2);
        (0..ended).for_each(|chain| end(&mut scheduler, chain));
        if is_stopped {
            scheduler.stop();
        }
        scheduler.was_cut_short()
    };
    assert_eq!([0, 1, 2].map(|ended| is_cut_short(ended, true)), [true, true, false]);
    assert_eq!([0, 1, 2].map(|ended| is_cut_short(ended, false)), [false; 3]);
}
