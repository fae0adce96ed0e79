//! The optional field `student`, which says whose work on a lab a design is. A release that does
//! not know the field passes over it.

use serde::{Deserialize, Serialize};

const MAX_CHARACTERS: usize = 100;

/// As the student typed it. Either part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Student {
    pub name: String,
    pub id: String,
}

impl Student {
    pub fn is_blank(&self) -> bool {
        self.name.is_empty() && self.id.is_empty()
    }

    /// With each part as one short line of plain text.
    pub fn tidied(self) -> Self {
        Self { name: short_line(&self.name), id: short_line(&self.id) }
    }
}

pub fn short_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let line = Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ");
    String::from_iter(line.chars().take(MAX_CHARACTERS)).trim_end().to_owned()
}

/// The field in a project's text. The design is whole without it, so a fault in it is no damage.
pub fn read(project: &str) -> Student {
    #[derive(Deserialize)]
    struct Fields {
        student: Student,
    }
    serde_json::from_str::<Fields>(project).map(|it| it.student.tidied()).unwrap_or_default()
}
