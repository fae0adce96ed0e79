//! Version 1 of the stored form, which is frozen.
//!
//! It is made of plain types only, so that no change to the engine's own types can alter it.
//! Anything new goes in a later version beside it.

use super::{Design, ShareError};
use crate::model::{Layout, NetRule, Orientation, Placement, Units, limits};
use crate::place::{Effort, Options};
use crate::problem::{Goal, Objective, Outline};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeMap;

const OBJECTIVES: [(&str, Objective); 3] =
    [("area", Objective::Area), ("wire", Objective::Wire), ("timing", Objective::Timing)];
const RULES: [(&str, NetRule); 3] =
    [("source", NetRule::Source), ("merged", NetRule::Merged), ("pairwise", NetRule::Pairwise)];
const EFFORTS: [(&str, Effort); 3] =
    [("quick", Effort::Quick), ("normal", Effort::Normal), ("best", Effort::Best)];

#[derive(Serialize, Deserialize)]
pub struct Stored<'a> {
    pub placemat: u32,
    name: String,
    objective: Option<String>,
    nets: String,
    /// The width, and the height unless it is a strip.
    outline: Option<(i64, Option<i64>)>,
    whitespace: Option<f64>,
    rotate: bool,
    max_aspect: Option<f64>,
    algorithm: String,
    effort: String,
    seed: u64,
    parameters: BTreeMap<String, f64>,
    pub netlist: Cow<'a, str>,
    /// `X Y` or `X Y E` for each gate in order, parted by commas.
    layout: Option<String>,
}

impl<'a> Stored<'a> {
    /// `layout` is the design's, as `version` writes it.
    pub fn new(design: &'a Design, version: u32, layout: Option<String>) -> Self {
        let Design { name, netlist, goal, options, .. } = design;
        Self {
            placemat: version,
            name: name.clone(),
            objective: goal
                .objective
                .filter(|&it| it != Objective::Cost)
                .map(|objective| name_of(objective, &OBJECTIVES)),
            nets: name_of(goal.nets, &RULES),
            outline: goal.outline.map(|outline| (outline.width, outline.height)),
            whitespace: goal.whitespace,
            rotate: goal.rotate,
            max_aspect: goal.max_aspect,
            algorithm: options.algorithm.clone(),
            effort: name_of(options.effort, &EFFORTS),
            seed: options.seed,
            // JSON has no way to write the others.
            parameters: options
                .parameters
                .clone()
                .into_iter()
                .filter(|(_, value)| value.is_finite())
                .collect(),
            netlist: netlist.into(),
            layout,
        }
    }

    pub fn into_design(
        self,
        read_layout: fn(&str) -> Option<(Layout, Units)>,
    ) -> Result<Design, ShareError> {
        if self.seed > limits::SEED {
            return Err(invalid("seed"));
        }
        let objective = self.objective.map(|name| named(&name, &OBJECTIVES, "objective"));
        let layout = self.layout.map(|text| read_layout(&text).ok_or_else(|| invalid("layout")));
        let (layout, units) = layout.transpose()?.unzip();
        Ok(Design {
            name: self.name,
            netlist: self.netlist.into_owned(),
            goal: Goal {
                objective: objective.transpose()?,
                nets: named(&self.nets, &RULES, "net rule")?,
                outline: self.outline.map(|(width, height)| Outline { width, height }),
                whitespace: self.whitespace,
                rotate: self.rotate,
                max_aspect: self.max_aspect,
                ..Goal::default()
            },
            options: Options {
                algorithm: self.algorithm,
                effort: named(&self.effort, &EFFORTS, "effort")?,
                seed: self.seed,
                parameters: self.parameters,
            },
            layout,
            units: units.unwrap_or_default(),
            ..Design::default()
        })
    }
}

fn invalid(what: &str) -> ShareError {
    ShareError::Damaged(format!("its {what} is not valid"))
}

pub fn name_of<T: PartialEq>(value: T, names: &[(&str, T)]) -> String {
    let known = names.iter().find(|(_, known)| *known == value);
    known.expect("a new choice needs a new version of the stored form").0.to_owned()
}

pub fn named<T: Copy>(name: &str, names: &[(&str, T)], what: &str) -> Result<T, ShareError> {
    names
        .iter()
        .find(|(known, _)| *known == name)
        .map(|&(_, value)| value)
        .ok_or_else(|| invalid(what))
}

/// Whether every gate is upright or turned once, and at whole numbers of the user's units.
pub fn can_hold(layout: &Layout, units: Units) -> bool {
    layout.0.iter().all(|Placement { position, orientation }| {
        matches!(orientation, Orientation::N | Orientation::E)
            && [position.x, position.y].iter().all(|at| at % units.per_user_unit() == 0)
    })
}

pub fn write_layout(layout: &Layout) -> String {
    let placed = |at: &Placement| {
        let turn = name_of(at.orientation, &[("", Orientation::N), (" E", Orientation::E)]);
        format!("{} {}{turn}", at.position.x, at.position.y)
    };
    layout.0.iter().map(placed).collect::<Vec<_>>().join(",")
}

pub fn read_layout(text: &str) -> Option<(Layout, Units)> {
    let coordinate = |word: &str| {
        word.parse().ok().filter(|value| (-limits::COORDINATE..=limits::COORDINATE).contains(value))
    };
    let placements = text.split_terminator(',').enumerate().map(|(index, placed)| {
        let upright = placed.strip_suffix(" E");
        let (x, y) = upright.unwrap_or(placed).split_once(' ').filter(|_| index < limits::GATES)?;
        Some(Placement {
            orientation: Orientation::turned_if(upright.is_some()),
            ..Placement::at(coordinate(x)?, coordinate(y)?)
        })
    });
    Some((Layout(placements.collect::<Option<_>>()?), Units::Whole))
}
