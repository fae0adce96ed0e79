//! A problem, and all that the page asks about its layouts.

use crate::js::{Reply, Typed, flattened, from_js, layout_of, to_js, unflattened};
use crate::{carry, density, run, timing};
use placemat::formats::{Format, SourceMap, write_layout};
use placemat::model::{Figure, GateId, Layout, PinId, Rect, Size};
use placemat::place::Solution;
use placemat::problem::Problem;
use placemat::score::{self, Report, Violation, WireLengths};
use serde::Serialize;
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

const MOST_VIOLATIONS_DESCRIBED: usize = 20;
const MOST_NETS_DESCRIBED: usize = 200;

#[wasm_bindgen]
pub struct Bench {
    pub(crate) format: Format,
    pub(crate) problem: Arc<Problem>,
    source_map: Rc<SourceMap>,
    lower_bound: OnceCell<Figure>,
}

impl Bench {
    pub fn new(format: Format, problem: Problem, source_map: Rc<SourceMap>) -> Self {
        Self { format, problem: problem.into(), source_map, lower_bound: OnceCell::new() }
    }

    pub fn layout(&self, numbers: &[f64]) -> Reply<Layout> {
        layout_of(&self.problem.circuit, numbers)
    }

    /// As it is written to a file, wherever it has been dragged to.
    pub fn normalised(&self, numbers: &[f64]) -> Reply<Layout> {
        let mut layout = self.layout(numbers)?;
        self.problem.normalise(&mut layout);
        Ok(layout)
    }
}

#[wasm_bindgen]
impl Bench {
    pub fn job(&self, options: JsValue, start: Option<Vec<f64>>) -> Reply<run::Job> {
        run::Job::new(&self.problem, &from_js(options)?, start.as_deref().map(unflattened))
    }

    /// `optimum` is the least value, where a run has proved it.
    pub fn measure(&self, layout: &[f64], optimum: Option<f64>) -> Reply {
        let (problem, layout) = (&*self.problem, self.layout(layout)?);
        let lower_bound = match optimum {
            Some(value) => Figure::from_thousandths((value * 1000.0).round() as i128),
            None => *self.lower_bound.get_or_init(|| score::lower_bound(problem)),
        };
        let report = Report::new(problem, &layout);
        to_js(&Figures::new(problem, &Solution { layout, report, lower_bound, moves: 0 }))
    }

    #[wasm_bindgen(js_name = worstPaths)]
    pub fn worst_paths(&self, layout: &[f64], count: usize) -> Reply {
        to_js(&timing::worst_paths(&self.problem, &self.layout(layout)?, count))
    }

    /// The nets of a gate, or of just one of its pins.
    pub fn nets(&self, layout: &[f64], gate: u32, pin: Option<u32>) -> Reply {
        let (circuit, layout) = (&self.problem.circuit, self.layout(layout)?);
        let is_wanted = |&each: &PinId| match pin {
            Some(pin) => each == PinId(pin),
            None => circuit.pin(each).gate == GateId(gate),
        };
        let nets = self.problem.nets.iter().filter(|net| net.iter().any(is_wanted));
        let described = nets.take(MOST_NETS_DESCRIBED).map(|net| {
            let bounds = score::net_box(circuit, net, &layout);
            Net {
                name: circuit.pin_name(net[0]),
                pins: net.iter().map(|pin| pin.0).collect(),
                length: bounds.half_perimeter(),
                bounds,
                // It takes a search of all the wires, so it is found only for a single pin's nets.
                line: pin.and_then(|_| self.line_of(net)),
            }
        });
        to_js(&described.collect::<Vec<_>>())
    }

    pub fn density(&self, layout: &[f64]) -> Reply {
        to_js(&density::map(&self.problem, &self.layout(layout)?))
    }

    /// Given the gates of an earlier version of the netlist and their layout.
    pub fn carry(&self, names: Vec<String>, sizes: &[i32], layout: &[f64]) -> Option<Vec<f64>> {
        let sizes = sizes.chunks_exact(2).map(|sides| Size::new(sides[0].into(), sides[1].into()));
        let earlier = names.iter().map(String::as_str).zip(sizes.zip(unflattened(layout).0));
        carry::carried(&self.problem, &earlier.collect()).as_ref().map(flattened)
    }

    #[wasm_bindgen(js_name = layoutFile)]
    pub fn layout_file(&self, layout: &[f64]) -> Reply<String> {
        Ok(write_layout(self.format, &self.problem, &self.normalised(layout)?))
    }

    /// The line of the first wire that joins a net's first pin to another of its pins.
    fn line_of(&self, net: &[PinId]) -> Option<u32> {
        let index = self.problem.circuit.nets.wires().position(|wire| {
            (wire.from == net[0] && net.contains(&wire.to))
                || (wire.to == net[0] && net.contains(&wire.from))
        })?;
        self.source_map.wires.get(index).copied()
    }
}

#[derive(Serialize)]
struct Net {
    name: String,
    pins: Typed,
    #[serde(rename = "box")]
    bounds: Rect,
    length: i64,
    line: Option<u32>,
}

#[derive(Serialize)]
struct Fault {
    text: String,
    gates: Vec<GateId>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Figures {
    value: Figure,
    lower_bound: Figure,
    gap: f64,
    is_optimal: bool,
    violation_count: usize,
    violations: Vec<Fault>,
    offenders: Typed,
    overlaps: Vec<Rect>,
    #[serde(rename = "box")]
    bounds: Rect,
    area: Figure,
    dead_space: f64,
    wire_lengths: WireLengths,
    delay: Option<Figure>,
    critical_pins: Typed,
    slack: Typed,
}

impl Figures {
    fn new(problem: &Problem, solution: &Solution) -> Self {
        let (circuit, Solution { layout, report, .. }) = (&problem.circuit, solution);
        let violations = report.violations.iter().copied();
        let offenders: BTreeSet<_> = violations.clone().flat_map(Violation::gates).collect();
        let overlaps = violations.clone().filter_map(|violation| match violation {
            Violation::Overlap(a, b) => {
                Some(shared(layout.rect(circuit, a), layout.rect(circuit, b)))
            }
            _ => None,
        });
        let fault = |each: Violation| Fault { text: each.describe(circuit), gates: each.gates() };
        let path = report.critical_path.as_ref();
        Self {
            value: report.value,
            lower_bound: solution.lower_bound,
            gap: solution.gap(),
            is_optimal: report.is_legal() && solution.is_optimal(),
            violation_count: violations.len(),
            overlaps: overlaps.collect(),
            violations: violations.take(MOST_VIOLATIONS_DESCRIBED).map(fault).collect(),
            offenders: offenders.into_iter().map(|gate| gate.0).collect(),
            bounds: report.bounding_box,
            area: report.area,
            dead_space: report.dead_space(),
            wire_lengths: report.wire_lengths,
            delay: path.map(|path| path.delay),
            critical_pins: path.iter().flat_map(|path| path.pins()).map(|pin| pin.0).collect(),
            slack: timing::slacks(problem, layout).into_iter().collect(),
        }
    }
}

fn shared(a: Rect, b: Rect) -> Rect {
    Rect {
        left: a.left.max(b.left),
        bottom: a.bottom.max(b.bottom),
        right: a.right.min(b.right),
        top: a.top.min(b.top),
    }
}
