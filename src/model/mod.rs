//! Plain data: circuits, layouts and the geometry they are made of.

mod circuit;
mod figure;
mod geometry;
mod ids;
mod layout;
pub mod limits;
mod lists;
mod nets;
mod rect_index;
mod sets;

pub use circuit::{Circuit, Format, Gate, Outline, Pin, Wire};
pub use figure::Figure;
pub use geometry::{Point, Rect, Size};
pub use ids::{GateId, NetId, PinId};
pub use layout::{Layout, Placement};
pub use lists::Lists;
pub use nets::{NetRule, Nets};
pub use rect_index::RectIndex;
pub use sets::DisjointSets;
