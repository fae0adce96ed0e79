//! A result in the forms that people and programs take it in: JSON, pictures, links and projects,
//! and the details that the page shows of nets, paths and congestion.

mod congestion;
mod course_rules;
mod interface;
mod json;
mod nets;
mod paths;
mod share;
mod svg;
mod tight_fit;

pub use congestion::Congestion;
pub use course_rules::CourseRules;
pub use interface::Interface;
pub use json::{Figures, JsonReport};
pub use nets::NetDetails;
pub use paths::{PathRow, PathTable};
pub use share::{Design, Found, Lab, LabError, ShareError};
pub use svg::write_svg;
pub use tight_fit::tight_fit_advice;

pub(crate) use json::{JSON_VERSION, to_json};
