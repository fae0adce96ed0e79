//! Gates that are points, as dots over the wires, and the line that should halve them.

use super::gates::{HALO, at_fault};
use super::{FAINT, INK, Picture, escaped};
use crate::model::{GateId, Rect};
use std::fmt::{Result, Write};

/// The attributes of the line down the middle of the chip.
pub const MIDDLE_LINE: &str = r#"stroke-width="1.5" stroke-dasharray="6 4""#;
/// A dot's radius in pixels, as a share of the distance between gates that are spread evenly.
const RADIUS_PER_PITCH: f64 = 0.13;
const MAX_RADIUS: f64 = 6.0;
/// Among more gates than this, names would hide the layout.
const MAX_NAMED: usize = 60;
const FONT_SIZE: f64 = 14.0;

impl Picture<'_> {
    pub(super) fn draw_points(&self, chip: Rect, out: &mut String) -> Result {
        let circuit = &self.problem.circuit;
        let ((x, y), (side, _)) = (self.projection.centre(chip), self.projection.size(chip));
        let top = y - side / 2.0;
        writeln!(
            out,
            r#"<path class="middle" d="M{x:.1} {top:.1}v{side:.1}" stroke="{FAINT}" {MIDDLE_LINE}/>"#
        )?;

        let gates = Vec::from_iter(circuit.gate_ids().filter(|&id| !circuit.gate(id).is_pad()));
        let radius = (RADIUS_PER_PITCH * side / (gates.len() as f64).sqrt()).clamp(1.0, MAX_RADIUS);
        let (illegal, edge) = (self.gates_at_fault(), radius / 4.0);
        writeln!(out, r#"<g class="gates" fill="{INK}" stroke="white" stroke-width="{edge:.2}">"#)?;
        for &id in &gates {
            let (x, y) = self.centre_of(id);
            write!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}""#)?;
            if illegal[id.index()] {
                write!(out, " {}", at_fault())?;
            } else if circuit.gate(id).fixed.is_some() {
                write!(out, r#" fill="white" stroke="{INK}""#)?;
            }
            writeln!(out, ">{}</circle>", self.title(id))?;
        }
        writeln!(out, "</g>")?;
        if self.layers.names && gates.len() <= MAX_NAMED {
            self.draw_point_names(&gates, radius, out)
        } else {
            Ok(())
        }
    }

    /// A name stands above its dot, unless another dot's name is there already.
    fn draw_point_names(&self, gates: &[GateId], radius: f64, out: &mut String) -> Result {
        let (mut taken, mut texts) = (Vec::<(f64, f64)>::new(), String::new());
        for &id in gates {
            let (x, y) = self.centre_of(id);
            let is_near = |at: &(f64, f64)| {
                (at.0 - x).abs() < 1.5 * FONT_SIZE && (at.1 - y).abs() < FONT_SIZE
            };
            if !taken.iter().any(is_near) {
                taken.push((x, y));
                let (name, y) = (escaped(&self.problem.circuit.gate(id).name), y - 1.7 * radius);
                writeln!(texts, r#"<text x="{x:.1}" y="{y:.1}">{name}</text>"#)?;
            }
        }
        let font = format!(r#"font-size="{FONT_SIZE}" text-anchor="middle""#);
        writeln!(out, r#"<g class="halos" aria-hidden="true" fill="none" {HALO} {font}>"#)?;
        writeln!(out, "{texts}</g>")?;
        writeln!(out, r#"<g class="names" fill="{INK}" {font}>"#)?;
        writeln!(out, "{texts}</g>")
    }

    fn centre_of(&self, gate: GateId) -> (f64, f64) {
        self.projection.centre(self.layout.rect(&self.problem.circuit, gate))
    }
}
