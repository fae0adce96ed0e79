//! A whole design as a project file, or as the fragment of a link.

mod link;
mod version_1;

use super::to_json;
use crate::model::{Circuit, Layout, limits};
use crate::place::Options;
use crate::problem::Goal;
use serde::Deserialize;

/// The newest version of both forms, and the one that is written.
const VERSION: u32 = 1;

/// Everything that is needed to show a layout again, or to make it again.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Design {
    /// A title, such as the name of the file that it came from. It may be empty.
    pub name: String,
    /// The text of all its files, as [`decode`](crate::formats::decode) joins them.
    pub netlist: String,
    pub goal: Goal,
    pub options: Options,
    /// As stored, so it need not suit the netlist: see [`Design::layout_for`].
    pub layout: Option<Layout>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShareError {
    #[error("this is not a Placemat link")]
    NotALink,
    #[error("this is not a Placemat project file")]
    NotAProject,
    #[error(
        "this design has been cut off; copy all of the link, or ask for its project file again"
    )]
    CutOff,
    #[error("this design is damaged: {0}")]
    Damaged(String),
    #[error(
        "this design comes from a newer version of Placemat (format {0}, but this one reads up to \
         {VERSION}); update Placemat to open it"
    )]
    Newer(u32),
    #[error("this design is too large: it unpacks to more than the limit of {} MB", limits::FILE_BYTES >> 20)]
    TooLarge,
}

impl Design {
    /// The project file's text.
    pub fn to_project(&self) -> String {
        to_json(&version_1::Stored::from(self))
    }

    /// Whether a text is meant as a project file, sound or not, and not as a netlist.
    pub fn is_project(text: &str) -> bool {
        let inside = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('{');
        inside.is_some_and(|inside| inside.trim_start().starts_with('"'))
    }

    pub fn from_project(text: &str) -> Result<Self, ShareError> {
        #[derive(Deserialize)]
        struct Stamp {
            placemat: Option<u32>,
        }
        if text.len() > limits::FILE_BYTES {
            return Err(ShareError::TooLarge);
        } else if !Self::is_project(text) {
            return Err(ShareError::NotAProject);
        } else if !text.trim_end().ends_with('}') {
            return Err(ShareError::CutOff);
        }
        let text = text.trim_start_matches('\u{feff}');
        match serde_json::from_str::<Stamp>(text)?.placemat {
            Some(1) => serde_json::from_str::<version_1::Stored>(text)?.try_into(),
            Some(version) if version > VERSION => Err(ShareError::Newer(version)),
            _ => Err(ShareError::NotAProject),
        }
    }

    /// The stored layout, once it is known to have a placement for each gate of the circuit.
    pub fn layout_for(&self, circuit: &Circuit) -> Result<Option<&Layout>, ShareError> {
        match &self.layout {
            Some(Layout(placements)) if placements.len() != circuit.gates().len() => {
                let (stored, needed) = (placements.len(), circuit.gates().len());
                Err(ShareError::Damaged(format!(
                    "its layout has {stored} gates, but its netlist has {needed}"
                )))
            }
            layout => Ok(layout.as_ref()),
        }
    }
}

impl From<serde_json::Error> for ShareError {
    fn from(error: serde_json::Error) -> Self {
        if error.is_eof() { Self::CutOff } else { Self::Damaged(error.to_string()) }
    }
}
