//! Runs a job's chains on threads, with a progress bar, a time limit and Ctrl-C.

use indicatif::{ProgressBar, ProgressStyle};
use placemat::place::{Job, Outcome};
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

/// The work between looks at the clock: a few hundredths of a second.
const STEP: u64 = 300_000;
/// The bar's steps for one chain.
const TICKS: f64 = 1000.0;
/// The shell's code for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Runner {
    /// How many threads to use; the result is the same on any number [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,
    /// Stop after this long, with the best so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

pub struct Finished {
    pub outcomes: Vec<Outcome>,
    /// Whether the time limit or Ctrl-C cut the search short.
    pub is_stopped: bool,
}

impl Runner {
    pub fn threads(&self) -> usize {
        self.threads.or(thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }

    /// Catches Ctrl-C from now on, and gives a test for it and for the time limit from `start`.
    pub fn must_stop(&self, start: Instant) -> impl Fn() -> bool + Sync + use<> {
        catch_interrupts();
        let limit = self.time_limit;
        move || IS_INTERRUPTED.load(Relaxed) || limit.is_some_and(|limit| start.elapsed() >= limit)
    }

    pub fn run(&self, job: &Job, start: Instant) -> Finished {
        let must_stop = self.must_stop(start);
        let (chains, next, is_stopped) =
            (job.chains(), AtomicUsize::new(0), AtomicBool::new(false));
        let bar = progress_bar(chains as u64 * TICKS as u64);
        let run_chain = |index| {
            let (mut chain, mut shown) = (job.chain(index), 0);
            while !chain.step(STEP) {
                if must_stop() {
                    is_stopped.store(true, Relaxed);
                    break;
                }
                let ticks = (chain.view().progress * TICKS) as u64;
                bar.set_message(chain.view().phase);
                bar.inc(ticks.saturating_sub(std::mem::replace(&mut shown, ticks)));
            }
            bar.inc((TICKS as u64).saturating_sub(shown));
            chain.finish()
        };
        let work = || {
            let claimed = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
            let due = claimed.take_while(|&index| index < chains && (index == 0 || !must_stop()));
            due.map(&run_chain).collect::<Vec<_>>()
        };
        let outcomes: Vec<_> = thread::scope(|scope| {
            let others: Vec<_> =
                (1..self.threads().min(chains)).map(|_| scope.spawn(work)).collect();
            let joined =
                others.into_iter().flat_map(|other| other.join().expect("a chain does not panic"));
            work().into_iter().chain(joined).collect()
        });
        bar.finish_and_clear();
        Finished { is_stopped: is_stopped.into_inner() || outcomes.len() < chains, outcomes }
    }
}

/// From now on the first Ctrl-C asks the search to stop, and the second ends the program.
fn catch_interrupts() {
    // Where no handler can be set, Ctrl-C just ends the program as usual.
    let _ = ctrlc::set_handler(|| {
        if IS_INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED);
        }
    });
}

/// A bar on standard error, which is hidden unless that is a terminal.
pub fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {percent:>3}% {elapsed} {msg}");
    ProgressBar::new(length).with_style(style.expect("the template is valid"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("write a number of seconds, such as 2.5")
}
