//! A result in the forms that people and programs take it in: JSON, pictures, links and projects.

mod json;
mod share;
mod svg;

pub use json::{Figures, JsonReport};
pub use share::{Design, ShareError};
pub use svg::write_svg;

pub(crate) use json::{JSON_VERSION, to_json};
