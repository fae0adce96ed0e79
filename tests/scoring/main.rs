//! The scorer and timing analysis, against worked examples and against brute force.

mod brute_force;
mod worked;
