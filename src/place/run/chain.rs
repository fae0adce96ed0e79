//! One resumable, independent search.

use super::{Job, Legality, Sample, Search, Task, View};
use crate::model::{Figure, Layout};
use crate::place::detail::tiles::{AnnealedTile, Tile};
use crate::score;
use serde::{Deserialize, Serialize};
use std::cell::Ref;
use std::rc::Rc;
use std::task::{Context, Waker};

/// What a chain has found. It is plain data, to be sent between threads or workers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub chain: usize,
    /// The best legal layout, if there was any.
    pub layout: Option<Layout>,
    /// A layout from a brief trial in a larger outline, if the real one is tight.
    pub roomier: Option<Layout>,
    /// What the algorithm has to say about its layout.
    pub remarks: Vec<String>,
    pub is_optimal: bool,
    pub moves: u64,
}

pub struct Chain {
    task: Rc<Task>,
    /// `None` once the algorithm has returned.
    search: Option<Search<'static>>,
}

impl Chain {
    pub(super) fn new(job: &Job, index: usize) -> Self {
        let task = Rc::new(Task::new(job.clone(), index));
        let (shared, search) = (Rc::clone(&task), job.algorithm().search);
        let search = Box::pin(async move {
            // Points are shortest in a clump, so a start would beat any result that spreads them.
            let may_keep_start = !shared.problem().circuit.has_point_gates();
            if let Some(start) = shared.start().filter(|_| may_keep_start) {
                shared.offer(start.clone());
            }
            search(&shared).await
        });
        Self { task, search: Some(search) }
    }

    /// Does about `budget` units of work (ten million take about a second; 1 is a single move),
    /// and says whether the chain has finished. The sizes of the steps never change the result.
    pub fn step(&mut self, budget: u64) -> bool {
        self.task.meter.begin_step(budget);
        if let Some(search) = &mut self.search
            && search.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready()
        {
            self.search = None;
            self.task.view.replace(View { progress: 1.0, phase: "done", ..View::default() });
        }
        self.search.is_none()
    }

    /// What [`skip`](Self::skip) would lead to. It is empty for an algorithm with no milestones.
    pub fn next_milestone(&self) -> &'static str {
        self.task.next_milestone.get()
    }

    /// Makes the step that reaches the next milestone end there, whatever its budget.
    pub fn skip(&mut self) {
        self.task.is_skipping.set(true);
    }

    /// Whether that milestone is still to come.
    pub fn is_skipping(&self) -> bool {
        self.task.is_skipping.get()
    }

    /// Takes the tiles that the chain is waiting for, if any, to anneal them on several cores. It
    /// then goes no further until it has them back. A driver need never call this.
    pub fn take_tiles(&mut self) -> Vec<Tile> {
        let mut queue = self.task.tiles.borrow_mut();
        queue.is_lent |= !queue.waiting.is_empty();
        queue.waiting.drain(..).rev().collect()
    }

    /// Gives back the tiles that were taken, in their order. Only after a stop may any be missing.
    pub fn return_tiles(&mut self, tiles: Vec<AnnealedTile>) {
        let mut queue = self.task.tiles.borrow_mut();
        queue.annealed.extend(tiles);
        queue.is_lent = false;
    }

    /// Whether it has tiles that are not yet annealed.
    pub fn awaits_tiles(&self) -> bool {
        let queue = self.task.tiles.borrow();
        queue.is_lent || !queue.waiting.is_empty()
    }

    /// The work so far, in ticks.
    pub fn ticks(&self) -> u64 {
        self.task.meter.ticks()
    }

    /// Which of its job's chains it is.
    pub fn index(&self) -> usize {
        self.task.chain
    }

    pub fn view(&self) -> Ref<'_, View> {
        self.task.view.borrow()
    }

    /// The progress charts so far.
    pub fn samples(&self) -> Ref<'_, [Sample]> {
        Ref::map(self.task.history.borrow(), |history| history.samples.as_slice())
    }

    /// The point that the charts would have for the view's own layout, if that has every gate. It
    /// takes time linear in the circuit, so it is for a run that is paused.
    pub fn sample_of_view(&self) -> Option<Sample> {
        let (problem, view) = (self.task.problem(), self.view());
        let layout = view.layout.as_ref().filter(|_| view.unplaced.is_empty())?;
        let is_between_sites = view.fractions.iter().flatten().any(|&part| part != 0.0);
        let legality = match is_between_sites && !problem.circuit.has_point_gates() {
            true => Legality::Overlapping,
            false => Legality::of(problem, layout),
        };
        let (moves, cost) = (self.moves(), score::value(problem, layout).to_f64());
        Some(Sample {
            moves,
            cost,
            phase: view.phase,
            legality,
            temperature: None,
            acceptance: None,
        })
    }

    pub fn moves(&self) -> u64 {
        self.task.moves()
    }

    /// The best legal layout so far.
    pub fn best(&self) -> Option<Layout> {
        self.task.best()
    }

    pub fn best_value(&self) -> Option<Figure> {
        self.task.best_rank().map(|rank| rank.value)
    }

    /// Ends the chain. One that is still searching first makes what it has legal, if it can.
    pub fn finish(&mut self) -> Outcome {
        self.task.is_stopping.set(true);
        self.step(1);
        self.task.outcome()
    }
}
