//! The layers that are off unless asked for: slack, wire density and dead space.

use super::caption::{BLOCK, KeyEntry};
use super::{GATE_EDGE, Picture};
use crate::model::{Figure, Layout};
use crate::problem::Problem;
use crate::report::Congestion;
use crate::score;
use std::fmt::{Result, Write};

/// The page's bands: the upper end of each as a share of the delay, its colour and its label.
const SLACK_BANDS: [(f64, &str, &str); 5] = [
    (0.05, "#f2a164", "slack up to 5% of the delay"),
    (0.15, "#f7c69c", "to 15%"),
    (0.3, "#f3e3d0", "to 30%"),
    (0.5, "#d5e0f0", "to 50%"),
    (f64::INFINITY, "#a9c2e8", "more"),
];
const ON_NO_PATH: &str = "white";
const HEAT: &str = "#6d28aa";
/// That of the densest bin. The others' go by a power of their share, as on the page.
const MAX_HEAT_OPACITY: f64 = 0.59;
const HEAT_POWER: f64 = 0.75;
const MIN_HEAT_OPACITY: f64 = 0.005;
const DEAD_SPACE: &str = "#c59a1f";

/// Each gate's colour by its slack, if the problem has timing.
pub fn slack_fills(problem: &Problem, layout: &Layout, delay: Figure) -> Option<Vec<&'static str>> {
    let timing = score::timing(problem, layout)?;
    let delay = if delay == Figure::ZERO { 1.0 } else { delay.to_f64() };
    let band = |slack: Figure| SLACK_BANDS.iter().find(|band| slack.to_f64() <= band.0 * delay);
    let fill = |gate| timing.slack(gate).and_then(band).map_or(ON_NO_PATH, |band| band.1);
    Some(problem.circuit.gate_ids().map(fill).collect())
}

/// A pattern of slanting lines, with nothing between them.
pub fn write_hatch(id: &str, colour: &str, out: &mut String) -> Result {
    writeln!(
        out,
        r#"<defs><pattern id="{id}" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M3 0v6" stroke="{colour}" stroke-opacity="0.6" stroke-width="1.5"/></pattern></defs>"#
    )
}

impl Picture<'_> {
    /// Rows show the room that is left by themselves, and points take none.
    fn shows_dead_space(&self) -> bool {
        let problem = self.problem;
        self.layers.dead_space && !problem.is_in_rows() && !problem.circuit.has_point_gates()
    }

    fn shows_congestion(&self) -> bool {
        self.layers.congestion && !self.problem.nets.is_empty()
    }

    /// The whole box, which the gates then cover.
    pub(super) fn draw_dead_space(&self, out: &mut String) -> Result {
        if !self.shows_dead_space() {
            return Ok(());
        }
        write_hatch("dead-space", DEAD_SPACE, out)?;
        let place = self.projection.rect(self.report.bounding_box);
        writeln!(out, r#"<rect class="dead-space" {place} fill="url(#dead-space)"/>"#)
    }

    pub(super) fn draw_congestion(&self, out: &mut String) -> Result {
        if !self.shows_congestion() {
            return Ok(());
        }
        let Congestion { region, columns, rows, bins } = Congestion::new(self.problem, self.layout);
        let (left, bottom) = self.projection.point(region.left as f64, region.bottom as f64);
        let (width, height) = self.projection.size(region);
        let (across, up) = (width / columns as f64, -height / rows as f64);
        writeln!(
            out,
            r#"<g class="congestion" fill="{HEAT}" shape-rendering="crispEdges" transform="translate({left:.2} {bottom:.2}) scale({across:.4} {up:.4})">"#
        )?;
        let peak = bins.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        for (index, bin) in bins.iter().enumerate() {
            let opacity = MAX_HEAT_OPACITY * libm::pow(bin.max(0.0) / peak, HEAT_POWER);
            if opacity >= MIN_HEAT_OPACITY {
                let (x, y) = (index % columns, index / columns);
                writeln!(out, r#"<path d="M{x} {y}h1v1h-1z" fill-opacity="{opacity:.2}"/>"#)?;
            }
        }
        writeln!(out, "</g>")
    }

    /// The further lines of the key, for those of these layers that are drawn.
    pub(super) fn overlay_keys(&self) -> Vec<Vec<KeyEntry>> {
        let block = |fill: &str| format!(r#"{BLOCK} fill="{fill}" stroke="{GATE_EDGE}""#);
        let (mut slack, mut others) = (Vec::new(), Vec::new());
        if let Some(fills) = &self.slack_fills {
            slack.extend(SLACK_BANDS.map(|(_, fill, label)| (label, block(fill))));
            slack.extend(fills.contains(&ON_NO_PATH).then(|| ("on no path", block(ON_NO_PATH))));
        }
        if self.shows_congestion() {
            let heat = format!(r#"{BLOCK} fill="{HEAT}" fill-opacity="{MAX_HEAT_OPACITY}""#);
            others.push(("wire density: darker is denser", heat));
        }
        others.extend(self.shows_dead_space().then(|| ("dead space", block("url(#dead-space)"))));
        [slack, others].into_iter().filter(|line| !line.is_empty()).collect()
    }
}
