//! A chain as its algorithm sees it: the inputs, a work meter, and a place to hand in layouts.

use super::view::History;
use super::{Effort, Job, Outcome, Parameter, Sample, View};
use crate::model::{Figure, Layout};
use crate::problem::Problem;
use crate::random::Random;
use crate::score::{self, Rank};
use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::task::Poll;

/// A running algorithm.
pub type Search<'a> = Pin<Box<dyn Future<Output = Result<(), Stopped>> + 'a>>;

/// The user has stopped the run. An algorithm may still hand in what it has, without more search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

pub struct Task {
    job: Job,
    /// Which of the job's chains this is.
    pub chain: usize,
    pub(super) allowance: Cell<u64>,
    pub(super) is_stopping: Cell<bool>,
    pub(super) view: RefCell<View>,
    pub(super) history: RefCell<History>,
    best: RefCell<Option<(Rank, Layout)>>,
    is_proved: Cell<bool>,
    moves: Cell<u64>,
}

impl Task {
    pub(super) fn new(job: Job, chain: usize) -> Self {
        Self {
            job,
            chain,
            allowance: Cell::default(),
            is_stopping: Cell::default(),
            view: RefCell::default(),
            history: RefCell::default(),
            best: RefCell::default(),
            is_proved: Cell::default(),
            moves: Cell::default(),
        }
    }

    pub fn problem(&self) -> &Problem {
        self.job.problem()
    }

    pub fn effort(&self) -> Effort {
        self.job.options().effort
    }

    pub fn chains(&self) -> usize {
        self.job.chains()
    }

    /// The layout that the user asked to go on from. It may be illegal.
    pub fn start(&self) -> Option<&Layout> {
        self.job.start()
    }

    /// The user's value for a parameter, or else its default.
    pub fn parameter(&self, parameter: &Parameter) -> Option<f64> {
        self.job.options().parameters.get(parameter.name).copied().or(parameter.default)
    }

    /// This chain's random numbers, from their beginning.
    pub fn random(&self) -> Random {
        Random::stream(self.job.options().seed, self.chain)
    }

    /// The work left before the next pause, and at least 1. A placer may cut a batch of moves short
    /// to fit it, so long as that changes no decision.
    pub fn allowance(&self) -> u64 {
        self.allowance.get().max(1)
    }

    /// Counts work done, and pauses once the step's budget is used up, calling `show` first.
    /// One unit is one simple move, or as much other work as takes about 100 ns.
    pub async fn spend(&self, work: u64, show: impl FnOnce(&mut View)) -> Result<(), Stopped> {
        self.allowance.set(self.allowance.get().saturating_sub(work));
        if self.allowance.get() == 0 && !self.is_stopping.get() {
            let progress = self.view.borrow().progress;
            let mut view = View { progress, ..View::default() };
            show(&mut view);
            view.progress = view.progress.clamp(progress, 1.0);
            self.view.replace(view);
            std::future::poll_fn(|_| match self.allowance.get() > 0 || self.is_stopping.get() {
                true => Poll::Ready(()),
                false => Poll::Pending,
            })
            .await;
        }
        if self.is_stopping.get() { Err(Stopped) } else { Ok(()) }
    }

    pub fn count_moves(&self, moves: u64) {
        self.moves.set(self.moves.get() + moves);
    }

    pub fn moves(&self) -> u64 {
        self.moves.get()
    }

    /// Adds a point to the progress charts.
    pub fn record(&self, cost: f64, temperature: Option<f64>, acceptance: Option<f64>) {
        self.history.borrow_mut().record(Sample {
            moves: self.moves(),
            cost,
            temperature,
            acceptance,
        });
    }

    /// Hands in a layout. It is kept, and true is returned, if the scorer finds it legal and the
    /// best so far. This takes time linear in the circuit, so it is not for every move.
    pub fn offer(&self, mut layout: Layout) -> bool {
        self.problem().normalise(&mut layout);
        let Some(rank) = score::rank(self.problem(), &layout) else { return false };
        let is_best = self.best_rank().is_none_or(|best| rank < best);
        if is_best {
            self.best.replace(Some((rank, layout)));
        }
        is_best
    }

    pub fn best(&self) -> Option<Layout> {
        self.best.borrow().as_ref().map(|(_, layout)| layout.clone())
    }

    pub fn best_rank(&self) -> Option<Rank> {
        self.best.borrow().as_ref().map(|&(rank, _)| rank)
    }

    pub fn lower_bound(&self) -> Figure {
        self.job.lower_bound()
    }

    /// Declares that an exhaustive search has shown that no layout has a lower value than the best.
    pub fn prove_optimal(&self) {
        self.is_proved.set(true);
    }

    /// Whether the best value meets the lower bound, or has been proved the least.
    pub fn is_optimal(&self) -> bool {
        self.best_rank()
            .is_some_and(|rank| self.is_proved.get() || rank.value <= self.lower_bound())
    }

    pub(super) fn outcome(&self) -> Outcome {
        Outcome {
            chain: self.chain,
            layout: self.best(),
            is_optimal: self.is_optimal(),
            moves: self.moves(),
        }
    }
}
