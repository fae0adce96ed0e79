//! Why a circuit cannot be placed as asked.

use crate::model::{Circuit, GateId, limits};

/// A longer loop is cut short in the message.
const LOOP_GATES_NAMED: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProblemError {
    /// There is no critical path to shorten. `gates` are those of a loop, if that is why.
    #[error("{reason}. Placing it for wire length (--objective wire) still works")]
    Untimed { gates: Vec<GateId>, reason: String },
    #[error("each side of an outline must be from 1 to {}", limits::ANCHOR)]
    OutlineOutOfRange,
    #[error("{0}")]
    Unsuitable(&'static str),
    /// No legal layout can exist. `gates` are those to blame, if any are.
    #[error("{reason}")]
    CannotFit { gates: Vec<GateId>, reason: String },
}

impl ProblemError {
    pub(super) fn new_loop(circuit: &Circuit, gates: Vec<GateId>) -> Self {
        let name = |gate: &GateId| circuit.gate(*gate).name.clone();
        let mut names: Vec<String> = gates.iter().take(LOOP_GATES_NAMED).map(name).collect();
        if gates.len() > LOOP_GATES_NAMED {
            names.push(format!("({} more)", gates.len() - LOOP_GATES_NAMED));
        }
        names.extend(gates.first().map(name));
        let ring = names.join(" -> ");
        let reason = format!("the circuit has a loop, so it has no critical path: {ring}");
        Self::Untimed { gates, reason }
    }

    pub(super) fn no_path() -> Self {
        let reason = "no path runs from a primary input (an unwired pin at x = 0) to a primary \
                      output (any other unwired pin)";
        Self::Untimed { gates: Vec::new(), reason: reason.to_owned() }
    }

    /// The gates that the error is about.
    pub fn gates(&self) -> &[GateId] {
        match self {
            Self::Untimed { gates, .. } | Self::CannotFit { gates, .. } => gates,
            _ => &[],
        }
    }
}
