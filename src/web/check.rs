//! The Check tab's ranked table.

use crate::bench::Bench;
use crate::js::{RawFile, Reply, Typed, to_js};
use placemat::check::{self, Claim, Ranking, Status, Verdict};
use placemat::formats::Diagnostic;
use placemat::model::{Figure, Layout};
use placemat::problem::Problem;
use serde::Serialize;
use wasm_bindgen::prelude::*;

const OWN_NAME: &str = "Placemat";

#[derive(Serialize)]
struct Checked<'a> {
    rows: Vec<Row<'a>>,
    csv: String,
    json: String,
}

#[derive(Serialize)]
struct Row<'a> {
    rank: Option<usize>,
    ratio: Option<f64>,
    file: &'a str,
    status: Status,
    value: Option<Figure>,
    remark: String,
    faults: &'a [String],
    claims: &'a [Claim],
    diagnostics: &'a [Diagnostic],
    layout: Option<Typed>,
    missing: Typed,
}

#[wasm_bindgen]
impl Bench {
    /// Ranks layout files, and with them the page's own layout if that is given.
    pub fn check(&self, files: JsValue, own: Option<Vec<f64>>) -> Reply {
        let own = own.map(|layout| self.normalised(&layout)).transpose()?;
        ranked(&self.problem, &RawFile::list(files)?, own)
    }
}

fn ranked(problem: &Problem, files: &[RawFile], own: Option<Layout>) -> Reply {
    let theirs = files.iter().map(|file| match &file.fault {
        Some(cause) => Verdict::unreadable(file.source().name, cause.clone()),
        None => Verdict::new(problem, file.source()),
    });
    let ours = own.map(|layout| Verdict::of_layout(problem, OWN_NAME, &layout));
    let ranking = Ranking::new(problem, theirs.chain(ours).collect());
    let rows = ranking.layouts.iter().map(|check::Row { rank, ratio, verdict }| Row {
        rank: *rank,
        ratio: *ratio,
        file: &verdict.file,
        status: verdict.status,
        value: verdict.figures.as_ref().map(|figures| figures.value),
        remark: verdict.remark(),
        faults: &verdict.faults,
        claims: &verdict.claims,
        diagnostics: &verdict.diagnostics,
        layout: verdict.layout.as_ref().map(Typed::of_layout),
        missing: verdict.missing.iter().map(|gate| gate.0).collect(),
    });
    to_js(&Checked { rows: rows.collect(), csv: ranking.to_csv(), json: ranking.to_json() })
}
