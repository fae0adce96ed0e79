//! Placing: jobs, and the chains that workers step.

use crate::js::{Reply, Typed, from_js, to_js};
use placemat::model::{Figure, Layout, Rect, limits};
use placemat::place::{self, ALGORITHMS, Algorithm, Move, Options};
use placemat::problem::Problem;
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn catalogue() -> Reply {
    let defaults = Options::default();
    to_js(&Catalogue { algorithms: ALGORITHMS, defaults, file_bytes: limits::FILE_BYTES })
}

/// Short enough to be read out or written down.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Reply<u32> {
    const SEEDS: u32 = 1_000_000;
    getrandom::u32().map(|bits| bits % SEEDS).map_err(|error| JsError::new(&error.to_string()))
}

#[wasm_bindgen]
pub struct Job(place::Job);

impl Job {
    pub fn new(problem: &Arc<Problem>, options: &Options, start: Option<Layout>) -> Reply<Self> {
        let job = place::Job::new(Arc::clone(problem), options)?;
        Ok(Self(match start {
            Some(layout) => job.starting_from(layout)?,
            None => job,
        }))
    }
}

#[wasm_bindgen]
impl Job {
    pub fn chains(&self) -> usize {
        self.0.chains()
    }

    pub fn chain(&self, index: usize) -> Chain {
        Chain { chain: self.0.chain(index), index }
    }

    pub fn conclude(&self, outcomes: JsValue) -> Reply {
        let outcome = |Outcome { chain, layout, is_optimal, moves }| place::Outcome {
            layout: layout.as_ref().map(Typed::to_layout),
            chain,
            is_optimal,
            moves,
        };
        let outcomes: Vec<_> = from_js::<Vec<_>>(outcomes)?.into_iter().map(outcome).collect();
        let solution = self.0.conclude(&outcomes)?;
        to_js(&Solution {
            layout: Typed::of_layout(&solution.layout),
            value: solution.report.value,
            lower_bound: solution.lower_bound,
            is_optimal: solution.is_optimal(),
            moves: solution.moves,
        })
    }
}

#[wasm_bindgen]
pub struct Chain {
    chain: place::Chain,
    index: usize,
}

#[wasm_bindgen]
impl Chain {
    pub fn step(&mut self, budget: u32) -> bool {
        self.chain.step(budget.into())
    }

    pub fn progress(&self) -> f64 {
        self.chain.view().progress
    }

    pub fn best(&self) -> Option<f64> {
        self.chain.best_value().map(Figure::to_f64)
    }

    pub fn samples(&self) -> Reply {
        to_js(&&*self.chain.samples())
    }

    pub fn frame(&self) -> Reply {
        let view = self.chain.view();
        let layout = view.layout.as_ref().map(Typed::of_layout);
        to_js(&Frame {
            chain: self.index,
            progress: view.progress,
            phase: view.phase,
            moves: self.chain.moves(),
            layout: layout.or_else(|| self.chain.best().as_ref().map(Typed::of_layout)),
            unplaced: view.unplaced.iter().map(|gate| gate.0).collect(),
            guides: &view.guides,
            last_move: view.last_move.as_ref(),
        })
    }

    pub fn finish(&mut self) -> Reply {
        let place::Outcome { chain, layout, is_optimal, moves } = self.chain.finish();
        to_js(&Outcome { chain, layout: layout.as_ref().map(Typed::of_layout), is_optimal, moves })
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Catalogue {
    algorithms: &'static [Algorithm],
    defaults: Options,
    file_bytes: usize,
}

#[derive(Serialize)]
struct Frame<'a> {
    chain: usize,
    progress: f64,
    phase: &'a str,
    moves: u64,
    layout: Option<Typed>,
    unplaced: Typed,
    guides: &'a [Rect],
    #[serde(rename = "move")]
    last_move: Option<&'a Move>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Outcome {
    chain: usize,
    layout: Option<Typed>,
    is_optimal: bool,
    moves: u64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Solution {
    layout: Typed,
    value: Figure,
    lower_bound: Figure,
    is_optimal: bool,
    moves: u64,
}
