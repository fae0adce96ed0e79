//! The figures and the key, under the drawing.

use super::points::MIDDLE_LINE;
use super::projection::MARGIN;
use super::sites::SITE_TYPES;
use super::{FAINT, GATE_EDGE, ILLEGAL, INK, MACRO_FILL, PAD, Picture, ROW_FILL, WIRE};
use crate::formats::counted;
use crate::report::Figures;
use std::fmt::{Result, Write};

/// With one line of the key, and then for each further line.
const HEIGHT: f64 = 64.0;
const LINE_HEIGHT: f64 = 22.0;
/// The room for each symbol of the key, and for each character after it.
const SYMBOL_WIDTH: f64 = 42.0;
const CHARACTER_WIDTH: f64 = 6.8;
pub const BLOCK: &str = r#"d="M0-6h20v12H0z""#;

/// A label, and its symbol's attributes.
pub type KeyEntry = (&'static str, String);

impl Picture<'_> {
    /// Then the gates are called cells, and the box round them says little.
    fn has_sites(&self) -> bool {
        self.problem.is_grid() || self.problem.is_in_rows()
    }

    fn has_box(&self) -> bool {
        !self.has_sites() && !self.problem.circuit.has_point_gates()
    }

    pub(super) fn shows_box(&self) -> bool {
        self.layers.bounding_box && self.has_box()
    }

    pub(super) fn caption_height(&self) -> f64 {
        HEIGHT + LINE_HEIGHT * self.overlay_keys().len() as f64
    }

    pub(super) fn summary(&self) -> String {
        let Figures { width, height, area, wire_length, cost, critical_path_delay, .. } =
            Figures::new(self.problem, &self.report);
        let solid = || self.problem.circuit.gates().iter().filter(|gate| !gate.is_pad());
        let (rows, row_pitch) = (self.problem.region.rows().len(), self.problem.metric.row_pitch);
        let blockages = solid().filter(|gate| rows > 0 && gate.fixed.is_some()).count();
        let parts = [
            Some(counted(
                solid().count() - blockages,
                if self.has_sites() { "cell" } else { "gate" },
            )),
            (blockages > 0).then(|| counted(blockages, "blockage")),
            (rows > 0).then(|| counted(rows, "row")),
            self.has_box().then(|| format!("box {width} × {height}, area {area}")),
            wire_length.map(|length| format!("wire length {length}")),
            self.report.balance.map(|balance| balance.to_string()),
            (row_pitch != 1).then(|| format!("rows {row_pitch} apart")),
            cost.map(|cost| format!("cost {cost}")),
            critical_path_delay.map(|delay| format!("delay {delay}")),
            (!self.report.is_legal()).then(|| "illegal".to_owned()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }

    pub(super) fn draw_caption(&self, out: &mut String) -> Result {
        let top = self.projection.height;
        writeln!(out, r#"<g class="caption" fill="{INK}" font-size="13">"#)?;
        writeln!(
            out,
            r#"<text x="{MARGIN}" y="{}" font-size="16">{}</text>"#,
            top + 14.0,
            self.summary()
        )?;
        let lines = std::iter::once(self.key().collect()).chain(self.overlay_keys());
        for (index, line) in lines.enumerate() {
            let (mut x, y) = (MARGIN, top + 38.0 + LINE_HEIGHT * index as f64);
            for (label, symbol) in line {
                writeln!(
                    out,
                    r#"<g transform="translate({x:.0} {y})"><path {symbol}/><text x="26" y="4">{label}</text></g>"#
                )?;
                x += SYMBOL_WIDTH + CHARACTER_WIDTH * label.len() as f64;
            }
        }
        writeln!(out, "</g>")
    }

    /// An entry for each thing that the picture shows, but for its overlays.
    fn key(&self) -> impl Iterator<Item = KeyEntry> {
        const LINE: &str = r#"d="M0 0h20""#;
        let (circuit, gates) = (&self.problem.circuit, self.problem.circuit.gates());
        let wire = if self.bundles_wires() { "busiest bundles of wires" } else { "wire" };
        const DOT: &str = r#"d="M9 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0""#;
        let has_points = circuit.has_point_gates();
        let entries = [
            (has_points, "gate", format!(r#"{DOT} fill="{INK}""#)),
            (has_points, "middle", format!(r#"{LINE} stroke="{FAINT}" {MIDDLE_LINE}"#)),
            (self.shows_box(), "box", format!(r#"{LINE} stroke="{INK}" stroke-dasharray="6 4""#)),
            (
                self.problem.is_in_rows(),
                "row",
                format!(r#"{BLOCK} fill="{ROW_FILL}" stroke="{FAINT}""#),
            ),
            (
                gates.iter().any(|gate| self.is_macro(gate)),
                "macro",
                format!(r#"{BLOCK} fill="{MACRO_FILL}" stroke="{GATE_EDGE}""#),
            ),
            (
                self.outline.is_some() && !self.problem.is_in_rows(),
                "outline",
                format!(r#"{LINE} stroke="{INK}" stroke-width="2""#),
            ),
            (
                self.layers.wires && !circuit.nets.is_empty(),
                wire,
                format!(r#"{LINE} stroke="{WIRE}" stroke-width="1.5""#),
            ),
            (
                !self.path.is_empty(),
                if self.is_path_chosen { "chosen path" } else { "critical path" },
                format!(r#"{LINE} stroke="{}" stroke-width="3.5""#, self.path_colour()),
            ),
            (
                gates.iter().any(|gate| gate.fixed.is_some() && !gate.is_pad()),
                "fixed",
                match has_points {
                    true => format!(r#"{DOT} fill="white" stroke="{INK}""#),
                    false => format!(r#"{BLOCK} fill="url(#fixed)" stroke="{GATE_EDGE}""#),
                },
            ),
            (
                gates.iter().any(|gate| gate.is_pad() && self.is_drawn_at_its_size(gate)),
                "pad",
                format!(r#"{BLOCK} fill="{PAD}" fill-opacity="0.3" stroke="{PAD}""#),
            ),
            (
                gates.iter().any(|gate| gate.is_pad() && !self.is_drawn_at_its_size(gate)),
                "pad",
                format!(r#"d="M14-5l5 5-5 5-5-5z" fill="{PAD}""#),
            ),
            (
                !self.report.is_legal(),
                "at fault",
                format!(
                    r#"{BLOCK} fill="{ILLEGAL}" fill-opacity="0.25" stroke="{ILLEGAL}" stroke-dasharray="2 2""#
                ),
            ),
        ];
        let is_typed = self.problem.region.typed_grid().is_some();
        let types = SITE_TYPES.map(|(name, _, fill)| {
            (is_typed, name, format!(r#"{BLOCK} fill="{fill}" stroke="{GATE_EDGE}""#))
        });
        let entries = entries.into_iter().chain(types);
        entries.filter(|entry| entry.0).map(|(_, label, symbol)| (label, symbol))
    }
}
