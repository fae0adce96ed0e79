//! Wires, pins and the critical path.

use super::{CRITICAL, INK, Picture, WIRE};
use crate::model::{PinId, Point, Wiring};
use std::cmp::Reverse;
use std::fmt::{Result, Write};

/// More wires than this would be a hairball, and are bundled.
const MAX_DRAWN_SINGLY: usize = 4000;
/// A bundle joins two squares of a grid with this many along the drawing's longer side.
const BINS: usize = 20;
const MAX_BUNDLES: usize = 500;
const MAX_PINS: usize = 6000;
/// The side of a typical gate, in pixels, below which pins are left out.
const MIN_SIDE_FOR_PINS: f64 = 14.0;

impl Picture<'_> {
    pub(super) fn bundles_wires(&self) -> bool {
        self.problem.circuit.nets.wire_count() > MAX_DRAWN_SINGLY
    }

    pub(super) fn draw_wires(&self, out: &mut String) -> Result {
        let nets = &self.problem.circuit.nets;
        if !self.layers.wires || nets.is_empty() {
            return Ok(());
        } else if self.bundles_wires() {
            return self.draw_bundles(out);
        }
        let crowding = (nets.wire_count() as f64).sqrt();
        let (opacity, width) =
            ((9.0 / crowding).clamp(0.3, 0.8), (20.0 / crowding).clamp(0.6, 1.6));
        write!(
            out,
            r#"<path class="wires" fill="none" stroke="{WIRE}" stroke-opacity="{opacity:.2}" stroke-width="{width:.1}" d=""#
        )?;
        for wire in nets.wires() {
            let ((x1, y1), (x2, y2)) = (self.pin(wire.from), self.pin(wire.to));
            write!(out, "M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}")?;
        }
        writeln!(out, r#""/>"#)
    }

    /// The thickest bundles, each drawn between the mean ends of its wires.
    fn draw_bundles(&self, out: &mut String) -> Result {
        let side = self.projection.width.max(self.projection.height) / BINS as f64;
        let bin = |(x, y): (f64, f64)| [x, y].map(|along| ((along / side) as usize).min(BINS - 1));
        let mut bundles = vec![(0u32, [0.0; 4]); BINS.pow(4)];
        for wire in self.problem.circuit.nets.wires() {
            let mut ends = [wire.from, wire.to].map(|pin| self.pin(pin));
            ends.sort_by_key(|&end| bin(end));
            let index = ends.into_iter().flat_map(bin).fold(0, |index, bin| index * BINS + bin);
            let (count, sums) = &mut bundles[index];
            *count += 1;
            sums.iter_mut()
                .zip(ends.into_iter().flat_map(<[f64; 2]>::from))
                .for_each(|(sum, along)| *sum += along);
        }
        bundles.retain(|&(count, _)| count > 0);
        bundles.sort_by_key(|&(count, _)| Reverse(count));
        writeln!(out, r#"<g class="wires" stroke="{WIRE}" stroke-linecap="round">"#)?;
        for &(count, sums) in bundles.iter().take(MAX_BUNDLES) {
            let [x1, y1, x2, y2] = sums.map(|sum| sum / f64::from(count));
            let share = f64::from(count) / f64::from(bundles[0].0);
            let (width, opacity) = (0.5 + 4.0 * share, 0.15 + 0.35 * share);
            writeln!(
                out,
                r#"<path d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke-width="{width:.1}" stroke-opacity="{opacity:.2}"/>"#
            )?;
        }
        writeln!(out, "</g>")
    }

    pub(super) fn draw_pins(&self, out: &mut String) -> Result {
        let (circuit, side) = (&self.problem.circuit, self.typical_side());
        // A whole net's pins are only the ends of its wires, mostly at the centres of gates.
        if !self.layers.pins
            || circuit.wiring == Wiring::WholeNets
            || !(1..=MAX_PINS).contains(&circuit.pins().len())
            || side < MIN_SIDE_FOR_PINS
        {
            return Ok(());
        }
        let diameter = (side / 12.0).min(0.8 * self.projection.scale).clamp(2.0, 8.0);
        write!(
            out,
            r#"<path class="pins" stroke="{INK}" stroke-width="{diameter:.1}" stroke-linecap="round" d=""#
        )?;
        for (x, y) in (0..circuit.pins().len()).map(|pin| self.pin(PinId::new(pin))) {
            write!(out, "M{x:.1} {y:.1}h0")?;
        }
        writeln!(out, r#""/>"#)
    }

    /// On gates that are coloured by slack, an orange path would be lost.
    pub(super) fn path_colour(&self) -> &'static str {
        if self.slack_fills.is_some() { INK } else { CRITICAL }
    }

    /// Solid along wires and dotted through gates, from a ring at its start.
    pub(super) fn draw_path(&self, out: &mut String) -> Result {
        if self.path.is_empty() {
            return Ok(());
        }
        let points: Vec<_> = self.path.iter().map(|&pin| self.pin(pin)).collect();
        let colour = self.path_colour();
        let width = (self.typical_side() / 10.0).clamp(1.5, 3.5);
        writeln!(
            out,
            r#"<g class="critical-path" fill="none" stroke="{colour}" stroke-width="{width:.1}" stroke-linecap="round">"#
        )?;
        for (first, dashes) in [(0, format!("0.1 {:.1}", 2.0 * width)), (1, "none".to_owned())] {
            write!(out, r#"<path stroke-dasharray="{dashes}" d=""#)?;
            for leg in points.windows(2).skip(first).step_by(2) {
                write!(out, "M{:.1} {:.1}L{:.1} {:.1}", leg[0].0, leg[0].1, leg[1].0, leg[1].1)?;
            }
            writeln!(out, r#""/>"#)?;
        }
        if let Some((x, y)) = points.first() {
            writeln!(
                out,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{:.1}" fill="white"/>"#,
                2.0 * width
            )?;
        }
        writeln!(out, "</g>")
    }

    fn pin(&self, pin: PinId) -> (f64, f64) {
        let Point { x, y } = self.layout.pin_position(&self.problem.circuit, pin);
        let to_centre = if self.problem.is_grid() { 0.5 } else { 0.0 };
        self.projection.point(x as f64 + to_centre, y as f64 + to_centre)
    }
}
