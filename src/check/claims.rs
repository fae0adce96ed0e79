//! Sets each figure that a layout states beside the true one.

use super::path;
use crate::formats::Claims;
use crate::model::{Figure, Layout, NetRule, Rect, Units};
use crate::problem::Problem;
use crate::score::Report;
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Claim {
    /// The keyword of the course's formats, such as `wire_length`.
    pub figure: &'static str,
    pub claimed: String,
    pub actual: String,
    pub is_true: bool,
    /// What may explain a false claim.
    pub note: Option<String>,
}

impl Claim {
    fn new(
        figure: &'static str,
        claimed: impl ToString,
        actual: impl ToString,
        note: Option<String>,
    ) -> Self {
        let (claimed, actual) = (claimed.to_string(), actual.to_string());
        let is_true = claimed == actual;
        Self { figure, claimed, actual, is_true, note: note.filter(|_| !is_true) }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: claimed {}, found {}", self.figure, self.claimed, self.actual)?;
        self.note.iter().try_for_each(|note| write!(out, " ({note})"))
    }
}

pub fn verify(problem: &Problem, layout: &Layout, report: &Report, claims: &Claims) -> Vec<Claim> {
    let delay =
        report.critical_path.as_ref().map_or("none".to_owned(), |path| path.delay.to_string());
    let all = [
        claims
            .bounding_box
            .map(|claimed| bounding_box(claimed, report.bounding_box, problem.circuit.units)),
        claims.area.map(|claimed| Claim::new("area", claimed, report.area, None)),
        claims.wire_length.map(|claimed| wire_length(claimed, problem.rule, report)),
        claims.delay.map(|claimed| Claim::new("critical_path_delay", claimed, &delay, None)),
        claims.path.as_ref().map(|names| {
            let actual = format!("a path of delay {delay}");
            match path::delay_along(problem, layout, names) {
                Ok(along) => {
                    Claim::new("critical_path", format!("a path of delay {along}"), actual, None)
                }
                Err(flaw) => Claim::new("critical_path", "a broken path", actual, Some(flaw)),
            }
        }),
    ];
    all.into_iter().flatten().collect()
}

fn bounding_box(claimed: [Figure; 2], actual: Rect, units: Units) -> Claim {
    let size = actual.size();
    let [width, height] = [size.width, size.height].map(|side| units.length(side));
    let slips = [
        (
            [actual.right, actual.top],
            "that is its top right corner, but it does not start at (0, 0)",
        ),
        ([size.height, size.width], "the width and the height are swapped"),
    ];
    let slip = slips.into_iter().find(|(sides, _)| sides.map(|side| units.length(side)) == claimed);
    let (claimed, actual) =
        (format!("{} x {}", claimed[0], claimed[1]), format!("{width} x {height}"));
    Claim::new("bounding_box", claimed, actual, slip.map(|(_, note)| note.to_owned()))
}

fn wire_length(claimed: Figure, rule: NetRule, report: &Report) -> Claim {
    let is_right = |other: &NetRule| report.wire_lengths.under(*other) == claimed;
    let rules: Vec<_> = NetRule::ALL.into_iter().filter(is_right).map(NetRule::name).collect();
    let note =
        (!rules.is_empty()).then(|| format!("it is right under the {} rule", rules.join(" or ")));
    Claim::new("wire_length", claimed, report.wire_lengths.under(rule), note)
}
