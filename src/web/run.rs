//! Placing: jobs, and the chains that workers step. The page drives [`place::Scheduler`] directly.

use crate::evaluator::Evaluator;
use crate::js::{FlatLayout, Reply, Typed, from_js, list_from_js, list_to_js, to_js, unflatten};
use js_sys::Uint32Array;
use placemat::model::{Figure, Rect, limits};
use placemat::place::{self, ALGORITHMS, Algorithm, Move, Options, Outcome, Sample};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn catalogue() -> Reply<Ts<Catalogue>> {
    let defaults = Options::default();
    to_js(&Catalogue { algorithms: ALGORITHMS, defaults, file_bytes: limits::FILE_BYTES })
}

/// A random seed that is short enough to be read out or written down.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Reply<u32> {
    const SEEDS: u32 = 1_000_000;
    getrandom::u32().map(|bits| bits % SEEDS).map_err(|error| JsError::new(&error.to_string()))
}

#[wasm_bindgen]
impl Evaluator {
    pub fn job(&self, options: Ts<Options>, start: Option<Vec<f64>>) -> Reply<WorkerJob> {
        let job = place::Job::new(Arc::clone(&self.problem), &from_js(options)?)?;
        Ok(WorkerJob(match start {
            Some(layout) => job.starting_from(unflatten(&layout))?,
            None => job,
        }))
    }
}

#[wasm_bindgen]
pub struct WorkerJob(place::Job);

#[wasm_bindgen]
impl WorkerJob {
    pub fn chains(&self) -> usize {
        self.0.chains()
    }

    pub fn chain(&self, index: usize) -> WorkerChain {
        WorkerChain { chain: self.0.chain(index), index }
    }

    pub fn conclude(&self, outcomes: Vec<Ts<FlatOutcome>>) -> Reply<Ts<FlatSolution>> {
        let outcome = |FlatOutcome { chain, layout, is_optimal, moves }| Outcome {
            chain,
            layout: layout.map(|it| it.to_layout()),
            is_optimal,
            moves,
        };
        let outcomes: Vec<_> = list_from_js(outcomes)?.into_iter().map(outcome).collect();
        let solution = self.0.conclude(&outcomes)?;
        to_js(&FlatSolution {
            layout: FlatLayout::new(&solution.layout),
            value: solution.report.value,
            is_optimal: solution.is_optimal(),
            moves: solution.moves,
        })
    }
}

#[wasm_bindgen]
pub struct WorkerChain {
    chain: place::Chain,
    index: usize,
}

#[wasm_bindgen]
impl WorkerChain {
    pub fn step(&mut self, budget: u32) -> bool {
        self.chain.step(budget.into())
    }

    pub fn progress(&self) -> f64 {
        self.chain.view().progress
    }

    pub fn best(&self) -> Option<f64> {
        self.chain.best_value().map(Figure::to_f64)
    }

    pub fn samples(&self) -> Reply<Vec<Ts<Sample>>> {
        list_to_js(&self.chain.samples())
    }

    pub fn frame(&self) -> Reply<Ts<AnimationFrame>> {
        let view = self.chain.view();
        let layout = view.layout.as_ref().map(FlatLayout::new);
        to_js(&AnimationFrame {
            chain: self.index,
            phase: view.phase,
            moves: self.chain.moves(),
            layout: layout.or_else(|| self.chain.best().as_ref().map(FlatLayout::new)),
            unplaced: view.unplaced.iter().map(|gate| gate.0).collect(),
            guides: view.guides.clone(),
            last_move: view.last_move.clone(),
        })
    }

    pub fn finish(&mut self) -> Reply<Ts<FlatOutcome>> {
        let Outcome { chain, layout, is_optimal, moves } = self.chain.finish();
        let layout = layout.as_ref().map(FlatLayout::new);
        to_js(&FlatOutcome { chain, layout, is_optimal, moves })
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    algorithms: &'static [Algorithm],
    defaults: Options,
    /// The size of the largest file that is read.
    file_bytes: usize,
}

/// What a running chain shows.
#[derive(Serialize, Tsify)]
pub struct AnimationFrame {
    chain: usize,
    phase: &'static str,
    moves: u64,
    layout: Option<FlatLayout>,
    unplaced: Typed<Uint32Array>,
    guides: Vec<Rect>,
    #[serde(rename = "move")]
    #[tsify(optional)]
    last_move: Option<Move>,
}

#[derive(Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FlatOutcome {
    chain: usize,
    layout: Option<FlatLayout>,
    is_optimal: bool,
    moves: u64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FlatSolution {
    layout: FlatLayout,
    value: Figure,
    is_optimal: bool,
    moves: u64,
}
