//! A netlist's text, read.

use crate::bench::Bench;
use crate::js::{Reply, Typed, from_js, to_js};
use placemat::formats::{Diagnostic, Format, Source, SourceMap, read_netlist};
use placemat::model::{Circuit, Figure, NetRule, Orientation, PinId};
use placemat::place::shelved;
use placemat::problem::{Objective, Outline, Problem, ProblemError};
use serde::Serialize;
use std::rc::Rc;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

/// The page could not draw more, so it is sent an even sample of a larger circuit's wires.
const MOST_WIRES_SENT: usize = 60_000;

#[wasm_bindgen]
pub struct Netlist {
    /// Absent where the text has errors.
    read: Option<(Arc<Circuit>, Format, Rc<SourceMap>)>,
    diagnostics: Vec<Diagnostic>,
}

#[wasm_bindgen]
impl Netlist {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, text: &str) -> Self {
        match read_netlist(&[Source::new(name, text)]) {
            Ok(netlist) => Self {
                read: Some((netlist.circuit.into(), netlist.format, netlist.source_map.into())),
                diagnostics: netlist.warnings,
            },
            Err(errors) => Self { read: None, diagnostics: errors.0 },
        }
    }

    /// The circuit, to be drawn, with the text's errors and warnings.
    pub fn reading(&self) -> Reply {
        let circuit =
            self.read.as_ref().map(|(circuit, format, map)| Drawable::new(circuit, *format, map));
        to_js(&Reading { circuit, diagnostics: &self.diagnostics })
    }

    /// The problem that a goal sets, with its errors and warnings.
    pub fn posing(&self, goal: JsValue) -> Reply {
        let (circuit, _, map) = self.circuit()?;
        let posed = Problem::new(Arc::clone(circuit), &from_js(goal)?);
        let diagnose = |error: &ProblemError| vec![map.diagnose(error)];
        to_js(&match posed {
            Err(error) => Posing { problem: None, diagnostics: diagnose(&error) },
            Ok(problem) => Posing {
                // What cannot fit is still drawn, so that the user can see why.
                diagnostics: (problem.check_fit().err().as_ref())
                    .map_or_else(|| map.problem_warnings(&problem), diagnose),
                problem: Some(Posed {
                    objective: problem.objective,
                    rule: problem.rule,
                    outline: problem.outline(),
                    has_timing: problem.graph.is_some(),
                    shelved: Typed::of_layout(&shelved(&problem)),
                }),
            },
        })
    }

    pub fn pose(&self, goal: JsValue) -> Reply<Bench> {
        let (circuit, format, map) = self.circuit()?;
        Ok(Bench::new(*format, Problem::new(Arc::clone(circuit), &from_js(goal)?)?, Rc::clone(map)))
    }

    fn circuit(&self) -> Reply<&(Arc<Circuit>, Format, Rc<SourceMap>)> {
        self.read.as_ref().ok_or_else(|| JsError::new("the netlist has errors"))
    }
}

#[derive(Serialize)]
struct Reading<'a> {
    circuit: Option<Drawable<'a>>,
    diagnostics: &'a [Diagnostic],
}

#[derive(Serialize)]
struct Posing {
    problem: Option<Posed>,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Posed {
    objective: Objective,
    rule: NetRule,
    outline: Option<Outline<Figure>>,
    has_timing: bool,
    shelved: Typed,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Drawable<'a> {
    format: Format,
    names: Vec<&'a str>,
    functions: Vec<&'a str>,
    sizes: Typed,
    delays: Typed,
    fixed: Typed,
    gate_lines: Typed,
    pin_lines: Typed,
    pin_starts: Typed,
    pin_gates: Typed,
    pin_offsets: Typed,
    wires: Typed,
    wire_count: usize,
}

impl<'a> Drawable<'a> {
    fn new(circuit: &'a Circuit, format: Format, map: &SourceMap) -> Self {
        let (gates, pins) = (circuit.gates().iter(), circuit.pins().iter());
        let pin_ends = circuit.gate_ids().scan(0, |end, gate| {
            *end += circuit.pins_of(gate).len() as u32;
            Some(*end)
        });
        let functions = gates.clone().map(|gate| gate.function.unwrap_or_default());
        let sides = gates.clone().flat_map(|gate| [gate.size.width, gate.size.height]);
        let offsets = (0..pins.len()).flat_map(|pin| {
            [Orientation::N, Orientation::E].map(|way| circuit.pin_offset(PinId::new(pin), way))
        });
        let fixed = circuit.gate_ids().filter(|&gate| circuit.gate(gate).fixed.is_some());
        let stride = circuit.nets.wire_count().div_ceil(MOST_WIRES_SENT).max(1);
        let wires = circuit.nets.wires().step_by(stride);
        Self {
            format,
            names: gates.clone().map(|gate| gate.name.as_str()).collect(),
            functions: if format == Format::Logic { functions.collect() } else { vec![] },
            sizes: sides.map(|side| side as i32).collect(),
            delays: gates.map(|gate| gate.delay.to_f64()).collect(),
            fixed: fixed.map(|gate| gate.0).collect(),
            gate_lines: map.gates.iter().copied().collect(),
            pin_lines: map.pins.iter().copied().collect(),
            pin_starts: std::iter::once(0).chain(pin_ends).collect(),
            pin_gates: pins.map(|pin| pin.gate.0).collect(),
            pin_offsets: offsets.flat_map(|at| [at.x as i32, at.y as i32]).collect(),
            wires: wires.flat_map(|wire| [wire.from.0, wire.to.0]).collect(),
            wire_count: circuit.nets.wire_count(),
        }
    }
}
