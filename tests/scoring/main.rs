//! The model, the scorer and timing analysis, against worked examples and against brute force.

mod brute_force;
mod codes;
mod directions;
mod orientations;
mod pads;
mod points;
mod rows;
#[path = "../engines/seeded.rs"]
mod seeded;
mod worked;
