//! Decides which chain runs next, and sums up how far they all are.
//!
//! It only keeps account, so the command line's threads and the page's workers can both follow it.

#[derive(Clone, Copy, Debug, Default)]
struct Standing {
    progress: f64,
    best: Option<f64>,
    is_over: bool,
}

#[derive(Debug)]
#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
pub struct Scheduler {
    chains: Vec<Standing>,
    claimed: usize,
    is_stopping: bool,
}

#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
impl Scheduler {
    pub fn new(chains: usize) -> Self {
        Self { chains: vec![Standing::default(); chains], claimed: 0, is_stopping: false }
    }

    /// The chain that a free worker should run. After a stop none is begun, except the first,
    /// since the job needs one layout.
    pub fn claim(&mut self) -> Option<usize> {
        let is_due = self.claimed < self.chains.len() && (self.claimed == 0 || !self.is_stopping);
        self.claimed += usize::from(is_due);
        is_due.then(|| self.claimed - 1)
    }

    /// Takes a chain's news after a step: its progress, its best value, and whether it has ended.
    pub fn report(&mut self, chain: usize, progress: f64, best: Option<f64>, is_over: bool) {
        if !self.chains[chain].is_over {
            self.chains[chain] = Standing { progress, best, is_over };
        }
    }

    pub fn stop(&mut self) {
        self.is_stopping = true;
    }

    /// Whether a chain should take another step. If not, its worker collects its outcome.
    pub fn should_continue(&self, chain: usize) -> bool {
        !self.is_stopping && !self.chains[chain].is_over
    }

    /// The chain to show: the first that has not ended.
    pub fn watched(&self) -> Option<usize> {
        self.chains.iter().position(|chain| !chain.is_over)
    }

    /// Of the whole job, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.chains.iter().map(|chain| chain.progress).sum::<f64>() / self.chains.len() as f64
    }

    /// The least value of any legal layout so far.
    pub fn best(&self) -> Option<f64> {
        self.chains.iter().filter_map(|chain| chain.best).reduce(f64::min)
    }

    /// Whether a stop kept any chain from reaching its end.
    pub fn was_cut_short(&self) -> bool {
        self.is_stopping && self.watched().is_some()
    }
}
