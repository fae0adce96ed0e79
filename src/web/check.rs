//! The ranked table of Marking.

use crate::evaluator::Evaluator;
use crate::js::{FlatLayout, RawFile, Reply, from_js, list_from_js, to_js};
use crate::share::{FlatDesign, FlatLab};
use placemat::check::{Assignment, Claim, RankedVerdict, Ranking, Status, Verdict};
use placemat::formats::{Diagnostic, Source};
use placemat::model::{Figure, GateId};
use placemat::problem::Objective;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct CheckTable {
    objective: Objective,
    csv: String,
    excel: String,
    json: String,
    rows: Vec<CheckRow>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct CheckRow {
    rank: Option<usize>,
    ratio: Option<f64>,
    goal_met: Option<bool>,
    remark: String,
    file: String,
    status: Status,
    value: Option<Figure>,
    faults: Vec<String>,
    tally: Vec<String>,
    claims: Vec<Claim>,
    notices: Vec<String>,
    diagnostics: Vec<Diagnostic>,
    layout: Option<FlatLayout>,
    is_rounded: bool,
    missing: Vec<GateId>,
}

/// What the table calls pasted text, which has no name.
const PASTED: &str = "pasted";

#[wasm_bindgen]
impl Evaluator {
    /// Ranks hand-ins, and with them the page's own layout if that is given.
    pub fn check(
        &self,
        files: Vec<Ts<RawFile>>,
        own: Option<Vec<f64>>,
        lab: Option<Ts<FlatLab>>,
    ) -> Reply<Ts<CheckTable>> {
        let lab = lab.map(|lab| from_js(lab)?.into_lab()).transpose()?;
        let assignment = Assignment { problem: &self.problem, lab: lab.as_ref() };
        let theirs = list_from_js(files)?.into_iter().flat_map(|file| match file.fault {
            Some(cause) => vec![Verdict::unreadable(&file.name, cause)],
            None => assignment.judge(Source::new(&file.name, &file.bytes.0.to_vec()), PASTED),
        });
        let own = own.map(|layout| self.normalised(&layout)).transpose()?;
        let ours = own.map(|layout| Verdict::of_layout(&self.problem, "Placemat", &layout));
        to_js(&CheckTable::new(assignment, theirs.chain(ours).collect()))
    }

    /// The row that a design would get if it were handed in now, by the goal value of its own lab.
    #[wasm_bindgen(js_name = checkDesign)]
    pub fn check_design(&self, design: Ts<FlatDesign>) -> Reply<Ts<CheckTable>> {
        let design = from_js(design)?.into_design()?;
        let assignment = Assignment { problem: &self.problem, lab: design.lab.as_deref() };
        let verdict = assignment.judge_design(&design.name, &design, 1);
        to_js(&CheckTable::new(assignment, vec![verdict]))
    }
}

impl CheckTable {
    fn new(assignment: Assignment, verdicts: Vec<Verdict>) -> Self {
        let ranking = Ranking::of(assignment, verdicts);
        Self {
            objective: assignment.problem.objective,
            csv: ranking.to_csv(),
            excel: ranking.to_csv_for_excel(),
            json: ranking.to_json(),
            rows: ranking.layouts.into_iter().map(CheckRow::new).collect(),
        }
    }
}

impl CheckRow {
    fn new(RankedVerdict { rank, ratio, goal_met, verdict }: RankedVerdict) -> Self {
        Self {
            rank,
            ratio,
            goal_met,
            remark: verdict.remark(),
            file: verdict.file,
            status: verdict.status,
            value: verdict.figures.map(|figures| figures.value),
            faults: verdict.faults,
            tally: verdict.tally,
            claims: verdict.claims,
            notices: verdict.notices.sentences(),
            diagnostics: verdict.diagnostics,
            layout: verdict.layout.as_ref().map(FlatLayout::new),
            is_rounded: verdict.is_rounded,
            missing: verdict.missing,
        }
    }
}
