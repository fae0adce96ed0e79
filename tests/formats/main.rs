//! Readers, writers, the checker, links and pictures, through the library's public interface.

mod check;
mod floorplan;
mod forms;
mod layouts;
mod limits;
mod lock;
mod logic;
mod messages;
mod properties;
mod share;
mod support;
mod svg;
