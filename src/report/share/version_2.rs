//! Version 2 of the stored form, which is frozen.
//!
//! It has the fields of version 1, and those of a course's rules where they are set. In its layout a coordinate may have up to three decimals, and a
//! gate may have any of the eight orientations, as designs in rows need.

use super::ShareError;
use super::version_1::{name_of, named};
use crate::model::{Layout, Orientation, Placement, Units, limits};
use crate::problem::{Centres, Course, Form, Goal, Objective};
use serde::{Deserialize, Serialize};

const COURSES: [(&str, Course); 5] = [
    ("auc", Course::Auc),
    ("ubc", Course::Ubc),
    ("ntu", Course::Ntu),
    ("nycu", Course::Nycu),
    ("nthu", Course::Nthu),
];
const CENTRES: [(&str, Centres); 2] = [("rounded", Centres::Rounded), ("exact", Centres::Exact)];
const FORMS: [(&str, Form); 6] = [
    ("pl", Form::Pl),
    ("rpt", Form::Rpt),
    ("rpt-whole", Form::RptWhole),
    ("nthu", Form::Nthu),
    ("nthu-blocks", Form::NthuBlocks),
    ("nthu-sizes", Form::NthuSizes),
];

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    #[serde(skip_serializing_if = "Option::is_none")]
    course: Option<String>,
    /// True where the objective is the cost, which version 1's field cannot name.
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alpha: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centres: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    row_pitch: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<String>,
}

impl Rules {
    pub fn of(goal: &Goal) -> Self {
        Self {
            course: goal.course.map(|course| name_of(course, &COURSES)),
            cost: (goal.objective == Some(Objective::Cost)).then_some(true),
            alpha: goal.alpha,
            centres: goal.centres.map(|centres| name_of(centres, &CENTRES)),
            row_pitch: goal.row_pitch,
            form: goal.form.map(|form| name_of(form, &FORMS)),
        }
    }

    pub fn added_to(self, goal: Goal) -> Result<Goal, ShareError> {
        Ok(Goal {
            objective: if self.cost == Some(true) { Some(Objective::Cost) } else { goal.objective },
            course: self.course.map(|name| named(&name, &COURSES, "course")).transpose()?,
            alpha: self.alpha,
            centres: self.centres.map(|name| named(&name, &CENTRES, "centres")).transpose()?,
            row_pitch: self.row_pitch,
            form: self.form.map(|name| named(&name, &FORMS, "form")).transpose()?,
            ..goal
        })
    }
}

pub fn write_layout(layout: &Layout, units: Units) -> String {
    let placed = |at: &Placement| {
        let [x, y] = [at.position.x, at.position.y].map(|at| units.coordinate(at));
        match at.orientation {
            Orientation::N => format!("{x} {y}"),
            other => format!("{x} {y} {}", other.name()),
        }
    };
    layout.0.iter().map(placed).collect::<Vec<_>>().join(",")
}

pub fn read_layout(text: &str) -> Option<(Layout, Units)> {
    read_layout_down_to(Units::Thousandths, text)
}

/// The layout, in the coarsest units that hold it. `finest` is a power of ten.
pub fn read_layout_down_to(finest: Units, text: &str) -> Option<(Layout, Units)> {
    let placements = text.split_terminator(',').enumerate().map(|(index, placed)| {
        let mut words = placed.splitn(3, ' ').filter(|_| index < limits::GATES);
        let at = Placement::at(scaled(words.next()?, finest)?, scaled(words.next()?, finest)?);
        Some(Placement { orientation: Orientation::named(words.next().unwrap_or("N"))?, ..at })
    });
    let layout = Layout(placements.collect::<Option<_>>()?);
    let holds = |units: &Units| {
        let step = finest.per_user_unit() / units.per_user_unit();
        layout.0.iter().all(|at| at.position.x % step == 0 && at.position.y % step == 0)
    };
    let units = Units::ALL.into_iter().find(holds)?;
    Some((layout.converted(finest, units), units))
}

fn scaled(word: &str, units: Units) -> Option<i64> {
    let max = limits::COORDINATE * units.per_user_unit();
    let decimals = units.per_user_unit().ilog10() as usize;
    let (whole, fraction) = word.split_once('.').unwrap_or((word, ""));
    let is_plain = fraction.len() <= decimals && whole.ends_with(|c: char| c.is_ascii_digit());
    let value = format!("{whole}{fraction:0<decimals$}").parse().ok()?;
    (is_plain && (-max..=max).contains(&value)).then_some(value)
}
