//! The files that the user asks for: the layout file, pictures, reports, and the netlist with locks.

use crate::evaluator::Evaluator;
use crate::js::{Reply, from_js, list_from_js, list_to_js, to_figure};
use placemat::formats::{NetlistFile, set_fixed_in_files, write_grid_report, write_timed_layout};
use placemat::model::{GateId, PinId};
use placemat::place::{Options, Solution, random_layout};
use placemat::report::{JsonReport, Layers, write_svg_with};
use placemat::score::Report;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What the JSON report says of the run that found a layout.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RunReport {
    options: Options,
    moves: u64,
    lower_bound: f64,
    #[tsify(optional)]
    roomier_value: Option<f64>,
    was_stopped: bool,
}

#[wasm_bindgen]
impl Evaluator {
    /// `seconds` is how long the run that found the layout took.
    #[wasm_bindgen(js_name = layoutFile)]
    pub fn layout_file(&self, layout: &[f64], seconds: Option<f64>) -> Reply<String> {
        let (layout, seconds) = (self.normalised(layout)?, seconds.unwrap_or(0.0));
        Ok(write_timed_layout(self.format, &self.problem, &layout, seconds))
    }

    /// `traced_path` is the pins of a path to draw in place of the critical one.
    pub fn svg(
        &self,
        layout: &[f64],
        layers: Ts<Layers>,
        traced_path: Option<Vec<u32>>,
    ) -> Reply<String> {
        let path = traced_path.map(|pins| Vec::from_iter(pins.into_iter().map(PinId)));
        if path.iter().flatten().any(|pin| pin.index() >= self.problem.circuit.pins().len()) {
            return Err(JsError::new("that path is of another circuit"));
        }
        let layout = self.normalised(layout)?;
        Ok(write_svg_with(&self.problem, &layout, from_js(layers)?, path.as_deref()))
    }

    pub fn report(&self, layout: &[f64], run: Option<Ts<RunReport>>) -> Reply<String> {
        let (problem, layout) = (&*self.problem, self.normalised(layout)?);
        let Some(run) = run.map(from_js).transpose()? else {
            return Ok(JsonReport::new(self.format, problem, &layout).to_json());
        };
        let solution = Solution {
            report: Report::new(problem, &layout),
            layout,
            lower_bound: to_figure(run.lower_bound),
            roomier_value: run.roomier_value.map(to_figure),
            moves: run.moves,
        };
        Ok(JsonReport::of_run(self.format, problem, &run.options, &solution, run.was_stopped)
            .to_json())
    }

    /// The course's report of a grid. It starts from the random layout that a seed gives.
    #[wasm_bindgen(js_name = gridReport)]
    pub fn grid_report(&self, layout: &[f64], options: Ts<Options>) -> Reply<String> {
        let Options { seed, .. } = from_js(options)?;
        let before = random_layout(&self.problem, seed);
        Ok(write_grid_report(&self.problem, &before, &self.layout(layout)?))
    }

    /// The design's files, with some gates fixed where a layout has them or, given none, freed.
    #[wasm_bindgen(js_name = withFixed)]
    pub fn with_fixed(
        &self,
        files: Vec<Ts<NetlistFile>>,
        gates: &[u32],
        layout: Option<Vec<f64>>,
    ) -> Reply<Vec<Ts<NetlistFile>>> {
        let layout = layout.map(|layout| self.layout(&layout)).transpose()?;
        let change = |&gate: &u32| (GateId(gate), layout.as_ref().map(|at| at[GateId(gate)]));
        let changes: Vec<_> = gates.iter().map(change).collect();
        let files = list_from_js(files)?;
        list_to_js(&set_fixed_in_files(self.format, files, &self.problem.circuit, &changes))
    }
}
