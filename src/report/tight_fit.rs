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
        (true, "a larger --whitespace or --outline"),
        (!problem.rotate, "--rotate"),
        (effort != Effort::Best, "a higher --effort"),
    ];
    let names = Vec::from_iter(remedies.into_iter().filter_map(|(helps, it)| helps.then_some(it)));
    Some(interface.reword(format!(
        "Even a brief trial with more room gave {saving}% less {figure}. Try {}.",
        names.join(", or ")
    )))
}
