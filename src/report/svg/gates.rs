//! Gates, pads and their names.

use super::overlays::write_hatch;
use super::sites::SITE_TYPES;
use super::{CRITICAL_FILL, GATE_EDGE, GATE_FILL, ILLEGAL, INK, MACRO_FILL, PAD, Picture, escaped};
use crate::model::{Gate, GateId};
use std::fmt::{Result, Write};

/// Past this many gates, their names would double the file and seldom be read.
const MAX_TITLED: usize = 5000;
/// In pixels. A smaller pad is drawn as a mark, and not at its size.
const MIN_PAD_SIDE: f64 = 4.0;
const FONT_SIZES: std::ops::RangeInclusive<f64> = 6.0..=20.0;
/// A character's width, as a share of the font's size.
const ADVANCE: f64 = 0.62;
/// Keeps a name readable where wires cross it.
pub const HALO: &str =
    r#"stroke="white" stroke-opacity="0.7" stroke-width="2.5" stroke-linejoin="round""#;

/// The attributes of a gate that breaks a rule.
pub fn at_fault() -> String {
    format!(
        r#"fill="{ILLEGAL}" fill-opacity="0.25" stroke="{ILLEGAL}" stroke-width="2" stroke-dasharray="2 2""#
    )
}

impl Picture<'_> {
    /// The side of a typical gate, in pixels.
    pub(super) fn typical_side(&self) -> f64 {
        let circuit = &self.problem.circuit;
        let solid = circuit.gates().iter().filter(|gate| !gate.is_pad()).count();
        (circuit.gate_area() as f64 / solid.max(1) as f64).sqrt() * self.projection.scale
    }

    pub(super) fn draw_gates(&self, out: &mut String) -> Result {
        let circuit = &self.problem.circuit;
        let critical = self.flags(self.path.iter().map(|&pin| circuit.pin(pin).gate));
        let illegal = self.gates_at_fault();
        let edge = (self.typical_side() / 20.0).clamp(0.1, 1.2);
        writeln!(
            out,
            r#"<g class="gates" fill="{GATE_FILL}" stroke="{GATE_EDGE}" stroke-width="{edge:.2}">"#
        )?;
        // Marked gates come last, so that their neighbours do not cover their edges.
        let mut gates: Vec<_> =
            circuit.gate_ids().filter(|&id| !circuit.gate(id).is_pad()).collect();
        gates.sort_by_key(|id| (illegal[id.index()], critical[id.index()]));
        for id in gates {
            let gate = circuit.gate(id);
            write!(out, "<rect {}", self.projection.rect(self.layout.rect(circuit, id)))?;
            if illegal[id.index()] {
                write!(out, " {}", at_fault())?;
            } else {
                if let Some(fills) = &self.slack_fills {
                    write!(out, r#" fill="{}""#, fills[id.index()])?;
                } else if gate.fixed.is_some() {
                    out.push_str(r#" fill="url(#fixed)""#);
                } else if let Some(&site_type) = circuit.site_types.get(id.index()) {
                    write!(out, r#" fill="{}""#, SITE_TYPES[usize::from(site_type)].2)?;
                } else if self.is_macro(gate) {
                    write!(out, r#" fill="{MACRO_FILL}""#)?;
                } else if critical[id.index()] {
                    write!(out, r#" fill="{CRITICAL_FILL}""#)?;
                }
                if critical[id.index()] {
                    write!(out, r#" stroke="{}""#, self.path_colour())?;
                }
            }
            writeln!(out, ">{}</rect>", self.title(id))?;
        }
        writeln!(out, "</g>")?;
        if self.slack_fills.is_some() { self.hatch_fixed_gates(out) } else { Ok(()) }
    }

    /// Where a gate's fill tells its slack, the lines that mark it as fixed go on top.
    fn hatch_fixed_gates(&self, out: &mut String) -> Result {
        let circuit = &self.problem.circuit;
        write_hatch("fixed-lines", GATE_EDGE, out)?;
        writeln!(out, r#"<g fill="url(#fixed-lines)" pointer-events="none">"#)?;
        for id in circuit.gate_ids().filter(|&id| circuit.gate(id).fixed.is_some()) {
            writeln!(out, "<rect {}/>", self.projection.rect(self.layout.rect(circuit, id)))?;
        }
        writeln!(out, "</g>")
    }

    pub(super) fn is_drawn_at_its_size(&self, pad: &Gate) -> bool {
        pad.size.width.min(pad.size.height) as f64 * self.projection.scale >= MIN_PAD_SIDE
    }

    pub(super) fn draw_pads(&self, out: &mut String) -> Result {
        let circuit = &self.problem.circuit;
        for id in circuit.gate_ids().filter(|&id| circuit.gate(id).is_pad()) {
            let rect = self.layout.rect(circuit, id);
            let (x, y) = self.projection.centre(rect);
            if self.is_drawn_at_its_size(circuit.gate(id)) {
                let (place, title) = (self.projection.rect(rect), self.title(id));
                writeln!(
                    out,
                    r#"<rect class="pad" {place} fill="{PAD}" fill-opacity="0.3" stroke="{PAD}">{title}</rect>"#
                )?;
                continue;
            }
            writeln!(
                out,
                r#"<path class="pad" d="M{x:.1} {y:.1}m0-4l4 4-4 4-4-4z" fill="{PAD}">{}</path>"#,
                self.title(id)
            )?;
        }
        Ok(())
    }

    pub(super) fn draw_names(&self, out: &mut String) -> Result {
        if !self.layers.names {
            return Ok(());
        }
        // Many editors and converters know no `paint-order`, and would paint a halo over its own
        // letters. So the halos are a layer of their own, under the names.
        let halos = format!(r#"class="halos" aria-hidden="true" fill="none" {HALO}"#);
        self.draw_labels(&halos, "", out)?;
        let names = format!(r#"class="names" fill="{INK}""#);
        self.draw_labels(&names, &format!(r#" fill="{GATE_EDGE}""#), out)
    }

    /// Each gate's name, and its function below that, with the attributes of the layer and of a function.
    fn draw_labels(&self, of_layer: &str, of_function: &str, out: &mut String) -> Result {
        let circuit = &self.problem.circuit;
        writeln!(out, r#"<g {of_layer} text-anchor="middle">"#)?;
        for id in circuit.gate_ids() {
            let (gate, rect) = (circuit.gate(id), self.layout.rect(circuit, id));
            let ((x, y), (width, height)) =
                (self.projection.centre(rect), self.projection.size(rect));
            let fitting = |text: &str, max: f64| {
                max.min(0.8 * width / (ADVANCE * text.chars().count() as f64))
            };
            let size = fitting(&gate.name, FONT_SIZES.end().min(0.45 * height));
            if !FONT_SIZES.contains(&size) {
                continue;
            }
            let below = gate
                .function
                .as_deref()
                .map(|function| (function, fitting(function, (0.75 * size).min(0.25 * height))));
            let below = below.filter(|(_, size)| FONT_SIZES.contains(size));
            let baseline = y + 0.35 * size - below.map_or(0.0, |(_, size)| 0.6 * size);
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size:.1}">{}</text>"#,
                escaped(&gate.name)
            )?;
            if let Some((function, size)) = below {
                let baseline = baseline + 1.25 * size;
                writeln!(
                    out,
                    r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size:.1}"{of_function}>{}</text>"#,
                    escaped(function)
                )?;
            }
        }
        writeln!(out, "</g>")
    }

    pub(super) fn gates_at_fault(&self) -> Vec<bool> {
        self.flags(self.report.violations.iter().flat_map(|fault| fault.gates()))
    }

    fn flags(&self, gates: impl Iterator<Item = GateId>) -> Vec<bool> {
        let mut flags = vec![false; self.layout.0.len()];
        gates.for_each(|gate| flags[gate.index()] = true);
        flags
    }

    /// A tooltip, for where the name does not fit.
    pub(super) fn title(&self, gate: GateId) -> String {
        match self.layout.0.len() <= MAX_TITLED {
            true => format!("<title>{}</title>", escaped(&self.problem.circuit.gate(gate).name)),
            false => String::new(),
        }
    }
}
