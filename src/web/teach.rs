//! The generator and the experiments. The page runs the trials, as it does any other job.

use crate::bench::Bench;
use crate::js::{Reply, from_js, to_js};
use placemat::experiment::{Chart, Finding, Measurement, Scaling, Sweep, Table, compare};
use placemat::formats::{Format, write_netlist};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn generate(recipe: JsValue) -> Reply {
    let generated = placemat::generate::generate(&from_js(recipe)?)?;
    to_js(&Generated {
        text: write_netlist(Format::suiting(&generated.circuit), &generated.circuit),
        optimum: generated.optimum,
    })
}

#[wasm_bindgen]
impl Bench {
    #[wasm_bindgen(js_name = compareTrials)]
    pub fn compare_trials(&self, options: JsValue) -> Reply {
        to_js(&compare::trials(&self.problem, &from_js(options)?)?)
    }

    #[wasm_bindgen(js_name = sweepTrials)]
    pub fn sweep_trials(&self, sweep: JsValue, options: JsValue) -> Reply {
        to_js(&from_js::<Sweep>(sweep)?.trials(&self.problem, &from_js(options)?)?)
    }
}

#[wasm_bindgen(js_name = scalingTrials)]
pub fn scaling_trials(scaling: JsValue, options: JsValue) -> Reply {
    to_js(&from_js::<Scaling>(scaling)?.trials(&from_js(options)?)?)
}

/// What an experiment has found so far, with its charts laid out for `width` pixels.
#[wasm_bindgen]
pub fn findings(experiment: &str, objective: JsValue, measured: JsValue, width: f64) -> Reply {
    let measurements: Vec<Measurement> = from_js(measured)?;
    let findings = match experiment {
        "compare" => vec![("compare", compare::finding(from_js(objective)?, &measurements))],
        "sweep" => ["sweep", "cooling"].into_iter().zip(Sweep::findings(&measurements)).collect(),
        _ => vec![("scaling", Scaling::finding(&measurements))],
    };
    let shown = findings.into_iter().map(|(name, Finding { table, chart })| Shown {
        name,
        title: chart.title(),
        csv: table.csv(),
        table,
        shown_svg: chart.svg(width),
        saved_svg: chart.svg(Chart::FILE_WIDTH),
    });
    to_js(&shown.collect::<Vec<_>>())
}

#[derive(Serialize)]
struct Generated {
    text: String,
    optimum: Option<i64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Shown {
    name: &'static str,
    title: &'static str,
    table: Table,
    csv: String,
    shown_svg: String,
    saved_svg: String,
}
