//! A chain as its algorithm sees it: the inputs, the work meter, and a place to hand in layouts.

use super::tile_queue::TileQueue;
use super::view::History;
use super::{Effort, Job, Meter, Outcome, Sample, Scored, Stage, View};
use crate::model::{Figure, Layout};
use crate::place::Parameter;
use crate::place::detail::tiles::{AnnealedTile, Tile};
use crate::problem::Problem;
use crate::random::Random;
use crate::score::Rank;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::task::Poll;

/// With so many gates and nets together, setting up takes hundredths of a second.
const LARGE_CIRCUIT: usize = 20_000;

/// A running algorithm.
pub type Search<'a> = Pin<Box<dyn Future<Output = Result<(), Stopped>> + 'a>>;

/// The user has stopped the run. An algorithm may still hand in what it has, without more search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

pub struct Task {
    job: Job,
    /// Which of the job's chains this is.
    pub chain: usize,
    pub meter: Meter,
    pub(super) is_stopping: Cell<bool>,
    pub(super) view: RefCell<View>,
    pub(super) history: RefCell<History>,
    pub(super) tiles: RefCell<TileQueue>,
    pub(super) next_milestone: Cell<&'static str>,
    /// Whether the user has asked to be taken there.
    pub(super) is_skipping: Cell<bool>,
    remarks: RefCell<Vec<String>>,
    best: RefCell<Option<Scored>>,
    roomier: RefCell<Option<Layout>>,
    is_proved: Cell<bool>,
    moves: Cell<u64>,
}

