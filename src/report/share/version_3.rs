//! Version 3 of the stored form, which is frozen.
//!
//! It has the fields of version 2, and perhaps a lab. The lab holds the design as it was handed out,
//! as a project of its own, wherever that differs from the design round it. A coordinate may have up
//! to six decimals, as gates that are points need.

use super::{Design, Lab, Project, ShareError, version_2};
use crate::model::{Layout, Units};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

/// It is written with a [`Project`] in it, and read with that project's JSON.
#[derive(Serialize, Deserialize)]
pub struct StoredLab<HandedOut> {
    title: String,
    instructions: String,
    goal_value: f64,
    by_hand: bool,
    /// Its netlist is left empty while that is unchanged, so that a hand-in's link stays short.
    handed_out: Option<HandedOut>,
}

pub fn read_layout(text: &str) -> Option<(Layout, Units)> {
    version_2::read_layout_down_to(Units::Millionths, text)
}

pub(super) fn write_lab<'a>(lab: &'a Lab, design: &Design) -> StoredLab<Project<'a>> {
    let original = &lab.handed_out;
    let has_same_netlist = original.netlist == design.netlist;
    let is_untouched = has_same_netlist
        && (&original.name, original.goal, &original.options)
            == (&design.name, design.goal, &design.options)
        && original.files == design.files
        && original.exact_layout() == design.exact_layout();
    let mut handed_out = original.stored();
    if has_same_netlist {
        handed_out.common.netlist = "".into();
    }
    StoredLab {
        title: lab.title.clone(),
        instructions: lab.instructions.clone(),
        goal_value: lab.goal_value,
        by_hand: lab.by_hand,
        handed_out: (!is_untouched).then_some(handed_out),
    }
}

/// The lab in a project's text, whose other fields have been read as `design`.
pub fn read_lab(text: &str, design: &Design) -> Result<Option<Box<Lab>>, ShareError> {
    #[derive(Deserialize)]
    struct Fields<'a> {
        #[serde(borrow)]
        lab: Option<StoredLab<&'a RawValue>>,
    }
    let lab_in = |text| serde_json::from_str::<Fields>(text).map(|fields| fields.lab);
    let Some(stored) = lab_in(text)? else { return Ok(None) };
    let StoredLab { title, instructions, goal_value, by_hand, handed_out } = stored;
    let invalid = || ShareError::Damaged("the design that its lab handed out is not valid".into());
    let mut handed_out = match handed_out {
        Some(project) if !matches!(lab_in(project.get()), Ok(None)) => return Err(invalid()),
        Some(project) => Design::from_project(project.get()).map_err(|_| invalid())?,
        None => design.clone(),
    };
    if handed_out.netlist.is_empty() {
        handed_out.netlist.clone_from(&design.netlist);
    }
    let lab = Lab { title, instructions, goal_value, by_hand, handed_out, own_circuits: None };
    lab.validated()
        .map(|lab| Some(lab.into()))
        .map_err(|error| ShareError::Damaged(error.to_string()))
}
