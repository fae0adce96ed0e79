//! The engines, the lower bounds and the exact searches.

mod annealing;
mod bounds;
mod brute_force;
mod grid;
mod incremental;
mod optimality;
mod packing;
mod support;
