//! The packing and grid engines, the lower bounds and the exact searches.

mod bounds;
mod brute_force;
mod grid;
mod optimality;
mod packing;
mod support;
