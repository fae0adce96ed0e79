//! The JSON report of one layout, which `--json` prints and the page exports.

use super::write_layout;
use crate::model::{Figure, Format, Layout, NetRule, Outline};
use crate::place::{Effort, Options, Solution};
use crate::problem::{Objective, Problem};
use crate::score::{Report, WireLengths};
use crate::timing::Path;
use serde::Serialize;
use std::collections::BTreeMap;

/// It rises only if a field is removed or changes its meaning.
pub(crate) const JSON_VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize)]
pub struct JsonReport {
    version: u32,
    format: Format,
    objective: Objective,
    nets: NetRule,
    outline: Option<Outline>,
    rotate: bool,
    legal: bool,
    violations: Vec<String>,
    #[serde(flatten)]
    figures: Figures,
    run: Option<Run>,
    gates: Vec<PlacedGate>,
    /// The layout file's text.
    layout: String,
}

/// What a layout measures.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Figures {
    /// The figure that the objective minimises.
    pub value: Figure,
    pub width: i64,
    pub height: i64,
    pub area: Figure,
    pub gate_area: Figure,
    pub dead_space: f64,
    /// Under the problem's net rule. A packing problem has none.
    pub wire_length: Option<i64>,
    pub wire_lengths: Option<WireLengths>,
    pub critical_path_delay: Option<Figure>,
    critical_path: Option<Vec<PathStep>>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct PathStep {
    gate: String,
    input: String,
    output: Option<String>,
    gate_delay: Figure,
    net_length: i64,
    wire_delay: Figure,
}

#[derive(Clone, Debug, Serialize)]
struct Run {
    algorithm: String,
    effort: Effort,
    seed: u64,
    parameters: BTreeMap<String, f64>,
    moves: u64,
    lower_bound: Figure,
    gap: f64,
    optimal: bool,
    stopped: bool,
}

#[derive(Clone, Debug, Serialize)]
struct PlacedGate {
    name: String,
    x: i64,
    y: i64,
    /// After any turn.
    width: i64,
    height: i64,
    turned: bool,
    fixed: bool,
}

impl JsonReport {
    /// The report of any layout, legal or not.
    pub fn new(problem: &Problem, layout: &Layout) -> Self {
        let (circuit, report) = (&problem.circuit, Report::new(problem, layout));
        let gates = circuit.gates().iter().zip(&layout.0).map(|(gate, at)| {
            let size = gate.size.turned_if(at.turned);
            PlacedGate {
                name: gate.name.clone(),
                x: at.position.x,
                y: at.position.y,
                width: size.width,
                height: size.height,
                turned: at.turned,
                fixed: gate.fixed.is_some(),
            }
        });
        Self {
            version: JSON_VERSION,
            format: circuit.format,
            objective: problem.objective,
            nets: problem.rule,
            outline: problem.outline,
            rotate: problem.rotate,
            legal: report.is_legal(),
            violations: report.violations.iter().map(|fault| fault.describe(circuit)).collect(),
            figures: Figures::new(problem, &report),
            run: None,
            gates: gates.collect(),
            layout: write_layout(problem, layout),
        }
    }

    /// The report of a run's result. `stopped` says that the run was cut short.
    pub fn of_run(
        problem: &Problem,
        options: &Options,
        solution: &Solution,
        stopped: bool,
    ) -> Self {
        let run = Run {
            algorithm: options.algorithm.clone(),
            effort: options.effort,
            seed: options.seed,
            parameters: options.parameters.clone(),
            moves: solution.moves,
            lower_bound: solution.lower_bound,
            gap: solution.gap(),
            optimal: solution.is_optimal(),
            stopped,
        };
        Self { run: Some(run), ..Self::new(problem, &solution.layout) }
    }

    pub fn to_json(&self) -> String {
        to_json(self)
    }
}

impl Figures {
    pub fn new(problem: &Problem, report: &Report) -> Self {
        let (circuit, size) = (&problem.circuit, report.bounding_box.size());
        let wire_lengths = Some(report.wire_lengths).filter(|_| circuit.format != Format::Pack);
        let steps = |path: &Path| {
            let steps = path.steps.iter().map(|step| PathStep {
                gate: circuit.gate(step.gate).name.clone(),
                input: circuit.pin_name(step.input),
                output: step.output.map(|pin| circuit.pin_name(pin)),
                gate_delay: step.gate_delay,
                net_length: step.net_length,
                wire_delay: step.wire_delay,
            });
            steps.collect()
        };
        Self {
            value: report.value,
            width: size.width,
            height: size.height,
            area: Figure::whole(report.area()),
            gate_area: Figure::whole(report.gate_area),
            dead_space: report.dead_space(),
            wire_length: wire_lengths.map(|lengths| lengths.under(problem.rule)),
            wire_lengths,
            critical_path_delay: report.critical_path.as_ref().map(|path| path.delay),
            critical_path: report.critical_path.as_ref().map(steps),
        }
    }
}

/// One figure a line, with all three wire lengths where they differ.
impl std::fmt::Display for Figures {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { width, height, area, .. } = self;
        let dead_space = 100.0 * self.dead_space;
        writeln!(out, "area          {area} ({width} x {height}, {dead_space:.1}% dead space)")?;
        if let Some((length, WireLengths { source, merged, pairwise })) =
            self.wire_length.zip(self.wire_lengths)
        {
            write!(out, "wire length   {length}")?;
            if source != merged || source != pairwise {
                write!(out, " (source {source}, merged {merged}, pairwise {pairwise})")?;
            }
            writeln!(out)?;
        }
        self.critical_path_delay.iter().try_for_each(|delay| writeln!(out, "delay         {delay}"))
    }
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("every key is a string") + "\n"
}
