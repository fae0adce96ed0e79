//! Whose a verdict is, in a table with one row for each student.

use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Owner {
    pub student: String,
    pub id: String,
    pub email: String,
    /// Only where there is a roster.
    pub in_roster: Option<bool>,
    /// The first few other students who handed in this very layout.
    pub same_as: Vec<String>,
    /// What a marker should know of the hand-in, apart from its layout's faults.
    pub remarks: Vec<String>,
    /// They stand for all that the student handed in.
    #[serde(skip)]
    pub keys: Vec<String>,
    /// The ID that the layout's circuit was made from, where each student has their own.
    #[serde(skip)]
    pub circuit_id: Option<String>,
}
