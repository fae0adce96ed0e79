//! The user's choices that change what a good layout is.

use super::ProblemError;
use crate::model::{Circuit, Format, NetRule, Outline};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Objective {
    Area,
    Wire,
    Timing,
}

impl Objective {
    pub(super) fn default_for(circuit: &Circuit) -> Self {
        match circuit.format {
            Format::Pack => Self::Area,
            Format::Wire | Format::Grid | Format::Floorplan => Self::Wire,
            Format::Timing | Format::Logic => Self::Timing,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Goal {
    /// `None` follows the kind of file.
    pub objective: Option<Objective>,
    pub nets: NetRule,
    pub outline: Option<Outline>,
    /// A square outline with this many per cent more area than the gates.
    pub whitespace: Option<f64>,
    pub rotate: bool,
    /// For the area objective, the most that the box's long side may be times its short one.
    pub max_aspect: Option<f64>,
}

impl Goal {
    pub(super) fn validate(
        &self,
        circuit: &Circuit,
        objective: Objective,
    ) -> Result<(), ProblemError> {
        let sets_outline = self.outline.is_some() || self.whitespace.is_some();
        let is_at_least =
            |value: Option<f64>, least| value.is_none_or(|v| v.is_finite() && v >= least);
        let faults = [
            (circuit.gates().iter().all(|gate| gate.is_pad()), "there are no gates to place"),
            (
                objective == Objective::Timing && !circuit.format.has_delays(),
                "timing needs a delay for each gate and a wire_delay line, and this input has none",
            ),
            (
                objective == Objective::Wire && circuit.format == Format::Pack,
                "wire length needs pins and wires, and this input has none",
            ),
            (
                circuit.format == Format::Grid && (objective != Objective::Wire || sets_outline),
                "a grid is placed for wire length, on the rows and columns of its first line",
            ),
            (
                self.outline.is_some() && self.whitespace.is_some(),
                "give an outline or a share of white space, not both",
            ),
            (!is_at_least(self.whitespace, 0.0), "white space must be 0 per cent or more"),
            (!is_at_least(self.max_aspect, 1.0), "the largest aspect ratio must be 1 or more"),
            (
                self.max_aspect.is_some() && objective != Objective::Area,
                "a largest aspect ratio applies to the area objective only; use an outline instead",
            ),
        ];
        match faults.into_iter().find(|&(is_fault, _)| is_fault) {
            Some((_, reason)) => Err(ProblemError::Unsuitable(reason)),
            None => Ok(()),
        }
    }

    pub(super) fn outline_for(&self, circuit: &Circuit) -> Option<Outline> {
        /// Per cent is taken in whole millionths, so that 15% is exactly 1.15.
        const WHOLE: i128 = 100_000_000;
        let square = self.whitespace.map(|percent| {
            let share = WHOLE.saturating_add(libm::round(percent * 1e6) as i128);
            let side = (circuit.gate_area().saturating_mul(share) / WHOLE).isqrt() as i64;
            Outline { width: side, height: Some(side) }
        });
        self.outline.or(square).or(circuit.outline)
    }
}