impl Task {
    pub(super) fn new(job: Job, chain: usize) -> Self {
        Self {
            job,
            chain,
            meter: Meter::default(),
            is_stopping: Cell::default(),
            view: RefCell::default(),
            history: RefCell::default(),
            tiles: RefCell::default(),
            next_milestone: Cell::default(),
            is_skipping: Cell::default(),
            remarks: RefCell::default(),
            best: RefCell::default(),
            roomier: RefCell::default(),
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

    /// What is the same for every chain. The first to ask makes it, and the others wait for that.
    /// A job holds one such value, so an algorithm must always ask for the same type.
    pub fn shared<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        let shared = self.job.shared.get_or_init(|| Box::new(make()));
        shared.downcast_ref().expect("an algorithm shares one type")
    }

    /// Counts units of work, and then comes to a [`checkpoint`](Self::checkpoint).
    pub async fn spend(&self, work: u64, show: impl FnOnce(&mut View)) -> Result<(), Stopped> {
        self.meter.count(work);
        self.checkpoint(show).await
    }

    /// Pauses if the step's work is used up, calling `show` first. Fails once the run is stopped.
    pub async fn checkpoint(&self, show: impl FnOnce(&mut View)) -> Result<(), Stopped> {
        if self.is_due() {
            let mut view = View { progress: self.meter.progress(), ..View::default() };
            show(&mut view);
            view.progress = view.progress.clamp(self.view.borrow().progress, 1.0);
            self.view.replace(view);
            std::future::poll_fn(|_| if self.is_due() { Poll::Pending } else { Poll::Ready(()) })
                .await;
        }
        if self.is_stopping.get() { Err(Stopped) } else { Ok(()) }
    }

    #[inline]
    fn is_due(&self) -> bool {
        self.meter.ticks_to_pause() == 0 && !self.is_stopping.get()
    }

    /// Pauses whatever is left of the step, for a picture that must be seen.
    pub async fn pause(&self, show: impl FnOnce(&mut View)) -> Result<(), Stopped> {
        self.meter.end_step();
        self.checkpoint(show).await
    }

    /// Names the next milestone, in words that can follow "Skip to". A milestone is a step that is
    /// worth seeing, but may be thousands of steps away.
    pub fn head_for(&self, milestone: &'static str) {
        self.next_milestone.set(milestone);
    }

    /// As [`spend`](Self::spend), at a milestone.
    pub async fn reach_milestone(
        &self,
        work: u64,
        show: impl FnOnce(&mut View),
    ) -> Result<(), Stopped> {
        if self.is_skipping.take() {
            self.meter.end_step();
        }
        self.spend(work, show).await
    }

    /// Comes between stages of work that is not counted, which for a large circuit are long enough
    /// to keep Stop waiting. A chain that has no layout yet must go on even so.
    pub async fn pause_if_large(&self) -> Result<(), Stopped> {
        let circuit = &self.problem().circuit;
        if circuit.gates().len() + circuit.nets.len() < LARGE_CIRCUIT || self.best_rank().is_none()
        {
            return Ok(());
        }
        self.pause(|view| view.phase = "preparing").await
    }

    /// Has tiles annealed, and gives them back in order. The chain pauses first, so that its driver
    /// may take them to other cores; otherwise it anneals one in each step. Some are missing from a
    /// run that is stopped.
    pub async fn share_out(
        &self,
        mut tiles: Vec<Tile>,
        show: impl FnOnce(&mut View),
    ) -> (Vec<AnnealedTile>, Result<(), Stopped>) {
        tiles.reverse();
        self.tiles.replace(TileQueue { waiting: tiles, ..TileQueue::default() });
        _ = self.pause(show).await;
        std::future::poll_fn(|_| match self.is_stopping.get() {
            true => Poll::Ready(()),
            false => self.tiles.borrow_mut().advance(),
        })
        .await;
        let annealed = self.tiles.take().annealed;
        self.meter.count_ticks(annealed.iter().map(|tile| tile.tally.ticks).sum());
        (annealed, if self.is_stopping.get() { Err(Stopped) } else { Ok(()) })
    }

    pub fn count_moves(&self, moves: u64) {
        self.moves.set(self.moves.get() + moves);
    }

    pub fn moves(&self) -> u64 {
        self.moves.get()
    }

    /// Tells the user, in a sentence, something about the result that its figures do not show.
    pub fn remark(&self, sentence: String) {
        self.remarks.borrow_mut().push(sentence);
    }

    /// Adds a point to the progress charts.
    pub fn record(
        &self,
        stage: Stage,
        cost: f64,
        temperature: Option<f64>,
        acceptance: Option<f64>,
    ) {
        let (moves, (phase, legality)) = (self.moves(), stage);
        self.history.borrow_mut().record(Sample {
            moves,
            cost,
            phase,
            legality,
            temperature,
            acceptance,
        });
    }

    /// Hands in a layout, which is kept if the scorer finds it legal and the best so far. This takes
    /// time linear in the circuit, so it is not for every move.
    pub fn offer(&self, layout: Layout) {
        self.offer_scored(Scored::new(self.problem(), layout).as_ref());
    }

    /// Hands in a layout that the scorer has already seen. `None` stands for an illegal one.
    pub fn offer_scored(&self, scored: Option<&Scored>) {
        if scored.is_some_and(|new| self.best_rank().is_none_or(|best| new.rank < best)) {
            self.best.replace(scored.cloned());
        }
    }

    /// Hands in a layout that needs a larger outline. It is no result, but shows what room would give.
    pub fn offer_roomier(&self, layout: Layout) {
        self.roomier.replace(Some(layout));
    }

    /// Hands in the gates on shelves, so that even a run that is stopped at once has a layout.
    pub fn offer_shelved(&self) {
        self.offer_scored(self.job.shelved().1.as_ref());
    }

    /// The gates on shelves, whether or not they fit in the region.
    pub fn shelved(&self) -> &Layout {
        &self.job.shelved().0
    }

    pub fn shelves_fit(&self) -> bool {
        self.job.shelved().1.is_some()
    }

    pub fn best(&self) -> Option<Layout> {
        self.best.borrow().as_ref().map(|best| best.layout.clone())
    }

    pub fn best_rank(&self) -> Option<Rank> {
        self.best.borrow().as_ref().map(|best| best.rank)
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
        let (layout, is_optimal) = (self.best(), self.is_optimal());
        let (roomier, remarks) = (self.roomier.borrow().clone(), self.remarks.borrow().clone());
        Outcome { chain: self.chain, layout, roomier, remarks, is_optimal, moves: self.moves() }
    }
}
