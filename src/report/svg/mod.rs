//! A layout as a picture.
//!
//! Detail suits the size: names and pins appear where they can be read, and a dense circuit's
//! wires are drawn as bundles. Nothing is told by colour alone, and there is no style sheet or
//! script, so the picture can go in any page or document.

mod caption;
mod gates;
mod layers;
mod overlays;
mod points;
mod projection;
mod rows;
mod sites;
mod wires;

pub use layers::Layers;

use crate::formats::written;
use crate::model::{Layout, PinId, Rect, Region};
use crate::problem::Problem;
use crate::score::Report;
use projection::Projection;
use std::fmt::{Result, Write};

// From Okabe and Ito's palette for colour-blind readers, with greys. Macros and pads have the
// page's hues.
const INK: &str = "#1f2933";
const FAINT: &str = "#7b8794";
const GATE_FILL: &str = "#e3eef7";
const GATE_EDGE: &str = "#52708a";
const MACRO_FILL: &str = "#c5e3d8";
const ROW_FILL: &str = "#f1f2f4";
const WIRE: &str = "#0072b2";
const CRITICAL: &str = "#d55e00";
const CRITICAL_FILL: &str = "#fde7d3";
const PAD: &str = "#8a7433";
const ILLEGAL: &str = "#b0267a";

struct Picture<'a> {
    problem: &'a Problem,
    layout: &'a Layout,
    report: Report,
    projection: Projection,
    /// The outline; for a strip, as far up as the gates reach.
    outline: Option<Rect>,
    layers: Layers,
    /// The pins of the path that is drawn, if any, and whether that is a chosen one.
    path: Vec<PinId>,
    is_path_chosen: bool,
    /// Each gate's colour, where slack is shown.
    slack_fills: Option<Vec<&'static str>>,
}

/// Draws any layout. In an illegal one, the gates at fault are marked.
pub fn write_svg(problem: &Problem, layout: &Layout) -> String {
    write_svg_with(problem, layout, Layers::default(), None)
}

/// The same with a choice of layers. `traced_path` is drawn in place of the critical path.
pub fn write_svg_with(
    problem: &Problem,
    layout: &Layout,
    layers: Layers,
    traced_path: Option<&[PinId]>,
) -> String {
    let (circuit, report) = (&problem.circuit, Report::new(problem, layout));
    let top = report.bounding_box.top.max(1);
    let is_strip = matches!(problem.region, Region::Strip(_));
    let outline =
        problem.region.bounds().map(|all| if is_strip { Rect { top, ..all } } else { all });
    let extent = circuit
        .gate_ids()
        .map(|gate| layout.rect(circuit, gate))
        .chain(outline)
        .reduce(Rect::union);
    let critical = report.critical_path.as_ref();
    let critical_pins =
        || critical.iter().filter(|_| layers.path).flat_map(|it| it.pins()).collect();
    let path = traced_path.map_or_else(critical_pins, <[_]>::to_vec);
    let slack_fills = critical
        .filter(|_| layers.slack)
        .and_then(|path| overlays::slack_fills(problem, layout, path.delay));
    let picture = Picture {
        problem,
        layout,
        report,
        projection: Projection::new(extent.unwrap_or_default()),
        outline,
        layers,
        path,
        is_path_chosen: traced_path.is_some(),
        slack_fills,
    };
    written(|out| picture.draw(out))
}

impl Picture<'_> {
    fn draw(&self, out: &mut String) -> Result {
        let (width, height) =
            (self.projection.width, self.projection.height + self.caption_height());
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="system-ui, sans-serif">"#
        )?;
        writeln!(out, "<title>{}</title>", self.summary())?;
        writeln!(
            out,
            r#"<defs><pattern id="fixed" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="6" height="6" fill="{GATE_FILL}"/><path d="M3 0v6" stroke="{GATE_EDGE}" stroke-opacity="0.45" stroke-width="1.5"/></pattern></defs>"#
        )?;
        writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        self.draw_sites(out)?;
        self.draw_rows(out)?;
        self.draw_dead_space(out)?;
        let chip = self.outline.filter(|_| self.problem.circuit.has_point_gates());
        if chip.is_none() {
            self.draw_gates(out)?;
        }
        self.draw_bounds(out)?;
        self.draw_wires(out)?;
        self.draw_congestion(out)?;
        self.draw_pins(out)?;
        self.draw_path(out)?;
        self.draw_pads(out)?;
        match chip {
            Some(chip) => self.draw_points(chip, out)?,
            None => self.draw_names(out)?,
        }
        self.draw_caption(out)?;
        writeln!(out, "</svg>")
    }

    fn draw_bounds(&self, out: &mut String) -> Result {
        if self.problem.is_in_rows() {
            return Ok(());
        }
        if let Some(outline) = self.outline {
            let place = self.projection.rect(outline);
            writeln!(
                out,
                r#"<rect class="outline" {place} fill="none" stroke="{INK}" stroke-width="2"/>"#
            )?;
        }
        if self.shows_box() {
            let place = self.projection.rect(self.report.bounding_box);
            writeln!(
                out,
                r#"<rect class="box" {place} fill="none" stroke="{INK}" stroke-dasharray="6 4"/>"#
            )?;
        }
        Ok(())
    }
}

/// The user's text as XML character data.
fn escaped(text: &str) -> String {
    let allowed =
        text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
