//! How gates that are points are shared between the two halves of the chip.
//!
//! Points may coincide, so a clump has the shortest wires. A result that is handed in must therefore
//! be balanced as well as legal. The balance is no [`Violation`](super::Violation), because
//! quadratic placement's first solve is such a clump, and is worth measuring too.

use crate::model::{Figure, Layout};
use crate::problem::Problem;
use serde::Serialize;
use std::cmp::Ordering;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Balance {
    /// The x of the line down the middle of the chip.
    pub cut: Figure,
    pub left: usize,
    pub right: usize,
    /// These count for whichever side needs them.
    pub on_cut: usize,
    /// Whether neither side has more than half. Of an odd number, either may have the extra gate.
    pub is_even: bool,
}

/// The balance of a layout, where the gates are points.
pub fn balance(problem: &Problem, layout: &Layout) -> Option<Balance> {
    let circuit = &problem.circuit;
    let cut = circuit.has_point_gates().then(|| problem.region.size().centre().x)?;
    let gates = circuit.gate_ids().filter(|&gate| !circuit.gate(gate).is_pad());
    let count = |side| gates.clone().filter(|&it| layout[it].position.x.cmp(&cut) == side).count();
    let [left, on_cut, right] = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(count);
    let is_even = left.max(right) <= (left + on_cut + right).div_ceil(2);
    Some(Balance { cut: circuit.units.length(cut), left, right, on_cut, is_even })
}

impl Balance {
    /// Gates on the line count for either side, so a clump there is balanced, and yet is no placement.
    pub fn doubt(self) -> Option<String> {
        let doubt = || format!("most gates are on the line, so the balance says little: {self}");
        (self.on_cut > self.left + self.right).then(doubt)
    }

    /// Why a result that is handed in is not accepted, unless it is balanced.
    pub fn fault(self) -> Option<String> {
        (!self.is_even).then(|| format!("the gates are not half on each side: {self}"))
    }
}

/// Such as `16 left of x = 50, 15 right, 1 on the line`.
impl fmt::Display for Balance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} left of x = {}, {} right", self.left, self.cut, self.right)?;
        if self.on_cut > 0 { write!(out, ", {} on the line", self.on_cut) } else { Ok(()) }
    }
}
