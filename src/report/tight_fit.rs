//! Tells the user when a tight outline has made a result worse, and what may help.

use super::Interface;
use crate::place::{Effort, Solution};
use crate::problem::{Objective, Problem};

/// Two sentences, or `None` where more room was not seen to help.
pub fn tight_fit_advice(
    problem: &Problem,
    effort: Effort,
    solution: &Solution,
    interface: Interface,
) -> Option<String> {
    let (value, roomier) = (solution.report.value, solution.roomier_value?);
    let saving = (100.0 * (value - roomier).to_f64() / value.to_f64()).floor();
    let figure = match problem.objective {
        Objective::Timing => "delay",
        _ => "wire length",
    };
    let remedies = [
        (true, "a larger --whitespace or --outline", "more White space or a larger Outline"),
        (!problem.rotate, "--rotate", "Rotation"),
        (effort != Effort::Best, "a higher --effort", "more Effort"),
    ];
    let helpful = remedies.into_iter().filter(|&(helps, ..)| helps);
    let names = Vec::from_iter(helpful.map(|(_, flag, control)| interface.pick(flag, control)));
    Some(format!(
        "Even a brief trial with more room gave {saving}% less {figure}. Try {}.",
        names.join(", or ")
    ))
}
