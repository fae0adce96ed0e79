//! The work meter, which stands in for a clock.
//!
//! A search that looked at the time would give another layout on a faster machine. So each
//! algorithm estimates its work from what it has looked at, in *ticks* of about a nanosecond.
//! Budgets are in *units*, each of which is about one simple move.

use std::cell::Cell;

pub const TICKS_PER_UNIT: u64 = 100;

#[derive(Debug, Default)]
pub struct Meter {
    ticks: Cell<u64>,
    /// The readings at which the present step ends, and at which the search expects to.
    step_end: Cell<u64>,
    planned_end: Cell<u64>,
}

impl Meter {
    pub fn count(&self, work: u64) {
        self.count_ticks(work.saturating_mul(TICKS_PER_UNIT));
    }

    pub fn count_ticks(&self, ticks: u64) {
        self.ticks.set(self.ticks().saturating_add(ticks));
    }

    pub fn ticks(&self) -> u64 {
        self.ticks.get()
    }

    /// The units of work so far.
    pub fn spent(&self) -> u64 {
        self.ticks() / TICKS_PER_UNIT
    }

    /// Says how much work is still to come, which is what progress is measured against.
    pub fn plan(&self, work: u64) {
        self.planned_end.set(self.ticks().saturating_add(work.saturating_mul(TICKS_PER_UNIT)));
    }

    /// The ticks left before the next pause. A placer may cut a batch of moves short to fit them,
    /// so long as that changes no decision.
    pub fn ticks_to_pause(&self) -> u64 {
        self.step_end.get().saturating_sub(self.ticks())
    }

    /// The same in units, and at least 1.
    pub fn work_to_pause(&self) -> u64 {
        1 + self.ticks_to_pause() / TICKS_PER_UNIT
    }

    /// From 0 to 1. It stays at 0 until work has been planned.
    pub(super) fn progress(&self) -> f64 {
        let end = self.planned_end.get();
        if end == 0 { 0.0 } else { self.ticks() as f64 / end as f64 }
    }

    /// The step ends one tick into its last unit. So a step of 1 is one move, even a very cheap one.
    pub(super) fn begin_step(&self, work: u64) {
        let ticks = work.saturating_sub(1).saturating_mul(TICKS_PER_UNIT).saturating_add(1);
        self.step_end.set(self.ticks().saturating_add(ticks));
    }

    pub(super) fn end_step(&self) {
        self.step_end.set(0);
    }
}
